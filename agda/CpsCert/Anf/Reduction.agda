-- Reduction in A-normal form. By the grammar, V and W are values.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Anf.Reduction where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Delta
open import CpsCert.Relation

infix 4 _↦_ _⟶_ _⟶*_

data _↦_ : Relation where
  β-v     : call K (lam M) V ↦ M [ V ] [ K /k]
  β-rec   : call K (rec M) V ↦ M [ V ∣ rec M ] [ K /k]
  β-δ     : δ L V ≡ just W → call K L V ↦ ret K W
  η-v     : lam (call hole-k (weaken V) (var 0)) ↦ V
  β-let   : ret (bind M) V ↦ M [ V ]
  η-let   : bind (ret (weaken K) (var 0)) ↦ K
  β-shift : delimit K (call J shift W)
          ↦ delimit K (call hole-id W (lam (delimit hole-k (ret (weaken J) (var 0)))))
  β-reset : delimit K (ret hole-id V) ↦ ret K V

_⟶_ _⟶*_ : Relation
_⟶_  = Anywhere _↦_
_⟶*_ = Star _⟶_
