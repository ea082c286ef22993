-- M[K/k] commutes with substitution, and so reduction in anf survives it.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Anf.Stable where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Delta
open import CpsCert.Relation
open import CpsCert.Anf.Reduction
open import CpsCert.Theorems.Chain
open import CpsCert.Theorems.Delta
open import CpsCert.Theorems.Anf.Grammar

open import CpsCert.Theorems.Ds.Grammar using (⟨⟩-keeps-constants)

-- The way from a term to its hole. What lies beside it does not matter here.
data Spine : Term → Set where
  s-k       : Spine hole-k
  s-id      : Spine hole-id
  s-bind    : Spine M → Spine (bind M)
  s-ret     : Spine K → Spine (ret K V)
  s-call    : Spine K → Spine (call K V W)
  s-delimit : Spine K → Spine (delimit K M)

term-spine : Twin (as-term Δ) N N′ → Spine N
cont-spine : Twin (as-cont Δ) K K′ → Spine K
term-spine (t-ret j _)     = s-ret (cont-spine j)
term-spine (t-call j _ _)  = s-call (cont-spine j)
term-spine (t-delimit j _) = s-delimit (cont-spine j)
cont-spine (t-k _)         = s-k
cont-spine (t-id _)        = s-id
cont-spine (t-bind m)      = s-bind (term-spine m)

spine-⟨⟩ : Spine N → Spine (N ⟨ θ ⟩)
spine-⟨⟩ s-k           = s-k
spine-⟨⟩ s-id          = s-id
spine-⟨⟩ (s-bind n)    = s-bind (spine-⟨⟩ n)
spine-⟨⟩ (s-ret n)     = s-ret (spine-⟨⟩ n)
spine-⟨⟩ (s-call n)    = s-call (spine-⟨⟩ n)
spine-⟨⟩ (s-delimit n) = s-delimit (spine-⟨⟩ n)

spine-weakened : Spine N → Spine (weaken N)
spine-weakened {N} n = transport Spine (weaken-is N ⁻¹) (spine-⟨⟩ n)

private
  plug-deeper : ∀ d K → Spine N → plug-under (suc d) K N ≡ plug-under d (weaken K) N
  plug-deeper d K s-k = weaken-by-is (suc d) K ∙ ⟨⟩-cong K (λ i → cong var (+-suc d i ⁻¹))
                      ∙ (weaken-by-is d (weaken K) ∙ weaken-⟨⟩ K) ⁻¹
  plug-deeper d K s-id          = refl
  plug-deeper d K (s-bind n)    = cong bind (plug-deeper (suc d) K n)
  plug-deeper d K (s-ret n)     = cong₂ ret (plug-deeper d K n) refl
  plug-deeper d K (s-call n)    = cong₃ call (plug-deeper d K n) refl refl
  plug-deeper d K (s-delimit n) = cong₂ delimit (plug-deeper d K n) refl

plug-bind : ∀ K → Spine N → bind N [ K /k] ≡ bind (N [ weaken K /k])
plug-bind K n = cong bind (plug-deeper 0 K n)

plug-⟨⟩ : ∀ K → Spine N → K ⟨ θ ⟩ ≡ K′ → N [ K /k] ⟨ θ ⟩ ≡ N ⟨ θ ⟩ [ K′ /k]
plug-⟨⟩ K s-k           same = same
plug-⟨⟩ K s-id          same = refl
plug-⟨⟩ K (s-ret n)     same = cong₂ ret (plug-⟨⟩ K n same) refl
plug-⟨⟩ K (s-call n)    same = cong₃ call (plug-⟨⟩ K n same) refl refl
plug-⟨⟩ K (s-delimit n) same = cong₂ delimit (plug-⟨⟩ K n same) refl
plug-⟨⟩ {θ = θ} {K′} K (s-bind n) same =
  cong (_⟨ θ ⟩) (plug-bind K n) ∙ cong bind (plug-⟨⟩ (weaken K) n (under K same)) ∙ plug-bind K′ (spine-⟨⟩ n) ⁻¹

plug-weakened : ∀ K → Spine N → weaken N [ weaken K /k] ≡ weaken (N [ K /k])
plug-weakened {N} K n =
  cong _[ weaken K /k] (weaken-is N) ∙ (weaken-is (N [ K /k]) ∙ plug-⟨⟩ K n (weaken-is K ⁻¹)) ⁻¹

-- M reduces to N, and still does after any substitution.
infix 3 _⇉_
record _⇉_ (M N : Term) : Set where
  constructor stably
  field
    after : ∀ θ → M ⟨ θ ⟩ ⟶* N ⟨ θ ⟩
open _⇉_

⇉-steps : M ⇉ N → M ⟶* N
⇉-steps {M} {N} steps = transport₂ _⟶*_ (⟨var⟩ M) (⟨var⟩ N) (after steps var)

⇉-refl : M ⇉ M
⇉-refl = stably λ _ → _ ∎

⇉-same : M ≡ N → M ⇉ N
⇉-same refl = ⇉-refl

infixr 4 _⨟_
_⨟_ : L ⇉ M → M ⇉ N → L ⇉ N
first ⨟ second = stably λ θ → after first θ ▹ after second θ

