-- Let-polymorphism, for ds without control and for onepass (Yamada and Asai, figure 8).
-- Types have indices of their own, apart from those of terms.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Typing.Poly where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Ds.Context
open import CpsCert.Typing.Type
open import CpsCert.Typing.Constant

infix 4 _≽_

-- Simple types take the place of some outermost quantifiers.
data _≽_ (S : Term) : Term → Set where
  itself      : S ≽ S
  instantiate : S ≽ forall′ τ → simple-type σ ≡ true → S ≽ τ [ σ ]

is-forall : Operator → Bool
is-forall op-forall = true
is-forall _         = false

unquantified : Term → Bool
unquantified (node₁ f _) = not (is-forall f)
unquantified _           = true

module Rules (arrows : Arrows) where
  infix 4 _⊢_⦂_ _⊢ˢ_⦂_

  data _⊢_⦂_ (Γ : Term) : Term → Term → Set

  -- The term has a scheme.
  data _⊢ˢ_⦂_ (Γ : Term) : Term → Term → Set

  data _⊢_⦂_ Γ where
    ⊢var : ∀ {i} → Γ ∋ i ⦂ σ → σ ≽ τ → unquantified τ ≡ true → Γ ⊢ var i ⦂ τ
    ⊢lit : ∀ {a} → Γ ⊢ lit a ⦂ literal-type a
    ⊢lam : simple-type (σ ⇒ τ) ≡ true → Γ ▸ σ ⊢ M ⦂ τ → Γ ⊢ lam M ⦂ σ ⇒ τ
    ⊢rec : simple-type (σ ⇒ τ) ≡ true → Γ ▸ σ ⇒ τ ▸ σ ⊢ M ⦂ τ → Γ ⊢ rec M ⦂ σ ⇒ τ
    ⊢con : simple-type τ ≡ true → Holding arrows (Γ ⊢_⦂_) V τ → Γ ⊢ V ⦂ τ
    ⊢app : Γ ⊢ M ⦂ σ ⇒ τ → Γ ⊢ N ⦂ σ → Γ ⊢ app M N ⦂ τ
    ⊢let : Γ ⊢ˢ M ⦂ σ → Γ ▸ σ ⊢ N ⦂ τ → Γ ⊢ let′ M N ⦂ τ

  data _⊢ˢ_⦂_ Γ where
    ⊢simple : Γ ⊢ M ⦂ τ → Γ ⊢ˢ M ⦂ τ

    -- The variable that is generalised is index 0, which is not free in a weakened context.
    ⊢generalise :
        Value V
      → weaken Γ ⊢ˢ V ⦂ σ
        ------------------
      → Γ ⊢ˢ V ⦂ forall′ σ
