-- The claims that one term reduces, or evaluates, to another.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Claim.Reduction where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Grammar
open import CpsCert.Relation
open import CpsCert.Ds.Context
import CpsCert.Ds.Reduction as Ds
import CpsCert.Anf.Reduction as Anf
import CpsCert.Cps.Reduction as Cps
import CpsCert.Onepass.Reduction as Onepass
import CpsCert.SystemF.Reduction as Systemf
open import CpsCert.Check
open import CpsCert.Check.Step
open import CpsCert.Check.Replay
open import CpsCert.Ds.Stepper
open import CpsCert.Anf.Stepper
open import CpsCert.Cps.Stepper
open import CpsCert.Onepass.Stepper
open import CpsCert.SystemF.Stepper

module Reduces-ds (M N : Term) where
  Statement : Set
  Statement = ds-term M ∧ ds-term N
            ⊢ M Ds.⟶* N

  check : List Step → Check Statement
  check steps = given (replay (any-steps in-ds) steps)

module Reduces-anf (M N : Term) where
  Statement : Set
  Statement = anf-term to-either M ∧ anf-term to-either N
            ⊢ M Anf.⟶* N

  check : List Step → Check Statement
  check steps = given (replay (any-steps in-anf) steps)

module Reduces-cps (M N : Term) where
  Statement : Set
  Statement = cps-term to-either M ∧ cps-term to-either N
            ⊢ M Cps.⟶* N

  check : List Step → Check Statement
  check steps = given (replay (any-steps in-cps) steps)

module Reduces-onepass (M N : Term) where
  Statement : Set
  Statement = onepass-term M ∧ onepass-term N
            ⊢ M Onepass.⟶* N

  check : List Step → Check Statement
  check steps = given (replay (any-steps in-onepass) steps)

module Reduces-systemf (M N : Term) where
  Statement : Set
  Statement = f-term M ∧ f-term N
            ⊢ M Systemf.⟶* N

  check : List Step → Check Statement
  check steps = given (replay (any-steps in-systemf) steps)

module Evaluates (M V : Term) where
  Statement : Set
  Statement = ds-term M ∧ ds-term V
            ⊢ M Ds.⟼* V × Value V

  check : List Step → Check Statement
  check steps = given (replay (any-steps in-evaluation) steps and found (value? V))

-- An `evaluates` claim after a `program` item, whose term is P.
module Program-evaluates (P M V : Term) where
  Statement : Set
  Statement = ds-term M ∧ ds-term V
            ⊢ P ≡ M × M Ds.⟼* V × Value V

  check : List Step → Check Statement
  check steps = given (equal and replay (any-steps in-evaluation) steps and found (value? V))
