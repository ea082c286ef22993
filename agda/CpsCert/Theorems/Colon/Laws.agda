-- The equations that the colon translation satisfies.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Colon.Laws where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Grammar
open import CpsCert.World
open import CpsCert.World.Laws
open import CpsCert.Ds.Context
open import CpsCert.Ds.Form
open import CpsCert.Translation.Colon
open import CpsCert.Translation.Natural
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Anf.Grammar
open import CpsCert.Theorems.Anf.Stable

open Of-colon public

colon-value : Value V → colon V ρ K ≡ ret K (value V ρ)
colon-value v rewrite fst (as-a-value v) = refl

value-keeps-constants : Keeps-constants λ V → value V ρ
value-keeps-constants = keeping-constants (λ _ → refl) (λ _ → refl) (λ _ _ → refl) (λ _ _ _ → refl)

-- The result, under one more binder

value-↑ : ∀ V → weaken (value V ρ) ≡ value V (↑ ρ)
value-↑ {ρ} V = weaken-is (value V ρ) ∙ value-⟨⟩ V (↑-is ρ)

-- Substituting values in the source. The proof is run twice: for variables, and then for all values.

private
  module Source (Class : Term → Set) (class-value : ∀ {V} → Class V → Value V)
                (class-var : Class (var 0)) (class-weakened : ∀ {V} → Class V → Class (weaken V))
                (skips : ∀ {V} ρ → Class V → value (weaken V) (⇑ ρ) ≡ value V (↑ ρ)) where
    record Fits (θ ρ ρ′ : Env) : Set where
      constructor fits
      field
        class : ∀ i → Class (θ i)
        same  : ∀ i → value (θ i) ρ ≡ ρ′ i

    fits-↑ : Fits θ ρ ρ′ → Fits θ (↑ ρ) (↑ ρ′)
    fits-↑ {θ} (fits class same) = fits class λ i → value-↑ (θ i) ⁻¹ ∙ cong weaken (same i)

    fits-⇑ : Fits θ ρ ρ′ → Fits (⇑ θ) (⇑ ρ) (⇑ ρ′)
    fits-⇑ {ρ = ρ} f@(fits class _) =
      fits (class-var ∷≗ λ i → class-weakened (class i)) (refl ∷≗ λ i → skips ρ (class i) ∙ Fits.same (fits-↑ f) i)

    values : Fits θ ρ ρ′ → ∀ i → Value (θ i)
    values f i = class-value (Fits.class f i)

    on-term    : Ds M → Fits θ ρ ρ′ → colon (M ⟨ θ ⟩) ρ K ≡ colon M ρ′ K
    on-value   : Dv V → Fits θ ρ ρ′ → value (V ⟨ θ ⟩) ρ ≡ value V ρ′
    on-applied : Ds N → Fits θ ρ ρ′ → applied W (N ⟨ θ ⟩) ρ K ≡ applied W N ρ′ K
    on-either  : Ds V → is-value V ≡ true → Fits θ ρ ρ′ → value (V ⟨ θ ⟩) ρ ≡ value V ρ′

    on-either (d-value v) _ f = on-value v f

    on-term (d-value v) f =
      colon-value (value-⟨ values f ⟩ (is-a-value v)) ∙ cong (ret _) (on-value v f) ∙ colon-value (is-a-value v) ⁻¹
    on-term (d-reset m) f = cong (delimit _) (on-term m f)
    on-term {ρ′ = ρ′} (d-let {M} m n) f = on-term m f ∙ cong (colon M ρ′ ∘ bind) (on-term n (fits-⇑ f))
    on-term {ρ′ = ρ′} {K} (d-app {M} {N} m n) f rewrite is-value-⟨⟩ (values f) m with is-value M in is
    ... | true  = on-applied n f ∙ cong (λ F → applied F N ρ′ K) (on-either m is f)
    ... | false = on-term m f ∙ cong (colon M ρ′ ∘ bind) (on-applied n (fits-↑ f))

    on-applied {N} n f rewrite is-value-⟨⟩ (values f) n with is-value N in is
    ... | true  = cong (call _ _) (on-either n is f)
    ... | false = on-term n f

    on-value (d-var i)      f = Fits.same f i
    on-value (d-lit _)      f = refl
    on-value (d-lam m)      f = cong lam (on-term m (fits-⇑ f))
    on-value (d-rec m)      f = cong rec (on-term m (fits-⇑ (fits-⇑ f)))
    on-value d-shift        f = refl
    on-value (d-con₀ _)     f = refl
    on-value (d-con₁ _ v)   f = cong (con₁ _) (on-value v f)
    on-value (d-con₂ _ v w) f = cong₂ (con₂ _) (on-value v f) (on-value w f)

  module Renamed = Source (λ V → Σ Nat λ i → V ≡ var i) (λ { (_ , refl) → V-var }) (0 , refl)
                          (λ { (_ , refl) → _ , refl }) (λ { _ (_ , refl) → refl })

  dropping : Renamed.Fits (shifted 1) ρ (ρ ∘ suc)
  dropping = Renamed.fits (λ _ → _ , refl) λ _ → refl

