-- Reduction and evaluation in direct style.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Ds.Reduction where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Delta
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.Ds.Context
open import CpsCert.Ds.Evaluation public

infix 4 _↦_ _⟶_ _⟶*_ _⟼_ _⟼*_

-- The rules that evaluation fires.
data _↦_ : Relation where

  β-v :
      Value V
      -----------------------
    → app (lam M) V ↦ M [ V ]

  β-rec :
      Value V
      -------------------------------
    → app (rec M) V ↦ M [ V ∣ rec M ]

  β-δ :
      Value V
    → δ L V ≡ just W
      --------------
    → app L V ↦ W

  β-let :
      Value V
      ------------------
    → let′ V M ↦ M [ V ]

  β-shift :
      Splits M J (app shift V)
    → Value V
      ----------------------------------------------------------
    → reset M ↦ reset (app V (lam (reset (weaken J ⟦ var 0 ⟧))))

  β-reset :
      Value V
      -----------
    → reset V ↦ V

-- All rules.
data Contracts : Relation where

  compute :
      M ↦ N
      -------------
    → Contracts M N

  η-v :
      Value V
      ------------------------------------------
    → Contracts (lam (app (weaken V) (var 0))) V

  η-let :
      ----------------------------
      Contracts (let′ M (var 0)) M

  let-assoc :
      ---------------------------------------------------------------
      Contracts (let′ (let′ L M) N) (let′ L (let′ M (weaken-body N)))

  let-operator :
      NonValue P
      -----------------------------------------------------
    → Contracts (app P N) (let′ P (app (var 0) (weaken N)))

  let-operand :
      Value V
    → NonValue Q
      -----------------------------------------------------
    → Contracts (app V Q) (let′ Q (app (weaken V) (var 0)))

_⟶_ _⟶*_ : Relation
_⟶_  = Anywhere Contracts
_⟶*_ = Star _⟶_

_⟼_ _⟼*_ : Relation
_⟼_  = Evaluating _↦_
_⟼*_ = Star _⟼_

evaluation-reduces : M ⟼ N → M ⟶ N
evaluation-reduces (here rule)        = here (compute rule)
evaluation-reduces (ξ-operator step)  = ξ₂₀ (evaluation-reduces step)
evaluation-reduces (ξ-operand _ step) = ξ₂₁ (evaluation-reduces step)
evaluation-reduces (ξ-let step)       = ξ₂₀ (evaluation-reduces step)
evaluation-reduces (ξ-reset step)     = ξ₁₀ (evaluation-reduces step)

-- The rule `effect`, which fires only where evaluation would.
data Replies : Event → Relation where
  reply : Value V → Replies (event L V W) (app L V) W

Operates : Event → Relation
Operates e = Evaluating (Replies e)

infix 4 _⟶ʷ_ _⟶ʷ*_ _⟼ʷ_ _⟼ʷ*_

-- Reduction and evaluation in a world.
_⟶ʷ_ _⟶ʷ*_ _⟼ʷ_ _⟼ʷ*_ : State → State → Set
_⟶ʷ_  = Acting _⟶_ Operates
_⟶ʷ*_ = Star _⟶ʷ_
_⟼ʷ_  = Acting _⟼_ Operates
_⟼ʷ*_ = Star _⟼ʷ_
