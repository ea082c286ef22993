-- The kinds of claim: how each is written, and the check whose type is its `Statement`.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Certificate.Kinds where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.World.Footprint
open import CpsCert.Ds.Equivalence
open import CpsCert.Check
open import CpsCert.Check.Step
open import CpsCert.Check.Citation
open import CpsCert.Claim.Reduction
open import CpsCert.Claim.Reflection
open import CpsCert.Claim.Lemmas
open import CpsCert.Claim.Onepass
open import CpsCert.Claim.Typing
open import CpsCert.Claim.Residual
open import CpsCert.Claim.SystemF
open import CpsCert.Claim.Equivalence
open import CpsCert.Certificate.Sorts

open import Agda.Builtin.String using (String)
open import CpsCert.Check.Batch using (garbage)

-- All that a statement may mention. The fields are counted from 0, in the order written.
record Inputs : Set where
  constructor inputs
  field
    fields       : List Term
    stated-world : Footprint
open Inputs public

_!_ : Inputs → Nat → Term
i ! n = nth garbage (fields i) n

-- What only the check sees.
record Evidence : Set where
  constructor evidence
  field
    citable′ : Citable
    chains   : Two-chains
    squares  : List Square

  steps : List Step
  steps = fst chains
open Evidence

data Shape : Set where
  bare         : Shape
  one-chain    : Calculus → Shape
  with-squares : (source image : Calculus) → Shape
  two-chains   : Calculus → (first second : String) → Shape

-- One kind may have several rows.
data Variant : Set where
  since         : (version : Nat) → Variant
  in-world      : (values : Calculus) → Variant
  -- In version 1, where the program's term is one more input.
  after-program : Variant

data Role (Statement : Inputs → Set) : Set where
  alone           : Role Statement
  in-run          : (is-last : Bool) → Role Statement
  of-two-programs : Role Statement
  citable-by      : (∀ i → Statement i → (i ! 0) ⇝* (i ! 1)) → Role Statement

infix 6 _is_
record Field : Set where
  constructor _is_
  field
    label : String
    sort  : Sort

record Kind : Set₁ where
  constructor kind
  field
    {Statement}    : Inputs → Set
    name qualifier : String
    variant        : Variant
    shape          : Shape
    layout         : List Field
    check          : ∀ i → Evidence → Check (Statement i)
    role           : Role Statement

