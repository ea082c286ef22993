-- Substituting in a translation's result is substituting in its ρ and its continuation.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Translation.Natural where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Ds.Context
open import CpsCert.Ds.Form
import CpsCert.Translation.Colon as Colon
import CpsCert.Translation.Onepass as Onepass

module Of-colon where
  open Colon

  colon-⟨⟩   : ∀ M → ρ ⨾ θ ≗ ρ′ → K ⟨ θ ⟩ ≡ K′ → colon M ρ K ⟨ θ ⟩ ≡ colon M ρ′ K′
  value-⟨⟩   : ∀ V → ρ ⨾ θ ≗ ρ′ → value V ρ ⟨ θ ⟩ ≡ value V ρ′
  applied-⟨⟩ : ∀ N → V ⟨ θ ⟩ ≡ W → ρ ⨾ θ ≗ ρ′ → K ⟨ θ ⟩ ≡ K′ → applied V N ρ K ⟨ θ ⟩ ≡ applied W N ρ′ K′

  colon-⟨⟩ {ρ} {K = K} L r c with form L
  ... | a-value   = cong₂ ret c (value-⟨⟩ L r)
  ... | a-let M N = colon-⟨⟩ M r (cong bind (colon-⟨⟩ N (⇑-under ρ r) (under K c)))
  ... | a-reset M = cong₂ delimit c (colon-⟨⟩ M r refl)
  ... | an-app M N with is-value M
  ...   | true  = applied-⟨⟩ N (value-⟨⟩ M r) r c
  ...   | false = colon-⟨⟩ M r (cong bind (applied-⟨⟩ N refl (↑-under ρ r) (under K c)))

  applied-⟨⟩ {V} {K = K} N f r c with is-value N
  ... | true  = cong₃ call c f (value-⟨⟩ N r)
  ... | false = colon-⟨⟩ N r (cong bind (cong₃ call (under K c) (under V f) refl))

  value-⟨⟩ {ρ} L r with value-form L
  ... | a-var i      = r i
  ... | a-lit _      = refl
  ... | a-lam M      = cong lam (colon-⟨⟩ M (⇑-under ρ r) refl)
  ... | a-rec M      = cong rec (colon-⟨⟩ M (⇑-under (⇑ ρ) (⇑-under ρ r)) refl)
  ... | a-shift      = refl
  ... | a-con₀ _     = refl
  ... | a-con₁ c V   = cong (con₁ c) (value-⟨⟩ V r)
  ... | a-con₂ c V W = cong₂ (con₂ c) (value-⟨⟩ V r) (value-⟨⟩ W r)
  ... | no-value     = refl

