-- The colon translation in linear time, and the proof that it is the plain one.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Check.Colon where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Ds.Context
open import CpsCert.Ds.Form
open import CpsCert.Translation.Placed
import CpsCert.Translation.Colon as Plain
open import CpsCert.Translation.Natural
open import CpsCert.Check.Placed

open import CpsCert.Substitution.Laws hiding (under)
open Of-colon

private
  colon   : Term → Scope → Placed → Placed
  value   : Term → Scope → Placed
  applied : Placed → Term → Scope → Placed → Placed

  colon L ρ K d with form L
  ... | a-value    = ret (K d) (value L ρ d)
  ... | an-app M N = if is-value M then applied (value M ρ) N ρ K d
                     else colon M ρ (λ d → bind (applied (bound-at d) N ρ K (suc d))) d
  ... | a-let M N  = colon M ρ (λ d → bind (colon N (bound-at d ∷ ρ) K (suc d))) d
  ... | a-reset M  = delimit (K d) (colon M ρ (λ _ → hole-id) d)

  applied F N ρ K d = if is-value N then call (K d) (F d) (value N ρ d)
                      else colon N ρ (λ d → bind (call (K (suc d)) (F (suc d)) (var 0))) d

  value L ρ d with value-form L
  ... | a-var i      = variable-in ρ i d
  ... | a-lit a      = lit a
  ... | a-lam M      = lam (colon M (bound-at d ∷ ρ) (λ _ → hole-k) (suc d))
  ... | a-rec M      = rec (colon M (bound-at (suc d) ∷ bound-at d ∷ ρ) (λ _ → hole-k) (suc (suc d)))
  ... | a-shift      = shift
  ... | a-con₀ c     = con₀ c
  ... | a-con₁ c V   = con₁ c (value V ρ d)
  ... | a-con₂ c V W = con₂ c (value V ρ d) (value W ρ d)
  ... | no-value     = hole

  variable
    d     : Nat
    scope : Scope
    p q   : Placed

  colon-same   : ∀ M → Scoped d scope ρ → Agrees d p K → colon M scope p d ≡ Plain.colon M ρ K
  value-same   : ∀ V → Scoped d scope ρ → value V scope d ≡ Plain.value V ρ
  applied-same : ∀ N → Agrees d q V → Scoped d scope ρ → Agrees d p K
               → applied q N scope p d ≡ Plain.applied V N ρ K

  colon-same {scope = scope} {ρ} {K = K} L s c with form L
  ... | a-value   = cong₂ ret (now c) (value-same L s)
  ... | a-reset M = cong₂ delimit (now c) (colon-same M s closed-agrees)
  ... | a-let M N = colon-same M s (agreeing λ e → cong bind
                      (colon-same N (scope-bound (scope-later e s)) (next (later e c))
                       ∙ colon-⟨⟩ N (⇑-under ρ λ _ → refl) (weaken-past K) ⁻¹))
  ... | an-app M N with is-value M
  ...   | true  =
    applied-same {q = value M scope} N (agreeing λ e → value-same M (scope-later e s) ∙ value-⟨⟩ M (λ _ → refl) ⁻¹) s c
  ...   | false = colon-same M s (agreeing λ e → cong bind
                    (applied-same N bound-agrees (scope-next (scope-later e s)) (next (later e c))
                     ∙ applied-⟨⟩ N refl (↑-under ρ λ _ → refl) (weaken-past K) ⁻¹))

  applied-same {V = V} {K = K} N f s c with is-value N
  ... | true  = cong₃ call (now c) (now f) (value-same N s)
  ... | false = colon-same N s (agreeing λ e → cong bind
                  (cong₃ call (now (next (later e c)) ∙ weaken-past K ⁻¹)
                    (now (next (later e f)) ∙ weaken-past V ⁻¹) refl))

  value-same L s with value-form L
  ... | a-var i      = now (at-index s i)
  ... | a-lit _      = refl
  ... | a-lam M      = cong lam (colon-same M (scope-bound s) closed-agrees)
  ... | a-rec M      = cong rec (colon-same M (scope-bound (scope-bound s)) closed-agrees)
  ... | a-shift      = refl
  ... | a-con₀ _     = refl
  ... | a-con₁ c V   = cong (con₁ c) (value-same V s)
  ... | a-con₂ c V W = cong₂ (con₂ c) (value-same V s) (value-same W s)
  ... | no-value     = refl

-- Each left side is what a check computes.

quick-colon : ∀ M K → colon M [] (λ d → weaken-by d K) 0 ≡ M Plain.∶∶ K
quick-colon M K = colon-same M empty-scope (weakened-agrees K)

quick-‡ : ∀ V → value V [] 0 ≡ V Plain.‡
quick-‡ V = value-same V empty-scope