kinds : List Kind
kinds =
    kind "evaluates" "" after-program (one-chain ds)
    ("from" is term-of ds ∷ "to" is term-of ds ∷ [])
    (λ i e → Program-evaluates.check (i ! 2) (i ! 0) (i ! 1) (steps e)) alone
  ∷ kind "evaluates" "" (since 1) (one-chain ds)
    ("from" is term-of ds ∷ "to" is term-of ds ∷ [])
    (λ i e → Evaluates.check (i ! 0) (i ! 1) (steps e)) (in-run true)
  ∷ kind "evaluates" "" (in-world ds) (one-chain ds)
    ("from" is term-of ds ∷ "to" is term-of ds ∷ [])
    (λ i e → Evaluates-in-world.check (i ! 0) (i ! 1) (stated-world i) (steps e)) (in-run true)
  ∷ kind "advances" "" (since 2) (one-chain ds)
    ("from" is term-of ds ∷ "to" is term-of ds ∷ [])
    (λ i e → Advances.check (i ! 0) (i ! 1) (steps e)) (in-run false)
  ∷ kind "advances" "" (in-world ds) (one-chain ds)
    ("from" is term-of ds ∷ "to" is term-of ds ∷ [])
    (λ i e → Advances-in-world.check (i ! 0) (i ! 1) (stated-world i) (steps e)) (in-run false)
  ∷ kind "rewrites" "" (since 2) (one-chain ds)
    ("from" is term-of ds ∷ "to" is term-of ds ∷ [])
    (λ i e → Rewrites.check-citing (i ! 0) (i ! 1) (citable′ e) (steps e)) (citable-by λ _ → conclusion)
  ∷ kind "equivalent" "" (since 2) (two-chains ds "left-steps" "right-steps")
    ("left" is term-of ds ∷ "right" is term-of ds ∷ [])
    (λ i e → Equivalent.check-citing (i ! 0) (i ! 1) (citable′ e) (chains e)) of-two-programs
  ∷ kind "reduces" "ds" (since 1) (one-chain ds)
    ("from" is term-of ds ∷ "to" is term-of ds ∷ [])
    (λ i e → Reduces-ds.check (i ! 0) (i ! 1) (steps e)) alone
  ∷ kind "reduces" "ds" (in-world ds) (one-chain ds)
    ("from" is term-of ds ∷ "to" is term-of ds ∷ [])
    (λ i e → Reduces-ds-in-world.check (i ! 0) (i ! 1) (stated-world i) (steps e)) alone
  ∷ kind "reduces" "anf" (since 1) (one-chain anf)
    ("from" is term-of anf ∷ "to" is term-of anf ∷ [])
    (λ i e → Reduces-anf.check (i ! 0) (i ! 1) (steps e)) alone
  ∷ kind "reduces" "anf" (in-world anf) (one-chain anf)
    ("from" is term-of anf ∷ "to" is term-of anf ∷ [])
    (λ i e → Reduces-anf-in-world.check (i ! 0) (i ! 1) (stated-world i) (steps e)) alone
  ∷ kind "reduces" "cps" (since 1) (one-chain cps′)
    ("from" is term-of cps′ ∷ "to" is term-of cps′ ∷ [])
    (λ i e → Reduces-cps.check (i ! 0) (i ! 1) (steps e)) alone
  ∷ kind "reduces" "cps" (in-world cps′) (one-chain cps′)
    ("from" is term-of cps′ ∷ "to" is term-of cps′ ∷ [])
    (λ i e → Reduces-cps-in-world.check (i ! 0) (i ! 1) (stated-world i) (steps e)) alone
  ∷ kind "reduces" "onepass" (since 1) (one-chain onepass′)
    ("from" is term-of onepass′ ∷ "to" is term-of onepass′ ∷ [])
    (λ i e → Reduces-onepass.check (i ! 0) (i ! 1) (steps e)) alone
  ∷ kind "reduces" "onepass" (in-world onepass′) (one-chain onepass′)
    ("from" is term-of onepass′ ∷ "to" is term-of onepass′ ∷ [])
    (λ i e → Reduces-onepass-in-world.check (i ! 0) (i ! 1) (stated-world i) (steps e)) alone
  ∷ kind "reduces" "systemf" (since 1) (one-chain system-f)
    ("from" is term-of system-f ∷ "to" is term-of system-f ∷ [])
    (λ i e → Reduces-systemf.check (i ! 0) (i ! 1) (steps e)) alone
  ∷ kind "reflect-1" "" (since 1) (one-chain ds)
    ("term" is term-of ds ∷ "cont" is cps-continuation ∷ [])
    (λ i e → Reflect-1.check-citing (i ! 0) (i ! 1) (citable′ e) (steps e)) alone
  ∷ kind "reflect-2" "" (since 1) bare
    ("term" is term-of cps′ ∷ [])
    (λ i _ → Reflect-2.check (i ! 0)) alone
  ∷ kind "reflect-3" "" (since 1) (with-squares ds cps′)
    ("from" is term-of ds ∷ "to" is term-of ds ∷ "cont" is cps-continuation ∷ [])
    (λ i e → Reflect-3.check (i ! 0) (i ! 1) (i ! 2) (squares e)) alone
  ∷ kind "reflect-3" "" (in-world ds) (with-squares ds cps′)
    ("from" is term-of ds ∷ "to" is term-of ds ∷ "cont" is cps-continuation ∷ [])
    (λ i e → Reflect-3-in-world.check (i ! 0) (i ! 1) (i ! 2) (stated-world i) (squares e)) alone
  ∷ kind "reflect-4" "" (since 1) (with-squares cps′ ds)
    ("from" is term-of cps′ ∷ "to" is term-of cps′ ∷ [])
    (λ i e → Reflect-4.check (i ! 0) (i ! 1) (squares e)) alone
  ∷ kind "reflect-4" "" (in-world cps′) (with-squares cps′ ds)
    ("from" is term-of cps′ ∷ "to" is term-of cps′ ∷ [])
    (λ i e → Reflect-4-in-world.check (i ! 0) (i ! 1) (stated-world i) (squares e)) alone
  ∷ kind "anf-reflect-1" "" (since 1) (one-chain ds)
    ("term" is term-of ds ∷ "cont" is anf-continuation ∷ [])
    (λ i e → Anf-reflect-1.check-citing (i ! 0) (i ! 1) (citable′ e) (steps e)) alone
  ∷ kind "anf-reflect-2" "" (since 1) bare
    ("term" is term-of anf ∷ [])
    (λ i _ → Anf-reflect-2.check (i ! 0)) alone
  ∷ kind "anf-reflect-3" "" (since 1) (with-squares ds anf)
    ("from" is term-of ds ∷ "to" is term-of ds ∷ "cont" is anf-continuation ∷ [])
    (λ i e → Anf-reflect-3.check (i ! 0) (i ! 1) (i ! 2) (squares e)) alone
  ∷ kind "anf-reflect-3" "" (in-world ds) (with-squares ds anf)
    ("from" is term-of ds ∷ "to" is term-of ds ∷ "cont" is anf-continuation ∷ [])
    (λ i e → Anf-reflect-3-in-world.check (i ! 0) (i ! 1) (i ! 2) (stated-world i) (squares e)) alone
  ∷ kind "anf-reflect-4" "" (since 1) (with-squares anf ds)
    ("from" is term-of anf ∷ "to" is term-of anf ∷ [])
    (λ i e → Anf-reflect-4.check (i ! 0) (i ! 1) (squares e)) alone
  ∷ kind "anf-reflect-4" "" (in-world anf) (with-squares anf ds)
    ("from" is term-of anf ∷ "to" is term-of anf ∷ [])
    (λ i e → Anf-reflect-4-in-world.check (i ! 0) (i ! 1) (stated-world i) (squares e)) alone
  ∷ kind "iso-1" "" (since 1) bare
    ("term" is term-of anf ∷ [])
    (λ i _ → Iso-1.check (i ! 0)) alone
  ∷ kind "iso-2" "" (since 1) bare
    ("term" is term-of cps′ ∷ [])
    (λ i _ → Iso-2.check (i ! 0)) alone
  ∷ kind "iso-3" "" (since 1) (with-squares anf cps′)
    ("from" is term-of anf ∷ "to" is term-of anf ∷ [])
    (λ i e → Iso-3.check (i ! 0) (i ! 1) (squares e)) alone
  ∷ kind "iso-3" "" (in-world anf) (with-squares anf cps′)
    ("from" is term-of anf ∷ "to" is term-of anf ∷ [])
    (λ i e → Iso-3-in-world.check (i ! 0) (i ! 1) (stated-world i) (squares e)) alone
  ∷ kind "iso-4" "" (since 1) (with-squares cps′ anf)
    ("from" is term-of cps′ ∷ "to" is term-of cps′ ∷ [])
    (λ i e → Iso-4.check (i ! 0) (i ! 1) (squares e)) alone
  ∷ kind "iso-4" "" (in-world cps′) (with-squares cps′ anf)
    ("from" is term-of cps′ ∷ "to" is term-of cps′ ∷ [])
    (λ i e → Iso-4-in-world.check (i ! 0) (i ! 1) (stated-world i) (squares e)) alone
  ∷ kind "simulate" "" (since 1) (with-squares ds onepass′)
    ("from" is term-of ds ∷ "to" is term-of ds ∷ "kappa" is term-of onepass′ ∷ [])
    (λ i e → Simulate.check (i ! 0) (i ! 1) (i ! 2) (squares e)) alone
  ∷ kind "simulate" "" (in-world ds) (with-squares ds onepass′)
    ("from" is term-of ds ∷ "to" is term-of ds ∷ "kappa" is term-of onepass′ ∷ [])
    (λ i e → Simulate-in-world.check (i ! 0) (i ! 1) (i ! 2) (stated-world i) (squares e)) alone
  ∷ kind "simulate-eval" "" (since 1) (with-squares ds onepass′)
    ("from" is plain ∷ "to" is plain ∷ "kappa" is term-of onepass′ ∷ [])
    (λ i e → Simulate-eval.check (i ! 0) (i ! 1) (i ! 2) (squares e)) alone
  ∷ kind "simulate-eval" "" (in-world ds) (with-squares ds onepass′)
    ("from" is plain ∷ "to" is plain ∷ "kappa" is term-of onepass′ ∷ [])
    (λ i e → Simulate-eval-in-world.check (i ! 0) (i ! 1) (i ! 2) (stated-world i) (squares e)) alone
  ∷ kind "typing" "ds" (since 1) bare
    ("context" is a-context ∷ "term" is term-of ds ∷ "type" is a-type ∷ "annotated" is annotated ∷ [])
    (λ i _ → Typing-ds.check (i ! 0) (i ! 1) (i ! 2) (i ! 3)) alone
  ∷ kind "typing" "anf" (since 1) bare
    ("context" is a-context ∷ "term" is term-of anf ∷ "type" is a-type ∷ "annotated" is annotated ∷ [])
    (λ i _ → Typing-anf.check (i ! 0) (i ! 1) (i ! 2) (i ! 3)) alone
  ∷ kind "typing" "cps" (since 1) bare
    ("context" is a-context ∷ "term" is term-of cps′ ∷ "type" is a-type ∷ "annotated" is annotated ∷ [])
    (λ i _ → Typing-cps.check (i ! 0) (i ! 1) (i ! 2) (i ! 3)) alone
  ∷ kind "typing" "poly" (since 1) bare
    ("context" is a-context ∷ "term" is term-of ds ∷ "type" is a-type ∷ "annotated" is annotated ∷ [])
    (λ i _ → Typing-poly.check (i ! 0) (i ! 1) (i ! 2) (i ! 3)) alone
  ∷ kind "typing" "onepass" (since 1) bare
    ("context" is a-context ∷ "term" is term-of onepass′ ∷ "type" is a-type ∷ "annotated" is annotated ∷ [])
    (λ i _ → Typing-onepass.check (i ! 0) (i ! 1) (i ! 2) (i ! 3)) alone
  ∷ kind "typed-translation" "anf" (since 1) bare
    ("context" is a-context ∷ "term" is term-of ds ∷ "type" is a-type ∷ "annotated" is annotated ∷ "image" is annotated
      ∷ [])
    (λ i _ → Typed-translation-anf.check (i ! 0) (i ! 1) (i ! 2) (i ! 3) (i ! 4)) alone
  ∷ kind "typed-translation" "cps" (since 1) bare
    ("context" is a-context ∷ "term" is term-of ds ∷ "type" is a-type ∷ "annotated" is annotated ∷ "image" is annotated
      ∷ [])
    (λ i _ → Typed-translation-cps.check (i ! 0) (i ! 1) (i ! 2) (i ! 3) (i ! 4)) alone
  ∷ kind "typed-translation" "direct" (since 1) bare
    ("context" is a-context ∷ "term" is term-of cps′ ∷ "type" is a-type ∷ "annotated" is annotated
      ∷ "image" is annotated ∷ [])
    (λ i _ → Typed-translation-direct.check (i ! 0) (i ! 1) (i ! 2) (i ! 3) (i ! 4)) alone
  ∷ kind "typed-translation" "onepass" (since 1) bare
    ("context" is a-context ∷ "term" is term-of ds ∷ "type" is a-type ∷ "annotated" is annotated ∷ "image" is annotated
      ∷ [])
    (λ i _ → Typed-translation-onepass.check (i ! 0) (i ! 1) (i ! 2) (i ! 3) (i ! 4)) alone
  ∷ kind "typed-translation" "poly" (since 1) bare
    ("context" is a-context ∷ "term" is term-of ds ∷ "type" is a-type ∷ "annotated" is annotated ∷ "image" is annotated
      ∷ "answer" is a-type ∷ [])
    (λ i _ → Typed-translation-poly.check (i ! 0) (i ! 1) (i ! 2) (i ! 3) (i ! 4) (i ! 5)) alone
  ∷ kind "preservation" "ds" (since 1) (with-squares ds ds)
    ("context" is a-context ∷ "from" is term-of ds ∷ "type" is a-type ∷ "annotated" is annotated ∷ "to" is term-of ds
      ∷ "contracta" is contracta ∷ [])
    (λ i e → Preservation-ds.check (i ! 0) (i ! 1) (i ! 2) (i ! 3) (i ! 4) (i ! 5) (squares e)) alone
  ∷ kind "preservation" "poly" (since 1) (with-squares ds ds)
    ("context" is a-context ∷ "from" is term-of ds ∷ "type" is a-type ∷ "annotated" is annotated ∷ "to" is term-of ds
      ∷ "contracta" is contracta ∷ [])
    (λ i e → Preservation-poly.check (i ! 0) (i ! 1) (i ! 2) (i ! 3) (i ! 4) (i ! 5) (squares e)) alone
  ∷ kind "typed-subst" "ds" (since 1) bare
    ("context" is a-context ∷ "term" is term-of ds ∷ "type" is a-type ∷ "annotated" is annotated ∷ "variable" is a-type
      ∷ "value" is value-of ds ∷ "annotated-value" is annotated ∷ "result" is annotated ∷ [])
    (λ i _ → Typed-subst-ds.check (i ! 0) (i ! 1) (i ! 2) (i ! 3) (i ! 4) (i ! 5) (i ! 6) (i ! 7)) alone
  ∷ kind "typed-subst" "poly" (since 1) bare
    ("context" is a-context ∷ "term" is term-of ds ∷ "type" is a-type ∷ "annotated" is annotated ∷ "variable" is a-type
      ∷ "value" is value-of ds ∷ "annotated-value" is annotated ∷ "result" is annotated ∷ [])
    (λ i _ → Typed-subst-poly.check (i ! 0) (i ! 1) (i ! 2) (i ! 3) (i ! 4) (i ! 5) (i ! 6) (i ! 7)) alone
  ∷ kind "subst-cps" "" (since 1) bare
    ("term" is term-of anf ∷ "value" is value-of anf ∷ [])
    (λ i _ → Subst-cps.check (i ! 0) (i ! 1)) alone
  ∷ kind "subst-anf" "" (since 1) bare
    ("term" is term-of cps′ ∷ "value" is value-of cps′ ∷ [])
    (λ i _ → Subst-anf.check (i ! 0) (i ! 1)) alone
  ∷ kind "plug-cps" "" (since 1) bare
    ("term" is anf-body ∷ "cont" is anf-continuation ∷ [])
    (λ i _ → Plug-cps.check (i ! 0) (i ! 1)) alone
  ∷ kind "plug-anf" "" (since 1) bare
    ("term" is cps-body ∷ "cont" is cps-continuation ∷ [])
    (λ i _ → Plug-anf.check (i ! 0) (i ! 1)) alone
  ∷ kind "generalised-assoc" "" (since 1) (one-chain ds)
    ("term" is term-of ds ∷ "body" is term-of ds ∷ "cont" is anf-continuation ∷ [])
    (λ i e → Generalised-assoc.check (i ! 0) (i ! 1) (i ! 2) (steps e)) alone
  ∷ kind "colon-fill" "" (since 1) bare
    ("term" is term-of ds ∷ "cont" is anf-continuation ∷ [])
    (λ i _ → Colon-fill.check (i ! 0) (i ! 1)) alone
  ∷ kind "subst-colon" "" (since 1) bare
    ("term" is term-of ds ∷ "value" is value-of ds ∷ "cont" is anf-continuation ∷ [])
    (λ i _ → Subst-colon.check (i ! 0) (i ! 1) (i ! 2)) alone
  ∷ kind "plug-colon" "" (since 1) bare
    ("term" is term-of ds ∷ "cont" is anf-body-continuation ∷ "outer" is anf-continuation ∷ [])
    (λ i _ → Plug-colon.check (i ! 0) (i ! 1) (i ! 2)) alone
  ∷ kind "colon-cong" "" (since 1) (with-squares anf anf)
    ("from" is anf-continuation ∷ "to" is anf-continuation ∷ "term" is term-of ds ∷ [])
    (λ i e → Colon-cong.check (i ! 0) (i ! 1) (i ! 2) (squares e)) alone
  ∷ kind "context" "" (since 1) (one-chain anf)
    ("context" is pure ∷ "term" is non-value ∷ "value" is value-of ds ∷ "cont" is anf-continuation
      ∷ "witness" is anf-continuation ∷ [])
    (λ i e → Context.check (i ! 0) (i ! 1) (i ! 2) (i ! 3) (i ! 4) (steps e)) alone
  ∷ kind "subst-identity" "" (since 1) bare
    ("term" is term-of ds ∷ [])
    (λ i _ → Subst-identity.check (i ! 0)) alone
  ∷ kind "subst-context" "" (since 1) bare
    ("context" is pure ∷ "term" is term-of ds ∷ "value" is value-of ds ∷ [])
    (λ i _ → Subst-context.check (i ! 0) (i ! 1) (i ! 2)) alone
  ∷ kind "subst-embed" "" (since 1) bare
    ("term" is term-of anf ∷ "value" is value-of anf ∷ [])
    (λ i _ → Subst-embed.check (i ! 0) (i ! 1)) alone
  ∷ kind "plug-embed" "" (since 1) (one-chain ds)
    ("term" is anf-body ∷ "cont" is anf-continuation ∷ [])
    (λ i e → Plug-embed.check (i ! 0) (i ! 1) (steps e)) alone
  ∷ kind "fill-cong" "" (since 1) (with-squares anf ds)
    ("from" is anf-continuation ∷ "to" is anf-continuation ∷ "term" is term-of ds ∷ [])
    (λ i e → Fill-cong.check (i ! 0) (i ! 1) (i ! 2) (squares e)) alone
  ∷ kind "onepass-subst-value" "" (since 1) bare
    ("term" is value-of ds ∷ "value" is value-of ds ∷ [])
    (λ i _ → Onepass-subst-value.check (i ! 0) (i ! 1)) alone
  ∷ kind "onepass-subst" "" (since 1) bare
    ("term" is term-of ds ∷ "value" is value-of ds ∷ "kappa" is term-of onepass′ ∷ [])
    (λ i _ → Onepass-subst.check (i ! 0) (i ! 1) (i ! 2)) alone
  ∷ kind "onepass-subst-tail" "" (since 1) bare
    ("term" is term-of ds ∷ "value" is value-of ds ∷ "cont" is value-of onepass′ ∷ [])
    (λ i _ → Onepass-subst-tail.check (i ! 0) (i ! 1) (i ! 2)) alone
  ∷ kind "onepass-subst-kappa" "" (since 1) bare
    ("term" is term-of ds ∷ "value" is value-of onepass′ ∷ "kappa" is term-of onepass′ ∷ [])
    (λ i _ → Onepass-subst-kappa.check (i ! 0) (i ! 1) (i ! 2)) alone
  ∷ kind "onepass-subst-k" "" (since 1) bare
    ("term" is term-of ds ∷ "value" is value-of onepass′ ∷ [])
    (λ i _ → Onepass-subst-k.check (i ! 0) (i ! 1)) alone
  ∷ kind "onepass-cong" "" (since 1) (with-squares onepass′ onepass′)
    ("from" is term-of onepass′ ∷ "to" is term-of onepass′ ∷ "term" is term-of ds ∷ [])
    (λ i e → Onepass-cong.check (i ! 0) (i ! 1) (i ! 2) (squares e)) alone
  ∷ kind "onepass-tail" "" (since 1) (one-chain onepass′)
    ("term" is term-of ds ∷ "kappa" is term-of onepass′ ∷ [])
    (λ i e → Onepass-tail.check (i ! 0) (i ! 1) (steps e)) alone
  ∷ kind "context-subst" "" (since 1) bare
    ("context" is pure ∷ "value" is value-of ds ∷ [])
    (λ i _ → Context-subst.check (i ! 0) (i ! 1)) alone
  ∷ kind "onepass-context" "" (since 1) bare
    ("context" is pure ∷ "value" is value-of ds ∷ "kappa" is term-of onepass′ ∷ [])
    (λ i _ → Onepass-context.check (i ! 0) (i ! 1) (i ! 2)) alone
  ∷ kind "tdpe-name" "" (since 1) (two-chains lambda "source-steps" "residual-steps")
    ("source" is term-of ds ∷ "residual" is term-of ds ∷ "type" is a-type ∷ "marked-source" is annotated
      ∷ "marked-residual" is annotated ∷ [])
    (λ i e → Tdpe-name.check (i ! 0) (i ! 1) (i ! 2) (i ! 3) (i ! 4) (chains e)) alone
  ∷ kind "tdpe-value" "" (since 1) (two-chains lambda "source-steps" "residual-steps")
    ("source" is term-of ds ∷ "residual" is term-of ds ∷ "type" is a-type ∷ "marked-source" is annotated
      ∷ "marked-residual" is annotated ∷ [])
    (λ i e → Tdpe-value.check (i ! 0) (i ! 1) (i ! 2) (i ! 3) (i ! 4) (chains e)) alone
  ∷ kind "tdpe-shift" "" (since 1) (two-chains lambda "source-steps" "residual-steps")
    ("source" is term-of ds ∷ "residual" is term-of ds ∷ "type" is a-type ∷ "marked-source" is annotated
      ∷ "marked-residual" is annotated ∷ [])
    (λ i e → Tdpe-shift.check (i ! 0) (i ! 1) (i ! 2) (i ! 3) (i ! 4) (chains e)) alone
  ∷ kind "f-typing" "" (since 1) bare
    ("context" is f-context ∷ "term" is term-of system-f ∷ "type" is an-f-type ∷ [])
    (λ i _ → F-typing.check (i ! 0) (i ! 1) (i ! 2)) alone
  ∷ kind "parametricity" "" (since 1) bare
    ("left" is term-of system-f ∷ "right" is term-of system-f ∷ "type" is an-f-type ∷ "proof" is a-proof ∷ [])
    (λ i _ → Parametricity.check (i ! 0) (i ! 1) (i ! 2) (i ! 3)) alone
  ∷ kind "f-cps-typing" "" (since 1) bare
    ("term" is term-of system-f ∷ "type" is an-f-type ∷ [])
    (λ i _ → F-cps-typing.check (i ! 0) (i ! 1)) alone
  ∷ kind "parametricity-cps" "" (since 1) bare
    ("left" is term-of system-f ∷ "right" is term-of system-f ∷ "type" is an-f-type ∷ "proof" is a-proof ∷ [])
    (λ i _ → Parametricity-cps.check (i ! 0) (i ! 1) (i ! 2) (i ! 3)) alone
  ∷ kind "f-type-subst" "" (since 1) bare
    ("context" is f-context ∷ "term" is term-of system-f ∷ "type" is an-f-type ∷ "argument" is an-f-type ∷ [])
    (λ i _ → F-type-subst.check (i ! 0) (i ! 1) (i ! 2) (i ! 3)) alone
  ∷ kind "f-cps-subst" "" (since 1) bare
    ("type" is an-f-type ∷ "argument" is an-f-type ∷ [])
    (λ i _ → F-cps-subst.check (i ! 0) (i ! 1)) alone
  ∷ kind "f-relation-subst" "direct" (since 1) bare
    ("context" is f-context ∷ "type" is an-f-type ∷ "argument" is an-f-type ∷ [])
    (λ i _ → F-relation-subst-direct.check (i ! 0) (i ! 1) (i ! 2)) alone
  ∷ kind "f-relation-subst" "cps" (since 1) bare
    ("context" is f-context ∷ "type" is an-f-type ∷ "argument" is an-f-type ∷ [])
    (λ i _ → F-relation-subst-cps.check (i ! 0) (i ! 1) (i ! 2)) alone
  ∷ []

private
  search : List Kind → Nat → Kind
  search (first ∷ _) zero    = first
  search (_ ∷ rest)  (suc n) = search rest n
  search []          _       = kind "" "" (since 1) bare [] (λ _ _ → found {true ≡ false} nothing) alone

-- A claim names its kind by its place in that list. Beyond the list, none holds.
-- The two cases keep the list folded in proofs about an unknown place.
kind-at : Nat → Kind
kind-at zero    = search kinds 0
kind-at (suc n) = search kinds (suc n)
