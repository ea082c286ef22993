-- The theorems, for every term of the whole language: constants, rec and operations included.
--
-- Each is about the `Statement` of the claim with its name, which says that the inputs are in their
-- grammars and that the conclusion holds. A certificate has instances of them.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Grammar
open import CpsCert.World
open import CpsCert.Result
open import CpsCert.Translation
open import CpsCert.Ds.Progress
import CpsCert.Ds.Reduction as Ds
import CpsCert.Anf.Reduction as Anf
import CpsCert.Cps.Reduction as Cps
import CpsCert.Onepass.Reduction as Onepass
open import CpsCert.Typing
open import CpsCert.Typing.Type using (closed-simple-type)
open import CpsCert.Claim.Reduction
open import CpsCert.Claim.Reflection
open import CpsCert.Claim.Lemmas
open import CpsCert.Claim.Onepass
open import CpsCert.Claim.Typing
open import CpsCert.Claim.Equivalence
import CpsCert.Theorems.Stated.Reflection as Of-reflection
import CpsCert.Theorems.Stated.Lemmas as Of-lemmas
import CpsCert.Theorems.Stated.Onepass as Of-onepass
import CpsCert.Theorems.Stated.Types as Of-types
import CpsCert.Theorems.Stated.Meaning as Of-meaning

----------------------------------------------------------------------------------------------------
-- 1. Reflection
--
-- Honda, Yamamoto and Asai, "A proof of reflection for a typed language with shift/reset".

-- Theorem 16:  K⊖[M] →* (M :: K)⊕
anf-reflect-1 : ∀ M K → (ds-term M ∧ anf-cont to-either K) ≡ true → Anf-reflect-1.Statement M K
anf-reflect-1 = Of-reflection.anf-reflect-1

-- Theorem 17:  N⊕ :: (the hole of N) = N
anf-reflect-2 : ∀ N → anf-term to-either N ≡ true → Anf-reflect-2.Statement N
anf-reflect-2 = Of-reflection.anf-reflect-2

-- Theorem 22:  M → M′ gives M :: K →* M′ :: K
anf-reflect-3 : ∀ M M′ K → (ds-term M ∧ anf-cont to-either K) ≡ true → M Ds.⟶ M′ → Anf-reflect-3.Statement M M′ K
anf-reflect-3 = Of-reflection.anf-reflect-3

-- Theorem 27:  N → N′ gives N⊕ →* N′⊕
anf-reflect-4 : ∀ N N′ → anf-term to-either N ≡ true → N Anf.⟶ N′ → Anf-reflect-4.Statement N N′
anf-reflect-4 = Of-reflection.anf-reflect-4

-- Theorem 7:  N°♯ = N
iso-1 : ∀ N → anf-term to-either N ≡ true → Iso-1.Statement N
iso-1 = Of-reflection.iso-1

-- Theorem 8:  N♯° = N
iso-2 : ∀ N → cps-term to-either N ≡ true → Iso-2.Statement N
iso-2 = Of-reflection.iso-2

-- Theorem 11:  N → N′ gives N° → N′°
iso-3 : ∀ N N′ → anf-term to-either N ≡ true → N Anf.⟶ N′ → Iso-3.Statement N N′
iso-3 = Of-reflection.iso-3

-- Theorem 14:  N → N′ gives N♯ → N′♯
iso-4 : ∀ N N′ → cps-term to-either N ≡ true → N Cps.⟶ N′ → Iso-4.Statement N N′
iso-4 = Of-reflection.iso-4

-- Corollary 28:  K♯⊖[M] →* direct (cps M K)
reflect-1 : ∀ M K → (ds-term M ∧ cps-cont to-either K) ≡ true → Reflect-1.Statement M K
reflect-1 = Of-reflection.reflect-1

-- Corollary 29:  cps (direct N) (the hole of N) = N
reflect-2 : ∀ N → cps-term to-either N ≡ true → Reflect-2.Statement N
reflect-2 = Of-reflection.reflect-2

-- Corollary 30:  M → M′ gives cps M K →* cps M′ K
reflect-3 : ∀ M M′ K → (ds-term M ∧ cps-cont to-either K) ≡ true → M Ds.⟶ M′ → Reflect-3.Statement M M′ K
reflect-3 = Of-reflection.reflect-3

