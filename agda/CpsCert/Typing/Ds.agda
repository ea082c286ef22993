-- Answer types for ds (Honda, Yamamoto and Asai, figure 2).
{-# OPTIONS --safe --without-K #-}
module CpsCert.Typing.Ds where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Typing.Type
open import CpsCert.Typing.Constant

infix 4 _⊢ᵛ_⦂_ _⊢_⦂_

data _⊢ᵛ_⦂_ (Γ : Term) : Term → Term → Set

-- Γ ⊢ M ⦂ effect τ α β: M gives a τ, and under a continuation τ → α the answer is a β.
data _⊢_⦂_ (Γ : Term) : Term → Term → Set

data _⊢ᵛ_⦂_ Γ where
  ⊢var   : ∀ {i} → Γ ∋ i ⦂ τ → Γ ⊢ᵛ var i ⦂ τ
  ⊢lit   : ∀ {a} → Γ ⊢ᵛ lit a ⦂ literal-type a
  ⊢lam   : Γ ▸ σ ⊢ M ⦂ effect τ α β → Γ ⊢ᵛ lam M ⦂ σ ⇒ effect τ α β
  ⊢rec   : Γ ▸ σ ⇒ effect τ α β ▸ σ ⊢ M ⦂ effect τ α β → Γ ⊢ᵛ rec M ⦂ σ ⇒ effect τ α β
  ⊢shift : Shift-type τ → Γ ⊢ᵛ shift ⦂ τ
  ⊢con   : Holding with-answers (Γ ⊢ᵛ_⦂_) V τ → Γ ⊢ᵛ V ⦂ τ

data _⊢_⦂_ Γ where

  ⊢value :
      Γ ⊢ᵛ V ⦂ τ
      --------------------
    → Γ ⊢ V ⦂ effect τ α α

  ⊢app : ∀ {γ′}
    → Γ ⊢ M ⦂ effect (σ ⇒ effect τ α β) γ γ′
    → Γ ⊢ N ⦂ effect σ β γ
      ---------------------------
    → Γ ⊢ app M N ⦂ effect τ α γ′

  ⊢let :
      Γ ⊢ M ⦂ effect σ β γ
    → Γ ▸ σ ⊢ N ⦂ effect τ α β
      ---------------------------
    → Γ ⊢ let′ M N ⦂ effect τ α γ

  ⊢reset :
      Γ ⊢ M ⦂ effect σ σ τ
      --------------------------
    → Γ ⊢ reset M ⦂ effect τ α α
