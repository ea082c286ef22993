-- The claims of partial evaluation: a source M and a residual N, marked as A and B, have
-- one type, and their meanings have a common reduct.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Claim.Residual where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Grammar
open import CpsCert.Relation
open import CpsCert.Translation
import CpsCert.Lambda.Reduction as Lambda
open import CpsCert.Typing.Type
open import CpsCert.Typing.Effect
open import CpsCert.Typing.Marked
open import CpsCert.Check
open import CpsCert.Check.Step
open import CpsCert.Check.Replay
open import CpsCert.Check.Typing.Marked
open import CpsCert.Lambda.Stepper

-- A is a marking of M, with this type and effect.
Marks : (A M τ : Term) → Effect → Set
Marks A M τ E = erase A ≡ M × Has A τ E

Specialises : (M N τ A B : Term) → Effect → Set
Specialises M N τ A B E = (Marks A M τ E × Marks B N τ E) × Joinable Lambda._⟶_ (meaning A) (meaning B)

private
  specialises : ∀ M N τ A B E → Two-chains → Check (Specialises M N τ A B E)
  specialises M N τ A B E chains =
    ((equal and found (has? A τ E)) and (equal and found (has? B τ E))) and replay-join in-lambda chains

  without-control effect-free answer-free effectful-functions : Term → Bool
  without-control M = ds-term M ∧ control-free M
  effect-free = avoids λ { (effect _ _ _) → true ; _ → false }
  answer-free = avoids λ { answer → true ; _ → false }
  effectful-functions = avoids λ where
    (the (_ ⇒ effect _ _ _) _) → false
    (the _ (lam _))            → true
    (the _ (rec _))            → true
    _                          → false

  by-value : Term → Term
  by-value = map-arrows λ σ τ → σ ⇒ effect τ answer answer

module Tdpe-name (M N τ A B : Term) where
  Statement : Set
  Statement = without-control M ∧ without-control N ∧ closed-simple-type τ ∧ effect-free A ∧ effect-free B
            ⊢ Specialises M N τ A B pure

  check : Two-chains → Check Statement
  check chains = given (specialises M N τ A B _ chains)

module Tdpe-value (M N τ A B : Term) where
  Statement : Set
  Statement = without-control M ∧ without-control N ∧ closed-simple-type τ ∧ answer-free τ
            ∧ effectful-functions A ∧ effectful-functions B
            ⊢ Specialises M N (by-value τ) A B (changes answer answer)

  check : Two-chains → Check Statement
  check chains = given (specialises M N _ A B _ chains)

module Tdpe-shift (M N τ A B : Term) where
  Statement : Set
  Statement = ds-term M ∧ ds-term N ∧ marked-type τ
            ⊢ Specialises M N τ A B pure

  check : Two-chains → Check Statement
  check chains = given (specialises M N τ A B _ chains)