-- Corollary 31:  N → N′ gives direct N →* direct N′
reflect-4 : ∀ N N′ → cps-term to-either N ≡ true → N Cps.⟶ N′ → Reflect-4.Statement N N′
reflect-4 = Of-reflection.reflect-4

-- The same in a world: any reduction, with its cells and output, has its row of squares.
anf-reflect-3-in-world : ∀ M M′ K F → anf-cont to-either K ≡ true → Reduces-ds-in-world.Statement M M′ F
  → Anf-reflect-3-in-world.Statement M M′ K F
anf-reflect-3-in-world = Of-reflection.anf-reflect-3-in-world

anf-reflect-4-in-world : ∀ N N′ F → Reduces-anf-in-world.Statement N N′ F → Anf-reflect-4-in-world.Statement N N′ F
anf-reflect-4-in-world = Of-reflection.anf-reflect-4-in-world

iso-3-in-world : ∀ N N′ F → Reduces-anf-in-world.Statement N N′ F → Iso-3-in-world.Statement N N′ F
iso-3-in-world = Of-reflection.iso-3-in-world

iso-4-in-world : ∀ N N′ F → Reduces-cps-in-world.Statement N N′ F → Iso-4-in-world.Statement N N′ F
iso-4-in-world = Of-reflection.iso-4-in-world

reflect-3-in-world : ∀ M M′ K F → cps-cont to-either K ≡ true → Reduces-ds-in-world.Statement M M′ F
  → Reflect-3-in-world.Statement M M′ K F
reflect-3-in-world = Of-reflection.reflect-3-in-world

reflect-4-in-world : ∀ N N′ F → Reduces-cps-in-world.Statement N N′ F → Reflect-4-in-world.Statement N N′ F
reflect-4-in-world = Of-reflection.reflect-4-in-world

----------------------------------------------------------------------------------------------------
-- 2. The lemmas of reflection, from the same paper

-- Lemma 9:  (N[V/x])° = N°[V°/x]
subst-cps : ∀ N V → (anf-term to-either N ∧ anf-value V) ≡ true → Subst-cps.Statement N V
subst-cps = Of-lemmas.subst-cps

-- Lemma 10:  (N[K/k])° = N°[K°/k]
plug-cps : ∀ N K → (anf-term to-k N ∧ anf-cont to-either K) ≡ true → Plug-cps.Statement N K
plug-cps = Of-lemmas.plug-cps

-- Lemma 12:  (N[V/x])♯ = N♯[V♯/x]
subst-anf : ∀ N V → (cps-term to-either N ∧ cps-value V) ≡ true → Subst-anf.Statement N V
subst-anf = Of-lemmas.subst-anf

-- Lemma 13:  (N[K/k])♯ = N♯[K♯/k]
plug-anf : ∀ N K → (cps-term to-k N ∧ cps-cont to-either K) ≡ true → Plug-anf.Statement N K
plug-anf = Of-lemmas.plug-anf

-- Lemma 15:  K⊖[let x = M in N] →* let x = M in K⊖[N]
generalised-assoc : ∀ M N K → (ds-term M ∧ ds-term N ∧ anf-cont to-either K) ≡ true → Generalised-assoc.Statement M N K
generalised-assoc = Of-lemmas.generalised-assoc

-- Theorem 17(3):  K⊖[M] :: (the hole of K) = M :: K
colon-fill : ∀ M K → (ds-term M ∧ anf-cont to-either K) ≡ true → Colon-fill.Statement M K
colon-fill = Of-lemmas.colon-fill

-- Lemma 18:  M[V/x] :: K[V‡/x] = (M :: K)[V‡/x]
subst-colon : ∀ M V K → (ds-term M ∧ ds-value V ∧ anf-cont to-either K) ≡ true → Subst-colon.Statement M V K
subst-colon = Of-lemmas.subst-colon

-- Lemma 19:  M :: K[J/k] = (M :: K)[J/k]
plug-colon : ∀ M K J → (ds-term M ∧ anf-cont to-k K ∧ anf-cont to-either J) ≡ true → Plug-colon.Statement M K J
plug-colon = Of-lemmas.plug-colon

-- Lemma 20:  K → K′ gives M :: K →* M :: K′
colon-cong : ∀ K K′ M → (anf-cont to-either K ∧ ds-term M) ≡ true → K Anf.⟶ K′ → Colon-cong.Statement K K′ M
colon-cong = Of-lemmas.colon-cong

