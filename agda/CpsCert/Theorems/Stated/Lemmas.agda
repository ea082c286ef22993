-- Puts the lemmas of reflection in the form of the claims.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Stated.Lemmas where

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
import CpsCert.Anf.Reduction as Anf
open import CpsCert.Claim.Lemmas
open import CpsCert.Theorems.Chain
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Anf.Grammar
open import CpsCert.Theorems.Anf.Iso
open import CpsCert.Theorems.Anf.Stable
open import CpsCert.Theorems.Colon.Laws
open import CpsCert.Theorems.Colon.Simulation
open import CpsCert.Theorems.Colon.Inverse
open import CpsCert.Theorems.Embed

private
  non-value : ∀ P → ds-non-value P ≡ true → NonValue P
  non-value P ok with classify (ds P (∧-right (not (ds-value P)) ok))
  ... | inl v = true≢false (∧-left (not (ds-value P)) ok) (cong not (dv-ok v))
  ... | inr p = p

subst-cps : ∀ N V → (anf-term to-either N ∧ anf-value V) ≡ true → Subst-cps.Statement N V
subst-cps N V ok = conclude ok (fst (twins (twin-[] (a-term N (∧-left _ ok)) (anf as-value V (∧-right _ ok)))))

plug-cps : ∀ N K → (anf-term to-k N ∧ anf-cont to-either K) ≡ true → Plug-cps.Statement N K
plug-cps N K ok = conclude ok (fst (twins (twin-plug (a-cont K (∧-right _ ok)) 0 (anf (as-term to-k) N (∧-left _ ok)))))

subst-anf : ∀ N V → (cps-term to-either N ∧ cps-value V) ≡ true → Subst-anf.Statement N V
subst-anf N V ok = conclude ok (snd (twins (twin-[] (c-term N (∧-left _ ok)) (cps′ as-value V (∧-right _ ok)))))

plug-anf : ∀ N K → (cps-term to-k N ∧ cps-cont to-either K) ≡ true → Plug-anf.Statement N K
plug-anf N K ok =
  conclude ok (snd (twins (twin-plug (c-cont K (∧-right _ ok)) 0 (cps′ (as-term to-k) N (∧-left _ ok)))))

generalised-assoc : ∀ M N K → (ds-term M ∧ ds-term N ∧ anf-cont to-either K) ≡ true → Generalised-assoc.Statement M N K
generalised-assoc M N K ok = conclude ok (let-floats (a-cont K (∧-right (ds-term N) (∧-right (ds-term M) ok))))

colon-fill : ∀ M K → (ds-term M ∧ anf-cont to-either K) ≡ true → Colon-fill.Statement M K
colon-fill M K ok = conclude ok (again-cont (a-cont K (∧-right _ ok)) (λ _ → refl) refl M)

subst-colon : ∀ M V K → (ds-term M ∧ ds-value V ∧ anf-cont to-either K) ≡ true → Subst-colon.Statement M V K
subst-colon M V K ok = let m , v , _ = ∧-split₃ (ds-term M) (ds-value V) ok in
  conclude ok (colon-[] (ds M m) (dv V v) ∙ ([]-is (M ∶∶ K) (V ‡) ∙ colon-⟨⟩ M (λ _ → refl) ([]-is K (V ‡) ⁻¹)) ⁻¹)

plug-colon : ∀ M K J → (ds-term M ∧ anf-cont to-k K ∧ anf-cont to-either J) ≡ true → Plug-colon.Statement M K J
plug-colon M K J ok = let _ , j , _ = ∧-split₃ (ds-term M) (anf-cont to-k K) ok in
  conclude ok (colon-plug M J (cont-spine (anf (as-cont to-k) K j)) refl ⁻¹)

colon-cong : ∀ K K′ M → (anf-cont to-either K ∧ ds-term M) ≡ true → K Anf.⟶ K′ → Colon-cong.Statement K K′ M
colon-cong K K′ M ok step = let j = a-cont K (∧-left _ ok) in
  conclude (anf-ok j & anf-ok (fst (°-step j step)) & ∧-right (anf-cont _ K) ok)
    (square step (⇉-steps (in-cont M (stable j step))))

context : ∀ J K → (pure-context J ∧ anf-cont to-either K) ≡ true
  → Σ Term λ Ĵ → ∀ P V → (ds-non-value P ∧ ds-value V) ≡ true → Context.Statement J P V K Ĵ
context J K ok = hat j var K , λ P V inputs → let p , v = ∧-split (ds-non-value P) inputs in
  conclude (∧-left (pure-context J) ok & p & v & anf-ok outer & anf-ok (hat-anf j t-var outer))
    ( cong (_∶∶ K) (⟦⟧-is j) ∙ hat-serious j (non-value P p)
    , (⇉-steps (hat-arrives j (d-value (dv V v))) ▹ none (cong (_∶∶ K) (⟦⟧-is j ⁻¹))))
  where
  j     = pure′ J (∧-left _ ok)
  outer = a-cont K (∧-right _ ok)

subst-identity : ∀ M → ds-term M ≡ true → Subst-identity.Statement M
subst-identity M ok = conclude ok (weaken-body-[var0] M)

subst-context : ∀ J M V → (pure-context J ∧ ds-term M ∧ ds-value V) ≡ true → Subst-context.Statement J M V
subst-context J M V ok = let j , _ , v = ∧-split₃ (pure-context J) (ds-term M) ok in conclude ok
  ([]-is (J ⟦ M ⟧) V ∙ ⟦⟧-⟨⟩ (is-a-value (dv V v) ∷≗ λ _ → V-var) (fill-splits {M = M} (pure′ J j)) M
   ∙ cong₂ _⟦_⟧ ([]-is J V) ([]-is M V) ⁻¹)

subst-embed : ∀ N V → (anf-term to-either N ∧ anf-value V) ≡ true → Subst-embed.Statement N V
subst-embed N V ok = conclude ok (embed-[] (a-term N (∧-left _ ok)) (anf as-value V (∧-right _ ok)))

plug-embed : ∀ N K → (anf-term to-k N ∧ anf-cont to-either K) ≡ true → Plug-embed.Statement N K
plug-embed N K ok = conclude ok (embed-plug (anf (as-term to-k) N (∧-left _ ok)) (a-cont K (∧-right _ ok)))

fill-cong : ∀ K K′ M → (anf-cont to-either K ∧ ds-term M) ≡ true → K Anf.⟶ K′ → Fill-cong.Statement K K′ M
fill-cong K K′ M ok step = let j = a-cont K (∧-left _ ok) in
  conclude (anf-ok j & anf-ok (fst (°-step j step)) & ∧-right (anf-cont _ K) ok) (square step (fill-step j step))
