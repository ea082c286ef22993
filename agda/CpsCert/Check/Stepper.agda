-- What a relation has to supply so that its steps can be replayed.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Check.Stepper where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Syntax.Equality
open import CpsCert.Substitution
open import CpsCert.Delta
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.Check.Step

-- A node with one child missing, named as the ξ rules are.
data Frame : Set where
  in₁₀           : Operator → Frame
  in₂₀ in₂₁      : Operator → Term → Frame
  in₃₀ in₃₁ in₃₂ : Operator → Term → Term → Frame

around : Frame → Term → Term
around (in₁₀ f)     L = node₁ f L
around (in₂₀ f M)   L = node₂ f L M
around (in₂₁ f L)   M = node₂ f L M
around (in₃₀ f M N) L = node₃ f L M N
around (in₃₁ f L N) M = node₃ f L M N
around (in₃₂ f L M) N = node₃ f L M N

Reduct : Relation → Term → Set
Reduct R M = Σ Term (R M)

Congruent : Relation → Frame → Set
Congruent R F = ∀ {M N} → R M N → R (around F M) (around F N)

-- Both searches return derivations, so they are sound by their types.
record Stepper (R : Relation) : Set where
  field
    contract : Rule → ∀ M → Maybe (Reduct R M)
    enter    : ∀ F → Maybe (Congruent R F)

-- A call that may be an operation, and what it becomes with each reply.
data Site (Operates : Event → Relation) (M : Term) : Set where
  site : ∀ L V (result : Term → Term) → (∀ W → Operates (event L V W) M (result W)) → Site Operates M

-- The same two searches, for the rule `effect`.
record Actor (Operates : Event → Relation) : Set where
  field
    site?   : ∀ M → Maybe (Site Operates M)
    through : ∀ F → Maybe (∀ e → Congruent (Operates e) F)

private variable
  R S : Relation

map-reduct : (∀ {N} → R M N → S M N) → Maybe (Reduct R M) → Maybe (Reduct S M)
map-reduct f (just (N , step)) = just (N , f step)
map-reduct f nothing           = nothing

anywhere : (Rule → ∀ M → Maybe (Reduct R M)) → Stepper (Anywhere R)
anywhere {R} contract = record
  { contract = λ rule M → map-reduct {R} {S = Anywhere R} here (contract rule M)
  ; enter    = λ F → just (congruent F)
  }
  where
  congruent : ∀ F → Congruent (Anywhere R) F
  congruent (in₁₀ _)     = ξ₁₀
  congruent (in₂₀ _ _)   = ξ₂₀
  congruent (in₂₁ _ _)   = ξ₂₁
  congruent (in₃₀ _ _ _) = ξ₃₀
  congruent (in₃₁ _ _ _) = ξ₃₁
  congruent (in₃₂ _ _ _) = ξ₃₂

-- The premise of the δ rules.
δ? : ∀ L V → Maybe (Σ Term λ W → δ L V ≡ just W)
δ? L V with δ L V
... | just W  = just (W , refl)
... | nothing = nothing

-- The premise of the η rules. Index 0 is not free in M just if M is the
-- weakening of what remains after substituting for it.
strengthen? : ∀ M → Maybe (Σ Term λ N → weaken N ≡ M)
strengthen? M = map-maybe (M [ var 0 ] ,_) (same? (weaken (M [ var 0 ])) M)
