-- Puts the theorems of reflection in the form of the claims.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Stated.Reflection where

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
import CpsCert.Cps.Reduction as Cps
open import CpsCert.Claim.Reduction
open import CpsCert.Claim.Reflection
open import CpsCert.Theorems.Chain
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Ds.Closure
open import CpsCert.Theorems.Anf.Grammar
open import CpsCert.Theorems.Anf.Iso
open import CpsCert.Theorems.Anf.Stable
open import CpsCert.Theorems.Colon.Laws
open import CpsCert.Theorems.Colon.Simulation
open import CpsCert.Theorems.Colon.Inverse
open import CpsCert.Theorems.Embed

private
  regrouped : ∀ {R : State → State → Set} f g w w′
    → R (map-world f (map-world g w) , M) (map-world f (map-world g w′) , N)
            → R (map-world (f ∘ g) w , M) (map-world (f ∘ g) w′ , N)
  regrouped {M} {N} {R} f g w w′ = transport₂ (λ w w′ → R (w , M) (w′ , N)) (map-worlds f g w) (map-worlds f g w′)

  cps-acts : ∀ {a b} → Cps (as-cont Δ) K → Ds-state a → a Ds.⟶ʷ b
           → map-state (λ V → V ‡ °) (λ M → cps M K) a Cps.⟶ʷ* map-state (λ V → V ‡ °) (λ M → cps M K) b
  cps-acts {a = w , _} {w′ , _} j good@(ok , m) step =
    regrouped {R = Cps._⟶ʷ*_} _° _‡ w w′
      (°-run step-forward (‡-world w ok , colon-anf m t-var (to-anf j)) (colon-acts good step))

  direct-acts : ∀ {a b} → Cps-state Δ a → a Cps.⟶ʷ b → map-state direct direct a Ds.⟶ʷ* map-state direct direct b
  direct-acts {a = w , _} {w′ , _} good step =
    regrouped {R = Ds._⟶ʷ*_} _⊕ _♯ w w′ (embed-acts (to-anf (snd good)) (snd (♯-acts good step)))

anf-reflect-1 : ∀ M K → (ds-term M ∧ anf-cont to-either K) ≡ true → Anf-reflect-1.Statement M K
anf-reflect-1 M K ok = conclude ok (there-and-back (ds M (∧-left _ ok)) (a-cont K (∧-right _ ok)))

anf-reflect-2 : ∀ N → anf-term to-either N ≡ true → Anf-reflect-2.Statement N
anf-reflect-2 N ok = conclude ok (again (a-term N ok) (λ _ → refl) refl)

anf-reflect-3 : ∀ M M′ K → (ds-term M ∧ anf-cont to-either K) ≡ true → M Ds.⟶ M′ → Anf-reflect-3.Statement M M′ K
anf-reflect-3 M M′ K ok step = let m = ds M (∧-left _ ok) in
  conclude (ds-ok m & ds-ok (ds-⟶ m step) & ∧-right (ds-term M) ok) (square step (⇉-steps (colon-step m step)))

anf-reflect-4 : ∀ N N′ → anf-term to-either N ≡ true → N Anf.⟶ N′ → Anf-reflect-4.Statement N N′
anf-reflect-4 N N′ ok step = let n = a-term N ok in
  conclude (ok & anf-ok (fst (°-step n step))) (square step (embed-step n step))

iso-1 : ∀ N → anf-term to-either N ≡ true → Iso-1.Statement N
iso-1 N ok = conclude ok (snd (twins (a-term N ok)))

iso-2 : ∀ N → cps-term to-either N ≡ true → Iso-2.Statement N
iso-2 N ok = conclude ok (fst (twins (c-term N ok)))

iso-3 : ∀ N N′ → anf-term to-either N ≡ true → N Anf.⟶ N′ → Iso-3.Statement N N′
iso-3 N N′ ok step = let n′ , image = °-step (a-term N ok) step in conclude (ok & anf-ok n′) (square step image)

iso-4 : ∀ N N′ → cps-term to-either N ≡ true → N Cps.⟶ N′ → Iso-4.Statement N N′
iso-4 N N′ ok step = let n′ , image = ♯-step (c-term N ok) step in conclude (ok & cps-ok n′) (square step image)

