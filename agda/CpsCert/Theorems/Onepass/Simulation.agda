-- Each evaluation step is matched by steps of its one-pass translation (Yamamoto, Theorem 4.1).
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Onepass.Simulation where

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
open import CpsCert.Onepass.Reduction
open import CpsCert.Translation.Onepass
open import CpsCert.Theorems.Chain
open import CpsCert.Theorems.Delta
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Ds.Closure
open import CpsCert.Theorems.Ds.Determinism using (value-halts)
open import CpsCert.Theorems.Ds.Without
open import CpsCert.Theorems.Onepass.Laws

private
  reducing : M ⟼* N → M ⟶* N
  reducing = map-star (λ M → M) anywhere
    where
    anywhere : M ⟼ N → M ⟶ N
    anywhere (here rule)        = here (compute rule)
    anywhere (ξ-operator step)  = ξ₂₀ (anywhere step)
    anywhere (ξ-operand _ step) = ξ₂₁ (anywhere step)
    anywhere (ξ-let step)       = ξ₂₀ (anywhere step)
    anywhere (ξ-reset step)     = ξ₁₀ (anywhere step)

  -- Reduction survives the substitution of values.

  rule-⟨⟩ : All-values θ → Contracts M N → Contracts (M ⟨ θ ⟩) (N ⟨ θ ⟩)
  rule-⟨⟩ vs (compute (β-v {V} {B} v))   = transport (Contracts _) ([]-commutes B V) (compute (β-v (value-⟨ vs ⟩ v)))
  rule-⟨⟩ vs (compute (β-let {V} {B} v)) = transport (Contracts _) ([]-commutes B V) (compute (β-let (value-⟨ vs ⟩ v)))
  rule-⟨⟩ vs (compute (β-rec {V} {B} v)) =
    transport (Contracts _) ([∣]-commutes B V (rec B)) (compute (β-rec (value-⟨ vs ⟩ v)))
  rule-⟨⟩ vs (compute (β-δ {V} {L} {W} v result)) = transport (Contracts _ ∘ lam ∘ app (var 0)) (weaken-past W ⁻¹)
    (compute (β-δ (value-⟨ vs ⟩ v) (δ-map ⟨⟩-keeps-constants L V result)))
  rule-⟨⟩ {θ} vs (let-operator {P} {N} p) =
    transport (Contracts (app P N ⟨ θ ⟩) ∘ let′ (P ⟨ θ ⟩) ∘ app (var 0)) (weaken-past N ⁻¹)
      (let-operator (non-value-⟨⟩ p))
  rule-⟨⟩ {θ} vs (let-operand {V} {Q} v q) =
    transport (λ F → Contracts (app V Q ⟨ θ ⟩) (let′ (Q ⟨ θ ⟩) (app F (var 0)))) (weaken-past V ⁻¹)
              (let-operand (value-⟨ vs ⟩ v) (non-value-⟨⟩ q))

  under-binders : ∀ n → All-values θ → All-values (⇑[ n ] θ)
  under-binders zero    vs = vs
  under-binders (suc n) vs = values-⇑ (under-binders n vs)

  step-⟨⟩ : All-values θ → M ⟶ N → M ⟨ θ ⟩ ⟶ N ⟨ θ ⟩
  step-⟨⟩ vs (here rule)        = here (rule-⟨⟩ vs rule)
  step-⟨⟩ vs (ξ₁₀ {f = f} step) = ξ₁₀ (step-⟨⟩ (under-binders (binders f) vs) step)
  step-⟨⟩ vs (ξ₂₀ step)         = ξ₂₀ (step-⟨⟩ vs step)
  step-⟨⟩ vs (ξ₂₁ {f = f} step) = ξ₂₁ (step-⟨⟩ (under-binders (binders f) vs) step)
  step-⟨⟩ vs (ξ₃₀ step)         = ξ₃₀ (step-⟨⟩ vs step)
  step-⟨⟩ vs (ξ₃₁ step)         = ξ₃₁ (step-⟨⟩ vs step)
  step-⟨⟩ vs (ξ₃₂ {f = f} step) = ξ₃₂ (step-⟨⟩ (under-binders (binders f) vs) step)

  steps-by : ∀ {f : Term → Term} → (∀ M → f M ≡ M ⟨ θ ⟩) → All-values θ → M ⟶* N → f M ⟶* f N
  steps-by {M = M} {N} is vs steps = transport₂ _⟶*_ (is M ⁻¹) (is N ⁻¹) (map-star _ (step-⟨⟩ vs) steps)

  weakened : M ⟶* N → weaken M ⟶* weaken N
  weakened = steps-by weaken-is λ _ → V-var

  weakened-body : M ⟶* N → weaken-body M ⟶* weaken-body N
  weakened-body = steps-by weaken-body-is (values-⇑ λ _ → V-var)

  filled : Value V → M ⟶* N → M [ V ] ⟶* N [ V ]
  filled {V} v = steps-by (λ M → []-is M V) (v ∷≗ variables)

