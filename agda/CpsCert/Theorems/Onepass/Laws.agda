-- The equations that the one-pass translation satisfies, and how a translated call begins.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Onepass.Laws where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Relation
open import CpsCert.World.Laws
open import CpsCert.Ds.Context
open import CpsCert.Ds.Form
open import CpsCert.Onepass.Reduction
open import CpsCert.Translation.Onepass
open import CpsCert.Translation.Natural
open import CpsCert.Theorems.Chain
open import CpsCert.Theorems.Ds.Grammar

open Of-onepass public

variable
  κ κ′ : Continuation

All-values : Env → Set
All-values ρ = ∀ i → Value (ρ i)

values-↑ : All-values ρ → All-values (↑ ρ)
values-↑ values i = value-weakened (values i)

values-⇑ : All-values ρ → All-values (⇑ ρ)
values-⇑ values = V-var ∷≗ values-↑ values

variables : All-values var
variables _ = V-var

value-is-value : Dv V → All-values ρ → Value (value V ρ)
value-is-value (d-var i)      r = r i
value-is-value (d-lit _)      _ = V-lit
value-is-value (d-lam _)      _ = V-lam
value-is-value (d-rec _)      _ = V-rec
value-is-value d-shift        _ = V-lam
value-is-value (d-con₀ _)     _ = V-con₀
value-is-value (d-con₁ _ _)   _ = V-con₁
value-is-value (d-con₂ _ _ _) _ = V-con₂

term-value : Value V → ∀ ρ κ → term V ρ κ ≡ continue κ (value V ρ)
term-value v _ _ rewrite fst (as-a-value v) = refl

value-keeps-constants : Keeps-constants λ V → value V ρ
value-keeps-constants = keeping-constants (λ _ → refl) (λ _ → refl) (λ _ _ → refl) (λ _ _ _ → refl)

value-↑ : ∀ V → weaken (value V ρ) ≡ value V (↑ ρ)
value-↑ {ρ} V = weaken-is (value V ρ) ∙ value-⟨⟩ V (↑-is ρ)

term-cong : ∀ M κ → ρ ≗ ρ′ → term M ρ κ ≡ term M ρ′ κ
term-cong {ρ} M κ same = ⟨var⟩ (term M ρ κ) ⁻¹ ∙ term-⟨⟩ M (λ i → ⟨var⟩ (ρ i) ∙ same i) (⟨var⟩ᶜ κ)

-- Substituting values in the source. The proof is run twice: for variables, and then for all values.

private
  module Source (Class : Term → Set) (class-value : ∀ {V} → Class V → Value V)
                (class-var : Class (var 0)) (class-weakened : ∀ {V} → Class V → Class (weaken V))
                (skips : ∀ {V} ρ → Class V → value (weaken V) (⇑ ρ) ≡ value V (↑ ρ)) where
    data Fits (θ ρ ρ′ : Env) : Set where
      fits : (∀ i → Class (θ i)) → (∀ i → value (θ i) ρ ≡ ρ′ i) → Fits θ ρ ρ′

    fits-↑ : Fits θ ρ ρ′ → Fits θ (↑ ρ) (↑ ρ′)
    fits-↑ {θ} (fits class same) = fits class λ i → value-↑ (θ i) ⁻¹ ∙ cong weaken (same i)

    fits-⇑ : Fits θ ρ ρ′ → Fits (⇑ θ) (⇑ ρ) (⇑ ρ′)
    fits-⇑ {ρ = ρ} f with fits-↑ f
    ... | fits class same =
      fits (class-var ∷≗ λ i → class-weakened (class i)) (refl ∷≗ λ i → skips ρ (class i) ∙ same i)

    on-term  : Ds M → Fits θ ρ ρ′ → ∀ κ → term (M ⟨ θ ⟩) ρ κ ≡ term M ρ′ κ
    on-value : Dv V → Fits θ ρ ρ′ → value (V ⟨ θ ⟩) ρ ≡ value V ρ′

    on-term (d-value v) f@(fits class _) κ = term-value (value-⟨ (λ i → class-value (class i)) ⟩ (is-a-value v)) _ κ
      ∙ cong (continue κ) (on-value v f) ∙ term-value (is-a-value v) _ κ ⁻¹
    on-term (d-reset m) f κ = cong₂ let′ (on-term m f _) refl
    on-term {ρ′ = ρ′} (d-app {M} m n) f κ = on-term m f _ ∙ cong (term M ρ′ ∘ static) (on-term n (fits-↑ f) _)
    on-term {ρ′ = ρ′} (d-let {M} m n) f κ =
      on-term m f _ ∙ cong (term M ρ′ ∘ static ∘ let′ (var 0) ∘ weaken-body) (on-term n (fits-⇑ f) (lifted κ))

    on-value (d-var i)      (fits _ same) = same i
    on-value (d-lit _)      f = refl
    on-value (d-lam m)      f = cong (lam ∘ lam) (on-term m (fits-↑ (fits-⇑ f)) _)
    on-value (d-rec m)      f = cong (rec ∘ lam) (on-term m (fits-↑ (fits-⇑ (fits-⇑ f))) _)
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

