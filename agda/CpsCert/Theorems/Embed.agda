-- Each step of anf is matched by steps of its embedding in ds (Honda, Yamamoto and Asai, Theorem 27).
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Embed where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Delta
open import CpsCert.Grammar
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.World.Laws
open import CpsCert.Ds.Context
import CpsCert.Ds.Reduction as Ds
import CpsCert.Anf.Reduction as Anf
open import CpsCert.Translation.Embed
open import CpsCert.Theorems.Chain
open import CpsCert.Theorems.Delta
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Anf.Grammar
open import CpsCert.Theorems.Anf.Stable
open import CpsCert.Theorems.Anf.Iso

⊕-keeps-constants : Keeps-constants _⊕
⊕-keeps-constants = keeping-constants (λ _ → refl) (λ _ → refl) (λ _ _ → refl) (λ _ _ _ → refl)

embed-ds : Twin (as-term Δ) N N′ → Ds (N ⊕)
embed-dv : Twin as-value V V′ → Dv (V ⊕)
fill-ds  : Twin (as-cont Δ) K K′ → Ds M → Ds (K ⊖[ M ])

embed-ds (t-ret j v)     = fill-ds j (d-value (embed-dv v))
embed-ds (t-call j v w)  = fill-ds j (d-app (d-value (embed-dv v)) (d-value (embed-dv w)))
embed-ds (t-delimit j m) = fill-ds j (d-reset (embed-ds m))

fill-ds (t-k _)    m = m
fill-ds (t-id _)   m = m
fill-ds (t-bind n) m = d-let m (embed-ds n)

embed-dv (t-var i)         = d-var i
embed-dv (t-lit a)         = d-lit a
embed-dv (t-lam m)         = d-lam (embed-ds m)
embed-dv (t-rec m)         = d-rec (embed-ds m)
embed-dv t-shift           = d-shift
embed-dv (t-con₀ c)        = d-con₀ c
embed-dv (t-con₁ room v)   = d-con₁ room (embed-dv v)
embed-dv (t-con₂ room v w) = d-con₂ room (embed-dv v) (embed-dv w)

embed-value : Twin as-value V V′ → Value (V ⊕)
embed-value = is-a-value ∘ embed-dv

-- Lemma 25

private
  module Under (ρ θ : Env) (same : ∀ n i → ⇑[ n ] ρ i ⊕ ≡ ⇑[ n ] θ i) where
    on-term  : ∀ n → Twin (as-term Δ) N N′ → (N ⟨ ⇑[ n ] ρ ⟩) ⊕ ≡ N ⊕ ⟨ ⇑[ n ] θ ⟩
    on-value : ∀ n → Twin as-value V V′ → (V ⟨ ⇑[ n ] ρ ⟩) ⊕ ≡ V ⊕ ⟨ ⇑[ n ] θ ⟩
    on-cont  : ∀ n M → Twin (as-cont Δ) K K′ → L ≡ M ⟨ ⇑[ n ] θ ⟩ → K ⟨ ⇑[ n ] ρ ⟩ ⊖[ L ] ≡ K ⊖[ M ] ⟨ ⇑[ n ] θ ⟩

    on-term n (t-ret j v)     = on-cont n _ j (on-value n v)
    on-term n (t-call j v w)  = on-cont n _ j (cong₂ app (on-value n v) (on-value n w))
    on-term n (t-delimit j m) = on-cont n _ j (cong reset (on-term n m))

    on-cont n _ (t-k _)    inner = inner
    on-cont n _ (t-id _)   inner = inner
    on-cont n _ (t-bind m) inner = cong₂ let′ inner (on-term (suc n) m)

    on-value n (t-var i)      = same n i
    on-value n (t-lit _)      = refl
    on-value n (t-lam m)      = cong lam (on-term (suc n) m)
    on-value n (t-rec m)      = cong rec (on-term (2 + n) m)
    on-value n t-shift        = refl
    on-value n (t-con₀ _)     = refl
    on-value n (t-con₁ _ v)   = cong (con₁ _) (on-value n v)
    on-value n (t-con₂ _ v w) = cong₂ (con₂ _) (on-value n v) (on-value n w)

  module Weakening = Under (shifted 1) (shifted 1)
    (λ n i → transport (λ V → V ⊕ ≡ V) (snd (still-variable n 1 i) ⁻¹) refl)

embed-weakened : Twin as-value V V′ → weaken V ⊕ ≡ weaken (V ⊕)
embed-weakened {V} v = cong _⊕ (weaken-is V) ∙ Weakening.on-value 0 v ∙ weaken-is (V ⊕) ⁻¹

private
  embed-weakened-body : Twin (as-term Δ) N N′ → weaken-body N ⊕ ≡ weaken-body (N ⊕)
  embed-weakened-body {N = N} n = cong _⊕ (weaken-body-is N) ∙ Weakening.on-term 1 n ∙ weaken-body-is (N ⊕) ⁻¹

