-- Finds the derivation of a named step of onepass.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Onepass.Stepper where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Check.Step
open import CpsCert.Check.Stepper
open import CpsCert.Ds.Context
open import CpsCert.Ds.Stepper using (evaluating; operating)
open import CpsCert.Onepass.Reduction

private
  compute? : Rule → ∀ M → Maybe (Reduct _↦_ M)
  compute? beta-v   (app (lam M) V) = value? V >>= λ v → just (_ , β-v v)
  compute? beta-rec (app (rec M) V) = value? V >>= λ v → just (_ , β-rec v)
  compute? beta-let (let′ V M)      = value? V >>= λ v → just (_ , β-let v)
  compute? delta    (app L V)       = value? V >>= λ v → δ? L V >>= λ (_ , result) → just (_ , β-δ v result)
  compute? _        _               = nothing

  contract? : Rule → ∀ M → Maybe (Reduct Contracts M)
  contract? let-1 (app P N) = non-value? P >>= λ p → just (_ , let-operator p)
  contract? let-2 (app V Q) = value? V >>= λ v → non-value? Q >>= λ q → just (_ , let-operand v q)
  contract? rule  M         = map-reduct {_↦_} {S = Contracts} compute (compute? rule M)

in-onepass : Stepper _⟶_
in-onepass = anywhere contract?

in-onepass-evaluation : Stepper _⟼_
in-onepass-evaluation = evaluating compute?

onepass-effects : Actor Operates
onepass-effects = operating reply
