-- Each general theorem applied to a program, so that none has hypotheses that nothing meets.
{-# OPTIONS --safe --without-K #-}
module UsesTheorems where

open import CpsCert
open import CpsCert.Result
open import CpsCert.Typing.Constant using (shift-type)
open import CpsCert.Typing.Poly using (itself; instantiate)
import CpsCert.Theorems as Theorem
import Proofs.Split as Split

-- ⟨1 + shift (λk. k (k 2))⟩, and its first step.
one two resume-twice J₀ captured : Term
one          = int (pos 1)
two          = int (pos 2)
resume-twice = lam (app (var 0) (app (var 0) two))
J₀           = app (con₁ `add one) hole
captured     = reset (app resume-twice (lam (reset (J₀ ⟦ var 0 ⟧))))

source = reset (J₀ ⟦ app shift resume-twice ⟧)

captures : source Ds.⟼ captured
captures = Ds.here (Ds.β-shift (J-operand V-con₁ J-hole) V-lam)

K₀ K₁ : Term
K₀ = bind (call hole-k (con₁ `add one) two)
K₁ = bind (ret hole-k (int (pos 3)))

adds : K₀ Anf.⟶ K₁
adds = ξ₁₀ (here (Anf.β-δ refl))

normal = source ∶∶ K₀

_ = Theorem.anf-reflect-1 source K₀ refl
_ = Theorem.anf-reflect-2 normal refl
_ = Theorem.anf-reflect-3 source captured K₀ refl (Ds.evaluation-reduces captures)
_ = Theorem.anf-reflect-4 normal _ refl (here Anf.β-shift)
_ = Theorem.iso-1 normal refl
_ = Theorem.iso-2 (normal °) refl
_ = Theorem.iso-3 normal _ refl (here Anf.β-shift)
_ = Theorem.iso-4 (normal °) _ refl (here Cps.β-shift)
_ = Theorem.reflect-1 source k refl
_ = Theorem.reflect-2 (normal °) refl
_ = Theorem.reflect-3 source captured k refl (Ds.evaluation-reduces captures)
_ = Theorem.reflect-4 (normal °) _ refl (here Cps.β-shift)

_ = Theorem.subst-cps normal one refl
_ = Theorem.subst-anf (normal °) one refl
_ = Theorem.plug-cps normal K₁ refl
_ = Theorem.plug-anf (normal °) id refl
_ = Theorem.generalised-assoc source (var 0) K₀ refl
_ = Theorem.colon-fill source K₀ refl
_ = Theorem.subst-colon (app (var 0) source) resume-twice K₀ refl
_ = Theorem.plug-colon source K₀ K₁ refl
_ = Theorem.colon-cong K₀ K₁ source refl adds
_ = snd (Theorem.context J₀ K₀ refl) source two refl
_ = Theorem.subst-identity (app (var 0) source) refl
_ = Theorem.subst-context J₀ (var 0) two refl
_ = Theorem.subst-embed normal one refl
_ = Theorem.plug-embed normal K₁ refl
_ = Theorem.fill-cong K₀ K₁ source refl adds

_ = Theorem.simulate source captured (var 0) refl captures
_ = Theorem.simulate-eval (app (lam (var 0)) two) two (var 0) refl (Ds.here (Ds.β-v V-lit))
_ = Theorem.onepass-subst-value (lam (var 1)) resume-twice refl
_ = Theorem.onepass-subst (app (var 0) source) resume-twice (var 1) refl
_ = Theorem.onepass-subst-tail (app (var 0) source) resume-twice (var 0) refl
_ = Theorem.onepass-subst-kappa source one (var 1) refl
_ = Theorem.onepass-subst-k source (lam (var 0)) refl
_ = Theorem.onepass-cong (let′ one (var 0)) one source refl (here (Onepass.compute (Onepass.β-let V-lit)))
_ = Theorem.onepass-tail source (var 0) refl
_ = Theorem.context-subst J₀ two refl
_ = Theorem.onepass-context J₀ resume-twice (var 0) refl

-- A program that prints

