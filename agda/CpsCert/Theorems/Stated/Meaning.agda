-- Puts the theorems about results in the form of the claims.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Stated.Meaning where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Grammar
open import CpsCert.World
open import CpsCert.Result
open import CpsCert.Translation
import CpsCert.Ds.Reduction as Ds
open import CpsCert.Check
open import CpsCert.Claim.Equivalence
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Ds.Determinism
open import CpsCert.Theorems.Meaning.Results
open import CpsCert.Theorems.Meaning.Cps
open import CpsCert.Theorems.Meaning.Onepass


deterministic : ∀ s s₁ s₂ → s Ds.⟼ʷ s₁ → s Ds.⟼ʷ s₂ → s₁ ≡ s₂
deterministic _ _ _ first again = one-step-only (to-step first) (to-step again)

keeps-result : ∀ w w′ M N r → (world-of ds-value w ∧ ds-term M) ≡ true → (w , M) Ds.⟶ʷ* (w′ , N)
  → without-procedures r ≡ true → (w , M) ⇓ r → (w′ , N) ⇓ r
keeps-result w _ M _ _ ok = Keeping.keeps (∧-left _ ok , ds M (∧-right (world-of ds-value w) ok))

same-result : ∀ M N → Equivalent.Statement M N
  → ∀ C w r → (world-of ds-value w ∧ ds-term (C ⦅ M ⦆) ∧ ds-term (C ⦅ N ⦆)) ≡ true
  → ((w , C ⦅ M ⦆) ⇓ r → (w , C ⦅ N ⦆) ⇓ r) × ((w , C ⦅ N ⦆) ⇓ r → (w , C ⦅ M ⦆) ⇓ r)
same-result M N (conclude _ (L , these , those)) C w _ ok =
  let cells , m , n = ∧-split₃ (world-of ds-value w) (ds-term (C ⦅ M ⦆)) ok in
  Equating.same C cells (ds _ m) (ds _ n) (L , these , those)
    , Equating.same C cells (ds _ n) (ds _ m) (L , those , these)

cps-adequate : ∀ w M r → (world-of ds-value w ∧ ds-term M) ≡ true
  → (w , M) ⇓ r → (map-world (λ V → V ‡ °) w , cps M id) ⇓ᶜ r
cps-adequate w M _ ok = cps-gives (∧-left _ ok) (ds M (∧-right (world-of ds-value w) ok))

onepass-adequate : ∀ w M r → (world-of ds-value w ∧ ds-term M) ≡ true
  → (w , M) ⇓ r → (map-world ⟪_⟫ᵛ w , ⟪ M ⟫ var 0) ⇓ᵒ r
onepass-adequate w M _ ok = onepass-gives (∧-left _ ok) (ds M (∧-right (world-of ds-value w) ok))