module Of-onepass where
  open Onepass

  infixl 8 _⟨_⟩ᶜ
  _⟨_⟩ᶜ : Continuation → Env → Continuation
  static κ  ⟨ θ ⟩ᶜ = static (κ ⟨ ⇑ θ ⟩)
  dynamic K ⟨ θ ⟩ᶜ = dynamic (K ⟨ θ ⟩)

  continue-⟨⟩ : ∀ κ {κ′} → κ ⟨ θ ⟩ᶜ ≡ κ′ → V ⟨ θ ⟩ ≡ W → continue κ V ⟨ θ ⟩ ≡ continue κ′ W
  continue-⟨⟩ {V = V} (static κ)  refl refl = []-commutes κ V ⁻¹
  continue-⟨⟩         (dynamic K) refl refl = refl

  reify-⟨⟩ : ∀ κ {κ′} → κ ⟨ θ ⟩ᶜ ≡ κ′ → reify κ ⟨ θ ⟩ ≡ reify κ′
  reify-⟨⟩ (static _)  refl = refl
  reify-⟨⟩ (dynamic _) refl = refl

  lifted-⟨⟩ : ∀ κ {κ′} → κ ⟨ θ ⟩ᶜ ≡ κ′ → lifted κ ⟨ ⇑ θ ⟩ᶜ ≡ lifted κ′
  lifted-⟨⟩ (static κ)  refl = cong static (weaken-body-past κ)
  lifted-⟨⟩ (dynamic K) refl = cong dynamic (weaken-past K)

  lifted-is : ∀ κ → κ ⟨ shifted 1 ⟩ᶜ ≡ lifted κ
  lifted-is (static κ)  = cong static (weaken-body-is κ ⁻¹)
  lifted-is (dynamic K) = cong dynamic (weaken-is K ⁻¹)

  unlift : ∀ κ → lifted κ ⟨ V • θ ⟩ᶜ ≡ κ ⟨ θ ⟩ᶜ
  unlift (static κ)  = cong static (weaken-body-⟨⟩ κ)
  unlift (dynamic K) = cong dynamic (weaken-⟨⟩ K)

  ⟨var⟩ᶜ : ∀ κ → κ ⟨ var ⟩ᶜ ≡ κ
  ⟨var⟩ᶜ (static κ)  = cong static (⟨⟩-id κ ⇑var)
  ⟨var⟩ᶜ (dynamic K) = cong dynamic (⟨var⟩ K)

  term-⟨⟩  : ∀ M {κ κ′} → ρ ⨾ θ ≗ ρ′ → κ ⟨ θ ⟩ᶜ ≡ κ′ → term M ρ κ ⟨ θ ⟩ ≡ term M ρ′ κ′
  value-⟨⟩ : ∀ V → ρ ⨾ θ ≗ ρ′ → value V ρ ⟨ θ ⟩ ≡ value V ρ′

  term-⟨⟩ {ρ} L {κ} r c with form L
  ... | a-value    = continue-⟨⟩ κ c (value-⟨⟩ L r)
  ... | an-app M N = term-⟨⟩ M r (cong static (term-⟨⟩ N (↑-under ρ r)
                       (cong (static ∘ app _) (under (weaken (reify κ)) (under (reify κ) (reify-⟨⟩ κ c))))))
  ... | a-let M N  = term-⟨⟩ M r (cong (static ∘ let′ _) (weaken-body-past (term N (⇑ ρ) (lifted κ))
                       ∙ cong weaken-body (term-⟨⟩ N (⇑-under ρ r) (lifted-⟨⟩ κ c))))
  ... | a-reset M  = cong₂ let′ (term-⟨⟩ M r refl) (continue-⟨⟩ (lifted κ) (lifted-⟨⟩ κ c) refl)

  value-⟨⟩ {ρ} L r with value-form L
  ... | a-var i      = r i
  ... | a-lit _      = refl
  ... | a-lam M      = cong (lam ∘ lam) (term-⟨⟩ M (↑-under (⇑ ρ) (⇑-under ρ r)) refl)
  ... | a-rec M      = cong (rec ∘ lam) (term-⟨⟩ M (↑-under (⇑ (⇑ ρ)) (⇑-under (⇑ ρ) (⇑-under ρ r))) refl)
  ... | a-shift      = refl
  ... | a-con₀ _     = refl
  ... | a-con₁ c V   = cong (con₁ c) (value-⟨⟩ V r)
  ... | a-con₂ c V W = cong₂ (con₂ c) (value-⟨⟩ V r) (value-⟨⟩ W r)
  ... | no-value     = refl

  -- The two static continuations of the equations, once they have their argument.

  operand-continuation : ∀ N κ → ρ ⨾ θ ≗ ρ′ → reify κ ⟨ θ ⟩ ≡ K →
    term N (↑ ρ) (static (app (app (var 1) (var 0)) (weaken (weaken (reify κ))))) ⟨ V • θ ⟩
    ≡ term N ρ′ (static (app (app (weaken V) (var 0)) (weaken K)))
  operand-continuation {ρ} N κ r c =
    term-⟨⟩ N (λ i → weaken-⟨⟩ (ρ i) ∙ r i) (cong (static ∘ app _) (under (weaken (reify κ)) (weaken-⟨⟩ (reify κ) ∙ c)))

  let-continuation : ∀ N → let′ (var 0) (weaken-body N) ⟨ V • θ ⟩ ≡ let′ V (N ⟨ ⇑ θ ⟩)
  let-continuation N = cong (let′ _) (weaken-body-⟨⟩ N)