-- Lemma 3.2.1
in-static : Ds M → All-values ρ → K ⟶* K′ → term M ρ (static K) ⟶* term M ρ (static K′)
in-static (d-value v) r steps = none (term-value (is-a-value v) _ _)
  ▹ filled (value-is-value v r) steps ▹ none (term-value (is-a-value v) _ _ ⁻¹)
in-static (d-app m n) r steps =
  in-static m r (in-static n (values-↑ r) (in-right (weakened (weakened (in-node₁ steps)))))
in-static (d-let m n) r steps =
  in-static m r (in-right (weakened-body (in-static n (values-⇑ r) (weakened-body steps))))
in-static (d-reset _) r steps = in-right (filled V-var (weakened-body steps))

-- Lemma 3.2.2. Without `let` and `reset`, its step is one of evaluation.

untail-plain : Ds M → Plain.Free M → All-values ρ → term M ρ (dynamic (lam K)) ⟼* term M ρ (static K)
untail-plain (d-value v) _ r = none (term-value (is-a-value v) _ _)
  ▹ one (here (β-v (value-is-value v r))) ▹ none (term-value (is-a-value v) _ _ ⁻¹)
untail-plain (d-app _ _) _ _ = _ ∎
untail-plain (d-let _ _) (Plain.f₂ () _ _) _
untail-plain (d-reset _) (Plain.f₁ () _)   _

untail : Ds M → All-values ρ → term M ρ (dynamic (lam K)) ⟶* term M ρ (static K)
untail (d-value v) r = none (term-value (is-a-value v) _ _)
  ▹ one (here (compute (β-v (value-is-value v r)))) ▹ none (term-value (is-a-value v) _ _ ⁻¹)
untail (d-app _ _) r = _ ∎
untail (d-let m n) r = in-static m r (in-right (weakened-body (untail n (values-⇑ r))))
untail (d-reset _) r = in-right (one (here (compute (β-v V-var))))

-- Lemma 3.4.1: the static continuation that a pure context makes.

around : Pure J → Env → Term → Term
around p-hole                   ρ K = K
around (p-operator {N = N} j _) ρ K = around j ρ (await-operator N ρ (static K))
around (p-operand {V} _ j)      ρ K = around j ρ (await-operand (value V ρ) (static K))
around (p-let {N = N} j _)      ρ K = around j ρ (await-bound N ρ (static K))

around-fill : (j : Pure J) → ∀ M ρ K → term (fill j M) ρ (static K) ≡ term M ρ (static (around j ρ K))
around-fill p-hole           M ρ K = refl
around-fill (p-operator j _) M ρ K = around-fill j M ρ _
around-fill (p-operand v j)  M ρ K = operator-value (is-a-value v) (fill j M) ρ (static K) ∙ around-fill j M ρ _
around-fill (p-let j _)      M ρ K = around-fill j M ρ _

