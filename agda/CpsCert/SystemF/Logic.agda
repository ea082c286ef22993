-- The logic of relations between terms of System F.
{-# OPTIONS --safe --without-K #-}
module CpsCert.SystemF.Logic where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Relation
open import CpsCert.SystemF.Reduction
open import CpsCert.SystemF.Typing
open import CpsCert.SystemF.Formula

-- Γ, x : σ, x′ : σ′
with-terms : (Γ σ σ′ : Term) → Term
with-terms Γ σ σ′ = Γ ▸ σ ▸ weaken σ′

-- Γ, X, X′, R ⊆ X × X′
with-types : Term → Term
with-types Γ = Γ ▸ type-variable ▸ type-variable ▸ relation

private variable
  σ′ φ ψ : Term

data Sorted (Γ : Term) : Term → Set where

  sorted-holds : ∀ {r}
    → entry Γ r ≡ relation
    → Γ ⊢ M ⦂ left (var r)
    → Γ ⊢ M′ ⦂ right (var r)
      -----------------------------
    → Sorted Γ (holds (var r) M M′)

  sorted-terms :
      (type-in Γ σ ∧ type-in Γ σ′) ≡ true
    → Sorted (with-terms Γ σ σ′) φ
    → Sorted (with-terms Γ σ σ′) ψ
      ---------------------------------------
    → Sorted Γ (for-terms σ σ′ (implies φ ψ))

  sorted-types :
      Sorted (with-types Γ) φ
      -----------------------
    → Sorted Γ (for-types φ)

infix 4 _⊩_

data _⊩_ (Γ : Term) : Term → Set where

  ⊩hypothesis : ∀ {i}
    → entry Γ i ≡ hypothesis φ
      ------------------------
    → Γ ⊩ φ

  ⊩intro-terms :
      (type-in Γ σ ∧ type-in Γ σ′) ≡ true
    → Sorted (with-terms Γ σ σ′) φ
    → with-terms Γ σ σ′ ▸ hypothesis φ ⊩ weaken ψ
      -------------------------------------------
    → Γ ⊩ for-terms σ σ′ (implies φ ψ)

  ⊩elim-terms :
      Γ ⊩ for-terms σ σ′ (implies φ ψ)
    → Γ ⊢ M ⦂ σ
    → Γ ⊢ M′ ⦂ σ′
    → Γ ⊩ φ [ M′ ∣ M ]
      --------------------------------
    → Γ ⊩ ψ [ M′ ∣ M ]

  ⊩intro-types :
      with-types Γ ⊩ φ
      ----------------
    → Γ ⊩ for-types φ

  ⊩elim-types :
      Γ ⊩ for-types φ
    → type-over relation Γ σ ≡ true
      -----------------------------
    → Γ ⊩ φ [ σ /R]

  ⊩convert :
      Sorted Γ φ
    → Γ ⊩ ψ
    → Joinable _⟶_ φ ψ
      ----------------
    → Γ ⊩ φ
