-- The claims of System F, numbered as by Ueda and Asai. A proof term p is evidence: no statement mentions it.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Claim.SystemF where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Grammar
open import CpsCert.SystemF.Typing
open import CpsCert.SystemF.Cps
open import CpsCert.SystemF.Formula
open import CpsCert.SystemF.Logic
open import CpsCert.Typing.Type using (every)
open import CpsCert.Check
open import CpsCert.Check.Logic
open import CpsCert.Check.Typing.SystemF

module F-typing (Γ M τ : Term) where
  Statement : Set
  Statement = context Γ
            ⊢ (Γ ⊢ M ⦂ τ)

  check : Check Statement
  check = given (found (has? Γ M τ))

-- Lemma 2.4
module F-type-subst (Γ M τ σ : Term) where
  Statement : Set
  Statement = context Γ ∧ type-in Γ σ
            ⊢ (Γ ▸ type-variable ⊢ M ⦂ τ) × (Γ ⊢ M [ σ ] ⦂ τ [ σ ])

  check : Check Statement
  check = given (found (has? _ M τ) and found (has? Γ _ _))

-- Theorem 3.4
module F-cps-typing (M τ : Term) where
  Statement : Set
  Statement = f-term M ∧ f-type τ
            ⊢ (done ⊢ M ⦂ τ) × (done ▸ type-variable ⊢ cps-closed 0 M ⦂ cps-computation 0 τ)

  check : Check Statement
  check = given (found (has? _ M τ) and found (has? _ _ _))

-- Lemma 3.3. The answer type is a new variable around both inputs.
module F-cps-subst (τ σ : Term) where
  Statement : Set
  Statement = f-type τ ∧ f-type σ
            ⊢ cps-type 0 (weaken (τ [ σ ])) ≡ cps-type 1 (weaken-body τ) [ cps-type 0 (weaken σ) ]

  check : Check Statement
  check = given equal

-- Lemmas 2.18 and 2.19, where Γ has type variables only, σ is a type of Γ, and τ of Γ, X.
module Relation-subst (Γ τ σ : Term) where
  private
    triples : Term → Term
    triples (Γ ▸ _) = with-types (triples Γ)
    triples _       = done

    -- Writes each free variable as the R of its triple.
    over-relations : Term → Term
    over-relations = replace-free (λ depth i → var (depth + 3 * i)) 0

    -- Both are stated under x and x′, so τ has these two between its own triple and those of Γ.
    substituted = over-relations (τ [ σ ])
    general     = replace-free (λ depth i → var (depth + i + 2)) 3 (over-relations τ)

    formula = related (weaken-by 2 substituted) (var 1) (var 0)

  Conclusion : Set
  Conclusion = formula ≡ related general (var 4) (var 3) [ weaken-by 2 (over-relations σ) /R]
             × Sorted (with-terms (triples Γ) (left substituted) (right substituted)) formula

  check : Check Conclusion
  check = equal and found (sorted? _ _)

private
  types-over-variables : (Γ τ σ : Term) → Bool
  types-over-variables Γ τ σ =
    every (λ { type-variable → true ; _ → false }) Γ ∧ type-in (Γ ▸ type-variable) τ ∧ type-in Γ σ

module F-relation-subst-direct (Γ τ σ : Term) where
  Statement : Set
  Statement = types-over-variables Γ τ σ
            ⊢ Relation-subst.Conclusion Γ τ σ

  check : Check Statement
  check = given (Relation-subst.check Γ τ σ)

-- Lemmas 3.8 and 3.9
module F-relation-subst-cps (Γ τ σ : Term) where
  private
    τ′ = cps-computation 1 (weaken-body τ)
    σ′ = cps-type 0 (weaken σ)

  Statement : Set
  Statement = types-over-variables Γ τ σ
            ⊢ Relation-subst.Conclusion (Γ ▸ type-variable) τ′ σ′

  check : Check Statement
  check = given (Relation-subst.check (Γ ▸ type-variable) τ′ σ′)

-- Theorem 2.21
module Parametricity (M M′ τ p : Term) where
  Statement : Set
  Statement = f-term M ∧ f-term M′ ∧ f-type τ
            ⊢ ((done ⊢ M ⦂ τ) × (done ⊢ M′ ⦂ τ)) × done ⊩ related τ M M′

  check : Check Statement
  check = given ((found (has? _ M τ) and found (has? _ M′ τ)) and found (proves? _ p _))

-- For every o, o′ and relation between them, which are the indices 2, 1 and 0.
cps-related : (τ M M′ : Term) → Term
cps-related τ M M′ = for-types (related (cps-computation 0 τ) (cps-closed 2 M) (cps-closed 1 M′))

-- Theorem 3.10
module Parametricity-cps (M M′ τ p : Term) where
  Statement : Set
  Statement = f-term M ∧ f-term M′ ∧ f-type τ
            ⊢ ((done ⊢ M ⦂ τ) × (done ⊢ M′ ⦂ τ)) × done ⊩ cps-related τ M M′

  check : Check Statement
  check = given ((found (has? _ M τ) and found (has? _ M′ τ)) and found (proves? _ p _))
