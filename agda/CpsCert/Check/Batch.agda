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

private
  judge : (Instance E → Bool) → Nat → List (Instance E) → Verdict
  judge test count []             = accepted-claims count
  judge test count (first ∷ rest) =
    if test first then judge test (count + 1) rest else primForce (number first) rejected-claim

verdict : {Statement : Instance E → Set} → (∀ i → Check (Statement i)) → List (Instance E) → Verdict
verdict check = judge (λ i → passes (check i)) 0

-- The count guards against a batch that decodes to fewer claims than were meant.
all-proved : ∀ {Statement : Instance E → Set} count (check : ∀ i → Check (Statement i)) batch
           → verdict check batch ≡ accepted-claims count → All Statement batch
all-proved {Statement = Statement} count check = from 0
  where
  from : ∀ n batch → judge (λ i → passes (check i)) n batch ≡ accepted-claims count → All Statement batch
  from n [] _ = []
  from n (first ∷ rest) ok with passes (check first) | sound (check first)
  ... | true  | proof = proof refl ∷ from (n + 1) rest ok
  ... | false | _ with transitive (symmetric (primForceLemma (number first) rejected-claim)) ok
  ...   | ()
