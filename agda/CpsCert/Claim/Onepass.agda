-- The simulation theorems of the one-pass translation and their lemmas, numbered as by Yamamoto.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Claim.Onepass where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Grammar
open import CpsCert.Relation
open import CpsCert.Translation
open import CpsCert.Ds.Context
import CpsCert.Ds.Reduction as Ds
import CpsCert.Onepass.Reduction as Onepass
open import CpsCert.Check
open import CpsCert.Check.Step
open import CpsCert.Check.Replay
open import CpsCert.Ds.Stepper
open import CpsCert.Onepass.Stepper
open import CpsCert.World
open import CpsCert.World.Footprint
open import CpsCert.Check.Onepass
open import CpsCert.Check.World

-- Theorem 4.1
module Simulate (M M′ κ : Term) where
  Statement : Set
  Statement = ds-term M ∧ ds-term M′ ∧ onepass-term κ
            ⊢ Squares Ds._⟼_ Onepass._⟶*_ (λ L → ⟪ L ⟫ κ) M M′

  check : List Square → Check Statement
  check squares = given (replay-squares (quickly λ L → quick-static L κ) in-evaluation (any-steps in-onepass) squares)

-- Yamada and Asai's Theorem 2
module Simulate-eval (M M′ κ : Term) where
  Statement : Set
  Statement = plain-term M ∧ plain-term M′ ∧ onepass-term κ
            ⊢ Squares Ds._⟼_ Onepass._⟼*_ (λ L → ⟪ L ⟫ κ) M M′

  check : List Square → Check Statement
  check squares =
    given (replay-squares (quickly λ L → quick-static L κ) in-evaluation (any-steps in-onepass-evaluation) squares)

-- Lemma 3.1.1
module Onepass-subst-value (W V : Term) where
  Statement : Set
  Statement = ds-value W ∧ ds-value V
            ⊢ ⟪ W ⟫ᵛ [ ⟪ V ⟫ᵛ ] ≡ ⟪ W [ V ] ⟫ᵛ

  check : Check Statement
  check = given (on {R = _≡_} (cong-app (cong _[_] (quick-value W)) (quick-value V)) (quick-value (W [ V ])) equal)

-- Lemma 3.1.2
module Onepass-subst (M V κ : Term) where
  Statement : Set
  Statement = ds-term M ∧ ds-value V ∧ onepass-term κ
            ⊢ (⟪ M ⟫ κ) [ ⟪ V ⟫ᵛ ] ≡ ⟪ M [ V ] ⟫ substitute-body ⟪ V ⟫ᵛ κ

  check : Check Statement
  check = given (on {R = _≡_} (cong-app (cong _[_] (quick-static M κ)) (quick-value V))
    (transitive (quick-static (M [ V ]) _) (cong (λ W → ⟪ M [ V ] ⟫ substitute-body W κ) (quick-value V))) equal)

-- Lemma 3.1.3
module Onepass-subst-tail (M V K : Term) where
  Statement : Set
  Statement = ds-term M ∧ ds-value V ∧ onepass-value K
            ⊢ (⟪ M ⟫′ weaken K) [ ⟪ V ⟫ᵛ ] ≡ ⟪ M [ V ] ⟫′ K

  check : Check Statement
  check = given (on {R = _≡_} (cong-app (cong _[_] (quick-dynamic M (weaken K))) (quick-value V))
                              (quick-dynamic (M [ V ]) K) equal)

-- Lemma 3.1.4
module Onepass-subst-kappa (M V κ : Term) where
  Statement : Set
  Statement = ds-term M ∧ onepass-value V ∧ onepass-term κ
            ⊢ (⟪ weaken M ⟫ κ) [ V ] ≡ ⟪ M ⟫ substitute-body V κ

  check : Check Statement
  check = given (on {R = _≡_} (cong _[ V ] (quick-static (weaken M) κ)) (quick-static M (substitute-body V κ)) equal)

