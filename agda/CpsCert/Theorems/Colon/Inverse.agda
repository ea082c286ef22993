-- The colon translation and the embedding undo each other (Honda, Yamamoto and Asai, Theorems 16 and 17).
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Colon.Inverse where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Grammar
open import CpsCert.Relation
open import CpsCert.Ds.Context
import CpsCert.Ds.Reduction as Ds
open import CpsCert.Translation.Colon
open import CpsCert.Translation.Embed
open import CpsCert.Translation.Iso
open import CpsCert.Theorems.Chain
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Anf.Grammar
open import CpsCert.Theorems.Colon.Laws
open import CpsCert.Theorems.Embed

-- Theorem 16: there and back is a reduction.

private
  record Embeds (ρ θ : Env) : Set where
    constructor embeds
    field
      values : Anf-values ρ
      same   : ∀ i → ρ i ⊕ ≡ θ i
  open Embeds

  embeds-↑ : Embeds ρ θ → Embeds (↑ ρ) (↑ θ)
  embeds-↑ e = embeds (anf-↑ (values e)) λ i → embed-weakened (values e i) ∙ cong weaken (same e i)

  embeds-⇑ : Embeds ρ θ → Embeds (⇑ ρ) (⇑ θ)
  embeds-⇑ e = embeds (anf-⇑ (values e)) (refl ∷≗ same (embeds-↑ e))

  weaken-inside : ∀ N → weaken (N ⟨ θ ⟩) ≡ N ⟨ ↑ θ ⟩
  weaken-inside {θ} N = weaken-is (N ⟨ θ ⟩) ∙ ⟨⟩-⟨⟩ N (↑-is θ)

  serious : Ds M → is-value M ≡ false → NonValue (M ⟨ θ ⟩)
  serious m is with classify m
  ... | inl v = true≢false (finds (is-a-value v)) is
  ... | inr p = non-value-⟨⟩ p

  back         : Ds M → Embeds ρ θ → Anf (as-cont Δ) K → K ⊖[ M ⟨ θ ⟩ ] Ds.⟶* colon M ρ K ⊕
  back-value   : Dv V → Embeds ρ θ → V ⟨ θ ⟩ Ds.⟶* value V ρ ⊕
  back-either  : Ds V → is-value V ≡ true → Embeds ρ θ → V ⟨ θ ⟩ Ds.⟶* value V ρ ⊕
  back-applied : Anf as-value W → Ds N → Embeds ρ θ → Anf (as-cont Δ) K
               → K ⊖[ app (W ⊕) (N ⟨ θ ⟩) ] Ds.⟶* applied W N ρ K ⊕

  back-either (d-value v) _ = back-value v

  back (d-value v) e j = in-fill j (back-value v e) ▹ none (cong _⊕ (colon-value (is-a-value v) ⁻¹))
  back (d-reset m) e j = in-fill j (in-node₁ (back {Δ = to-id} m e (t-id refl)))
  back (d-let m n) e j = let-floats j ▹ in-right (back n (embeds-⇑ e) (anf-weakened j))
    ▹ back m e (t-bind (colon-anf n (anf-⇑ (values e)) (anf-weakened j)))
  back {K = K} (d-app {M} {N} m n) e j with is-value M in is
  ... | true  = in-fill j (in-left (back-either m is e)) ▹ back-applied (either-anf m is (values e)) n e j
  ... | false = in-fill j (one (here (Ds.let-operator (serious m is)))) ▹ let-floats j
    ▹ in-right (none (cong (λ N → weaken K ⊖[ app (var 0) N ]) (weaken-inside N))
                ▹ back-applied (t-var 0) n (embeds-↑ e) (anf-weakened j))
    ▹ back m e (t-bind (applied-anf (t-var 0) n (anf-↑ (values e)) (anf-weakened j)))

  back-applied {N = N} {K = K} f n e j with is-value N in is
  ... | true  = in-fill j (in-right (back-either n is e))
  ... | false = in-fill j (one (here (Ds.let-operand (embed-value f) (serious n is)))) ▹ let-floats j
    ▹ none (cong (λ F → let′ _ (weaken K ⊖[ app F (var 0) ])) (embed-weakened f ⁻¹))
    ▹ back n e (t-bind (t-call (anf-weakened j) (anf-weakened f) (t-var 0)))

  back-value (d-var i)      e = none (same e i ⁻¹)
  back-value (d-lit _)      e = _ ∎
  back-value (d-lam m)      e = in-node₁ (back {Δ = to-k} m (embeds-⇑ e) (t-k refl))
  back-value (d-rec m)      e = in-node₁ (back {Δ = to-k} m (embeds-⇑ (embeds-⇑ e)) (t-k refl))
  back-value d-shift        e = _ ∎
  back-value (d-con₀ _)     e = _ ∎
  back-value (d-con₁ _ v)   e = in-node₁ (back-value v e)
  back-value (d-con₂ _ v w) e = in-node₂ (back-value v e) (back-value w e)

