-- Many instances of one claim kind, checked in one evaluation.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Check.Batch where

open import Agda.Builtin.Strict using (primForce; primForceLemma)
open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Check

record Instance (Evidence : Set) : Set where
  constructor claim
  field
    number   : Nat
    inputs   : List Term
    evidence : Evidence
open Instance public

private variable
  E : Set

-- A term of no grammar, which fails any claim that it enters.
garbage : Term
garbage = node₀ op-app

input : Nat → Instance E → Term
input i instance′ = nth garbage (inputs instance′) i

-- Unlike a Boolean, this puts the failing claim in Agda's error message.
data Verdict : Set where
  accepted-claims : Nat → Verdict
  rejected-claim  : Nat → Verdict

one-more : Verdict → Verdict
one-more (accepted-claims n) = accepted-claims (suc n)
one-more rejection           = rejection

rejecting : Nat → Verdict
rejecting number = primForce number rejected-claim

verdict : {Statement : Instance E → Set} → (∀ i → Check (Statement i)) → List (Instance E) → Verdict
verdict check []             = accepted-claims 0
verdict check (first ∷ rest) =
  if passes (check first) then one-more (verdict check rest) else rejecting (number first)

-- A list of exactly n instances, whatever was decoded. So a theorem's type says how many it is about.
counting : Nat → List (Instance (List E)) → List (Instance (List E))
counting zero    _              = []
counting (suc n) []             = claim 0 [] [] ∷ counting n []
counting (suc n) (first ∷ rest) = first ∷ counting n rest

all-proved : ∀ {Statement : Instance (List E) → Set} count (check : ∀ i → Check (Statement i)) batch
           → verdict check batch ≡ accepted-claims count → All Statement (counting count batch)
all-proved {Statement = Statement} count check = from count
  where
  from : ∀ n batch → verdict check batch ≡ accepted-claims n → All Statement (counting n batch)
  from n [] refl = []
  from n (first ∷ rest) ok with passes (check first) | sound (check first)
  ... | false | _ with transitive (symmetric (primForceLemma (number first) rejected-claim)) ok
  ...   | ()
  from n (first ∷ rest) ok | true | proof with verdict check rest | (λ n → from n rest)
  from _ (first ∷ rest) refl | true | proof | accepted-claims n | later = proof refl ∷ later n refl
