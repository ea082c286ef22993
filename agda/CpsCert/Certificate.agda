-- From the bytes of a certificate to a verdict, with the proof of what `valid` means.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Certificate where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.World.Footprint
open import CpsCert.Check
open import CpsCert.Check.Citation
open import CpsCert.Claim.Ties
open import CpsCert.Certificate.Sorts
open import CpsCert.Certificate.Kinds
open import CpsCert.Certificate.Claims
open import CpsCert.Certificate.Items

open import Agda.Builtin.String using (String)
open import CpsCert.Check.Batch using (accepted-claims)

-- What a certificate says

Holds : Item → Set
Holds (claimed _ c) = Kind.Statement (kind-at (Claim.place c)) (Claim.stated c)
Holds (malformed _ _) = ⊥
Holds _               = ⊤

private
  link-of : Claim → Maybe Link
  link-of (a-claim place i has-world _ _) with Kind.role (kind-at place)
  ... | in-run is-last  =
    just (part-of-run is-last (i ! 0) (i ! 1) (if has-world then just (stated-world i) else nothing))
  ... | of-two-programs = just (two-programs (i ! 0) (i ! 1))
  ... | _               = nothing

-- A stretch's claims are tied as if they stood in its place. Version 1 has no `program` among its items.
link : Item → Maybe Link
link (a-program _ P) = just (program P)
link (claimed _ c) = link-of c
link _               = nothing

links : List Item → List (Nat × Link)
links []            = []
links (item ∷ rest) with link item
... | just l  = (0 , l) ∷ links rest
... | nothing = links rest

-- Verdicts

-- For the place of each kind that is present, the number of its squares if it has them, or else of its claims.
Counts : Set
Counts = List (Nat × Nat)

-- A claim: its number from 1, its line, and the place of its kind.
record Culprit : Set where
  constructor culprit
  field
    number line place : Nat

data Outcome : Set where
  valid    : Counts → Outcome
  invalid  : Culprit → (is-tie : Bool) → Outcome
  unusable : (line : Nat) → String → Outcome

