-- From rules to steps at any position, chains of steps, and squares.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Relation where

open import CpsCert.Prelude
open import CpsCert.Syntax

Relation : Set₁
Relation = Term → Term → Set

-- A rule fired at any position, under binders too. ξᵢⱼ enters child j of i.
data Anywhere (R : Relation) : Relation where
  here : R M M′ → Anywhere R M M′
  ξ₁₀  : ∀ {f} → Anywhere R L L′ → Anywhere R (node₁ f L) (node₁ f L′)
  ξ₂₀  : ∀ {f} → Anywhere R L L′ → Anywhere R (node₂ f L M) (node₂ f L′ M)
  ξ₂₁  : ∀ {f} → Anywhere R M M′ → Anywhere R (node₂ f L M) (node₂ f L M′)
  ξ₃₀  : ∀ {f} → Anywhere R L L′ → Anywhere R (node₃ f L M N) (node₃ f L′ M N)
  ξ₃₁  : ∀ {f} → Anywhere R M M′ → Anywhere R (node₃ f L M N) (node₃ f L M′ N)
  ξ₃₂  : ∀ {f} → Anywhere R N N′ → Anywhere R (node₃ f L M N) (node₃ f L M N′)

infix  3 _∎
infixr 2 step-⟶ step-square

-- Zero or more steps. The rest of the chain comes before the step, so that Agda
-- knows both ends of the step when it checks it.
data Star (R : Relation) : Relation where
  _∎     : ∀ M → Star R M M
  step-⟶ : ∀ L → Star R M N → R L M → Star R L N

syntax step-⟶ L rest step = L ⟶⟨ step ⟩ rest

append : ∀ {R} → Star R L M → Star R M N → Star R L N
append (_ ∎)              later = later
append (L ⟶⟨ step ⟩ rest) later = L ⟶⟨ step ⟩ append rest later

-- Two terms have a common reduct.
Joinable : Relation → Relation
Joinable R M N = Σ Term λ L → Star R M L × Star R N L

-- A chain of source steps, each with its own image between the translations:
--
--      L  ──Source──▶  M
--      │               │
--     f L ──Image───▶ f M
data Squares (Source Image : Relation) (f : Term → Term) : Relation where
  _∎          : ∀ M → Squares Source Image f M M
  step-square : ∀ L → Squares Source Image f M N
              → Source L M
              → Image (f L) (f M)
              → Squares Source Image f L N

syntax step-square L rest step image = L ⟶⟨ step ⟩⇓⟨ image ⟩ rest

-- A chain in which the term after each step has the property.
data Preserving (R : Relation) (Property : Term → Set) : Relation where
  finished  : Preserving R Property M M
  preserved : R L M → Property M → Preserving R Property M N → Preserving R Property L N

at-the-end : ∀ {R Property} → Property M → Preserving R Property M N → Property N
at-the-end holding finished                   = holding
at-the-end _       (preserved _ holding rest) = at-the-end holding rest

-- The two sides of a row of squares.

source-side : ∀ {S I f} → Squares S I f M N → Star S M N
source-side (M ∎)                    = M ∎
source-side (L ⟶⟨ step ⟩⇓⟨ _ ⟩ rest) = L ⟶⟨ step ⟩ source-side rest

image-side : ∀ {S R f} → Squares S (Star R) f M N → Star R (f M) (f N)
image-side (_ ∎)                     = _ ∎
image-side (_ ⟶⟨ _ ⟩⇓⟨ image ⟩ rest) = append image (image-side rest)
