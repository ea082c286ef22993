-- The typing rules of System F. Variables of every sort share one space of indices.
{-# OPTIONS --safe --without-K #-}
module CpsCert.SystemF.Typing where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Syntax.Equality
open import CpsCert.Substitution

-- What Γ says of an index, seen from the whole of Γ; `done` if nothing.
entry : Term → Nat → Term
entry Γ i = weaken-by (suc i) (written Γ i)
  where
  written : Term → Nat → Term
  written (_ ▸ τ) zero    = τ
  written (Γ ▸ _) (suc i) = written Γ i
  written _       _       = done

-- A type, all of whose variables have `sort` as their entry.
type-over : (sort Γ τ : Term) → Bool
type-over sort Γ (var i)     = same (entry Γ i) sort
type-over sort Γ (σ ⇒ τ)     = type-over sort Γ σ ∧ type-over sort Γ τ
type-over sort Γ (forall′ τ) = type-over sort (Γ ▸ sort) τ
type-over _    _ _           = false

type-in : (Γ τ : Term) → Bool
type-in = type-over type-variable

context : Term → Bool
context done                = true
context (Γ ▸ type-variable) = context Γ
context (Γ ▸ τ)             = context Γ ∧ type-in Γ τ
context _                   = false

infix 4 _⊢_⦂_

data _⊢_⦂_ (Γ : Term) : Term → Term → Set where
  ⊢var  : ∀ {i} → type-in Γ (entry Γ i) ≡ true → Γ ⊢ var i ⦂ entry Γ i
  ⊢fn   : type-in Γ σ ≡ true → Γ ▸ σ ⊢ M ⦂ weaken τ → Γ ⊢ fn σ M ⦂ σ ⇒ τ
  ⊢app  : Γ ⊢ M ⦂ σ ⇒ τ → Γ ⊢ N ⦂ σ → Γ ⊢ app M N ⦂ τ
  ⊢gen  : Γ ▸ type-variable ⊢ M ⦂ τ → Γ ⊢ gen M ⦂ forall′ τ
  ⊢inst : Γ ⊢ M ⦂ forall′ τ → type-in Γ σ ≡ true → Γ ⊢ inst M σ ⦂ τ [ σ ]