term-skips : Ds M → ∀ ρ κ → term (weaken M) ρ κ ≡ term M (ρ ∘ suc) κ
term-skips {M} m ρ κ = cong (λ M → term M ρ κ) (weaken-is M) ∙ Renamed.on-term m dropping κ

body-skips : Ds N → ∀ ρ κ → term (weaken-body N) (⇑ (⇑ ρ)) κ ≡ term N (⇑ (↑ ρ)) κ
body-skips {N} n ρ κ =
  cong (λ N → term N (⇑ (⇑ ρ)) κ) (weaken-body-is N) ∙ Renamed.on-term n (Renamed.fits-⇑ dropping) κ

private
  module Substituted = Source Dv is-a-value (d-var 0) dv-weakened (λ _ → value-skips)

  filling : Dv V → Substituted.Fits (V • var) ρ (value V ρ • ρ)
  filling v = Substituted.fits (v ∷≗ d-var) (refl ∷≗ λ _ → refl)

value-[] : Dv W → Dv V → value (W [ V ]) ρ ≡ value W (value V ρ • ρ)
value-[] {W} {V} {ρ} w v = cong (λ W → value W ρ) ([]-is W V) ∙ Substituted.on-value w (filling v)

term-[] : Ds M → Dv V → ∀ κ → term (M [ V ]) ρ κ ≡ term M (value V ρ • ρ) κ
term-[] {M} {V} {ρ} m v κ = cong (λ M → term M ρ κ) ([]-is M V) ∙ Substituted.on-term m (filling v) κ

term-[∣] : Ds M → Dv V → Dv W → ∀ κ → term (M [ V ∣ W ]) ρ κ ≡ term M (value V ρ • value W ρ • ρ) κ
term-[∣] {M} {V} {W} {ρ} m v w κ = cong (λ M → term M ρ κ) ([∣]-is M V W)
  ∙ Substituted.on-term m (Substituted.fits (v ∷≗ w ∷≗ d-var) (refl ∷≗ refl ∷≗ λ _ → refl)) κ

-- The static continuations of the equations, and what each does with its argument

await-operator await-bound : (N : Term) → Env → Continuation → Term
await-operator N ρ κ = term N (↑ ρ) (static (app (app (var 1) (var 0)) (weaken (weaken (reify κ)))))
await-bound    N ρ κ = let′ (var 0) (weaken-body (term N (⇑ ρ) (lifted κ)))

await-operand : Term → Continuation → Term
await-operand F κ = app (app (weaken F) (var 0)) (weaken (reify κ))

operator-arrives : ∀ N ρ κ V → await-operator N ρ κ [ V ] ≡ term N ρ (static (await-operand V κ))
operator-arrives N ρ κ V =
  []-is (await-operator N ρ κ) V ∙ operand-continuation {ρ} N κ (λ i → ⟨var⟩ (ρ i)) (⟨var⟩ (reify κ))

operand-arrives : ∀ F κ V → await-operand F κ [ V ] ≡ app (app F V) (reify κ)
operand-arrives F κ V = cong₂ (λ F K → app (app F V) K) (weaken-[] F V) (weaken-[] (reify κ) V)