there-and-back : Ds M → Anf (as-cont Δ) K → K ⊖[ M ] Ds.⟶* (M ∶∶ K) ⊕
there-and-back {M} {K = K} m j = none (cong (K ⊖[_]) (⟨var⟩ M ⁻¹)) ▹ back m (embeds t-var λ _ → refl) j

-- Theorem 17: back and there is the identity.

private
  term-hole : Twin (as-term Δ) N N′ → Twin (as-cont Δ) (hole-of N) (hole-of N′) × weaken (hole-of N) ≡ hole-of N
  cont-hole : Twin (as-cont Δ) K K′ → Twin (as-cont Δ) (hole-of K) (hole-of K′) × weaken (hole-of K) ≡ hole-of K
  term-hole (t-ret j _)     = cont-hole j
  term-hole (t-call j _ _)  = cont-hole j
  term-hole (t-delimit j _) = cont-hole j
  cont-hole (t-k ok)        = t-k ok , refl
  cont-hole (t-id ok)       = t-id ok , refl
  cont-hole (t-bind m)      = term-hole m

  ends-in-k : Twin (as-term to-k) N N′ → hole-of N ≡ hole-k
  ends-in-k (t-ret (t-k _) _)        = refl
  ends-in-k (t-call (t-k _) _ _)     = refl
  ends-in-k (t-delimit (t-k _) _)    = refl
  ends-in-k (t-ret (t-bind m) _)     = ends-in-k m
  ends-in-k (t-call (t-bind m) _ _)  = ends-in-k m
  ends-in-k (t-delimit (t-bind m) _) = ends-in-k m

  ends-in-id : Twin (as-term to-id) N N′ → hole-of N ≡ hole-id
  ends-in-id (t-ret (t-id _) _)       = refl
  ends-in-id (t-call (t-id _) _ _)    = refl
  ends-in-id (t-delimit (t-id _) _)   = refl
  ends-in-id (t-ret (t-bind m) _)     = ends-in-id m
  ends-in-id (t-call (t-bind m) _ _)  = ends-in-id m
  ends-in-id (t-delimit (t-bind m) _) = ends-in-id m

  ⇑-identity : ρ ≗ var → ⇑ ρ ≗ var
  ⇑-identity same = refl ∷≗ λ i → cong weaken (same i)

twin-hole : Twin (as-term Δ) N N′ → hole-of N′ ♯ ≡ hole-of N
twin-hole n = snd (twins (fst (term-hole n)))

again       : Twin (as-term Δ) N N′ → ρ ≗ var → hole-of N ≡ J → colon (N ⊕) ρ J ≡ N
again-value : Twin as-value V V′ → ρ ≗ var → value (V ⊕) ρ ≡ V
again-cont  : Twin (as-cont Δ) K K′ → ρ ≗ var → hole-of K ≡ J → ∀ M → colon (K ⊖[ M ]) ρ J ≡ colon M ρ K

again (t-ret j v)     r h = again-cont j r h _ ∙ colon-value (embed-value v) ∙ cong (ret _) (again-value v r)
again (t-delimit j m) r h = again-cont j r h _ ∙ cong (delimit _) (again m r (ends-in-id m))
again {ρ = ρ} (t-call {K = K} {V = V} {W = W} j v w) r h =
  again-cont j r h _ ∙ values-only ∙ cong₂ (call K) (again-value v r) (again-value w r)
  where
  values-only : colon (app (V ⊕) (W ⊕)) ρ K ≡ call K (value (V ⊕) ρ) (value (W ⊕) ρ)
  values-only rewrite finds (embed-value v) | finds (embed-value w) = refl

again-cont (t-k _)  _ refl _ = refl
again-cont (t-id _) _ refl _ = refl
again-cont {ρ = ρ} (t-bind n) r refl M = cong (colon M ρ ∘ bind) (again n (⇑-identity r) (snd (term-hole n) ⁻¹))

again-value (t-var i)      r = r i
again-value (t-lit _)      r = refl
again-value (t-lam m)      r = cong lam (again m (⇑-identity r) (ends-in-k m))
again-value (t-rec m)      r = cong rec (again m (⇑-identity (⇑-identity r)) (ends-in-k m))
again-value t-shift        r = refl
again-value (t-con₀ _)     r = refl
again-value (t-con₁ _ v)   r = cong (con₁ _) (again-value v r)
again-value (t-con₂ _ v w) r = cong₂ (con₂ _) (again-value v r) (again-value w r)