-- Lemmas 4 and 21:  some Ĵ has J[P] :: K = P :: Ĵ and V :: Ĵ →* J[V] :: K, whatever P and V are.
context : ∀ J K → (pure-context J ∧ anf-cont to-either K) ≡ true
  → Σ Term λ Ĵ → ∀ P V → (ds-non-value P ∧ ds-value V) ≡ true → Context.Statement J P V K Ĵ
context = Of-lemmas.context

-- Assumption 23, which the paper does not prove:  M[x/x] = M
subst-identity : ∀ M → ds-term M ≡ true → Subst-identity.Statement M
subst-identity = Of-lemmas.subst-identity

-- Lemma 24:  (J[M])[V/x] = (J[V/x])[M[V/x]]
subst-context : ∀ J M V → (pure-context J ∧ ds-term M ∧ ds-value V) ≡ true → Subst-context.Statement J M V
subst-context = Of-lemmas.subst-context

-- Lemma 25:  (N[V/x])⊕ = N⊕[V⊕/x]
subst-embed : ∀ N V → (anf-term to-either N ∧ anf-value V) ≡ true → Subst-embed.Statement N V
subst-embed = Of-lemmas.subst-embed

-- Lemma 26:  K⊖[N⊕] →* (N[K/k])⊕
plug-embed : ∀ N K → (anf-term to-k N ∧ anf-cont to-either K) ≡ true → Plug-embed.Statement N K
plug-embed = Of-lemmas.plug-embed

-- Theorem 27(3):  K → K′ gives K⊖[M] →* K′⊖[M]
fill-cong : ∀ K K′ M → (anf-cont to-either K ∧ ds-term M) ≡ true → K Anf.⟶ K′ → Fill-cong.Statement K K′ M
fill-cong = Of-lemmas.fill-cong

----------------------------------------------------------------------------------------------------
-- 3. The one-pass translation
--
-- Numbers are those of Yamamoto's notes on the CPS transformation.

-- Theorem 4.1, and Yamada and Asai's Theorem 3:  an evaluation step e → e′ gives ⟦e⟧κ →* ⟦e′⟧κ
simulate : ∀ M M′ κ → (ds-term M ∧ onepass-term κ) ≡ true → M Ds.⟼ M′ → Simulate.Statement M M′ κ
simulate = Of-onepass.simulate

-- Yamada and Asai's Theorem 2:  without let and control, the image is by evaluation steps too.
simulate-eval : ∀ M M′ κ → (plain-term M ∧ onepass-term κ) ≡ true → M Ds.⟼ M′ → Simulate-eval.Statement M M′ κ
simulate-eval = Of-onepass.simulate-eval

-- The same in a world. A cell may hold a function that is not plain, so the second is about one step.
simulate-in-world : ∀ M M′ κ F → onepass-term κ ≡ true → Advances-in-world.Statement M M′ F
  → Simulate-in-world.Statement M M′ κ F
simulate-in-world = Of-onepass.simulate-in-world

simulate-eval-in-world : ∀ w w′ M M′ κ → (world-of ds-value w ∧ plain-term M) ≡ true → (w , M) Ds.⟼ʷ (w′ , M′)
  → (map-world ⟪_⟫ᵛ w , ⟪ M ⟫ κ) Onepass.⟼ʷ* (map-world ⟪_⟫ᵛ w′ , ⟪ M′ ⟫ κ)
simulate-eval-in-world = Of-onepass.simulate-eval-in-world

-- Lemma 3.1.1:  ⟦W⟧v[⟦V⟧v/x] = ⟦W[V/x]⟧v
onepass-subst-value : ∀ W V → (ds-value W ∧ ds-value V) ≡ true → Onepass-subst-value.Statement W V
onepass-subst-value = Of-onepass.onepass-subst-value

-- Lemma 3.1.2:  (⟦e⟧κ)[⟦V⟧v/x] = ⟦e[V/x]⟧(κ[⟦V⟧v/x])
onepass-subst : ∀ M V κ → (ds-term M ∧ ds-value V ∧ onepass-term κ) ≡ true → Onepass-subst.Statement M V κ
onepass-subst = Of-onepass.onepass-subst

