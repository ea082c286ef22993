-- Reduction and evaluation in the target of the one-pass translation.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Onepass.Reduction where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Delta
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.Ds.Context
open import CpsCert.Ds.Evaluation public

infix 4 _↦_ _⟶_ _⟶*_ _⟼_ _⟼*_

-- The rules that evaluation fires. A translated constant takes a continuation.
data _↦_ : Relation where
  β-v   : Value V → app (lam M) V ↦ M [ V ]
  β-rec : Value V → app (rec M) V ↦ M [ V ∣ rec M ]
  β-let : Value V → let′ V M ↦ M [ V ]
  β-δ   : Value V → δ L V ≡ just W → app L V ↦ lam (app (var 0) (weaken W))

-- All rules.
data Contracts : Relation where
  compute      : M ↦ N → Contracts M N
  let-operator : NonValue P → Contracts (app P N) (let′ P (app (var 0) (weaken N)))
  let-operand  : Value V → NonValue Q → Contracts (app V Q) (let′ Q (app (weaken V) (var 0)))

_⟶_ _⟶*_ _⟼_ _⟼*_ : Relation
_⟶_  = Anywhere Contracts
_⟶*_ = Star _⟶_
_⟼_  = Evaluating _↦_
_⟼*_ = Star _⟼_

-- The rule `effect`. Like δ, it hands its reply to a continuation.
data Replies : Event → Relation where
  reply : Value V → Replies (event L V W) (app L V) (lam (app (var 0) (weaken W)))

Operates : Event → Relation
Operates e = Evaluating (Replies e)

infix 4 _⟶ʷ_ _⟶ʷ*_ _⟼ʷ_ _⟼ʷ*_

-- Reduction and evaluation in a world.
_⟶ʷ_ _⟶ʷ*_ _⟼ʷ_ _⟼ʷ*_ : State → State → Set
_⟶ʷ_  = Acting _⟶_ Operates
_⟶ʷ*_ = Star _⟶ʷ_
_⟼ʷ_  = Acting _⟼_ Operates
_⟼ʷ*_ = Star _⟼ʷ_
