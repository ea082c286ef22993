-- Replays steps, and types the whole term after each.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Check.Preservation where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Syntax.Equality
open import CpsCert.Relation
open import CpsCert.Check.Step
open import CpsCert.Check.Stepper
open import CpsCert.Check.Cursor

private
  -- A step's position from the root, given the previous one. Both have the innermost child first.
  position : Step → List Nat → List Nat
  position (fire _ root children)   _        = reverse children
  position (fire _ (up n) children) previous = reverse children ++ drop n previous

-- `replaces new old` is the format's demand on each contractum. The statement does not need it.
module _ {R : Relation} {Typed : Term → Set} (stepper : Stepper R)
         (derive : ∀ M → Term → Maybe (Typed M)) (replaces : Term → Term → Bool) where

  private
    -- Evaluation frames have at most two children, and no annotation.
    put : Term → List Nat → Term → Maybe Term
    put new (0 ∷ path) (node₁ f A)   = map-maybe (node₁ f) (put new path A)
    put new (0 ∷ path) (node₂ f A B) = map-maybe (λ A′ → node₂ f A′ B) (put new path A)
    put new (1 ∷ path) (node₂ f A B) = map-maybe (node₂ f A) (put new path B)
    put new _          old           = if replaces new old then just new else nothing

    from : ∀ cursor N (A contracta : Term) → List Nat → List Square → Maybe (Preserving R Typed (whole cursor) N)
    from cursor N A done _ [] = cast (Preserving R Typed (whole cursor)) finished
    from cursor N A (more contractum later) previous ((step , []) ∷ rest)
      with take stepper step cursor | take-sound stepper step cursor | position step previous
    ... | nothing   | _     | _    = nothing
    ... | just next | taken | path = do
      A′ ← put contractum (reverse path) A
      typed ← derive (whole next) A′
      map-maybe (preserved (taken refl) typed) (from next N A′ later path rest)
    from _ _ _ _ _ _ = nothing

  -- A annotates M, and each contractum is the annotated result of one step.
  preserving? : ∀ M N (A contracta : Term) → List Square → Maybe (Preserving R Typed M N)
  preserving? M N A contracta = from (at top M) N A contracta []