value-skips : Dv V → value (weaken V) ρ ≡ value V (ρ ∘ suc)
value-skips {V} {ρ} v = cong (λ V → value V ρ) (weaken-is V) ∙ Renamed.on-value v dropping

colon-skips : Ds M → colon (weaken M) ρ K ≡ colon M (ρ ∘ suc) K
colon-skips {M} {ρ} {K} m = cong (λ M → colon M ρ K) (weaken-is M) ∙ Renamed.on-term m dropping

applied-skips : Ds N → applied W (weaken N) ρ K ≡ applied W N (ρ ∘ suc) K
applied-skips {N} {W} {ρ} {K} n = cong (λ N → applied W N ρ K) (weaken-is N) ∙ Renamed.on-applied n dropping

value-past : Dv V → value (weaken V) (⇑ ρ) ≡ weaken (value V ρ)
value-past {V} v = value-skips v ∙ value-↑ V ⁻¹

-- The body of a let, moved under one more binder.
body-past : Ds N → colon (weaken-body N) (⇑ (⇑ ρ)) (weaken (weaken K)) ≡ weaken-body (colon N (⇑ ρ) (weaken K))
body-past {N} {ρ} {K} n =
  cong (λ N → colon N (⇑ (⇑ ρ)) (weaken (weaken K))) (weaken-body-is N)
  ∙ Renamed.on-term n (Renamed.fits-⇑ dropping)
  ∙ (weaken-body-is (colon N (⇑ ρ) (weaken K)) ∙ colon-⟨⟩ N (⇑-under ρ (↑-is ρ)) (under K (weaken-is K ⁻¹))) ⁻¹

private
  module Substituted = Source Dv is-a-value (d-var 0) dv-weakened (λ _ → value-skips)

colon-[] : Ds M → Dv V → colon (M [ V ]) ρ K ≡ colon M (value V ρ • ρ) K
colon-[] {M} {V} {ρ} {K} m v = cong (λ M → colon M ρ K) ([]-is M V)
  ∙ Substituted.on-term m (Substituted.fits (v ∷≗ d-var) (refl ∷≗ λ _ → refl))

colon-[∣] : Ds M → Dv V → Dv W → colon (M [ V ∣ W ]) ρ K ≡ colon M (value V ρ • value W ρ • ρ) K
colon-[∣] {M} {V} {W} {ρ} {K} m v w = cong (λ M → colon M ρ K) ([∣]-is M V W)
  ∙ Substituted.on-term m (Substituted.fits (v ∷≗ w ∷≗ d-var) (refl ∷≗ refl ∷≗ λ _ → refl))

-- M[K/k]

colon-spine   : ∀ M → Spine K → Spine (colon M ρ K)
applied-spine : ∀ N → Spine K → Spine (applied V N ρ K)

colon-spine L j with form L
... | a-value   = s-ret j
... | a-let M N = colon-spine M (s-bind (colon-spine N (spine-weakened j)))
... | a-reset _ = s-delimit j
... | an-app M N with is-value M
...   | true  = applied-spine N j
...   | false = colon-spine M (s-bind (applied-spine N (spine-weakened j)))

applied-spine N j with is-value N
... | true  = s-call j
... | false = colon-spine N (s-bind (s-call (spine-weakened j)))

colon-plug   : ∀ M J → Spine K → K [ J /k] ≡ K′ → colon M ρ K [ J /k] ≡ colon M ρ K′
applied-plug : ∀ N J → Spine K → K [ J /k] ≡ K′ → applied V N ρ K [ J /k] ≡ applied V N ρ K′

private
  plug-past : ∀ J → Spine K → K [ J /k] ≡ K′ → weaken K [ weaken J /k] ≡ weaken K′
  plug-past J j same = plug-weakened J j ∙ cong weaken same

colon-plug L J j same with form L
... | a-value   = cong₂ ret same refl
... | a-reset _ = cong₂ delimit same refl
... | a-let M N = let body = colon-spine N (spine-weakened j) in
  colon-plug M J (s-bind body) (plug-bind J body ∙ cong bind (colon-plug N _ (spine-weakened j) (plug-past J j same)))
... | an-app M N with is-value M
...   | true  = applied-plug N J j same
...   | false = let body = applied-spine N (spine-weakened j) in
  colon-plug M J (s-bind body) (plug-bind J body ∙ cong bind (applied-plug N _ (spine-weakened j) (plug-past J j same)))

