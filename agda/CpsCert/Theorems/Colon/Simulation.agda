-- Each step of ds is matched by steps of its colon translation (Honda, Yamamoto and Asai, Theorem 22).
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Colon.Simulation where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Delta
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.World.Laws
open import CpsCert.Ds.Context
open import CpsCert.Ds.Form
import CpsCert.Ds.Reduction as Ds
import CpsCert.Anf.Reduction as Anf
open import CpsCert.Translation.Colon
open import CpsCert.Theorems.Chain
open import CpsCert.Theorems.Delta
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Ds.Closure
open import CpsCert.Theorems.Anf.Grammar
open import CpsCert.Theorems.Anf.Stable
open import CpsCert.Theorems.Colon.Laws

-- Lemma 20
in-cont    : ∀ M → K ⇉ K′ → colon M ρ K ⇉ colon M ρ K′
in-applied : ∀ N → V ⇉ W → K ⇉ K′ → applied V N ρ K ⇉ applied W N ρ K′

in-cont L steps with form L
... | a-value   = ⇉₂ steps ⇉-refl
... | a-reset _ = ⇉₂ steps ⇉-refl
... | a-let M N = in-cont M (⇉₁ (in-cont N (⇉-weakened steps)))
... | an-app M N with is-value M
...   | true  = in-applied N ⇉-refl steps
...   | false = in-cont M (⇉₁ (in-applied N ⇉-refl (⇉-weakened steps)))

in-applied N operator steps with is-value N
... | true  = ⇉₃ steps operator ⇉-refl
... | false = in-cont N (⇉₁ (⇉₃ (⇉-weakened steps) (⇉-weakened operator) ⇉-refl))

-- The continuations that await an operator and an operand.

await-operator : (N : Term) → Env → (K : Term) → Term
await-operator N ρ K = bind (applied (var 0) N (↑ ρ) (weaken K))

await-operand : (F K : Term) → Term
await-operand F K = bind (call (weaken K) (weaken F) (var 0))

operator-serious : NonValue P → ∀ N → colon (app P N) ρ K ≡ colon P ρ (await-operator N ρ K)
operator-serious p N rewrite no-value′ p = refl

operator-value : Value V → ∀ N → colon (app V N) ρ K ≡ applied (value V ρ) N ρ K
operator-value v N rewrite finds v = refl

operand-serious : NonValue Q → applied W Q ρ K ≡ colon Q ρ (await-operand W K)
operand-serious q rewrite no-value′ q = refl

operand-value : Value V → applied W V ρ K ≡ call K W (value V ρ)
operand-value v rewrite finds v = refl

both-values : Value V → Value W → colon (app V W) ρ K ≡ call K (value V ρ) (value W ρ)
both-values {W = W} v w = operator-value v W ∙ operand-value w

-- Where a value arrives at one of them, one β-let takes it in.

operator-arrives : Ds M → ∀ N → colon M ρ (await-operator N ρ K) ⇉ colon (app M N) ρ K
operator-arrives m N with classify m
... | inr p = ⇉-same (operator-serious p N ⁻¹)
... | inl v = ⇉-same (colon-value (is-a-value v)) ⨟ by-rule Anf.β-let tt
            ⨟ ⇉-same (applied-filled N ∙ operator-value (is-a-value v) N ⁻¹)

operand-arrives : Ds N → colon N ρ (await-operand W K) ⇉ applied W N ρ K
operand-arrives {W = W} {K} n with classify n
... | inr q = ⇉-same (operand-serious q ⁻¹)
... | inl v = ⇉-same (colon-value (is-a-value v)) ⨟ by-rule Anf.β-let tt
            ⨟ ⇉-same (call-filled K W ∙ operand-value (is-a-value v) ⁻¹)

-- Lemmas 4 and 21: Ĵ, the continuation that a pure context makes.

hat : Pure J → Env → Term → Term
hat p-hole                   ρ K = K
hat (p-operator {N = N} j _) ρ K = hat j ρ (await-operator N ρ K)
hat (p-operand {V} _ j)      ρ K = hat j ρ (await-operand (value V ρ) K)
hat (p-let {N = N} j _)      ρ K = hat j ρ (bind (colon N (⇑ ρ) (weaken K)))

