-- Reduction keeps the grammars of ds and onepass.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Ds.Closure where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Delta
open import CpsCert.Grammar
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.Ds.Context
open import CpsCert.Ds.Equivalence
open import CpsCert.Ds.Reduction
import CpsCert.Onepass.Reduction as Onepass
open import CpsCert.Theorems.Delta
open import CpsCert.Theorems.Ds.Grammar

primitive-value : Primitive L → Value L
primitive-value C-con₀ = V-con₀
primitive-value C-con₁ = V-con₁
primitive-value C-con₂ = V-con₂

δ-operator : Ds L → δ L V ≡ just W → Dv L
δ-operator {L} l result = as-dv l (primitive-value (δ-primitive L result))

dv-δ : Ds L → Ds V → Value V → δ L V ≡ just W → Dv W
dv-δ l m v result = δ-keeps dv-closed (δ-operator l result) (as-dv m v) result

ds-↦ : Ds M → M ↦ N → Ds N
ds-↦ (d-app (d-value (d-lam m)) n)   (β-v v)        = ds-[] m (as-dv n v)
ds-↦ (d-app (d-value f@(d-rec m)) n) (β-rec v)      = ds-[∣] m (as-dv n v) f
ds-↦ (d-app l n)                     (β-δ v result) = d-value (dv-δ l n v result)
ds-↦ (d-let l m)                     (β-let v)      = ds-[] m (as-dv l v)
ds-↦ (d-reset m)                     (β-reset _)    = m
ds-↦ (d-reset m)                     (β-shift split _) with splits-pure m split
... | j , d-app _ v , _ = d-reset (d-app v (d-value (d-lam (d-reset
  (transport Ds (⟦⟧-is (pure-weakened j) ⁻¹) (ds-fill (pure-weakened j) d-var₀))))))

dv-contracts : Dv V → Contracts V W → Dv W
dv-contracts (d-lam (d-app l _)) (η-v v) = dv-strengthened l v
dv-contracts (d-lam _) (compute ())

ds-contracts : Ds M → Contracts M N → Ds N
ds-contracts (d-value v)           rule              = d-value (dv-contracts v rule)
ds-contracts m                     (compute rule)    = ds-↦ m rule
ds-contracts (d-let m _)           η-let             = m
ds-contracts (d-let (d-let l m) n) let-assoc         = d-let l (d-let m (ds-weakened-body n))
ds-contracts (d-app p n)           (let-operator _)  = d-let p (d-app d-var₀ (ds-weakened n))
ds-contracts (d-app v q)           (let-operand _ _) = d-let q (d-app (ds-weakened v) d-var₀)

module Anywhere-keeps {R : Relation} (on-terms : ∀ {M N} → Ds M → R M N → Ds N)
                      (on-values : ∀ {V W} → Dv V → R V W → Dv W) where
  term  : Ds M → Anywhere R M N → Ds N
  value : Dv V → Anywhere R V W → Dv W

  term (d-value v) step        = d-value (value v step)
  term m           (here rule) = on-terms m rule
  term (d-app m n) (ξ₂₀ step)  = d-app (term m step) n
  term (d-app m n) (ξ₂₁ step)  = d-app m (term n step)
  term (d-let m n) (ξ₂₀ step)  = d-let (term m step) n
  term (d-let m n) (ξ₂₁ step)  = d-let m (term n step)
  term (d-reset m) (ξ₁₀ step)  = d-reset (term m step)

  value v                 (here rule) = on-values v rule
  value (d-lam m)         (ξ₁₀ step)  = d-lam (term m step)
  value (d-rec m)         (ξ₁₀ step)  = d-rec (term m step)
  value (d-con₁ room v)   (ξ₁₀ step)  = d-con₁ room (value v step)
  value (d-con₂ room v w) (ξ₂₀ step)  = d-con₂ room (value v step) w
  value (d-con₂ room v w) (ξ₂₁ step)  = d-con₂ room v (value w step)

open Anywhere-keeps ds-contracts dv-contracts public renaming (term to ds-⟶; value to dv-⟶)

ds-⟼ : Ds M → M ⟼ N → Ds N
ds-⟼ m step = ds-⟶ m (evaluation-reduces step)

-- What an operation is given, and what it leaves.
ds-operates : Ds M → Operates (event L V W) M N → Ds L × Dv V × (Dv W → Ds N)
ds-operates (d-app l m) (here (reply v))   = l , as-dv m v , d-value
ds-operates (d-app m n) (ξ-operator step)  = let l , v , next = ds-operates m step in l , v , λ w → d-app (next w) n
ds-operates (d-app m n) (ξ-operand _ step) = let l , v , next = ds-operates n step in l , v , λ w → d-app m (next w)
ds-operates (d-let m n) (ξ-let step)       = let l , v , next = ds-operates m step in l , v , λ w → d-let (next w) n
ds-operates (d-reset m) (ξ-reset step)     = let l , v , next = ds-operates m step in l , v , λ w → d-reset (next w)

Ds-state : State → Set
Ds-state (w , M) = world-of ds-value w ≡ true × Ds M

ds-performs : ∀ {w w′} → Ds-state (w , M) → Performs w (event L V W) w′ → Operates (event L V W) M N
            → Dv W × Ds-state (w′ , N)
ds-performs {W = W} (ok , m) performs step =
  let _ , v , next = ds-operates m step
      reply-ok , ok′ = performs-keeps ds-value (λ _ → refl) refl ok (dv-ok v) performs
  in  dv W reply-ok , ok′ , next (dv W reply-ok)

ds-⟶ʷ : ∀ {s s′} → Ds-state s → s ⟶ʷ s′ → Ds-state s′
ds-⟶ʷ (ok , m) (silently step)        = ok , ds-⟶ m step
ds-⟶ʷ good     (acting {e = event _ _ _} performs step) = snd (ds-performs good performs step)

evaluation-reducesʷ : ∀ {s s′} → s ⟼ʷ s′ → s ⟶ʷ s′
evaluation-reducesʷ (silently step)        = silently (evaluation-reduces step)
evaluation-reducesʷ (acting performs step) = acting performs step

-- onepass

private
  onepass-rule : Ds M → Onepass.Contracts M N → Ds N
  onepass-rule m (Onepass.compute (Onepass.β-v v))   = ds-↦ m (β-v v)
  onepass-rule m (Onepass.compute (Onepass.β-rec v)) = ds-↦ m (β-rec v)
  onepass-rule m (Onepass.compute (Onepass.β-let v)) = ds-↦ m (β-let v)
  onepass-rule m (Onepass.let-operator p)            = ds-contracts m (let-operator p)
  onepass-rule m (Onepass.let-operand v q)           = ds-contracts m (let-operand v q)
  onepass-rule m (Onepass.compute (Onepass.β-δ v result)) =
    d-value (d-lam (d-app d-var₀ (ds-weakened (ds-↦ m (β-δ v result)))))

  onepass-value-rule : Dv V → Onepass.Contracts V W → Dv W
  onepass-value-rule () (Onepass.compute (Onepass.β-v _))

ds-onepass : Ds M → M Onepass.⟶ N → Ds N
ds-onepass = Anywhere-keeps.term onepass-rule onepass-value-rule
