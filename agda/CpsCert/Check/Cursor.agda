-- Takes one step with a zipper, so that it costs its move and its redex, not the whole term.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Check.Cursor where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Relation
open import CpsCert.Check.Step
open import CpsCert.Check.Stepper

private variable
  R : Relation

-- The frames around a position, innermost first. R may step inside each.
data Path (R : Relation) : Set where
  top    : Path R
  inside : ∀ F → Congruent R F → Path R → Path R

data Cursor (R : Relation) : Set where
  at : Path R → Term → Cursor R

rebuild : Path R → Term → Term
rebuild top               M = M
rebuild (inside F _ path) M = rebuild path (around F M)

whole : Cursor R → Term
whole (at path M) = rebuild path M

rebuild-step : (path : Path R) → R M N → R (rebuild path M) (rebuild path N)
rebuild-step top                       step = step
rebuild-step (inside _ congruent path) step = rebuild-step path (congruent step)

-- A result, if there is one, has the property.
Whenever : {A : Set} → Maybe A → (A → Set) → Set
Whenever search Property = ∀ {result} → search ≡ just result → Property result

private
  data Child : Term → Set where
    child : ∀ F M → Child (around F M)

  child? : ∀ M → Nat → Maybe (Child M)
  child? (node₁ f L)     0 = just (child (in₁₀ f) L)
  child? (node₂ f L M)   0 = just (child (in₂₀ f M) L)
  child? (node₂ f L M)   1 = just (child (in₂₁ f L) M)
  child? (node₃ f L M N) 0 = just (child (in₃₀ f M N) L)
  child? (node₃ f L M N) 1 = just (child (in₃₁ f L N) M)
  child? (node₃ f L M N) 2 = just (child (in₃₂ f L M) N)
  child? _               _ = nothing

module _ (stepper : Stepper R) where
  open Stepper stepper

  private
    descend : Rule → List Nat → Path R → Term → Maybe (Cursor R)
    descend rule [] path M with contract rule M
    ... | just (N , _) = just (at path N)
    ... | nothing      = nothing
    descend rule (i ∷ rest) path M with child? M i
    ... | nothing = nothing
    ... | just (child F N) with enter F
    ...   | just congruent = descend rule rest (inside F congruent path) N
    ...   | nothing        = nothing

    descend-sound : ∀ rule children path M
                  → Whenever (descend rule children path M) λ next → R (rebuild path M) (whole next)
    descend-sound rule [] path M taken with contract rule M
    descend-sound rule [] path M refl | just (_ , step) = rebuild-step path step
    descend-sound rule (i ∷ rest) path M taken with child? M i
    ... | just (child F N) with enter F
    ...   | just congruent = descend-sound rule rest (inside F congruent path) N taken

    climb : Nat → Rule → List Nat → Path R → Term → Maybe (Cursor R)
    climb zero    rule children path              M = descend rule children path M
    climb (suc n) rule children (inside F _ path) M = climb n rule children path (around F M)
    climb (suc n) rule children top               M = nothing

    climb-sound : ∀ n rule children path M
                → Whenever (climb n rule children path M) λ next → R (rebuild path M) (whole next)
    climb-sound zero    rule children path              M = descend-sound rule children path M
    climb-sound (suc n) rule children (inside F _ path) M = climb-sound n rule children path (around F M)

  take : Step → Cursor R → Maybe (Cursor R)
  take (fire rule root children)   (at path M) = descend rule children top (rebuild path M)
  take (fire rule (up n) children) (at path M) = climb n rule children path M

  take-sound : ∀ step cursor → Whenever (take step cursor) λ next → R (whole cursor) (whole next)
  take-sound (fire rule root children)   (at path M) = descend-sound rule children top (rebuild path M)
  take-sound (fire rule (up n) children) (at path M) = climb-sound n rule children path M