hat-serious : (j : Pure J) → NonValue P → colon (fill j P) ρ K ≡ colon P ρ (hat j ρ K)
hat-serious p-hole                   p = refl
hat-serious (p-operator {N = N} j _) p = operator-serious (fill-non-value j p) N ∙ hat-serious j p
hat-serious (p-let j _)              p = hat-serious j p
hat-serious {P = P} (p-operand v j)  p =
  operator-value (is-a-value v) (fill j P) ∙ operand-serious (fill-non-value j p) ∙ hat-serious j p

hat-arrives : (j : Pure J) → Ds M → colon M ρ (hat j ρ K) ⇉ colon (fill j M) ρ K
hat-arrives p-hole                   m = ⇉-refl
hat-arrives (p-operator {N = N} j _) m = hat-arrives j m ⨟ operator-arrives (ds-fill j m) N
hat-arrives (p-let j _)              m = hat-arrives j m
hat-arrives {M = M} (p-operand v j)  m =
  hat-arrives j m ⨟ operand-arrives (ds-fill j m) ⨟ ⇉-same (operator-value (is-a-value v) (fill j M) ⁻¹)

hat-anf : (j : Pure J) → Anf-values ρ → Anf (as-cont Δ) K → Anf (as-cont Δ) (hat j ρ K)
hat-anf p-hole           r c = c
hat-anf (p-operator j n) r c = hat-anf j r (t-bind (applied-anf (t-var 0) n (anf-↑ r) (anf-weakened c)))
hat-anf (p-operand v j)  r c = hat-anf j r (t-bind (t-call (anf-weakened c) (anf-weakened (value-anf v r)) (t-var 0)))
hat-anf (p-let j n)      r c = hat-anf j r (t-bind (colon-anf n (anf-⇑ r) (anf-weakened c)))

