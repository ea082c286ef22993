-- Puts the theorems of the one-pass translation in the form of the claims.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Stated.Onepass where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Grammar
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.World.Laws
open import CpsCert.World.Footprint
open import CpsCert.Translation
open import CpsCert.Ds.Context
import CpsCert.Ds.Reduction as Ds
open import CpsCert.Check
import CpsCert.Onepass.Reduction as Onepass
open import CpsCert.Claim.Reduction
open import CpsCert.Claim.Onepass
open import CpsCert.Theorems.Chain
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Ds.Closure
open import CpsCert.Theorems.Ds.Without
open import CpsCert.Theorems.Onepass.Laws
open import CpsCert.Theorems.Onepass.Simulation

open import CpsCert.Translation.Onepass using (term; static; dynamic)

private
  not-free : Ds M → ∀ V κ → κ ⟨ V • var ⟩ᶜ ≡ κ′ → term (weaken M) var κ [ V ] ≡ term M var κ′
  not-free {M} m V κ same =
    cong _[ V ] (term-skips m var κ) ∙ []-is (term M (var ∘ suc) κ) V ∙ term-⟨⟩ M (λ _ → refl) same

simulate : ∀ M M′ κ → (ds-term M ∧ onepass-term κ) ≡ true → M Ds.⟼ M′ → Simulate.Statement M M′ κ
simulate M M′ K ok step = let m = ds M (∧-left _ ok) in
  conclude (ds-ok m & ds-ok (ds-⟼ m step) & ∧-right (ds-term M) ok) (square step (onepass-step m step K))

simulate-eval : ∀ M M′ κ → (plain-term M ∧ onepass-term κ) ≡ true → M Ds.⟼ M′ → Simulate-eval.Statement M M′ κ
simulate-eval M M′ K ok step =
  let plain , j = ∧-split (plain-term M) ok ; m = ds M (∧-left _ plain) ; free = Plain.free M (∧-right _ plain) in
  conclude (plain & (ds-ok (ds-⟼ m step) & Plain.free-ok (Plain.free-⟼ refl free step)) & j)
    (square step (plain-step m free step K))

simulate-in-world : ∀ M M′ κ F → onepass-term κ ≡ true → Advances-in-world.Statement M M′ F
  → Simulate-in-world.Statement M M′ κ F
simulate-in-world M M′ K F j (conclude ok run) =
  conclude (with-third (ds-term M) (ds-term M′) j ok) (rows F Ds-state (λ w → w , ds M (∧-left _ ok))
  (λ good step → ds-⟶ʷ good (evaluation-reducesʷ step) , onepass-acts K good step) run)

simulate-eval-in-world : ∀ w w′ M M′ κ → (world-of ds-value w ∧ plain-term M) ≡ true → (w , M) Ds.⟼ʷ (w′ , M′)
  → (map-world ⟪_⟫ᵛ w , ⟪ M ⟫ κ) Onepass.⟼ʷ* (map-world ⟪_⟫ᵛ w′ , ⟪ M′ ⟫ κ)
simulate-eval-in-world w w′ M M′ K ok = let cells , m , free = ∧-split₃ (world-of ds-value w) (ds-term M) ok in
  plain-acts K (cells , ds M m) (Plain.free M free)

onepass-subst-value : ∀ W V → (ds-value W ∧ ds-value V) ≡ true → Onepass-subst-value.Statement W V
onepass-subst-value W V ok = conclude ok
  ([]-is ⟪ W ⟫ᵛ ⟪ V ⟫ᵛ ∙ value-⟨⟩ W (λ _ → refl) ∙ value-[] (dv W (∧-left _ ok)) (dv V (∧-right _ ok)) ⁻¹)

onepass-subst : ∀ M V κ → (ds-term M ∧ ds-value V ∧ onepass-term κ) ≡ true → Onepass-subst.Statement M V κ
onepass-subst M V K ok = let m , v , _ = ∧-split₃ (ds-term M) (ds-value V) ok in conclude ok
  ([]-is (⟪ M ⟫ K) ⟪ V ⟫ᵛ ∙ term-⟨⟩ M (λ _ → refl) (cong static (substitute-body-is ⟪ V ⟫ᵛ K ⁻¹))
    ∙ term-[] (ds M m) (dv V v) _ ⁻¹)

onepass-subst-tail : ∀ M V K → (ds-term M ∧ ds-value V ∧ onepass-value K) ≡ true → Onepass-subst-tail.Statement M V K
onepass-subst-tail M V K ok = let m , v , _ = ∧-split₃ (ds-term M) (ds-value V) ok in conclude ok
  ([]-is (⟪ M ⟫′ weaken K) ⟪ V ⟫ᵛ ∙ term-⟨⟩ M (λ _ → refl) (cong dynamic (unweaken K)) ∙ term-[] (ds M m) (dv V v) _ ⁻¹)

onepass-subst-kappa : ∀ M V κ → (ds-term M ∧ onepass-value V ∧ onepass-term κ) ≡ true
  → Onepass-subst-kappa.Statement M V κ
onepass-subst-kappa M V K ok =
  conclude ok (not-free (ds M (∧-left _ ok)) V (static K) (cong static (substitute-body-is V K ⁻¹)))

onepass-subst-k : ∀ M V → (ds-term M ∧ onepass-value V) ≡ true → Onepass-subst-k.Statement M V
onepass-subst-k M V ok = conclude ok (not-free (ds M (∧-left _ ok)) V (dynamic (var 0)) refl)

onepass-cong : ∀ κ κ′ M → (onepass-term κ ∧ ds-term M) ≡ true → κ Onepass.⟶ κ′ → Onepass-cong.Statement κ κ′ M
onepass-cong K K′ M ok step = let j , m = ∧-split (onepass-term K) ok in conclude
  (j & (ds-ok (ds-onepass (ds K (∧-left _ j)) step) & free-ok (free-onepass refl refl (free K (∧-right _ j)) step)) & m)
  (square step (in-static (ds M m) variables (one step)))
  where open Control-free

onepass-tail : ∀ M κ → (ds-term M ∧ onepass-term κ) ≡ true → Onepass-tail.Statement M κ
onepass-tail M K ok = conclude ok (untail (ds M (∧-left _ ok)) variables)

context-subst : ∀ J V → (pure-context J ∧ ds-value V) ≡ true → Context-subst.Statement J V
context-subst J V ok =
  conclude ok (captured-resumed (is-a-value (dv V (∧-right _ ok))) (fill-splits {M = V} (pure′ J (∧-left _ ok))))

onepass-context : ∀ J V κ → (pure-context J ∧ ds-value V ∧ onepass-term κ) ≡ true → Onepass-context.Statement J V κ
onepass-context J V K ok = let j = pure′ J (∧-left _ ok) in conclude ok
  (cong (⟪_⟫ K) (⟦⟧-is j) ∙ around-fill j (app shift V) var K ∙ cong (λ L → ⟪ app shift V ⟫′ lam L)
     (around-is j var K ⁻¹ ∙ term-cong (weaken J ⟦ var 0 ⟧) (static (weaken-body K)) ⇑var))