prints unit′ : Term
prints = app (con₀ `emit) two
unit′  = con₀ `unit

blank printed : World
blank   = world [] []
printed = world [] (two ∷ [])

F : Footprint
F = footprint 0 [] [] (two ∷ [])

operation : List Step
operation = fire effect′ root [] ∷ []

in-ds′  = proved (Reduces-ds-in-world.check prints unit′ F operation) refl
in-anf′ = proved (Reduces-anf-in-world.check (prints ∶∶ hole-k) (unit′ ∶∶ hole-k) F operation) refl
in-cps′ = proved (Reduces-cps-in-world.check (cps prints k) (cps unit′ k) F operation) refl

emits : (blank , prints) Ds.⟼ʷ (printed , unit′)
emits = acting emit-value (Ds.here (Ds.reply V-lit))

_ = Theorem.anf-reflect-3-in-world prints unit′ K₀ F refl in-ds′
_ = Theorem.reflect-3-in-world prints unit′ k F refl in-ds′
_ = Theorem.anf-reflect-4-in-world (prints ∶∶ hole-k) (unit′ ∶∶ hole-k) F in-anf′
_ = Theorem.iso-3-in-world (prints ∶∶ hole-k) (unit′ ∶∶ hole-k) F in-anf′
_ = Theorem.iso-4-in-world (cps prints k) (cps unit′ k) F in-cps′
_ = Theorem.reflect-4-in-world (cps prints k) (cps unit′ k) F in-cps′
_ = Theorem.simulate-in-world prints unit′ (var 0) F refl (proved (Advances-in-world.check prints unit′ F operation) refl)
_ = Theorem.simulate-eval-in-world blank printed prints unit′ (var 0) refl emits

-- Types: ⟨shift (λk. k 1)⟩, and let id = λx. x in id 1

module _ where
  open Ds-types

  R₀ : Term
  R₀ = effect int-type int-type int-type

  escape = reset (app shift (lam (app (var 0) one)))

  escapes : done ⊢ escape ⦂ R₀
  escapes = ⊢reset (⊢app (⊢value (⊢shift shift-type)) (⊢value (⊢lam (⊢app (⊢value (⊢var newest)) (⊢value ⊢lit)))))

  _ = Theorem.typed-subst-ds done (var 0) R₀ int-type one {done} {done} {done} refl (⊢value (⊢var newest)) ⊢lit
  _ = Theorem.preservation-ds done escape _ R₀ {done} {done} refl escapes (_ ⟶⟨ Ds.here (Ds.β-shift J-hole V-lam) ⟩ _ ∎)
  _ = Theorem.progress-ds escape R₀ escapes
  _ = Theorem.typed-translation-anf done escape R₀ {done} {done} refl escapes
  _ = Theorem.typed-translation-onepass done escape R₀ {done} {done} refl escapes
  _ = Theorem.typed-translation-direct done (cps escape k) R₀ {done} {done} refl
        (second-part (Theorem.typed-translation-cps done escape R₀ {done} {done} refl escapes))

module _ where
  open Poly-types

  scheme uses-it : Term
  scheme  = forall′ (var 0 ⇒ var 0)
  uses-it = app (var 0) one

  general : done ⊢ˢ lam (var 0) ⦂ scheme
  general = ⊢generalise V-lam (⊢simple (⊢lam refl (⊢var newest itself refl)))

  body : done ▸ scheme ⊢ uses-it ⦂ int-type
  body = ⊢app (⊢var newest (instantiate {τ = var 0 ⇒ var 0} {σ = int-type} itself refl) refl) ⊢lit

  whole-let = let′ (lam (var 0)) uses-it

  _ = Theorem.typed-subst-poly done uses-it int-type scheme (lam (var 0)) {done} {done} {done} refl body general
  _ = Theorem.preservation-poly done whole-let _ int-type {done} {done} refl (⊢let general body) (_ ⟶⟨ Ds.here (Ds.β-let V-lam) ⟩ _ ∎)
  _ = Theorem.progress-poly whole-let int-type (⊢let general body)
  _ = Theorem.typed-translation-poly done whole-let int-type bool-type {done} {done} refl (⊢let general body)

-- Results

printing : (blank , prints) ⇓ (printed , unit′)
printing = printed , unit′ , (_ ⟶⟨ emits ⟩ _ ∎) , V-con₀ , refl

_ : ∀ s → (blank , prints) Ds.⟼ʷ s → s ≡ (printed , unit′)
_ = λ s step → Theorem.deterministic (blank , prints) s _ step emits

_ : (blank , cps prints id) ⇓ᶜ (printed , unit′)
_ = Theorem.cps-adequate blank prints _ refl printing

_ : (blank , ⟪ prints ⟫ var 0) ⇓ᵒ (printed , unit′)
_ = Theorem.onepass-adequate blank prints _ refl printing

-- η, which evaluation never fires.
_ : (blank , prints) ⇓ (printed , unit′)
_ = Theorem.keeps-result blank blank (app (lam (app (con₀ `emit) (var 0))) two) prints _ refl
      (_ ⟶⟨ silently (ξ₂₀ (here (Ds.η-v {con₀ `emit} V-con₀))) ⟩ _ ∎) refl
      (printed , unit′ , (_ ⟶⟨ silently (Ds.here (Ds.β-v V-lit)) ⟩ _ ⟶⟨ emits ⟩ _ ∎) , V-con₀ , refl)

-- An exported `equivalent` claim gives the result of its right term, which is never run here.

closing : Term
closing = let′ (con₀ `false) (let′ (con₁ `add one) (let′ one hole))

left-runs : (closing ⦅ Split.left-1 ⦆) Ds.⟼* int (pos 3)
left-runs = proved (replay-any in-evaluation (map (λ (rule , path) → fire rule root path)
  ((beta-let , []) ∷ (beta-let , []) ∷ (beta-let , []) ∷ (delta , 0 ∷ []) ∷ (beta-let , []) ∷ (delta , []) ∷ []))) refl

_ : (blank , closing ⦅ Split.right-1 ⦆) ⇓ (blank , int (pos 3))
_ = fst (Theorem.same-result Split.left-1 Split.right-1 Split.claim-1 closing blank _ refl)
        (blank , _ , map-star (blank ,_) silently left-runs , V-lit , refl)
