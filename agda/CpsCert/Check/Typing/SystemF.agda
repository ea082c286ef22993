-- Builds the typing derivation of a term of System F.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Check.Typing.SystemF where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Syntax.Equality
open import CpsCert.SystemF.Typing
open import CpsCert.Check.Stepper using (strengthen?)

has? : ∀ Γ M τ → Maybe (Γ ⊢ M ⦂ τ)

private
  infer : ∀ Γ M → Maybe (Σ Term (Γ ⊢ M ⦂_))
  infer Γ (var i) = map-maybe (λ type → _ , ⊢var type) (true? (type-in Γ (entry Γ i)))
  infer Γ (fn σ M) = do
    type ← true? (type-in Γ σ)
    τ′ , m ← infer (Γ ▸ σ) M
    τ , weakened ← strengthen? τ′
    just (σ ⇒ τ , ⊢fn type (transport (Γ ▸ σ ⊢ M ⦂_) (symmetric weakened) m))
  infer Γ (gen M) = map-maybe (λ (_ , m) → _ , ⊢gen m) (infer (Γ ▸ type-variable) M)
  infer Γ (app M N) with infer Γ M
  ... | just (σ ⇒ τ , m) = map-maybe (λ n → τ , ⊢app m n) (has? Γ N σ)
  ... | _                = nothing
  infer Γ (inst M σ) with infer Γ M
  ... | just (forall′ _ , m) = map-maybe (λ type → _ , ⊢inst m type) (true? (type-in Γ σ))
  ... | _                    = nothing
  infer _ _ = nothing

has? Γ M τ = infer Γ M >>= λ (_ , m) → cast (Γ ⊢ M ⦂_) m
