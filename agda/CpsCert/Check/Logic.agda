-- Builds a derivation in the logic of relations from a proof term, rule by rule.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Check.Logic where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Syntax.Equality
open import CpsCert.Substitution
open import CpsCert.SystemF.Typing
open import CpsCert.SystemF.Formula
open import CpsCert.SystemF.Logic
open import CpsCert.SystemF.Stepper
open import CpsCert.Check
open import CpsCert.Check.Step
open import CpsCert.Check.Stepper using (strengthen?)
open import CpsCert.Check.Replay
open import CpsCert.Check.Typing.SystemF

sorted? : ∀ Γ φ → Maybe (Sorted Γ φ)
sorted? Γ (holds (var r) M M′) = do
  is-relation ← same? (entry Γ r) relation
  m ← has? Γ M _
  map-maybe (sorted-holds is-relation m) (has? Γ M′ _)
sorted? Γ (for-terms σ σ′ (implies φ ψ)) = do
  types ← true? (type-in Γ σ ∧ type-in Γ σ′)
  premise ← sorted? _ φ
  map-maybe (sorted-terms types premise) (sorted? _ ψ)
sorted? Γ (for-types φ) = map-maybe sorted-types (sorted? _ φ)
sorted? _ _             = nothing

private
  -- Any character but a digit names a child that no term has.
  child : Nat → Nat
  child code = if code < 48 then 10 else code - 48

  steps? : Term → Maybe (List Step)
  steps? (more (by-beta (str path)) rest)      = map-maybe (fire beta root (map child path) ∷_) (steps? rest)
  steps? (more (by-beta-type (str path)) rest) = map-maybe (fire beta-type root (map child path) ∷_) (steps? rest)
  steps? done                                  = just []
  steps? _                                     = nothing

  assumed? : ∀ M → Maybe (Σ Term λ φ → M ≡ hypothesis φ)
  assumed? (hypothesis φ) = just (φ , refl)
  assumed? _              = nothing

proves? : ∀ Γ (p φ : Term) → Maybe (Γ ⊩ φ)

private
  conclusion? : ∀ Γ → Term → Maybe (Σ Term (Γ ⊩_))
  conclusion? Γ (var i) = map-maybe (λ (φ , assumed) → φ , ⊩hypothesis {i = i} assumed) (assumed? (entry Γ i))
  conclusion? Γ (intro-terms σ σ′ (assume φ p)) = do
    types ← true? (type-in Γ σ ∧ type-in Γ σ′)
    sorted ← sorted? (with-terms Γ σ σ′) φ
    ψ′ , proof ← conclusion? (with-terms Γ σ σ′ ▸ hypothesis φ) p
    ψ , weakened ← strengthen? ψ′
    just (_ , ⊩intro-terms {σ′ = σ′} {ψ = ψ} types sorted (transport (_ ⊩_) (symmetric weakened) proof))
  conclusion? Γ (elim-terms p (terms M M′) q) with conclusion? Γ p
  ... | just (for-terms σ σ′ (implies φ _) , proof) = do
    m ← has? Γ M σ
    m′ ← has? Γ M′ σ′
    map-maybe (λ premise → _ , ⊩elim-terms proof m m′ premise) (proves? Γ q (φ [ M′ ∣ M ]))
  ... | _ = nothing
  conclusion? Γ (intro-types p) = map-maybe (λ (_ , proof) → _ , ⊩intro-types proof) (conclusion? _ p)
  conclusion? Γ (elim-types p σ) with conclusion? Γ p
  ... | just (for-types _ , proof) =
    map-maybe (λ type → _ , ⊩elim-types {σ = σ} proof type) (true? (type-over relation Γ σ))
  ... | _ = nothing
  conclusion? Γ (convert φ p (meet these those)) = do
    sorted ← sorted? Γ φ
    _ , proof ← conclusion? Γ p
    these ← steps? these
    those ← steps? those
    map-maybe (λ joined → φ , ⊩convert sorted proof joined) (attempt (replay-join in-systemf (these , those)))
  conclusion? _ _ = nothing

proves? Γ p φ = conclusion? Γ p >>= λ (_ , proof) → cast (Γ ⊩_) proof
