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
    descend : List Nat → Path R → Term → Maybe (Cursor R)
    descend []         path M = just (at path M)
    descend (i ∷ rest) path M with child? M i
    ... | nothing = nothing
    ... | just (child F N) with enter F
    ...   | just congruent = descend rest (inside F congruent path) N
    ...   | nothing        = nothing

    descend-sound : ∀ children path M → Whenever (descend children path M) λ there → whole there ≡ rebuild path M
    descend-sound []         path M refl = refl
    descend-sound (i ∷ rest) path M moved with child? M i
    ... | just (child F N) with enter F
    ...   | just congruent = descend-sound rest (inside F congruent path) N moved

    climb : Nat → List Nat → Path R → Term → Maybe (Cursor R)
    climb zero    children path              M = descend children path M
    climb (suc n) children (inside F _ path) M = climb n children path (around F M)
    climb (suc n) children top               M = nothing

    climb-sound : ∀ n children path M → Whenever (climb n children path M) λ there → whole there ≡ rebuild path M
    climb-sound zero    children path              M = descend-sound children path M
    climb-sound (suc n) children (inside F _ path) M = climb-sound n children path (around F M)

  move : Step → Cursor R → Maybe (Cursor R)
  move (fire _ root children)   (at path M) = descend children top (rebuild path M)
  move (fire _ (up n) children) (at path M) = climb n children path M

  move-sound : ∀ step cursor → Whenever (move step cursor) λ there → whole there ≡ whole cursor
  move-sound (fire _ root children)   (at path M) = descend-sound children top (rebuild path M)
  move-sound (fire _ (up n) children) (at path M) = climb-sound n children path M

  take : Step → Cursor R → Maybe (Cursor R)
  take step cursor with move step cursor
  ... | nothing = nothing
  ... | just (at path M) with contract (Step.rule step) M
  ...   | just (N , _) = just (at path N)
  ...   | nothing      = nothing

  take-sound : ∀ step cursor → Whenever (take step cursor) λ next → R (whole cursor) (whole next)
  take-sound step cursor taken with move step cursor | move-sound step cursor
  ... | just (at path M) | moved with contract (Step.rule step) M
  take-sound step cursor refl | just (at path M) | moved | just (N , rule) =
    transport (λ L → R L (rebuild path N)) (moved refl) (rebuild-step path rule)
