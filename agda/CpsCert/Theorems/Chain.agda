-- Building chains of steps, and rows of squares.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Chain where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.World.Footprint

private variable
  A     : Set
  a b c : A
  R     : Relation
  f     : Operator

infixr 4 _▹_
_▹_ : ∀ {R} → Star {A} R a b → Star R b c → Star R a c
_▹_ = append

one : ∀ {R} → R a b → Star {A} R a b
one step = _ ⟶⟨ step ⟩ _ ∎

none : ∀ {R} → a ≡ b → Star {A} R a b
none refl = _ ∎

in-node₁ : Star (Anywhere R) L L′ → Star (Anywhere R) (node₁ f L) (node₁ f L′)
in-node₁ = map-star _ ξ₁₀

in-left : Star (Anywhere R) L L′ → Star (Anywhere R) (node₂ f L M) (node₂ f L′ M)
in-left = map-star _ ξ₂₀

in-right : Star (Anywhere R) M M′ → Star (Anywhere R) (node₂ f L M) (node₂ f L M′)
in-right = map-star _ ξ₂₁

in-node₂ : Star (Anywhere R) L L′ → Star (Anywhere R) M M′ → Star (Anywhere R) (node₂ f L M) (node₂ f L′ M′)
in-node₂ left right = in-left left ▹ in-right right

in-node₃ : Star (Anywhere R) L L′ → Star (Anywhere R) M M′ → Star (Anywhere R) N N′
         → Star (Anywhere R) (node₃ f L M N) (node₃ f L′ M′ N′)
in-node₃ first second third = map-star _ ξ₃₀ first ▹ map-star _ ξ₃₁ second ▹ map-star _ ξ₃₂ third

quietly : ∀ {Operates w} → Star R M N → Star (Acting R Operates) (w , M) (w , N)
quietly = map-star _ silently

square : ∀ {S I f} → S a b → I (f a) (f b) → Squares {A} S I f a b
square step image = _ ⟶⟨ step ⟩⇓⟨ image ⟩ _ ∎

-- A row of squares, from one square for each step that keeps an invariant.
row : ∀ {S I f} (Invariant : A → Set) → (∀ {a b} → Invariant a → S a b → Invariant b × I (f a) (f b))
    → Invariant a → Star S a b → Squares S I f a b
row Invariant each holding (_ ∎)              = _ ∎
row Invariant each holding (_ ⟶⟨ step ⟩ rest) =
  _ ⟶⟨ step ⟩⇓⟨ snd (each holding step) ⟩ row Invariant each (fst (each holding step)) rest

-- The same in every world that a footprint fits.
rows : ∀ {grammar S I f} F (Invariant : State → Set) → (∀ {w} → world-of grammar w ≡ true → Invariant (w , M))
     → (∀ {a b} → Invariant a → S a b → Invariant b × I (f a) (f b))
     → Throughout grammar F (Star S) M N → Throughout grammar F (Squares S I f) M N
rows _ Invariant holds-at-first each run w ok starts =
  let w′ , finishes , steps = run w ok starts in w′ , finishes , row Invariant each (holds-at-first ok) steps