bound-arrives : ∀ N ρ κ V → await-bound N ρ κ [ V ] ≡ let′ V (term N (⇑ ρ) (lifted κ))
bound-arrives N ρ κ V = let B = term N (⇑ ρ) (lifted κ) in
  []-is (await-bound N ρ κ) V ∙ let-continuation B ∙ cong (let′ V) (⟨⟩-id B ⇑var)

private
  unlifted : ∀ κ → lifted κ ⟨ V • var ⟩ᶜ ≡ κ
  unlifted κ = unlift κ ∙ ⟨var⟩ᶜ κ

body-filled : ∀ N ρ κ V → term N (⇑ ρ) (lifted κ) [ V ] ≡ term N (V • ρ) κ
body-filled N ρ κ V = []-is (term N (⇑ ρ) (lifted κ)) V ∙ term-⟨⟩ N (⇑-filled ρ) (unlifted κ)

continue-filled : ∀ κ V → continue (lifted κ) (var 0) [ V ] ≡ continue κ V
continue-filled κ V = []-is (continue (lifted κ) (var 0)) V ∙ continue-⟨⟩ (lifted κ) (unlifted κ) refl

operator-value : Value V → ∀ N ρ κ → term (app V N) ρ κ ≡ term N ρ (static (await-operand (value V ρ) κ))
operator-value {V} v N ρ κ = term-value v ρ _ ∙ operator-arrives N ρ κ (value V ρ)

both-values : Value V → Value W → ∀ ρ κ → term (app V W) ρ κ ≡ app (app (value V ρ) (value W ρ)) (reify κ)
both-values {V} {W} v w ρ κ = operator-value v W ρ κ ∙ term-value w ρ _ ∙ operand-arrives (value V ρ) κ (value W ρ)

-- A translated function takes its argument, and then its continuation.

private
  continuing : ∀ B → M ↦ N → N ≡ lam B ⟨ θ ⟩ → Value K → B ⟨ K • θ ⟩ ≡ L → app M K ⟼* L
  continuing B rule refl j same = _ ⟶⟨ ξ-operator (here rule) ⟩ _ ⟶⟨ here (β-v j) ⟩ none (⟨⇑⟩-[] B ∙ same)

lam-called : ∀ M ρ → Value W → Value K → app (app (value (lam M) ρ) W) K ⟼* term M (W • ρ) (dynamic K)
lam-called {W} M ρ w j = let B = term M (↑ (⇑ ρ)) (dynamic (var 0)) in
  continuing B (β-v w) ([]-is (lam B) W) j (term-⟨⟩ M (λ i → weaken-⟨⟩ (⇑ ρ i) ∙ ⇑-filled ρ i) refl)

rec-called : ∀ M ρ → Value W → Value K
           → app (app (value (rec M) ρ) W) K ⟼* term M (W • value (rec M) ρ • ρ) (dynamic K)
rec-called {W} M ρ w j = let B = term M (↑ (⇑ (⇑ ρ))) (dynamic (var 0)) in
  continuing B (β-rec w) ([∣]-is (lam B) W _) j (term-⟨⟩ M (λ i → weaken-⟨⟩ (⇑ (⇑ ρ) i) ∙ ⇑⇑-filled ρ i) refl)

-- λa. λk′. k′ (K a)
captured : Term → Term
captured K = lam (lam (app (var 0) (app (weaken (weaken K)) (var 1))))

shift-called : Value W → Value K → app (app translated-shift W) K ⟼* app (app W (captured K)) (lam (var 0))
shift-called {W} w j = let B = app (app (var 1) (captured (var 0))) (lam (var 0)) in
  continuing {θ = W • var} B (β-v w) ([]-is (lam B) W) j refl

captured-called : ∀ J → Value W → Value K → app (app (captured J) W) K ⟼* app K (app J W)
captured-called {W} J w j = let B = app (var 0) (app (weaken (weaken J)) (var 1)) in
  continuing B (β-v w) ([]-is (lam B) W) j (cong (λ J → app _ (app J W)) (weaken-⟨⟩ (weaken J) ∙ unweaken J))

-- What δ and `effect` give hands their result to the continuation.
answered : ∀ W → Value K → app (lam (app (var 0) (weaken W))) K ⟼* app K W
answered {K} W j = _ ⟶⟨ here (β-v j) ⟩ none (cong (app K) (weaken-[] W K))
