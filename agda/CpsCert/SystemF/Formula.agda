-- Formulas about System F: the relation of a type, and its substitution for a variable.
{-# OPTIONS --safe --without-K #-}
module CpsCert.SystemF.Formula where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Translation.Placed

-- A type in a formula is written with R for each free X. A binder of R has just bound X and X′.
left right : Term → Term
left  = weaken-by 2
right = weaken-by 1

private
  rel : Term → Scope → Placed → Placed → Placed
  rel (σ ⇒ τ) ρ f f′ d = for-terms (left (place σ ρ d)) (right (place σ ρ d)) (under-two (λ a a′ d →
    implies (rel σ ρ a a′ d) (rel τ ρ (f · a) (f′ · a′) d)) d)
  rel (forall′ τ) ρ g g′ d = for-types (under-two (λ X X′ → under λ R →
    rel τ (R ∷ ρ) (λ d → inst (g d) (X d)) (λ d → inst (g′ d) (X′ d))) d)
  rel R ρ t t′ d = holds (place R ρ d) (t d) (t′ d)

-- rel τ (M, M′)
related : (τ M M′ : Term) → Term
related τ M M′ = rel τ [] (place M []) (place M′ []) 0

-- φ[left σ / X, right σ / X′, rel σ / R]
infixl 8 _[_/R]
_[_/R] : Term → Term → Term
φ [ σ /R] = formula 0 φ
  where
  sides : Nat → Term → Term
  sides depth = substitute-under depth (σ ∷ right σ ∷ left σ ∷ [])

  formula : Nat → Term → Term
  formula depth (holds R M M′)     = related (sides depth R) (sides depth M) (sides depth M′)
  formula depth (for-terms τ τ′ φ) = for-terms (sides depth τ) (sides depth τ′) (formula (depth + 2) φ)
  formula depth (implies φ ψ)      = implies (formula depth φ) (formula depth ψ)
  formula depth (for-types φ)      = for-types (formula (depth + 3) φ)
  formula _     other              = other