private
  around-past : (j : Pure J) → ∀ ρ K → K ⟨ ⇑ (shifted 1) ⟩ ≡ K′
    → weaken-body (around j ρ K) ≡ around (pure-weakened j) (⇑ ρ) K′
  around-past p-hole ρ K same = weaken-body-is K ∙ same
  around-past (p-operator {N = N} j n) ρ K same = around-past j ρ _
    (term-⟨⟩ N (↑-under ρ (↑-is ρ))
      (cong (static ∘ app (app (var 1) (var 0))) (under (weaken (lam K)) (under (lam K) (cong lam same))))
     ∙ term-skips n (↑ (⇑ ρ)) _ ⁻¹)
  around-past (p-operand {V} v j) ρ K same = around-past j ρ _ (cong₂ (λ F → app (app F (var 0)))
    (under (value V ρ) (value-⟨⟩ V (↑-is ρ) ∙ value-skips {ρ = ⇑ ρ} v ⁻¹)) (under (lam K) (cong lam same)))
  around-past {K′ = K′} (p-let {N = N} j n) ρ K same = around-past j ρ _ (cong (let′ (var 0))
    (weaken-body-past (term N (⇑ ρ) (lifted (static K))) ∙ cong weaken-body
      (term-⟨⟩ N (⇑-under ρ (↑-is ρ)) (lifted-⟨⟩ (static K) (cong static same))
        ∙ body-skips n ρ (lifted (static K′)) ⁻¹)))

around-is : (j : Pure J) → ∀ ρ K → term (weaken J ⟦ var 0 ⟧) (⇑ ρ) (static (weaken-body K)) ≡ around j ρ K
around-is j ρ K = cong (λ M → term M (⇑ ρ) (static (weaken-body K))) (⟦⟧-is (pure-weakened j))
  ∙ around-fill (pure-weakened j) (var 0) (⇑ ρ) (weaken-body K)
  ∙ cong _[ var 0 ] (around-past j ρ K (weaken-body-is K ⁻¹) ⁻¹) ∙ weaken-body-[var0] (around j ρ K)

