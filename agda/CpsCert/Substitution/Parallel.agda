-- Substitutions for all variables at once.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Substitution.Parallel where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution

Env : Set
Env = Nat → Term

-- V for index 0, and ρ for the rest.
infixr 5 _•_
_•_ : Term → Env → Env
(V • ρ) zero    = V
(V • ρ) (suc i) = ρ i

-- The same terms, under one more binder.
↑ : Env → Env
↑ ρ i = weaken (ρ i)

-- The same, where that binder is the source's own.
⇑ : Env → Env
⇑ ρ zero    = var 0
⇑ ρ (suc i) = weaken (ρ i)

⇑[_] : Nat → Env → Env
⇑[ zero  ] ρ = ρ
⇑[ suc n ] ρ = ⇑ (⇑[ n ] ρ)

infixl 8 _⟨_⟩
_⟨_⟩ : Term → Env → Term
var i         ⟨ ρ ⟩ = ρ i
lit a         ⟨ ρ ⟩ = lit a
node₀ f       ⟨ ρ ⟩ = node₀ f
node₁ f L     ⟨ ρ ⟩ = node₁ f (L ⟨ ⇑[ binders f ] ρ ⟩)
node₂ f L M   ⟨ ρ ⟩ = node₂ f (L ⟨ ρ ⟩) (M ⟨ ⇑[ binders f ] ρ ⟩)
node₃ f L M N ⟨ ρ ⟩ = node₃ f (L ⟨ ρ ⟩) (M ⟨ ρ ⟩) (N ⟨ ⇑[ binders f ] ρ ⟩)