reflect-1 : ∀ M K → (ds-term M ∧ cps-cont to-either K) ≡ true → Reflect-1.Statement M K
reflect-1 M K ok = let m = ds M (∧-left _ ok) ; j = to-anf (c-cont K (∧-right _ ok)) in
  conclude ok (there-and-back m j ▹ none (cong _⊕ (snd (twins (colon-anf m t-var j)) ⁻¹)))

reflect-2 : ∀ N → cps-term to-either N ≡ true → Reflect-2.Statement N
reflect-2 N ok = let n = c-term N ok in conclude ok (cong _° (again n (λ _ → refl) (twin-hole n ⁻¹)) ∙ fst (twins n))

reflect-3 : ∀ M M′ K → (ds-term M ∧ cps-cont to-either K) ≡ true → M Ds.⟶ M′ → Reflect-3.Statement M M′ K
reflect-3 M M′ K ok step = let m = ds M (∧-left _ ok) ; j = to-anf (c-cont K (∧-right _ ok)) in
  conclude (ds-ok m & ds-ok (ds-⟶ m step) & ∧-right (ds-term M) ok)
           (square step (°-steps (colon-anf m t-var j) (⇉-steps (colon-step m step))))

reflect-4 : ∀ N N′ → cps-term to-either N ≡ true → N Cps.⟶ N′ → Reflect-4.Statement N N′
reflect-4 N N′ ok step = let n = c-term N ok ; n′ , image = ♯-step n step in
  conclude (ok & cps-ok n′) (square step (embed-step n image))

anf-reflect-3-in-world : ∀ M M′ K F → anf-cont to-either K ≡ true → Reduces-ds-in-world.Statement M M′ F
  → Anf-reflect-3-in-world.Statement M M′ K F
anf-reflect-3-in-world M M′ K F j (conclude ok run) = conclude (with-third (ds-term M) (ds-term M′) j ok)
  (rows F Ds-state (λ w → w , ds M (∧-left _ ok)) (λ good step → ds-⟶ʷ good step , colon-acts good step) run)

anf-reflect-4-in-world : ∀ N N′ F → Reduces-anf-in-world.Statement N N′ F → Anf-reflect-4-in-world.Statement N N′ F
anf-reflect-4-in-world N N′ F (conclude ok run) =
  conclude ok (rows F (Anf-state to-either) (λ w → w , a-term N (∧-left _ ok))
  (λ good step → fst (°-acts step-forward good step) , embed-acts (snd good) step) run)

iso-3-in-world : ∀ N N′ F → Reduces-anf-in-world.Statement N N′ F → Iso-3-in-world.Statement N N′ F
iso-3-in-world N N′ F (conclude ok run) =
  conclude ok (rows F (Anf-state to-either) (λ w → w , a-term N (∧-left _ ok)) (°-acts step-forward) run)

iso-4-in-world : ∀ N N′ F → Reduces-cps-in-world.Statement N N′ F → Iso-4-in-world.Statement N N′ F
iso-4-in-world N N′ F (conclude ok run) =
  conclude ok (rows F (Cps-state to-either) (λ w → w , c-term N (∧-left _ ok)) ♯-acts run)

reflect-3-in-world : ∀ M M′ K F → cps-cont to-either K ≡ true → Reduces-ds-in-world.Statement M M′ F
  → Reflect-3-in-world.Statement M M′ K F
reflect-3-in-world M M′ K F j (conclude ok run) = conclude (with-third (ds-term M) (ds-term M′) j ok)
  (rows F Ds-state (λ w → w , ds M (∧-left _ ok)) (λ good step → ds-⟶ʷ good step , cps-acts (c-cont K j) good step) run)

reflect-4-in-world : ∀ N N′ F → Reduces-cps-in-world.Statement N N′ F → Reflect-4-in-world.Statement N N′ F
reflect-4-in-world N N′ F (conclude ok run) =
  conclude ok (rows F (Cps-state to-either) (λ w → w , c-term N (∧-left _ ok))
  (λ good step → fst (♯-acts good step) , direct-acts good step) run)
