-- The reflection theorems, numbered as by Honda, Yamamoto and Asai.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Claim.Reflection where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Grammar
open import CpsCert.Relation
open import CpsCert.Translation
import CpsCert.Ds.Reduction as Ds
import CpsCert.Anf.Reduction as Anf
import CpsCert.Cps.Reduction as Cps
open import CpsCert.Check
open import CpsCert.Check.Step
open import CpsCert.Check.Replay
open import CpsCert.Ds.Stepper
open import CpsCert.Anf.Stepper
open import CpsCert.Cps.Stepper
open import CpsCert.World
open import CpsCert.World.Footprint
open import CpsCert.Check.Colon
open import CpsCert.Check.Citation
open import CpsCert.Check.World

private
  quick-cps : ∀ M K → _ ≡ cps M K
  quick-cps M K = cong _° (quick-colon M (K ♯))

-- Corollary 28
module Reflect-1 (M K : Term) where
  Statement : Set
  Statement = ds-term M ∧ cps-cont to-either K
            ⊢ K ♯ ⊖[ M ] Ds.⟶* direct (cps M K)

  check-citing : Citable → List Step → Check Statement
  check-citing proved steps = given (on {R = Ds._⟶*_} refl (cong direct (quick-cps M K)) (reduces-citing proved steps))

  check : List Step → Check Statement
  check = check-citing nothing-citable

-- Corollary 29
module Reflect-2 (N : Term) where
  Statement : Set
  Statement = cps-term to-either N
            ⊢ cps (direct N) (hole-of N) ≡ N

  check : Check Statement
  check = given (on {R = _≡_} (quick-cps (direct N) (hole-of N)) refl equal)

-- Corollary 30
module Reflect-3 (M M′ K : Term) where
  Statement : Set
  Statement = ds-term M ∧ ds-term M′ ∧ cps-cont to-either K
            ⊢ Squares Ds._⟶_ Cps._⟶*_ (λ L → cps L K) M M′

  check : List Square → Check Statement
  check squares = given (replay-squares (quickly λ L → quick-cps L K) in-ds (any-steps in-cps) squares)

-- Corollary 31
module Reflect-4 (N N′ : Term) where
  Statement : Set
  Statement = cps-term to-either N ∧ cps-term to-either N′
            ⊢ Squares Cps._⟶_ Ds._⟶*_ direct N N′

  check : List Square → Check Statement
  check squares = given (replay-squares as-it-is in-cps (any-steps in-ds) squares)

-- Theorem 16
module Anf-reflect-1 (M K : Term) where
  Statement : Set
  Statement = ds-term M ∧ anf-cont to-either K
            ⊢ K ⊖[ M ] Ds.⟶* (M ∶∶ K) ⊕

  check-citing : Citable → List Step → Check Statement
  check-citing proved steps = given (on {R = Ds._⟶*_} refl (cong _⊕ (quick-colon M K)) (reduces-citing proved steps))

  check : List Step → Check Statement
  check = check-citing nothing-citable

-- Theorem 17
module Anf-reflect-2 (N : Term) where
  Statement : Set
  Statement = anf-term to-either N
            ⊢ N ⊕ ∶∶ hole-of N ≡ N

  check : Check Statement
  check = given (on {R = _≡_} (quick-colon (N ⊕) (hole-of N)) refl equal)

-- Theorem 22
module Anf-reflect-3 (M M′ K : Term) where
  Statement : Set
  Statement = ds-term M ∧ ds-term M′ ∧ anf-cont to-either K
            ⊢ Squares Ds._⟶_ Anf._⟶*_ (_∶∶ K) M M′

  check : List Square → Check Statement
  check squares = given (replay-squares (quickly λ L → quick-colon L K) in-ds (any-steps in-anf) squares)

-- Theorem 27
module Anf-reflect-4 (N N′ : Term) where
  Statement : Set
  Statement = anf-term to-either N ∧ anf-term to-either N′
            ⊢ Squares Anf._⟶_ Ds._⟶*_ _⊕ N N′

  check : List Square → Check Statement
  check squares = given (replay-squares as-it-is in-anf (any-steps in-ds) squares)

-- Theorem 7
module Iso-1 (N : Term) where
  Statement : Set
  Statement = anf-term to-either N
            ⊢ N ° ♯ ≡ N

  check : Check Statement
  check = given equal

-- Theorem 8
module Iso-2 (N : Term) where
  Statement : Set
  Statement = cps-term to-either N
            ⊢ N ♯ ° ≡ N

  check : Check Statement
  check = given equal

-- Theorem 11: each image is exactly one step.
module Iso-3 (N N′ : Term) where
  Statement : Set
  Statement = anf-term to-either N ∧ anf-term to-either N′
            ⊢ Squares Anf._⟶_ Cps._⟶_ _° N N′

  check : List Square → Check Statement
  check squares = given (replay-squares as-it-is in-anf (one-step in-cps) squares)

