-- Finds the derivation of a named step of lambda.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Lambda.Stepper where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Syntax.Equality
open import CpsCert.Check.Step
open import CpsCert.Check.Stepper
open import CpsCert.Lambda.Reduction

private
  contract? : Rule → ∀ M → Maybe (Reduct _↦_ M)
  contract? beta     (app (lam M) N) = just (_ , β-any)
  contract? beta-rec (rec M)         = just (_ , β-rec)
  contract? delta    (app head (con₂ `cons _ _)) = just (_ , β-head)
  contract? delta    (app tail (con₂ `cons _ _)) = just (_ , β-tail)
  contract? delta    (app L M)       = δ? L M >>= λ (_ , result) → just (_ , β-δ result)
  contract? eta (lam (app L (var 0))) = strengthen? L >>= λ (M , weakened) →
    just (M , transport (λ L → lam (app L (var 0)) ↦ M) weakened η)
  contract? eta-pair (con₂ `cons (app _ M) _) = map-maybe (M ,_) (cast (_↦ M) η-pair)
  contract? _ _ = nothing

in-lambda : Stepper _⟶_
in-lambda = anywhere contract?
