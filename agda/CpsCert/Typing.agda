-- The type systems, each under a name for its judgements.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Typing where

open import CpsCert.Typing.Constant
open import CpsCert.Typing.Serious
import CpsCert.Typing.Ds
import CpsCert.Typing.Poly
import CpsCert.Typing.Marked
import CpsCert.SystemF.Typing

module Ds-types      = CpsCert.Typing.Ds
module Anf-types     = Rules anf-notation
module Cps-types     = Rules cps-notation
module Poly-types    = CpsCert.Typing.Poly.Rules plain
module Onepass-types = CpsCert.Typing.Poly.Rules with-continuations
module Marked-types  = CpsCert.Typing.Marked
module F-types       = CpsCert.SystemF.Typing
