-- Finds the derivation of a named step of systemf.
{-# OPTIONS --safe --without-K #-}
module CpsCert.SystemF.Stepper where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Check.Step
open import CpsCert.Check.Stepper
open import CpsCert.SystemF.Reduction

private
  contract? : Rule → ∀ M → Maybe (Reduct _↦_ M)
  contract? beta      (app (fn σ M) N) = just (_ , β-any)
  contract? beta-type (inst (gen M) σ) = just (_ , β-type)
  contract? _         _                = nothing

in-systemf : Stepper _⟶_
in-systemf = anywhere contract?
