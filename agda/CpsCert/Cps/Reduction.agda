-- Reduction in continuation-passing style. By the grammar, V and W are values.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Cps.Reduction where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Delta
open import CpsCert.Relation
open import CpsCert.World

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

-- A rule fired at the root, or in the bodies of `compose` alone. No redex of η stands there.
data Evaluating (R : Relation) : Relation where
  here      : R M M′ → Evaluating R M M′
  ξ-compose : Evaluating R M M′ → Evaluating R (compose K M) (compose K M′)

infix 4 _⟼_
_⟼_ : Relation
_⟼_ = Evaluating _↦_

-- The rule `effect`.
data Replies : Event → Relation where
  reply : Replies (event L V W) (appk L V K) (pass K W)

Operates : Event → Relation
Operates e = Evaluating (Replies e)

infix 4 _⟶ʷ_ _⟶ʷ*_ _⟼ʷ_ _⟼ʷ*_

-- Reduction and evaluation in a world.
_⟶ʷ_ _⟶ʷ*_ _⟼ʷ_ _⟼ʷ*_ : State → State → Set
_⟶ʷ_  = Acting _⟶_ Operates
_⟶ʷ*_ = Star _⟶ʷ_
_⟼ʷ_  = Acting _⟼_ Operates
_⟼ʷ*_ = Star _⟼ʷ_