private
  hat-past : (j : Pure J) → weaken K ≡ K′ → weaken (hat j ρ K) ≡ hat (pure-weakened j) (⇑ ρ) K′
  hat-past p-hole same = same
  hat-past {K = K} {ρ = ρ} (p-operator {N = N} j n) refl = hat-past j (weaken-is (await-operator N ρ K) ∙ cong bind
    (applied-⟨⟩ N refl (↑-under ρ (↑-is ρ)) (under K (weaken-is K ⁻¹)) ∙ applied-skips n ⁻¹))
  hat-past {K = K} {ρ = ρ} (p-operand {V} v j) refl = hat-past j (weaken-is (await-operand (value V ρ) K) ∙ cong bind
    (cong₃ call (under K (weaken-is K ⁻¹)) (under (value V ρ) ((value-past v ∙ weaken-is (value V ρ)) ⁻¹)) refl))
  hat-past {K = K} (p-let j n) refl = hat-past j (cong bind (body-past {K = K} n ⁻¹))

  computes : Ds M → M Ds.↦ N → colon M ρ K ⇉ colon N ρ K
  computes (d-app (d-value (d-lam {B} b)) n) (Ds.β-v v) =
    ⇉-same (operand-value v) ⨟ by-rule Anf.β-v (colon-spine B s-k) ⨟ ⇉-same (lam-called B ∙ colon-[] b (as-dv n v) ⁻¹)
  computes (d-app (d-value f@(d-rec {B} b)) n) (Ds.β-rec v) =
    ⇉-same (operand-value v) ⨟ by-rule Anf.β-rec (colon-spine B s-k)
      ⨟ ⇉-same (rec-called B ∙ colon-[∣] b (as-dv n v) f ⁻¹)
  computes (d-app {L} {V} l n) (Ds.β-δ v result) =
    ⇉-same (both-values (is-a-value (δ-operator l result)) v)
    ⨟ by-rule (Anf.β-δ (δ-map value-keeps-constants L V result)) tt
    ⨟ ⇉-same (colon-value (is-a-value (dv-δ l n v result)) ⁻¹)
  computes (d-let {N = B} l b) (Ds.β-let v) =
    ⇉-same (colon-value v) ⨟ by-rule Anf.β-let tt ⨟ ⇉-same (let-filled B ∙ colon-[] b (as-dv l v) ⁻¹)
  computes (d-reset _) (Ds.β-reset v) =
    ⇉-same (cong (delimit _) (colon-value v)) ⨟ by-rule Anf.β-reset tt ⨟ ⇉-same (colon-value v ⁻¹)
  computes {ρ = ρ} (d-reset m) (Ds.β-shift {J = J} split v) with splits-pure m split
  ... | j , _ , refl =
    ⇉-same (cong (delimit _) (hat-serious j P-app ∙ operand-value v)) ⨟ by-rule Anf.β-shift tt
    ⨟ ⇉₂ ⇉-refl (⇉₃ ⇉-refl ⇉-refl (⇉₁ (⇉₂ ⇉-refl captured))
    ⨟ ⇉-same (both-values v (V-lam {reset (weaken J ⟦ var 0 ⟧)}) ⁻¹))
    where
    captured = ⇉-same (cong (λ K → ret K (var 0)) (hat-past {K = hole-id} {ρ = ρ} j refl))
             ⨟ hat-arrives (pure-weakened j) d-var₀
             ⨟ ⇉-same (cong (λ M → colon M (⇑ ρ) hole-id) (⟦⟧-is (pure-weakened j) ⁻¹))

  η-value : Dv V → Ds.Contracts V W → value V ρ ⇉ value W ρ
  η-value (d-lam _) (Ds.compute ())
  η-value (d-lam (d-app l _)) (Ds.η-v v) =
    ⇉-same (cong lam
      (both-values (value-weakened v) (V-var {0}) ∙ cong₃ call refl (value-past (dv-strengthened l v)) refl))
    ⨟ by-rule Anf.η-v tt

  contracts : Ds M → NonValue M → Ds.Contracts M N → colon M ρ K ⇉ colon N ρ K
  contracts m _ (Ds.compute rule) = computes m rule
  contracts (d-let {M} _ _) _ Ds.η-let = in-cont M (by-rule Anf.η-let tt)
  contracts {ρ = ρ} {K = K} (d-let {let′ L M} _ n) _ Ds.let-assoc =
    ⇉-same (cong (λ B → colon L ρ (bind (colon M (⇑ ρ) (bind B)))) (body-past {K = K} n ⁻¹))
  contracts {ρ = ρ} (d-app {P} {N} _ n) _ (Ds.let-operator p) =
    ⇉-same (operator-serious p N ∙ cong (colon P ρ ∘ bind) (applied-skips n ⁻¹))
  contracts {ρ = ρ} (d-app {N = Q} l _) _ (Ds.let-operand v q) = ⇉-same (operator-value v Q ∙ operand-serious q
    ∙ cong (colon Q ρ ∘ bind)
      (both-values (value-weakened v) (V-var {0}) ∙ cong₃ call refl (value-past (as-dv l v)) refl) ⁻¹)

colon-step : Ds M → M Ds.⟶ N → colon M ρ K ⇉ colon N ρ K
value-step : Dv V → V Ds.⟶ W → value V ρ ⇉ value W ρ

private
  operand-step : Ds N → N Ds.⟶ N′ → applied W N ρ K ⇉ applied W N′ ρ K
  operand-step (d-value v) step = ⇉-same (operand-value (is-a-value v))
    ⨟ ⇉₃ ⇉-refl ⇉-refl (value-step v step) ⨟ ⇉-same (operand-value (is-a-value (dv-⟶ v step)) ⁻¹)
  operand-step n@(d-app _ _) step = colon-step n step ⨟ operand-arrives (ds-⟶ n step)
  operand-step n@(d-let _ _) step = colon-step n step ⨟ operand-arrives (ds-⟶ n step)
  operand-step n@(d-reset _) step = colon-step n step ⨟ operand-arrives (ds-⟶ n step)

  operator-step : Ds M → M Ds.⟶ M′ → ∀ N → colon (app M N) ρ K ⇉ colon (app M′ N) ρ K
  operator-step (d-value v) step N = ⇉-same (operator-value (is-a-value v) N)
    ⨟ in-applied N (value-step v step) ⇉-refl ⨟ ⇉-same (operator-value (is-a-value (dv-⟶ v step)) N ⁻¹)
  operator-step m@(d-app _ _) step N = colon-step m step ⨟ operator-arrives (ds-⟶ m step) N
  operator-step m@(d-let _ _) step N = colon-step m step ⨟ operator-arrives (ds-⟶ m step) N
  operator-step m@(d-reset _) step N = colon-step m step ⨟ operator-arrives (ds-⟶ m step) N

