-- Reduction in continuation-passing style. By the grammar, V and W are values.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Cps.Reduction where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Delta
open import CpsCert.Relation

infix 4 _↦_ _⟶_ _⟶*_

data _↦_ : Relation where
  β-v     : appk (lamk M) V K ↦ M [ V ] [ K /k]
  β-rec   : appk (reck M) V K ↦ M [ V ∣ reck M ] [ K /k]
  β-δ     : δ L V ≡ just W → appk L V K ↦ pass K W
  η-v     : lamk (appk (weaken V) (var 0) k) ↦ V
  β-let   : pass (cont M) V ↦ M [ V ]
  η-let   : cont (pass (weaken K) (var 0)) ↦ K
  β-shift : compose K (appk shiftk W J)
          ↦ compose K (appk W (lamk (compose k (pass (weaken J) (var 0)))) id)
  β-reset : compose K (pass id V) ↦ pass K V

_⟶_ _⟶*_ : Relation
_⟶_  = Anywhere _↦_
_⟶*_ = Star _⟶_
