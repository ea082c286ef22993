-- Reduction in A-normal form. By the grammar, V and W are values.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Anf.Reduction where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Delta
open import CpsCert.Relation
open import CpsCert.World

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

-- A rule fired at the root, or in the bodies of `delimit` alone. No redex of η stands there.
data Evaluating (R : Relation) : Relation where
  here      : R M M′ → Evaluating R M M′
  ξ-delimit : Evaluating R M M′ → Evaluating R (delimit K M) (delimit K M′)

infix 4 _⟼_
_⟼_ : Relation
_⟼_ = Evaluating _↦_

-- The rule `effect`.
data Replies : Event → Relation where
  reply : Replies (event L V W) (call K L V) (ret K W)

Operates : Event → Relation
Operates e = Evaluating (Replies e)

infix 4 _⟶ʷ_ _⟶ʷ*_ _⟼ʷ_ _⟼ʷ*_

-- Reduction and evaluation in a world.
_⟶ʷ_ _⟶ʷ*_ _⟼ʷ_ _⟼ʷ*_ : State → State → Set
_⟶ʷ_  = Acting _⟶_ Operates
_⟶ʷ*_ = Star _⟶ʷ_
_⟼ʷ_  = Acting _⟼_ Operates
_⟼ʷ*_ = Star _⟼ʷ_
