-- The lemmas of reflection, numbered as by Honda, Yamamoto and Asai.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Claim.Lemmas where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Grammar
open import CpsCert.Relation
open import CpsCert.Translation
open import CpsCert.Ds.Context
import CpsCert.Ds.Reduction as Ds
import CpsCert.Anf.Reduction as Anf
open import CpsCert.Check
open import CpsCert.Check.Step
open import CpsCert.Check.Replay
open import CpsCert.Ds.Stepper
open import CpsCert.Anf.Stepper
open import CpsCert.Check.Colon

-- Lemma 9
module Subst-cps (N V : Term) where
  Statement : Set
  Statement = anf-term to-either N ∧ anf-value V
            ⊢ (N [ V ]) ° ≡ N ° [ V ° ]

  check : Check Statement
  check = given equal

-- Lemma 12
module Subst-anf (N V : Term) where
  Statement : Set
  Statement = cps-term to-either N ∧ cps-value V
            ⊢ (N [ V ]) ♯ ≡ N ♯ [ V ♯ ]

  check : Check Statement
  check = given equal

-- Lemma 10
module Plug-cps (N K : Term) where
  Statement : Set
  Statement = anf-term to-k N ∧ anf-cont to-either K
            ⊢ (N [ K /k]) ° ≡ N ° [ K ° /k]

  check : Check Statement
  check = given equal

-- Lemma 13
module Plug-anf (N K : Term) where
  Statement : Set
  Statement = cps-term to-k N ∧ cps-cont to-either K
            ⊢ (N [ K /k]) ♯ ≡ N ♯ [ K ♯ /k]

  check : Check Statement
  check = given equal

-- Lemma 15
module Generalised-assoc (M N K : Term) where
  Statement : Set
  Statement = ds-term M ∧ ds-term N ∧ anf-cont to-either K
            ⊢ K ⊖[ let′ M N ] Ds.⟶* let′ M (weaken K ⊖[ N ])

  check : List Step → Check Statement
  check steps = given (replay-any in-ds steps)

-- Theorem 17(3)
module Colon-fill (M K : Term) where
  Statement : Set
  Statement = ds-term M ∧ anf-cont to-either K
            ⊢ K ⊖[ M ] ∶∶ hole-of K ≡ M ∶∶ K

  check : Check Statement
  check = given (on {R = _≡_} (quick-colon (K ⊖[ M ]) (hole-of K)) (quick-colon M K) equal)

-- Lemma 18
module Subst-colon (M V K : Term) where
  Statement : Set
  Statement = ds-term M ∧ ds-value V ∧ anf-cont to-either K
            ⊢ M [ V ] ∶∶ K [ V ‡ ] ≡ (M ∶∶ K) [ V ‡ ]

  check : Check Statement
  check = given (on {R = _≡_} (transitive (quick-colon (M [ V ]) _) (cong (λ W → M [ V ] ∶∶ K [ W ]) (quick-‡ V)))
                              (cong-app (cong _[_] (quick-colon M K)) (quick-‡ V)) equal)

-- Lemma 19
module Plug-colon (M K J : Term) where
  Statement : Set
  Statement = ds-term M ∧ anf-cont to-k K ∧ anf-cont to-either J
            ⊢ M ∶∶ K [ J /k] ≡ (M ∶∶ K) [ J /k]

  check : Check Statement
  check = given (on {R = _≡_} (quick-colon M (K [ J /k])) (cong _[ J /k] (quick-colon M K)) equal)

-- Lemma 20
module Colon-cong (K K′ M : Term) where
  Statement : Set
  Statement = anf-cont to-either K ∧ anf-cont to-either K′ ∧ ds-term M
            ⊢ Squares Anf._⟶_ Anf._⟶*_ (M ∶∶_) K K′

  check : List Square → Check Statement
  check squares = given (replay-squares (quickly (quick-colon M)) in-anf (any-steps in-anf) squares)

-- Lemmas 4 and 21
module Context (J P V K Ĵ : Term) where
  Statement : Set
  Statement = pure-context J ∧ ds-non-value P ∧ ds-value V ∧ anf-cont to-either K ∧ anf-cont to-either Ĵ
            ⊢ J ⟦ P ⟧ ∶∶ K ≡ P ∶∶ Ĵ × V ∶∶ Ĵ Anf.⟶* J ⟦ V ⟧ ∶∶ K

  check : List Step → Check Statement
  check steps = given (on {R = _≡_} (quick-colon (J ⟦ P ⟧) K) (quick-colon P Ĵ) equal
    and on {R = Anf._⟶*_} (quick-colon V Ĵ) (quick-colon (J ⟦ V ⟧) K) (replay-any in-anf steps))

-- Assumption 23. Substitution removes a binder, so x gets a second one first.
module Subst-identity (M : Term) where
  Statement : Set
  Statement = ds-term M
            ⊢ weaken-body M [ var 0 ] ≡ M

  check : Check Statement
  check = given equal

-- Lemma 24
module Subst-context (J M V : Term) where
  Statement : Set
  Statement = pure-context J ∧ ds-term M ∧ ds-value V
            ⊢ J ⟦ M ⟧ [ V ] ≡ J [ V ] ⟦ M [ V ] ⟧

  check : Check Statement
  check = given equal

-- Lemma 25
module Subst-embed (N V : Term) where
  Statement : Set
  Statement = anf-term to-either N ∧ anf-value V
            ⊢ (N [ V ]) ⊕ ≡ N ⊕ [ V ⊕ ]

  check : Check Statement
  check = given equal

-- Lemma 26
module Plug-embed (N K : Term) where
  Statement : Set
  Statement = anf-term to-k N ∧ anf-cont to-either K
            ⊢ K ⊖[ N ⊕ ] Ds.⟶* (N [ K /k]) ⊕

  check : List Step → Check Statement
  check steps = given (replay-any in-ds steps)

-- Theorem 27(3)
module Fill-cong (K K′ M : Term) where
  Statement : Set
  Statement = anf-cont to-either K ∧ anf-cont to-either K′ ∧ ds-term M
            ⊢ Squares Anf._⟶_ Ds._⟶*_ (_⊖[ M ]) K K′

  check : List Square → Check Statement
  check squares = given (replay-squares as-it-is in-anf (any-steps in-ds) squares)
