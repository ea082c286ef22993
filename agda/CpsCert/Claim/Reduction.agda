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
open import CpsCert.World.Footprint
open import CpsCert.Check.World

module Reduces-ds (M N : Term) where
  Statement : Set
  Statement = ds-term M ∧ ds-term N
            ⊢ M Ds.⟶* N

  check : List Step → Check Statement
  check steps = given (replay-any in-ds steps)

module Reduces-anf (M N : Term) where
  Statement : Set
  Statement = anf-term to-either M ∧ anf-term to-either N
            ⊢ M Anf.⟶* N

  check : List Step → Check Statement
  check steps = given (replay-any in-anf steps)

module Reduces-cps (M N : Term) where
  Statement : Set
  Statement = cps-term to-either M ∧ cps-term to-either N
            ⊢ M Cps.⟶* N

  check : List Step → Check Statement
  check steps = given (replay-any in-cps steps)

module Reduces-onepass (M N : Term) where
  Statement : Set
  Statement = onepass-term M ∧ onepass-term N
            ⊢ M Onepass.⟶* N

  check : List Step → Check Statement
  check steps = given (replay-any in-onepass steps)

module Reduces-systemf (M N : Term) where
  Statement : Set
  Statement = f-term M ∧ f-term N
            ⊢ M Systemf.⟶* N

  check : List Step → Check Statement
  check steps = given (replay-any in-systemf steps)

module Evaluates (M V : Term) where
  Statement : Set
  Statement = ds-term M ∧ ds-term V
            ⊢ M Ds.⟼* V × Value V

  check : List Step → Check Statement
  check steps = given (replay-any in-evaluation steps and found (value? V))

-- An `evaluates` claim after a `program` item, whose term is P.
module Program-evaluates (P M V : Term) where
  Statement : Set
  Statement = ds-term M ∧ ds-term V
            ⊢ P ≡ M × M Ds.⟼* V × Value V

  check : List Step → Check Statement
  check steps = given (equal and replay-any in-evaluation steps and found (value? V))

-- A part of a run.
module Advances (M N : Term) where
  Statement : Set
  Statement = ds-term M ∧ ds-term N
            ⊢ M Ds.⟼* N

  check : List Step → Check Statement
  check steps = given (replay-any in-evaluation steps)

-- The same in a world.

module Reduces-ds-in-world (M N : Term) (F : Footprint) where
  Statement : Set
  Statement = ds-term M ∧ ds-term N ∧ footprint-of ds-value F
            ⊢ Throughout ds-value F Ds._⟶ʷ*_ M N

  check : List Step → Check Statement
  check steps = given (replay-in-world F in-ds ds-effects steps)

module Reduces-anf-in-world (M N : Term) (F : Footprint) where
  Statement : Set
  Statement = anf-term to-either M ∧ anf-term to-either N ∧ footprint-of anf-value F
            ⊢ Throughout anf-value F Anf._⟶ʷ*_ M N

  check : List Step → Check Statement
  check steps = given (replay-in-world F in-anf anf-effects steps)

module Reduces-cps-in-world (M N : Term) (F : Footprint) where
  Statement : Set
  Statement = cps-term to-either M ∧ cps-term to-either N ∧ footprint-of cps-value F
            ⊢ Throughout cps-value F Cps._⟶ʷ*_ M N

  check : List Step → Check Statement
  check steps = given (replay-in-world F in-cps cps-effects steps)

module Reduces-onepass-in-world (M N : Term) (F : Footprint) where
  Statement : Set
  Statement = onepass-term M ∧ onepass-term N ∧ footprint-of onepass-value F
            ⊢ Throughout onepass-value F Onepass._⟶ʷ*_ M N

  check : List Step → Check Statement
  check steps = given (replay-in-world F in-onepass onepass-effects steps)

module Advances-in-world (M N : Term) (F : Footprint) where
  Statement : Set
  Statement = ds-term M ∧ ds-term N ∧ footprint-of ds-value F
            ⊢ Throughout ds-value F Ds._⟼ʷ*_ M N

  check : List Step → Check Statement
  check steps = given (replay-in-world F in-evaluation ds-effects steps)

module Evaluates-in-world (M V : Term) (F : Footprint) where
  Statement : Set
  Statement = ds-term M ∧ ds-term V ∧ footprint-of ds-value F
            ⊢ Throughout ds-value F Ds._⟼ʷ*_ M V × Value V

  check : List Step → Check Statement
  check steps = given (replay-in-world F in-evaluation ds-effects steps and found (value? V))