colon-step (d-value v) step = ⇉-same (colon-value (is-a-value v))
  ⨟ ⇉₂ ⇉-refl (value-step v step) ⨟ ⇉-same (colon-value (is-a-value (dv-⟶ v step)) ⁻¹)
colon-step m@(d-app _ _)       (here rule) = contracts m P-app rule
colon-step m@(d-let _ _)       (here rule) = contracts m P-let rule
colon-step m@(d-reset _)       (here rule) = contracts m P-reset rule
colon-step (d-let m _)         (ξ₂₀ step)  = colon-step m step
colon-step (d-let {M} _ n)     (ξ₂₁ step)  = in-cont M (⇉₁ (colon-step n step))
colon-step (d-reset m)         (ξ₁₀ step)  = ⇉₂ ⇉-refl (colon-step m step)
colon-step (d-app {N = N} m _) (ξ₂₀ step)  = operator-step m step N
colon-step (d-app {M} _ n)     (ξ₂₁ step) with is-value M
... | true  = operand-step n step
... | false = in-cont M (⇉₁ (operand-step n step))

value-step v              (here rule) = η-value v rule
value-step (d-lam m)      (ξ₁₀ step)  = ⇉₁ (colon-step m step)
value-step (d-rec m)      (ξ₁₀ step)  = ⇉₁ (colon-step m step)
value-step (d-con₁ _ v)   (ξ₁₀ step)  = ⇉₁ (value-step v step)
value-step (d-con₂ _ v _) (ξ₂₀ step)  = ⇉₂ (value-step v step) ⇉-refl
value-step (d-con₂ _ _ w) (ξ₂₁ step)  = ⇉₂ ⇉-refl (value-step w step)

-- The image of an operation is that operation, and then the steps that follow δ.

private
  serious : ∀ {e} → Ds.Operates e M N → NonValue M
  serious (Ds.here (Ds.reply _)) = P-app
  serious (Ds.ξ-operator _)      = P-app
  serious (Ds.ξ-operand _ _)     = P-app
  serious (Ds.ξ-let _)           = P-let
  serious (Ds.ξ-reset _)         = P-reset

  module Operation {L V W : Term} (l : Value L) (w : Dv W) where
    Image : (from to : Term) → Set
    Image from to = Σ Term λ X → Anf.Operates (event (L ‡) (V ‡) (W ‡)) from X × (X ⇉ to)

    framed : M ≡ M′ → N ⇉ N′ → Image M′ N → Image M N′
    framed refl later (X , operation , steps) = X , operation , (steps ⨟ later)

    image : Ds M → Ds.Operates (event L V W) M N → Image (M ∶∶ K) (N ∶∶ K)
    image _ (Ds.here (Ds.reply v)) =
      framed (both-values l v) (⇉-same (colon-value (is-a-value w) ⁻¹)) (_ , Anf.here Anf.reply , ⇉-refl)
    image (d-app {N = N} m _) (Ds.ξ-operator step) =
      framed (operator-serious (serious step) N) (operator-arrives (snd (snd (ds-operates m step)) w) N) (image m step)
    image (d-app {N = N} _ n) (Ds.ξ-operand {M′ = N′} v step) =
      framed (operator-value v N ∙ operand-serious (serious step))
      (operand-arrives (snd (snd (ds-operates n step)) w) ⨟ ⇉-same (operator-value v N′ ⁻¹)) (image n step)
    image (d-let m _) (Ds.ξ-let step)   = image m step
    image (d-reset m) (Ds.ξ-reset step) =
      let _ , operation , steps = image m step in _ , Anf.ξ-delimit operation , ⇉₂ ⇉-refl steps

colon-acts : ∀ {a b} → Ds-state a → a Ds.⟶ʷ b → map-state _‡ (_∶∶ K) a Anf.⟶ʷ* map-state _‡ (_∶∶ K) b
colon-acts (_ , m) (silently step) = quietly (⇉-steps (colon-step m step))
colon-acts good (acting {e = event _ _ _} performs step) =
  let _ , operation , steps = Operation.image (primitive-value (performs-primitive performs))
                                              (fst (ds-performs good performs step)) (snd good) step
  in  _ ⟶⟨ acting (performs-map value-keeps-constants performs) operation ⟩ quietly (⇉-steps steps)