private
  translated-value : Ds V → Value V → Value ⟪ V ⟫ᵛ
  translated-value m v = value-is-value (as-dv m v) variables

  resumed : ∀ A → weaken-body (weaken-body A) [ var 1 ] ≡ weaken A
  resumed A = []-is (weaken-body (weaken-body A)) (var 1) ∙ cong (_⟨ var 1 • var ⟩) (weaken-body-is (weaken-body A))
    ∙ ⟨⟩-⟨⟩ {ρ′ = var 1 • shifted 1} (weaken-body A) (refl ∷≗ λ _ → refl)
    ∙ cong (_⟨ var 1 • shifted 1 ⟩) (weaken-body-is A)
    ∙ ⟨⟩-⟨⟩ A (refl ∷≗ λ _ → refl) ∙ weaken-is A ⁻¹

  -- Two steps take the arguments of `shift`, and two more tidy the captured continuation.
  shifting : (j : Pure J) → Dv V
           → ⟪ fill j (app shift V) ⟫ var 0 ⟶* ⟪ app V (lam (reset (weaken J ⟦ var 0 ⟧))) ⟫ var 0
  shifting {J} {V} j v =
    none (around-fill j (app shift V) var (var 0) ∙ both-values V-shift (is-a-value v) var (static A))
    ▹ reducing (shift-called (value-is-value v variables) (V-lam {A}))
    ▹ in-left (in-right (in-node₁ (in-node₁ (one (here (let-operand V-var P-app))
        ▹ in-left (one (here (compute (β-v V-var))) ▹ none tidy)))))
    ▹ none (both-values (is-a-value v) (V-lam {reset B}) var (static (var 0)) ⁻¹)
    where
    A = around j var (var 0)
    B = weaken J ⟦ var 0 ⟧

    tidy : weaken-body (weaken-body A) [ var 1 ] ≡ term B (↑ (⇑ var)) (static (var 0))
    tidy = resumed A ∙ cong weaken (around-is j var (var 0) ⁻¹)
         ∙ weaken-is (term B (⇑ var) (static (var 0))) ∙ term-⟨⟩ B (↑-is (⇑ var)) refl

  -- The three rules for calls lead, by evaluation, to the tail translation of their result.
  calling : Ds (app L V) → app L V Ds.↦ N → ⟪ app L V ⟫ K ⟼* ⟪ N ⟫′ lam K
  calling {K = K} (d-app (d-value (d-lam {B} b)) n) (Ds.β-v v) = none (both-values (V-lam {B}) v var (static K))
    ▹ lam-called B var (translated-value n v) V-lam ▹ none (term-[] b (as-dv n v) _ ⁻¹)
  calling {K = K} (d-app (d-value f@(d-rec {B} b)) n) (Ds.β-rec v) = none (both-values (V-rec {B}) v var (static K))
    ▹ rec-called B var (translated-value n v) V-lam ▹ none (term-[∣] b (as-dv n v) f _ ⁻¹)
  calling {L} {V} {N} {K} (d-app l n) (Ds.β-δ v result) =
    none (both-values (is-a-value (δ-operator l result)) v var (static K))
    ▹ one (ξ-operator (here (β-δ (translated-value n v) (δ-map value-keeps-constants L V result))))
    ▹ answered ⟪ N ⟫ᵛ V-lam ▹ none (term-value (is-a-value (dv-δ l n v result)) var _ ⁻¹)

  computes : Ds M → M Ds.↦ N → ⟪ M ⟫ K ⟶* ⟪ N ⟫ K
  computes m@(d-app _ _) rule = reducing (calling m rule) ▹ untail (ds-↦ m rule) variables
  computes {K = K} (d-let {V} {B} l b) (Ds.β-let v) = none (term-value v var _ ∙ bound-arrives B var (static K) ⟪ V ⟫ᵛ)
    ▹ one (here (compute (β-let (translated-value l v))))
    ▹ none (body-filled B var (static K) ⟪ V ⟫ᵛ ∙ term-[] b (as-dv l v) _ ⁻¹)
  computes {K = K} (d-reset {V} m) (Ds.β-reset v) = in-left (none (term-value v var _))
    ▹ one (here (compute (β-let (translated-value m v))))
    ▹ none (continue-filled (static K) ⟪ V ⟫ᵛ ∙ term-value v var _ ⁻¹)
  computes (d-value v) rule = value-halts (is-a-value v) (here rule)
  computes (d-reset m) (Ds.β-shift split v) with splits-pure m split
  ... | j , d-app _ n , refl = in-left (shifting j (as-dv n v))

  in-operand : ∀ {R : Relation} → Value V → ∀ M N K
             → R (⟪ M ⟫ await-operand ⟪ V ⟫ᵛ (static K)) (⟪ N ⟫ await-operand ⟪ V ⟫ᵛ (static K))
             → R (⟪ app V M ⟫ K) (⟪ app V N ⟫ K)
  in-operand {R = R} v M N K =
    transport₂ R (operator-value v M var (static K) ⁻¹) (operator-value v N var (static K) ⁻¹)

onepass-step : Ds M → M Ds.⟼ N → ∀ K → ⟪ M ⟫ K ⟶* ⟪ N ⟫ K
onepass-step m           (here rule)       _ = computes m rule
onepass-step (d-app m _) (ξ-operator step) _ = onepass-step m step _
onepass-step (d-let m _) (ξ-let step)      _ = onepass-step m step _
onepass-step (d-reset m) (ξ-reset step)    _ = in-left (onepass-step m step _)
onepass-step (d-app _ n) (ξ-operand {M = M} {N} v step) K = in-operand {R = _⟶*_} v M N K (onepass-step n step _)