embed-⟨⟩ : (∀ i → Anf as-value (ρ i) × ρ i ⊕ ≡ θ i) → Twin (as-term Δ) N N′ → (N ⟨ ρ ⟩) ⊕ ≡ N ⊕ ⟨ θ ⟩
embed-⟨⟩ {ρ} {θ} values = Under.on-term ρ θ (λ n i → snd (lifted n i)) 0
  where
  lifted : ∀ n i → Anf as-value (⇑[ n ] ρ i) × ⇑[ n ] ρ i ⊕ ≡ ⇑[ n ] θ i
  lifted zero    = values
  lifted (suc n) = (t-var 0 , refl) ∷≗ λ i →
    let v , same = lifted n i in to-anf (twin-weakened v) , embed-weakened v ∙ cong weaken same

embed-[] : Twin (as-term Δ) N N′ → Twin as-value V V′ → (N [ V ]) ⊕ ≡ N ⊕ [ V ⊕ ]
embed-[] {N = N} {V = V} n v =
  cong _⊕ ([]-is N V) ∙ embed-⟨⟩ ((to-anf v , refl) ∷≗ λ i → t-var i , refl) n ∙ []-is (N ⊕) (V ⊕) ⁻¹

embed-[∣] : Twin (as-term Δ) N N′ → Twin as-value V V′ → Twin as-value W W′ → (N [ V ∣ W ]) ⊕ ≡ N ⊕ [ V ⊕ ∣ W ⊕ ]
embed-[∣] {N = N} {V = V} {W = W} n v w = cong _⊕ ([∣]-is N V W)
  ∙ embed-⟨⟩ ((to-anf v , refl) ∷≗ (to-anf w , refl) ∷≗ λ i → t-var i , refl) n ∙ [∣]-is (N ⊕) (V ⊕) (W ⊕) ⁻¹

in-fill : Twin (as-cont Δ) K K′ → M Ds.⟶* N → K ⊖[ M ] Ds.⟶* K ⊖[ N ]
in-fill (t-k _)    steps = steps
in-fill (t-id _)   steps = steps
in-fill (t-bind _) steps = in-left steps

-- Lemma 15
let-floats : Twin (as-cont Δ) K K′ → K ⊖[ let′ M N ] Ds.⟶* let′ M (weaken K ⊖[ N ])
let-floats (t-k _)    = _ ∎
let-floats (t-id _)   = _ ∎
let-floats {M = M} {N} (t-bind b) = one (here Ds.let-assoc) ▹ none (cong (let′ M ∘ let′ N) (embed-weakened-body b ⁻¹))

-- Lemma 26
embed-plug : Twin (as-term to-k) N N′ → Twin (as-cont Δ) K K′ → K ⊖[ N ⊕ ] Ds.⟶* (N [ K /k]) ⊕
fill-plug  : Twin (as-cont to-k) J J′ → Twin (as-cont Δ) K K′ → K ⊖[ J ⊖[ M ] ] Ds.⟶* J [ K /k] ⊖[ M ]

embed-plug (t-ret j _)     = fill-plug j
embed-plug (t-call j _ _)  = fill-plug j
embed-plug (t-delimit j _) = fill-plug j

fill-plug (t-k _) _ = _ ∎
fill-plug {K = K} {M = M} (t-bind n) outer =
  let-floats outer ▹ in-right (embed-plug n (twin-weakened outer)) ▹ none (cong _⊖[ M ] (plug-bind K (term-spine n) ⁻¹))

