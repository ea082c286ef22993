-- What a closed term that has a type can do.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Ds.Progress where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Delta
open import CpsCert.Relation
open import CpsCert.Ds.Context
open import CpsCert.Ds.Equivalence
open import CpsCert.Ds.Reduction

-- A constant applied where δ is undefined, as in `car` of `nil`. It is related to itself.
data Undefined : Relation where
  undefined : Primitive L → Value V → δ L V ≡ nothing → Undefined (app L V) (app L V)

data Progress (M : Term) : Set where
  is-finished    : Value M → Progress M
  takes-a-step   : M ⟼ N → Progress M
  lacks-a-reset  : Splits M J (app shift V) → Value V → Progress M
  is-stuck-in-δ  : Evaluating Undefined M M → Progress M
