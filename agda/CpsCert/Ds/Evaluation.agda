-- Evaluation steps, for ds and for onepass.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Ds.Evaluation where

open import CpsCert.Syntax
open import CpsCert.Relation
open import CpsCert.Ds.Context

-- A rule fired under evaluation frames alone.
data Evaluating (R : Relation) : Relation where
  here       : R M M′ → Evaluating R M M′
  ξ-operator : Evaluating R L L′ → Evaluating R (app L M) (app L′ M)
  ξ-operand  : Value V → Evaluating R M M′ → Evaluating R (app V M) (app V M′)
  ξ-let      : Evaluating R M M′ → Evaluating R (let′ M N) (let′ M′ N)
  ξ-reset    : Evaluating R M M′ → Evaluating R (reset M) (reset M′)
