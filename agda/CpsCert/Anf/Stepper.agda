-- Finds the derivation of a named step of anf.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Anf.Stepper where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Check.Step
open import CpsCert.Check.Stepper
open import CpsCert.Anf.Reduction

private
  contract? : Rule → ∀ M → Maybe (Reduct _↦_ M)
  contract? beta-v     (call K (lam M) V)           = just (_ , β-v)
  contract? beta-rec   (call K (rec M) V)           = just (_ , β-rec)
  contract? delta      (call K L V)                 = δ? L V >>= λ (_ , result) → just (_ , β-δ result)
  contract? beta-let   (ret (bind M) V)             = just (_ , β-let)
  contract? beta-shift (delimit K (call J shift W)) = just (_ , β-shift)
  contract? beta-reset (delimit K (ret hole-id V))  = just (_ , β-reset)
  contract? eta-v (lam (call hole-k W (var 0))) = strengthen? W >>= λ (V , weakened) →
    just (V , transport (λ W → lam (call hole-k W (var 0)) ↦ V) weakened η-v)
  contract? eta-let (bind (ret J (var 0))) = strengthen? J >>= λ (K , weakened) →
    just (K , transport (λ J → bind (ret J (var 0)) ↦ K) weakened η-let)
  contract? _ _ = nothing

in-anf : Stepper _⟶_
in-anf = anywhere contract?

anf-effects : Actor Operates
anf-effects = record
  { site?   = λ { (call K L V) → just (site L V (ret K) λ _ → here reply) ; _ → nothing }
  ; through = λ { (in₂₁ op-delimit _) → just (λ _ → ξ-delimit) ; _ → nothing }
  }