-- Theorem 14: each image is exactly one step.
module Iso-4 (N N′ : Term) where
  Statement : Set
  Statement = cps-term to-either N ∧ cps-term to-either N′
            ⊢ Squares Cps._⟶_ Anf._⟶_ _♯ N N′

  check : List Square → Check Statement
  check squares = given (replay-squares as-it-is in-cps (one-step in-anf) squares)

-- The same theorems in a world, which is translated value by value.

module Reflect-3-in-world (M M′ K : Term) (F : Footprint) where
  Statement : Set
  Statement = ds-term M ∧ ds-term M′ ∧ cps-cont to-either K ∧ footprint-of ds-value F
            ⊢ Throughout ds-value F (Squares Ds._⟶ʷ_ Cps._⟶ʷ*_ (map-state (λ V → V ‡ °) (λ L → cps L K))) M M′

  check : List Square → Check Statement
  check squares = given (replay-squares-in-world F (quickly λ V → cong _° (quick-‡ V)) (quickly λ L → quick-cps L K)
    (keeping-constants (λ _ → refl) (λ _ → refl) (λ _ _ → refl) (λ _ _ _ → refl)) in-ds ds-effects
      (any-acts in-cps cps-effects) squares)

module Reflect-4-in-world (N N′ : Term) (F : Footprint) where
  Statement : Set
  Statement = cps-term to-either N ∧ cps-term to-either N′ ∧ footprint-of cps-value F
            ⊢ Throughout cps-value F (Squares Cps._⟶ʷ_ Ds._⟶ʷ*_ (map-state direct direct)) N N′

  check : List Square → Check Statement
  check squares = given (replay-squares-in-world F as-it-is as-it-is
    (keeping-constants (λ _ → refl) (λ _ → refl) (λ _ _ → refl) (λ _ _ _ → refl)) in-cps cps-effects
      (any-acts in-ds ds-effects) squares)

module Anf-reflect-3-in-world (M M′ K : Term) (F : Footprint) where
  Statement : Set
  Statement = ds-term M ∧ ds-term M′ ∧ anf-cont to-either K ∧ footprint-of ds-value F
            ⊢ Throughout ds-value F (Squares Ds._⟶ʷ_ Anf._⟶ʷ*_ (map-state _‡ (_∶∶ K))) M M′

  check : List Square → Check Statement
  check squares = given (replay-squares-in-world F (quickly quick-‡) (quickly λ L → quick-colon L K)
    (keeping-constants (λ _ → refl) (λ _ → refl) (λ _ _ → refl) (λ _ _ _ → refl)) in-ds ds-effects
      (any-acts in-anf anf-effects) squares)

module Anf-reflect-4-in-world (N N′ : Term) (F : Footprint) where
  Statement : Set
  Statement = anf-term to-either N ∧ anf-term to-either N′ ∧ footprint-of anf-value F
            ⊢ Throughout anf-value F (Squares Anf._⟶ʷ_ Ds._⟶ʷ*_ (map-state _⊕ _⊕)) N N′

  check : List Square → Check Statement
  check squares = given (replay-squares-in-world F as-it-is as-it-is
    (keeping-constants (λ _ → refl) (λ _ → refl) (λ _ _ → refl) (λ _ _ _ → refl)) in-anf anf-effects
      (any-acts in-ds ds-effects) squares)

module Iso-3-in-world (N N′ : Term) (F : Footprint) where
  Statement : Set
  Statement = anf-term to-either N ∧ anf-term to-either N′ ∧ footprint-of anf-value F
            ⊢ Throughout anf-value F (Squares Anf._⟶ʷ_ Cps._⟶ʷ_ (map-state _° _°)) N N′

  check : List Square → Check Statement
  check squares = given (replay-squares-in-world F as-it-is as-it-is
    (keeping-constants (λ _ → refl) (λ _ → refl) (λ _ _ → refl) (λ _ _ _ → refl)) in-anf anf-effects
      (one-act in-cps cps-effects) squares)

module Iso-4-in-world (N N′ : Term) (F : Footprint) where
  Statement : Set
  Statement = cps-term to-either N ∧ cps-term to-either N′ ∧ footprint-of cps-value F
            ⊢ Throughout cps-value F (Squares Cps._⟶ʷ_ Anf._⟶ʷ_ (map-state _♯ _♯)) N N′

  check : List Square → Check Statement
  check squares = given (replay-squares-in-world F as-it-is as-it-is
    (keeping-constants (λ _ → refl) (λ _ → refl) (λ _ _ → refl) (λ _ _ _ → refl)) in-cps cps-effects
      (one-act in-anf anf-effects) squares)