private
  computing : M Ds.↦ N → M Ds.⟶* N
  computing = one ∘ here ∘ Ds.compute

  shifting : Twin (as-cont Δ) J J′ → Value W
           → reset (J ⊖[ app shift W ]) Ds.⟶* reset (app W (lam (reset (weaken J ⊖[ var 0 ]))))
  shifting (t-k _)    w = computing (Ds.β-shift J-hole w)
  shifting (t-id _)   w = computing (Ds.β-shift J-hole w)
  shifting (t-bind b) w = computing (Ds.β-shift (J-let J-hole) w)
    ▹ none (cong (λ B → reset (app _ (lam (reset (let′ (var 0) B))))) (embed-weakened-body b ⁻¹))

  term-rule : N Anf.↦ L → Twin (as-term Δ) N N′ → N ⊕ Ds.⟶* L ⊕
  term-rule Anf.β-v (t-call j (t-lam m) v) =
    in-fill j (computing (Ds.β-v (embed-value v)) ▹ none (embed-[] m v ⁻¹)) ▹ embed-plug (twin-[] m v) j
  term-rule Anf.β-rec (t-call j f@(t-rec m) v) =
    in-fill j (computing (Ds.β-rec (embed-value v)) ▹ none (embed-[∣] m v f ⁻¹)) ▹ embed-plug (twin-[∣] m v f) j
  term-rule (Anf.β-δ {L} {V} result) (t-call j _ v) =
    in-fill j (computing (Ds.β-δ (embed-value v) (δ-map ⊕-keeps-constants L V result)))
  term-rule Anf.β-let   (t-ret (t-bind m) v)            = computing (Ds.β-let (embed-value v)) ▹ none (embed-[] m v ⁻¹)
  term-rule Anf.β-shift (t-delimit outer (t-call j _ w)) = in-fill outer (shifting j (embed-value w))
  term-rule Anf.β-reset (t-delimit j (t-ret _ v))       = in-fill j (computing (Ds.β-reset (embed-value v)))

  η-cont : Twin (as-cont Δ) K K′ → let′ M (weaken K ⊖[ var 0 ]) Ds.⟶* K ⊖[ M ]
  η-cont (t-k _)            = one (here Ds.η-let)
  η-cont (t-id _)           = one (here Ds.η-let)
  η-cont (t-bind {M = B} b) = in-right (computing (Ds.β-let V-var)
    ▹ none (cong _[ var 0 ] (embed-weakened-body b) ∙ weaken-body-[var0] (B ⊕)))

  cont-rule : K Anf.↦ J → Twin (as-cont Δ) K K′ → K ⊖[ M ] Ds.⟶* J ⊖[ M ]
  cont-rule {J = J} Anf.η-let (t-bind (t-ret j _)) = η-cont (fst (strengthened-anf {N = J} j))

  value-rule : V Anf.↦ W → Twin as-value V V′ → V ⊕ Ds.⟶* W ⊕
  value-rule {W = W} Anf.η-v (t-lam (t-call _ v _)) = let w = fst (strengthened-anf {N = W} v) in
    none (cong (λ V → lam (app V (var 0))) (embed-weakened w)) ▹ one (here (Ds.η-v (embed-value w)))

embed-step       : Twin (as-term Δ) N N′ → N Anf.⟶ L → N ⊕ Ds.⟶* L ⊕
embed-value-step : Twin as-value V V′ → V Anf.⟶ W → V ⊕ Ds.⟶* W ⊕
fill-step        : Twin (as-cont Δ) K K′ → K Anf.⟶ J → K ⊖[ M ] Ds.⟶* J ⊖[ M ]

embed-step t               (here rule) = term-rule rule t
embed-step (t-ret j _)     (ξ₂₀ step)  = fill-step j step
embed-step (t-ret j v)     (ξ₂₁ step)  = in-fill j (embed-value-step v step)
embed-step (t-call j _ _)  (ξ₃₀ step)  = fill-step j step
embed-step (t-call j v _)  (ξ₃₁ step)  = in-fill j (in-left (embed-value-step v step))
embed-step (t-call j _ w)  (ξ₃₂ step)  = in-fill j (in-right (embed-value-step w step))
embed-step (t-delimit j _) (ξ₂₀ step)  = fill-step j step
embed-step (t-delimit j m) (ξ₂₁ step)  = in-fill j (in-node₁ (embed-step m step))

fill-step t          (here rule) = cont-rule rule t
fill-step (t-bind m) (ξ₁₀ step)  = in-right (embed-step m step)

embed-value-step t              (here rule) = value-rule rule t
embed-value-step (t-lam m)      (ξ₁₀ step)  = in-node₁ (embed-step m step)
embed-value-step (t-rec m)      (ξ₁₀ step)  = in-node₁ (embed-step m step)
embed-value-step (t-con₁ _ v)   (ξ₁₀ step)  = in-node₁ (embed-value-step v step)
embed-value-step (t-con₂ _ v _) (ξ₂₀ step)  = in-left (embed-value-step v step)
embed-value-step (t-con₂ _ _ w) (ξ₂₁ step)  = in-right (embed-value-step w step)

private
  evaluating-fill : ∀ {R} → Twin (as-cont Δ) K K′ → Ds.Evaluating R M N → Ds.Evaluating R (K ⊖[ M ]) (K ⊖[ N ])
  evaluating-fill (t-k _)    step = step
  evaluating-fill (t-id _)   step = step
  evaluating-fill (t-bind _) step = Ds.ξ-let step

  embed-operates : Twin (as-term Δ) N N′ → Anf.Operates (event L V W) N M
    → Ds.Operates (event (L ⊕) (V ⊕) (W ⊕)) (N ⊕) (M ⊕)
  embed-operates (t-call j _ v)  (Anf.here Anf.reply) = evaluating-fill j (Ds.here (Ds.reply (embed-value v)))
  embed-operates (t-delimit j m) (Anf.ξ-delimit step) = evaluating-fill j (Ds.ξ-reset (embed-operates m step))

embed-acts : ∀ {a b} → Anf (as-term Δ) (snd a) → a Anf.⟶ʷ b → map-state _⊕ _⊕ a Ds.⟶ʷ* map-state _⊕ _⊕ b
embed-acts n (silently step) = quietly (embed-step n step)
embed-acts n (acting {e = event _ _ _} performs step) =
  one (acting (performs-map ⊕-keeps-constants performs) (embed-operates n step))
