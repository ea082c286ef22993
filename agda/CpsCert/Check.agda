-- Checks: Boolean tests that come with a proof of what passing means.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Check where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Syntax.Equality
open import CpsCert.Relation

-- Agda evaluates `passes` and never `sound`, so no derivation is ever built.
record Check (Statement : Set) : Set where
  no-eta-equality
  constructor checking
  field
    passes : Bool
    sound  : passes ≡ true → Statement
open Check public

private variable
  A B : Set

proved : (check : Check A) → passes check ≡ true → A
proved = sound

infixr 2 _and_
_and_ : Check A → Check B → Check (A × B)
a and b = checking (passes a ∧ passes b) λ ok → sound a (∧-left _ ok) , sound b (∧-right _ ok)

found : Maybe A → Check A
found result = checking (is-just result) (from-just result)

attempt : Check A → Maybe A
attempt check = map-maybe (sound check) (true? (passes check))

equal : Check (M ≡ N)
equal {M} {N} = checking (same M N) (same-sound M N)

by : (A → B) → Check A → Check B
by f check = checking (passes check) λ ok → f (sound check ok)

-- Checks a relation on two terms that are quicker to compute, and equal to those stated.
on : {R : Relation} → M′ ≡ M → N′ ≡ N → Check (R M′ N′) → Check (R M N)
on {R = R} left right = by λ related → transport (λ M → R M _) left (transport (R _) right related)

-- A function that is quicker than f, and equal to it.
record Quickly (f : Term → Term) : Set where
  constructor quickly
  field
    {quick} : Term → Term
    agrees  : ∀ M → quick M ≡ f M

as-it-is : ∀ {f} → Quickly f
as-it-is {f} = quickly {quick = f} λ _ → refl

-- The shape of every claim: its inputs are in their grammars, and its conclusion holds.
infix 1 _⊢_
record _⊢_ (grammatical : Bool) (Conclusion : Set) : Set where
  constructor conclude
  field
    well-formed : grammatical ≡ true
    conclusion  : Conclusion
open _⊢_ public

given : ∀ {grammatical} → Check A → Check (grammatical ⊢ A)
given {grammatical = grammatical} check =
  checking (grammatical ∧ passes check) λ ok → conclude (∧-left _ ok) (sound check (∧-right _ ok))

-- What a claim with squares says about the ends of its row.
image-chain : ∀ {grammatical S R f} {a b : A} → grammatical ⊢ Squares S (Star R) f a b → Star R (f a) (f b)
image-chain claim = image-side (conclusion claim)

-- What a claim is for, where its first part is a premise.
second-part : ∀ {grammatical} → grammatical ⊢ A × B → B
second-part claim = snd (conclusion claim)

last-preserved : ∀ {grammatical R Property} → grammatical ⊢ Property M × Preserving R Property M N → Property N
last-preserved (conclude _ (first , chain)) = at-the-end first chain
