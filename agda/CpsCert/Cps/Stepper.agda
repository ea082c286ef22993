-- Finds the derivation of a named step of cps.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Cps.Stepper where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Check.Step
open import CpsCert.Check.Stepper
open import CpsCert.Cps.Reduction

private
  contract? : Rule → ∀ M → Maybe (Reduct _↦_ M)
  contract? beta-v     (appk (lamk M) V K)           = just (_ , β-v)
  contract? beta-rec   (appk (reck M) V K)           = just (_ , β-rec)
  contract? delta      (appk L V K)                  = δ? L V >>= λ (_ , result) → just (_ , β-δ result)
  contract? beta-let   (pass (cont M) V)             = just (_ , β-let)
  contract? beta-shift (compose K (appk shiftk W J)) = just (_ , β-shift)
  contract? beta-reset (compose K (pass id V))       = just (_ , β-reset)
  contract? eta-v (lamk (appk W (var 0) k)) = strengthen? W >>= λ (V , weakened) →
    just (V , transport (λ W → lamk (appk W (var 0) k) ↦ V) weakened η-v)
  contract? eta-let (cont (pass J (var 0))) = strengthen? J >>= λ (K , weakened) →
    just (K , transport (λ J → cont (pass J (var 0)) ↦ K) weakened η-let)
  contract? _ _ = nothing

in-cps : Stepper _⟶_
in-cps = anywhere contract?

cps-effects : Actor Operates
cps-effects = record
  { site?   = λ { (appk L V K) → just (site L V (pass K) λ _ → here reply) ; _ → nothing }
  ; through = λ { (in₂₁ op-compose _) → just (λ _ → ξ-compose) ; _ → nothing }
  }