-- Yamada and Asai's Theorem 2
plain-step : Ds M → Plain.Free M → M Ds.⟼ N → ∀ K → ⟪ M ⟫ K ⟼* ⟪ N ⟫ K
plain-step m@(d-app _ _) free (here rule) _ =
  calling m rule ▹ untail-plain (ds-↦ m rule) (Plain.free-⟼ refl free (here rule)) variables
plain-step (d-app m _) (Plain.f₂ _ free _) (ξ-operator step) _ = plain-step m free step _
plain-step (d-app _ n) (Plain.f₂ _ _ free) (ξ-operand {M = M} {N} v step) K =
  in-operand {R = _⟼*_} v M N K (plain-step n free step _)
plain-step (d-value v) _ step _ = value-halts (is-a-value v) step
plain-step (d-let _ _) (Plain.f₂ () _ _) _ _
plain-step (d-reset _) (Plain.f₁ () _)   _ _

-- The image of an operation is that operation, and then the steps that follow δ.

private
  module Operation {L V W : Term} (l : Value L) (w : Dv W) where
    Image : Relation
    Image from to = Σ Term λ X → Operates (event ⟪ L ⟫ᵛ ⟪ V ⟫ᵛ ⟪ W ⟫ᵛ) from X × X ⟼* to

    image : Ds M → Ds.Operates (event L V W) M N → ∀ K → Image (⟪ M ⟫ K) (⟪ N ⟫ K)
    image (d-app _ n) (here (Ds.reply v)) K =
      transport₂ Image (both-values l v var (static K) ⁻¹) (term-value (is-a-value w) var _ ⁻¹)
        (_ , ξ-operator (here (reply (translated-value n v)))
           , (answered ⟪ W ⟫ᵛ V-lam ▹ one (here (β-v (value-is-value w variables)))))
    image (d-app m _) (ξ-operator step) _ = image m step _
    image (d-let m _) (ξ-let step)      _ = image m step _
    image (d-app _ n) (ξ-operand {M = M} {N} v step) K = in-operand {R = Image} v M N K (image n step _)
    image (d-reset m) (ξ-reset step) _ =
      let _ , operation , steps = image m step (var 0) in _ , ξ-let operation , map-star _ ξ-let steps

  operating : ∀ {R w w′ e} K → (∀ {M N} → M ⟼* N → Star R M N) → Ds-state (w , M) → Performs w e w′ → Ds.Operates e M N
            → Star (Acting R Operates) (map-world ⟪_⟫ᵛ w , ⟪ M ⟫ K) (map-world ⟪_⟫ᵛ w′ , ⟪ N ⟫ K)
  operating {e = event _ _ _} K include good performs step =
    let _ , operation , steps = Operation.image (primitive-value (performs-primitive performs))
                                                (fst (ds-performs good performs step)) (snd good) step K
    in  _ ⟶⟨ acting (performs-map value-keeps-constants performs) operation ⟩ quietly (include steps)

onepass-acts : ∀ {a b} K → Ds-state a → a Ds.⟼ʷ b → map-state ⟪_⟫ᵛ (⟪_⟫ K) a ⟶ʷ* map-state ⟪_⟫ᵛ (⟪_⟫ K) b
onepass-acts K (_ , m) (silently step)        = quietly (onepass-step m step K)
onepass-acts K good    (acting performs step) = operating K reducing good performs step

plain-acts : ∀ {a b} K → Ds-state a → Plain.Free (snd a) → a Ds.⟼ʷ b
           → map-state ⟪_⟫ᵛ (⟪_⟫ K) a ⟼ʷ* map-state ⟪_⟫ᵛ (⟪_⟫ K) b
plain-acts K (_ , m) free (silently step)        = quietly (plain-step m free step K)
plain-acts K good    _    (acting performs step) = operating K (λ steps → steps) good performs step