⇉-weakened : M ⇉ N → weaken M ⇉ weaken N
⇉-weakened {M} {N} steps = stably λ θ → transport₂ _⟶*_ (weaken-⟨⟩ M ⁻¹) (weaken-⟨⟩ N ⁻¹) (after steps _)

⇉₁ : ∀ {f} → L ⇉ L′ → node₁ f L ⇉ node₁ f L′
⇉₁ l = stably λ _ → in-node₁ (after l _)

⇉₂ : ∀ {f} → L ⇉ L′ → M ⇉ M′ → node₂ f L M ⇉ node₂ f L′ M′
⇉₂ l m = stably λ _ → in-node₂ (after l _) (after m _)

⇉₃ : ∀ {f} → L ⇉ L′ → M ⇉ M′ → N ⇉ N′ → node₃ f L M N ⇉ node₃ f L′ M′ N′
⇉₃ l m n = stably λ _ → in-node₃ (after l _) (after m _) (after n _)

-- A call needs the way to the hole of the function's body.
Needs : M ↦ N → Set
Needs (β-v {M = B})   = Spine B
Needs (β-rec {M = B}) = Spine B
Needs _               = ⊤

private
  fires : M′ ≡ M → M′ ↦ N′ → N′ ≡ N → M ⟶* N
  fires refl rule refl = one (here rule)

by-rule : (rule : M ↦ N) → Needs rule → M ⇉ N
by-rule (β-v {K} {B} {V}) b = stably λ θ → fires refl β-v
  (cong _[ K ⟨ θ ⟩ /k] ([]-commutes B V) ∙ plug-⟨⟩ K (transport Spine ([]-is B V ⁻¹) (spine-⟨⟩ b)) refl ⁻¹)
by-rule (β-rec {K} {B} {V}) b = stably λ θ → fires refl β-rec
  (cong _[ K ⟨ θ ⟩ /k] ([∣]-commutes B V (rec B)) ∙ plug-⟨⟩ K (transport Spine ([∣]-is B V _ ⁻¹) (spine-⟨⟩ b)) refl ⁻¹)
by-rule (β-δ {L} {V} result) _ = stably λ _ → fires refl (β-δ (δ-map ⟨⟩-keeps-constants L V result)) refl
by-rule (η-v {V})       _ = stably λ _ → fires (cong (λ V → lam (call hole-k V (var 0))) (weaken-past V ⁻¹)) η-v refl
by-rule (β-let {B} {V}) _ = stably λ _ → fires refl β-let ([]-commutes B V)
by-rule (η-let {K})     _ = stably λ _ → fires (cong (λ K → bind (ret K (var 0))) (weaken-past K ⁻¹)) η-let refl
by-rule β-reset         _ = stably λ _ → fires refl β-reset refl
by-rule (β-shift {J = J}) _ = stably λ _ → fires refl β-shift
  (cong (λ J → delimit _ (call hole-id _ (lam (delimit hole-k (ret J (var 0)))))) (weaken-past J ⁻¹))

private
  needed : (rule : N ↦ L) → Twin s N N′ → Needs rule
  needed β-v     (t-call _ (t-lam m) _) = term-spine m
  needed β-rec   (t-call _ (t-rec m) _) = term-spine m
  needed (β-δ _) _ = tt
  needed η-v     _ = tt
  needed β-let   _ = tt
  needed η-let   _ = tt
  needed β-shift _ = tt
  needed β-reset _ = tt

stable : Twin s N N′ → N ⟶ L → N ⇉ L
stable t               (here rule) = by-rule rule (needed rule t)
stable (t-ret j _)     (ξ₂₀ step)  = ⇉₂ (stable j step) ⇉-refl
stable (t-ret _ v)     (ξ₂₁ step)  = ⇉₂ ⇉-refl (stable v step)
stable (t-call j _ _)  (ξ₃₀ step)  = ⇉₃ (stable j step) ⇉-refl ⇉-refl
stable (t-call _ v _)  (ξ₃₁ step)  = ⇉₃ ⇉-refl (stable v step) ⇉-refl
stable (t-call _ _ w)  (ξ₃₂ step)  = ⇉₃ ⇉-refl ⇉-refl (stable w step)
stable (t-delimit j _) (ξ₂₀ step)  = ⇉₂ (stable j step) ⇉-refl
stable (t-delimit _ m) (ξ₂₁ step)  = ⇉₂ ⇉-refl (stable m step)
stable (t-bind m)      (ξ₁₀ step)  = ⇉₁ (stable m step)
stable (t-lam m)       (ξ₁₀ step)  = ⇉₁ (stable m step)
stable (t-rec m)       (ξ₁₀ step)  = ⇉₁ (stable m step)
stable (t-con₁ _ v)    (ξ₁₀ step)  = ⇉₁ (stable v step)
stable (t-con₂ _ v _)  (ξ₂₀ step)  = ⇉₂ (stable v step) ⇉-refl
stable (t-con₂ _ _ w)  (ξ₂₁ step)  = ⇉₂ ⇉-refl (stable w step)