applied-plug N J j same with is-value N
... | true  = cong₃ call same refl refl
... | false = let body = s-call (spine-weakened j) in
  colon-plug N J (s-bind body) (plug-bind J body ∙ cong bind (cong₃ call (plug-past J j same) refl refl))

-- What the redexes of anf give, when their bodies are translations.

let-filled : ∀ M → colon M (⇑ ρ) (weaken K) [ V ] ≡ colon M (V • ρ) K
let-filled {ρ} {K} {V} M = []-is (colon M (⇑ ρ) (weaken K)) V ∙ colon-⟨⟩ M (⇑-filled ρ) (unweaken K)

applied-filled : ∀ N → applied (var 0) N (↑ ρ) (weaken K) [ V ] ≡ applied V N ρ K
applied-filled {ρ} {K} {V} N =
  []-is (applied (var 0) N (↑ ρ) (weaken K)) V ∙ applied-⟨⟩ N refl (↑-unweaken ρ) (unweaken K)

call-filled : ∀ K W → call (weaken K) (weaken W) (var 0) [ V ] ≡ call K W V
call-filled {V} K W = cong₃ call (weaken-[] K V) (weaken-[] W V) refl

lam-called : ∀ M → colon M (⇑ ρ) hole-k [ V ] [ K /k] ≡ colon M (V • ρ) K
lam-called {K = K} M = cong _[ K /k] (let-filled {K = hole-k} M) ∙ colon-plug M K s-k refl

rec-called : ∀ M → colon M (⇑ (⇑ ρ)) hole-k [ V ∣ W ] [ K /k] ≡ colon M (V • W • ρ) K
rec-called {ρ} {V} {W} {K} M =
  cong _[ K /k] ([∣]-is (colon M (⇑ (⇑ ρ)) hole-k) V W ∙ colon-⟨⟩ M (⇑⇑-filled ρ) refl) ∙ colon-plug M K s-k refl

-- The result is in the grammar of anf.

Anf-values : Env → Set
Anf-values ρ = ∀ i → Anf as-value (ρ i)

anf-weakened : Twin s N N′ → Anf s (weaken N)
anf-weakened = to-anf ∘ twin-weakened

anf-↑ : Anf-values ρ → Anf-values (↑ ρ)
anf-↑ values i = anf-weakened (values i)

anf-⇑ : Anf-values ρ → Anf-values (⇑ ρ)
anf-⇑ values = t-var 0 ∷≗ anf-↑ values

colon-anf   : Ds M → Anf-values ρ → Anf (as-cont Δ) K → Anf (as-term Δ) (colon M ρ K)
value-anf   : Dv V → Anf-values ρ → Anf as-value (value V ρ)
applied-anf : Anf as-value W → Ds N → Anf-values ρ → Anf (as-cont Δ) K → Anf (as-term Δ) (applied W N ρ K)
either-anf  : Ds V → is-value V ≡ true → Anf-values ρ → Anf as-value (value V ρ)

either-anf (d-value v) _ = value-anf v

colon-anf (d-value v) r j = transport (Anf _) (colon-value (is-a-value v) ⁻¹) (t-ret j (value-anf v r))
colon-anf (d-reset m) r j = t-delimit j (colon-anf m r (t-id refl))
colon-anf (d-let m n) r j = colon-anf m r (t-bind (colon-anf n (anf-⇑ r) (anf-weakened j)))
colon-anf (d-app {M} m n) r j with is-value M in is
... | true  = applied-anf (either-anf m is r) n r j
... | false = colon-anf m r (t-bind (applied-anf (t-var 0) n (anf-↑ r) (anf-weakened j)))

applied-anf {N = N} f n r j with is-value N in is
... | true  = t-call j f (either-anf n is r)
... | false = colon-anf n r (t-bind (t-call (anf-weakened j) (anf-weakened f) (t-var 0)))

value-anf (d-var i)         r = r i
value-anf (d-lit a)         r = t-lit a
value-anf (d-lam m)         r = t-lam (colon-anf m (anf-⇑ r) (t-k refl))
value-anf (d-rec m)         r = t-rec (colon-anf m (anf-⇑ (anf-⇑ r)) (t-k refl))
value-anf d-shift           r = t-shift
value-anf (d-con₀ c)        r = t-con₀ c
value-anf (d-con₁ room v)   r = t-con₁ room (value-anf v r)
value-anf (d-con₂ room v w) r = t-con₂ room (value-anf v r) (value-anf w r)

‡-world : ∀ w → world-of ds-value w ≡ true → world-of anf-value (map-world _‡ w) ≡ true
‡-world = map-world-of λ V ok → fst (twin-ok (value-anf (dv V ok) t-var))