-- Lemma 3.1.3, and Yamada and Asai's Lemma 2:  (⟦e⟧′k)[⟦V⟧v/x] = ⟦e[V/x]⟧′k
onepass-subst-tail : ∀ M V K → (ds-term M ∧ ds-value V ∧ onepass-value K) ≡ true → Onepass-subst-tail.Statement M V K
onepass-subst-tail = Of-onepass.onepass-subst-tail

-- Lemma 3.1.4:  (⟦e⟧κ)[V/k] = ⟦e⟧(κ[V/k]), where k is not free in e
onepass-subst-kappa : ∀ M V κ → (ds-term M ∧ onepass-value V ∧ onepass-term κ) ≡ true
  → Onepass-subst-kappa.Statement M V κ
onepass-subst-kappa = Of-onepass.onepass-subst-kappa

-- Lemma 3.1.5, and Yamada and Asai's Lemma 3:  (⟦e⟧′k)[V/k] = ⟦e⟧′V, where k is not free in e
onepass-subst-k : ∀ M V → (ds-term M ∧ onepass-value V) ≡ true → Onepass-subst-k.Statement M V
onepass-subst-k = Of-onepass.onepass-subst-k

-- Lemma 3.2.1, with Yamada and Asai's Assumption 1 proved:  κ → κ′ gives ⟦e⟧κ →* ⟦e⟧κ′
onepass-cong : ∀ κ κ′ M → (onepass-term κ ∧ ds-term M) ≡ true → κ Onepass.⟶ κ′ → Onepass-cong.Statement κ κ′ M
onepass-cong = Of-onepass.onepass-cong

-- Lemma 3.2.2, and Yamada and Asai's Lemma 4:  ⟦e⟧′(λa. κ(a)) →* ⟦e⟧κ
onepass-tail : ∀ M κ → (ds-term M ∧ onepass-term κ) ≡ true → Onepass-tail.Statement M κ
onepass-tail = Of-onepass.onepass-tail

-- Lemma 3.3.1:  J[x][V/x] = J[V], where x is not free in J
context-subst : ∀ J V → (pure-context J ∧ ds-value V) ≡ true → Context-subst.Statement J V
context-subst = Of-onepass.context-subst

-- Lemma 3.4.1:  ⟦J[shift V]⟧κ = ⟦shift V⟧′(λa. ⟦J[a]⟧κ)
onepass-context : ∀ J V κ → (pure-context J ∧ ds-value V ∧ onepass-term κ) ≡ true → Onepass-context.Statement J V κ
onepass-context = Of-onepass.onepass-context

----------------------------------------------------------------------------------------------------
-- 4. Types

-- Yamada and Asai's Lemma 1, with answer types. The annotated terms A, W and B, which no statement mentions, may be
-- anything.
typed-subst-ds : ∀ Γ M R σ V {A W B} → (with-answer-types (Γ ▸ σ) R ∧ ds-term M ∧ ds-value V) ≡ true
  → Γ ▸ σ Ds-types.⊢ M ⦂ R → Γ Ds-types.⊢ᵛ V ⦂ σ → Typed-subst-ds.Statement Γ M R A σ V W B
typed-subst-ds = Of-types.typed-subst-ds

-- The same with schemes.
typed-subst-poly : ∀ Γ M R σ V {A W B} → (with-schemes (Γ ▸ σ) R ∧ ds-term M ∧ ds-value V) ≡ true
  → Γ ▸ σ Poly-types.⊢ M ⦂ R → Γ Poly-types.⊢ˢ V ⦂ σ → Typed-subst-poly.Statement Γ M R A σ V W B
typed-subst-poly = Of-types.typed-subst-poly

-- Honda, Yamamoto and Asai, §2.1, and Yamada and Asai, §2.4:  every evaluation step keeps the type.
preservation-ds : ∀ Γ M M′ R {A L} → (with-answer-types Γ R ∧ ds-term M) ≡ true → Γ Ds-types.⊢ M ⦂ R
  → M Ds.⟼* M′ → Preservation-ds.Statement Γ M R A M′ L
preservation-ds = Of-types.preservation-ds

preservation-poly : ∀ Γ M M′ R {A L} → (with-schemes Γ R ∧ ds-term M) ≡ true → Γ Poly-types.⊢ M ⦂ R
  → M Ds.⟼* M′ → Preservation-poly.Statement Γ M R A M′ L
preservation-poly = Of-types.preservation-poly