-- Lemma 3.1.5
module Onepass-subst-k (M V : Term) where
  Statement : Set
  Statement = ds-term M ∧ onepass-value V
            ⊢ (⟪ weaken M ⟫′ var 0) [ V ] ≡ ⟪ M ⟫′ V

  check : Check Statement
  check = given (on {R = _≡_} (cong _[ V ] (quick-dynamic (weaken M) (var 0))) (quick-dynamic M V) equal)

-- Lemma 3.2.1
module Onepass-cong (κ κ′ M : Term) where
  Statement : Set
  Statement = onepass-term κ ∧ onepass-term κ′ ∧ ds-term M
            ⊢ Squares Onepass._⟶_ Onepass._⟶*_ (⟪ M ⟫_) κ κ′

  check : List Square → Check Statement
  check squares = given (replay-squares (quickly (quick-static M)) in-onepass (any-steps in-onepass) squares)

-- Lemma 3.2.2
module Onepass-tail (M κ : Term) where
  Statement : Set
  Statement = ds-term M ∧ onepass-term κ
            ⊢ ⟪ M ⟫′ lam κ Onepass.⟶* ⟪ M ⟫ κ

  check : List Step → Check Statement
  check steps = given (on {R = Onepass._⟶*_} (quick-dynamic M (lam κ)) (quick-static M κ) (replay-any in-onepass steps))

-- Lemma 3.3.1
module Context-subst (J V : Term) where
  Statement : Set
  Statement = pure-context J ∧ ds-value V
            ⊢ weaken J ⟦ var 0 ⟧ [ V ] ≡ J ⟦ V ⟧

  check : Check Statement
  check = given equal

-- Lemma 3.4.1
module Onepass-context (J V κ : Term) where
  Statement : Set
  Statement = pure-context J ∧ ds-value V ∧ onepass-term κ
            ⊢ ⟪ J ⟦ app shift V ⟧ ⟫ κ ≡ ⟪ app shift V ⟫′ lam (⟪ weaken J ⟦ var 0 ⟧ ⟫ weaken-body κ)

  check : Check Statement
  check = given (on {R = _≡_} (quick-static (J ⟦ app shift V ⟧) κ) (transitive
    (quick-dynamic (app shift V) (lam (Quickly.quick (quickly (quick-static (weaken J ⟦ var 0 ⟧))) (weaken-body κ))))
    (cong (λ L → ⟪ app shift V ⟫′ lam L) (quick-static (weaken J ⟦ var 0 ⟧) (weaken-body κ)))) equal)

-- The two theorems in a world, which is translated value by value.

module Simulate-in-world (M M′ κ : Term) (F : Footprint) where
  Statement : Set
  Statement = ds-term M ∧ ds-term M′ ∧ onepass-term κ ∧ footprint-of ds-value F
            ⊢ Throughout ds-value F (Squares Ds._⟼ʷ_ Onepass._⟶ʷ*_ (map-state ⟪_⟫ᵛ (λ L → ⟪ L ⟫ κ))) M M′

  check : List Square → Check Statement
  check squares = given (replay-squares-in-world F (quickly quick-value) (quickly λ L → quick-static L κ)
    (keeping-constants (λ _ → refl) (λ _ → refl) (λ _ _ → refl) (λ _ _ _ → refl)) in-evaluation ds-effects
      (any-acts in-onepass onepass-effects) squares)

module Simulate-eval-in-world (M M′ κ : Term) (F : Footprint) where
  Statement : Set
  Statement = plain-term M ∧ plain-term M′ ∧ onepass-term κ ∧ footprint-of ds-value F
            ⊢ Throughout ds-value F (Squares Ds._⟼ʷ_ Onepass._⟼ʷ*_ (map-state ⟪_⟫ᵛ (λ L → ⟪ L ⟫ κ))) M M′

  check : List Square → Check Statement
  check squares = given (replay-squares-in-world F (quickly quick-value) (quickly λ L → quick-static L κ)
    (keeping-constants (λ _ → refl) (λ _ → refl) (λ _ _ → refl) (λ _ _ _ → refl)) in-evaluation ds-effects
      (any-acts in-onepass-evaluation onepass-effects) squares)