private
  -- A check has these sorts' grammars in its statement, so a claim that passes need not be walked again.
  is-stated : Sort → Bool
  is-stated annotated = false
  is-stated contracta = false
  is-stated a-proof   = false
  is-stated _         = true

  in-sorts : (Sort → Bool) → Claim → Bool
  in-sorts skipped (a-claim place i _ _ _) =
    go (Kind.layout (kind-at place)) (fields i) ∧ in-cells (Kind.variant (kind-at place))
    where
    go : List Field → List Term → Bool
    go (_ is sort ∷ layout) (M ∷ rest) = (if skipped sort then true else has-sort sort M) ∧ go layout rest
    go _                    _          = true

    in-cells : Variant → Bool
    in-cells (in-world calculus) =
      if skipped (value-of calculus) then true else footprint-of (has-sort (value-of calculus)) (stated-world i)
    in-cells _                   = true

  outside-grammar : Nat → Outcome
  outside-grammar line = unusable line "an input is outside its grammar"

  -- After a fault, only a malformed part can still change the verdict.
  failing : Culprit → Bool → List Item → Outcome
  failing first is-tie []                        = invalid first is-tie
  failing _     _      (malformed line why ∷ _)  = unusable line why
  failing first is-tie (claimed line c ∷ rest) =
    if in-sorts (λ _ → false) c then failing first is-tie rest else outside-grammar line
  failing first is-tie (_ ∷ rest)                = failing first is-tie rest

  never-valid : ∀ first is-tie items {counts} → failing first is-tie items ≡ valid counts → ⊥
  never-valid first is-tie (claimed _ c ∷ rest) said with in-sorts (λ _ → false) c
  ... | true = never-valid first is-tie rest said
  never-valid first is-tie (a-program _ _ ∷ rest) said = never-valid first is-tie rest said
  never-valid first is-tie (opens-stretch ∷ rest) said = never-valid first is-tie rest said
  never-valid first is-tie (closes-stretch ∷ rest) said = never-valid first is-tie rest said

  counted : Nat → Nat → Counts → Counts
  counted place n []                 = (place , n) ∷ []
  counted place n ((p , m) ∷ counts) = if p == place then (p , m + n) ∷ counts else (p , m) ∷ counted place n counts

  record Progress : Set where
    no-eta-equality
    pattern
    constructor progress
    field
      inner outer : Citable
      counts      : Counts
      last last-tied : Culprit

  -- Testing each count also evaluates it, so that memory does not grow with the number of claims.
  has-claims : Progress → Bool
  has-claims (progress _ _ []     _    _) = false
  has-claims (progress _ _ counts last _) = 0 < Culprit.number last ∧ all-of (λ (_ , n) → 0 < n) counts

  data Judged (item : Item) : Set where
    passed : Holds item → Progress → Judged item
    failed : Culprit → Judged item
    misfit : Nat → String → Judged item

  judge-claim : ∀ line c → Progress → Judged (claimed line c)
  judge-claim line c@(a-claim place i _ chains squares) (progress inner outer counts last last-tied) =
    judged (attempt (check i (evidence inner chains squares)))
    where
    open Kind (kind-at place)

    this = culprit (suc (Culprit.number last)) line place

    weight : List _ → Nat
    weight []  = 1
    weight all = length all

    onward : Citable → Culprit → Progress
    onward inner = progress inner outer (counted place (weight squares) counts) this

    next : Statement i → Role Statement → Progress
    next proof (citable-by chain) = onward (also-citable _ _ (chain i proof) inner) last-tied
    next _     alone              = onward inner last-tied
    next _     _                  = onward inner this

    judged : Maybe (Statement i) → Judged (claimed line c)
    judged (just proof) = if in-sorts is-stated c ∧ has-claims (next proof role)
                          then passed proof (next proof role) else misfit line "an input is outside its grammar"
    judged nothing      =
      if in-sorts (λ _ → false) c then failed this else misfit line "an input is outside its grammar"

  judge-item : ∀ item → Progress → Judged item
  judge-item (claimed line c) p = judge-claim line c p
  judge-item (malformed line why)     _ = misfit line why
  judge-item (a-program _ _)          p = passed tt p
  judge-item opens-stretch  (progress inner _ counts last tied) =
    passed tt (progress nothing-citable inner counts last tied)
  judge-item closes-stretch (progress _ outer counts last tied) =
    passed tt (progress outer nothing-citable counts last tied)

  judge : Ties → Progress → List Item → Outcome
  judge t p [] = if not (has-claims p) then unusable 1 "there is no claim"
                 else if may-stop t then valid (Progress.counts p) else invalid (Progress.last-tied p) true
  judge t p (item ∷ rest) with judge-item item p | link item
  ... | failed first    | _       = failing first false rest
  ... | misfit line why | _       = unusable line why
  ... | passed _ p′     | nothing = judge t p′ rest
  ... | passed _ p′     | just l with tie t l
  ...   | just t′ = judge t′ p′ rest
  ...   | nothing = failing (Progress.last-tied p′) true rest

  judge-sound : ∀ t p items {counts} → judge t p items ≡ valid counts
              → All Holds items × ties-verdict t (links items) 0 ≡ accepted-claims 0
  judge-sound t p [] said with has-claims p | may-stop t
  ... | true | true = [] , refl
  judge-sound t p (item ∷ rest) said with judge-item item p | link item
  ... | failed first    | _       = absurd (never-valid first false rest said)
  ... | passed proof p′ | nothing = let later , tied = judge-sound t p′ rest said in proof ∷ later , tied
  ... | passed proof p′ | just l with tie t l
  ...   | just t′ = let later , tied = judge-sound t′ p′ rest said in proof ∷ later , tied
  ...   | nothing = absurd (never-valid _ true rest said)

verdict-on : (bytes : List Nat) → Outcome
verdict-on bytes =
  judge no-ties (progress nothing-citable nothing-citable [] (culprit 0 1 0) (culprit 0 1 0)) (items bytes)

-- If the verdict is `valid`, the whole file was read, the statement of each claim in it holds, and so do its ties.
verdict-sound : ∀ bytes {counts} → verdict-on bytes ≡ valid counts → All Holds (items bytes)
  × Tied (links (items bytes)) 0
verdict-sound bytes = judge-sound no-ties _ (items bytes)