-- A closed term with a type is a value, or steps, or is a shift with no reset, or is stuck in δ.
progress-ds : ∀ M R → done Ds-types.⊢ M ⦂ R → Progress M
progress-ds = Of-types.progress-ds

progress-poly : ∀ M R → done Poly-types.⊢ M ⦂ R → Progress M
progress-poly = Of-types.progress-poly

-- Honda, Yamamoto and Asai, §4:  each translation keeps the type.
typed-translation-anf : ∀ Γ M R {A B} → (with-answer-types Γ R ∧ ds-term M) ≡ true → Γ Ds-types.⊢ M ⦂ R
  → Typed-translation-anf.Statement Γ M R A B
typed-translation-anf = Of-types.typed-translation-anf

typed-translation-cps : ∀ Γ M R {A B} → (with-answer-types Γ R ∧ ds-term M) ≡ true → Γ Ds-types.⊢ M ⦂ R
  → Typed-translation-cps.Statement Γ M R A B
typed-translation-cps = Of-types.typed-translation-cps

typed-translation-direct : ∀ Γ M R {A B} → (with-answer-types Γ R ∧ cps-term to-either M) ≡ true → Γ Cps-types.⊢ M ⦂ R
  → Typed-translation-direct.Statement Γ M R A B
typed-translation-direct = Of-types.typed-translation-direct

-- Yamamoto, §2.2:  M : [τ₁, τ₂] τ₃ gives λk. ⟦M⟧(m ↦ k m) : (τ₁* → τ₂*) → τ₃*
typed-translation-onepass : ∀ Γ M R {A B} → (with-answer-types Γ R ∧ ds-term M) ≡ true → Γ Ds-types.⊢ M ⦂ R
  → Typed-translation-onepass.Statement Γ M R A B
typed-translation-onepass = Of-types.typed-translation-onepass

-- Yamada and Asai's Theorem 1, for any answer type o:  M : τ gives λk. ⟦M⟧(m ↦ k m) : (τ* → o) → o
typed-translation-poly : ∀ Γ M R o {A B} → (with-schemes Γ R ∧ ds-term M ∧ closed-simple-type o) ≡ true
  → Γ Poly-types.⊢ M ⦂ R
  → Typed-translation-poly.Statement Γ M R A B o
typed-translation-poly = Of-types.typed-translation-poly

----------------------------------------------------------------------------------------------------
-- 5. What the claims mean
--
-- None of these needs a closed term: a free variable is hidden in a result, as a procedure is.

-- Evaluation takes at most one step.
deterministic : ∀ s s₁ s₂ → s Ds.⟼ʷ s₁ → s Ds.⟼ʷ s₂ → s₁ ≡ s₂
deterministic = Of-meaning.deterministic

-- Reduction by any rules keeps a result that has no procedure.
keeps-result : ∀ w w′ M N r → (world-of ds-value w ∧ ds-term M) ≡ true → (w , M) Ds.⟶ʷ* (w′ , N)
  → without-procedures r ≡ true → (w , M) ⇓ r → (w′ , N) ⇓ r
keeps-result = Of-meaning.keeps-result

-- In every context and world, equivalent terms have the same results.
same-result : ∀ M N → Equivalent.Statement M N
  → ∀ C w r → (world-of ds-value w ∧ ds-term (C ⦅ M ⦆) ∧ ds-term (C ⦅ N ⦆)) ≡ true
  → ((w , C ⦅ M ⦆) ⇓ r → (w , C ⦅ N ⦆) ⇓ r) × ((w , C ⦅ N ⦆) ⇓ r → (w , C ⦅ M ⦆) ⇓ r)
same-result = Of-meaning.same-result

-- The translation under the identity evaluates to the result of its source, even one with procedures.
cps-adequate : ∀ w M r → (world-of ds-value w ∧ ds-term M) ≡ true
  → (w , M) ⇓ r → (map-world (λ V → V ‡ °) w , cps M id) ⇓ᶜ r
cps-adequate = Of-meaning.cps-adequate

onepass-adequate : ∀ w M r → (world-of ds-value w ∧ ds-term M) ≡ true
  → (w , M) ⇓ r → (map-world ⟪_⟫ᵛ w , ⟪ M ⟫ var 0) ⇓ᵒ r
onepass-adequate = Of-meaning.onepass-adequate
