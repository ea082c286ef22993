-- The calculus of meanings: unrestricted β and η, with the constants.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Lambda.Reduction where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Delta
open import CpsCert.Relation

infix 4 _↦_ _⟶_ _⟶*_

data _↦_ : Relation where
  β-any  : app (lam M) N ↦ M [ N ]
  β-rec  : rec M ↦ lam (substitute-body (rec M) M)
  β-δ    : δ L M ≡ just N → app L M ↦ N
  β-head : app head (con₂ `cons M N) ↦ M
  β-tail : app tail (con₂ `cons M N) ↦ N
  η      : lam (app (weaken M) (var 0)) ↦ M
  η-pair : con₂ `cons (app (con₀ `car) M) (app (con₀ `cdr) M) ↦ M

_⟶_ _⟶*_ : Relation
_⟶_  = Anywhere _↦_
_⟶*_ = Star _⟶_
