-- The one-pass translation in linear time, and the proof that it is the plain one.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Check.Onepass where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Ds.Form
open import CpsCert.Translation.Placed
import CpsCert.Translation.Onepass as Plain
open import CpsCert.Translation.Natural
open import CpsCert.Check.Placed

open import CpsCert.Substitution.Laws hiding (under)
open Of-onepass

private
  data Continuation : Set where
    static  : (Placed → Placed) → Continuation
    dynamic : Placed → Continuation

  continue : Continuation → Placed → Placed
  continue (static κ)  V = κ V
  continue (dynamic K) V = K · V

  reify : Continuation → Placed
  reify (static κ)  = lambda κ
  reify (dynamic K) = K

  term  : Term → Scope → Continuation → Placed
  value : Term → Scope → Placed

  term L ρ κ d with form L
  ... | a-value    = continue κ (value L ρ) d
  ... | an-app M N = term M ρ (static λ m → term N ρ (static λ n → m · n · reify κ)) d
  ... | a-let M N  = term M ρ (static λ m d → let′ (m d) (term N (bound-at d ∷ ρ) κ (suc d))) d
  ... | a-reset M  = let′ (term M ρ (static λ m → m) d) (under (continue κ) d)

  value L ρ d with value-form L
  ... | a-var i      = variable-in ρ i d
  ... | a-lit a      = lit a
  ... | a-lam M      = lambda (λ x → lambda λ K → term M (x ∷ ρ) (dynamic K)) d
  ... | a-rec M      = rec (under-two (λ f x → lambda λ K → term M (x ∷ f ∷ ρ) (dynamic K)) d)
  ... | a-shift      = Plain.translated-shift
  ... | a-con₀ c     = con₀ c
  ... | a-con₁ c V   = con₁ c (value V ρ d)
  ... | a-con₂ c V W = con₂ c (value V ρ d) (value W ρ d)
  ... | no-value     = hole

  variable
    d     : Nat
    scope : Scope
    p     : Placed
    c     : Continuation
    κ     : Plain.Continuation

  data Continues (d : Nat) : Continuation → Plain.Continuation → Set where
    dynamic : Agrees d p K → Continues d (dynamic p) (Plain.dynamic K)
    static  : ∀ {f} → (∀ e {q V} → Agrees (e + d) q V → f q (e + d) ≡ K ⟨ V • shifted e ⟩)
            → Continues d (static f) (Plain.static K)

  continues-later : ∀ e → Continues d c κ → Continues (e + d) c (κ ⟨ shifted e ⟩ᶜ)
  continues-later e (dynamic a) = dynamic (later e a)
  continues-later {d} e (static {K} {g} same) = static λ f {q} {V} a →
    cong (g q) (+-assoc f e d ⁻¹) ∙ same (f + e) (transport (λ d → Agrees d q V) (+-assoc f e d ⁻¹) a)
    ∙ ⟨⟩-⟨⟩ K (refl ∷≗ λ i → cong var (+-assoc f e i ⁻¹)) ⁻¹

  continues-next : Continues d c κ → Continues (suc d) c (Plain.lifted κ)
  continues-next {κ = κ} h = transport (Continues _ _) (lifted-is κ) (continues-later 1 h)

  continue-same : Continues d c κ → Agrees d p V → continue c p d ≡ Plain.continue κ V
  continue-same         (dynamic a)       v = cong₂ app (now a) (now v)
  continue-same {V = V} (static {K} same) v = same 0 v ∙ []-is K V ⁻¹

  reify-agrees : Continues d c κ → Agrees d (reify c) (Plain.reify κ)
  reify-agrees (dynamic a)       = a
  reify-agrees (static {K} same) = agreeing λ e → cong lam (same (suc e) bound-agrees ∙ ⟨⟩-cong K (refl ∷≗ λ _ → refl))

  term-same  : ∀ M → Scoped d scope ρ → Continues d c κ → term M scope c d ≡ Plain.term M ρ κ
  value-same : ∀ V → Scoped d scope ρ → value V scope d ≡ Plain.value V ρ

  term-same {scope = scope} {ρ} {κ = κ} L s h with form L
  ... | a-value    =
    continue-same {p = value L scope} h (agreeing λ e → value-same L (scope-later e s) ∙ value-⟨⟩ L (λ _ → refl) ⁻¹)
  ... | a-reset M  = cong₂ let′ (term-same M s (static λ _ → now)) (continue-same (continues-next h) bound-agrees)
  ... | an-app M N = term-same M s (static λ e {_} {V} m →
    term-same N (scope-later e s) (static λ f n →
      cong₂ app (cong₂ app (deeper m f ∙ weaken-⟨⟩ V ⁻¹) (now n))
                (deeper (later e (reify-agrees h)) f ∙ weaken-⟨⟩ (Plain.reify κ ⟨ shifted e ⟩) ⁻¹))
    ∙ operand-continuation {ρ} N κ (λ _ → refl) refl ⁻¹)
  ... | a-let M N  = term-same M s (static λ e m →
    cong₂ let′ (now m) (term-same N (scope-bound (scope-later e s)) (continues-next (continues-later e h))
                        ∙ term-⟨⟩ N (⇑-under ρ λ _ → refl) (lifted-⟨⟩ κ refl) ⁻¹)
    ∙ let-continuation (Plain.term N (⇑ ρ) (Plain.lifted κ)) ⁻¹)

  value-same L s with value-form L
  ... | a-var i      = now (at-index s i)
  ... | a-lit _      = refl
  ... | a-lam M      = cong (lam ∘ lam) (term-same M (scope-next (scope-bound s)) (dynamic bound-agrees))
  ... | a-rec M      = cong (rec ∘ lam) (term-same M (scope-next (scope-bound (scope-bound s))) (dynamic bound-agrees))
  ... | a-shift      = refl
  ... | a-con₀ _     = refl
  ... | a-con₁ c V   = cong (con₁ c) (value-same V s)
  ... | a-con₂ c V W = cong₂ (con₂ c) (value-same V s) (value-same W s)
  ... | no-value     = refl

  -- The argument is computed once, at the depth where κ stands.
  filled : Term → Placed → Placed
  filled κ V d = replace-free (λ inner → λ { zero → weaken-by inner (V d) ; (suc i) → var (inner + (d + i)) }) 0 κ

  filled-same : ∀ κ e → Agrees (e + 0) p V → filled κ p (e + 0) ≡ κ ⟨ V • shifted e ⟩
  filled-same {p} κ e a =
    replace-free-is _ (λ { d zero → weaken-by-suc d (p (e + 0)) ; _ (suc _) → refl }) 0 κ
    ∙ ⟨⟩-cong κ (now a ∷≗ λ i → cong (λ d → var (d + i)) (+-zero e))

-- Each left side is what a check computes.

quick-static : ∀ M κ → term M [] (static (filled κ)) 0 ≡ Plain.⟪ M ⟫ κ
quick-static M κ = term-same M empty-scope (static λ e → filled-same κ e)

quick-dynamic : ∀ M K → term M [] (dynamic λ d → weaken-by d K) 0 ≡ Plain.⟪ M ⟫′ K
quick-dynamic M K = term-same M empty-scope (dynamic (weakened-agrees K))

quick-value : ∀ V → value V [] 0 ≡ Plain.⟪ V ⟫ᵛ
quick-value V = value-same V empty-scope
