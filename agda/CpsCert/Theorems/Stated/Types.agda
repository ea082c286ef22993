-- Puts the theorems about types in the form of the claims.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Stated.Types where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Grammar
open import CpsCert.Relation
import CpsCert.Ds.Reduction as Ds
open import CpsCert.Ds.Progress
open import CpsCert.Typing
open import CpsCert.Typing.Type using (closed-simple-type)
open import CpsCert.Check
open import CpsCert.Claim.Typing
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Ds.Closure
import CpsCert.Theorems.Types.Answer as Answer
import CpsCert.Theorems.Types.Poly as Poly
open import CpsCert.Theorems.Types.Serious
open import CpsCert.Theorems.Types.Simple
open import CpsCert.Theorems.Types.Onepass

open import CpsCert.Typing.Constant using (plain)

private
  preserving : ∀ {Typed : Term → Set} → (∀ {M N} → Ds M → Typed M → M Ds.⟼ N → Typed N)
             → Ds M → Typed M → M Ds.⟼* N → Ds N × Preserving Ds._⟼_ Typed M N
  preserving keeps d _ (_ ∎)              = d , finished
  preserving keeps d m (_ ⟶⟨ step ⟩ rest) =
    let d′ , later = preserving keeps (ds-⟼ d step) (keeps d m step) rest in d′ , preserved step (keeps d m step) later

typed-subst-ds : ∀ Γ M R σ V {A W B} → (with-answer-types (Γ ▸ σ) R ∧ ds-term M ∧ ds-value V) ≡ true
  → Γ ▸ σ Ds-types.⊢ M ⦂ R → Γ Ds-types.⊢ᵛ V ⦂ σ → Typed-subst-ds.Statement Γ M R A σ V W B
typed-subst-ds Γ M R σ V ok m v = conclude ok (m , v , Answer.substitution m v)

typed-subst-poly : ∀ Γ M R σ V {A W B} → (with-schemes (Γ ▸ σ) R ∧ ds-term M ∧ ds-value V) ≡ true
  → Γ ▸ σ Poly-types.⊢ M ⦂ R → Γ Poly-types.⊢ˢ V ⦂ σ → Typed-subst-poly.Statement Γ M R A σ V W B
typed-subst-poly Γ M R σ V ok m v = let _ , _ , is = ∧-split₃ (with-schemes (Γ ▸ σ) R) (ds-term M) ok in
  conclude ok (m , v , Poly.Substituting.substitution plain m (is-a-value (dv V is)) v)

preservation-ds : ∀ Γ M M′ R {A L} → (with-answer-types Γ R ∧ ds-term M) ≡ true → Γ Ds-types.⊢ M ⦂ R
  → M Ds.⟼* M′ → Preservation-ds.Statement Γ M R A M′ L
preservation-ds Γ M M′ R ok m steps = let types , d = ∧-split (with-answer-types Γ R) ok ; d′ , kept = preserving Answer.preservation (ds M d) m steps in
  conclude (types & d & ds-ok d′) (m , kept)

preservation-poly : ∀ Γ M M′ R {A L} → (with-schemes Γ R ∧ ds-term M) ≡ true → Γ Poly-types.⊢ M ⦂ R
  → M Ds.⟼* M′ → Preservation-poly.Statement Γ M R A M′ L
preservation-poly Γ M M′ R ok m steps = let types , d = ∧-split (with-schemes Γ R) ok ; d′ , kept = preserving Poly.preservation (ds M d) m steps in
  conclude (types & d & ds-ok d′) (m , kept)

progress-ds : ∀ M R → done Ds-types.⊢ M ⦂ R → Progress M
progress-ds _ _ = Answer.progress

progress-poly : ∀ M R → done Poly-types.⊢ M ⦂ R → Progress M
progress-poly _ _ = Poly.progress

typed-translation-anf : ∀ Γ M R {A B} → (with-answer-types Γ R ∧ ds-term M) ≡ true → Γ Ds-types.⊢ M ⦂ R
  → Typed-translation-anf.Statement Γ M R A B
typed-translation-anf _ _ _ ok m = conclude ok (m , anf-typed m)

typed-translation-cps : ∀ Γ M R {A B} → (with-answer-types Γ R ∧ ds-term M) ≡ true → Γ Ds-types.⊢ M ⦂ R
  → Typed-translation-cps.Statement Γ M R A B
typed-translation-cps _ _ _ ok m = conclude ok (m , cps-typed m)

typed-translation-direct : ∀ Γ M R {A B} → (with-answer-types Γ R ∧ cps-term to-either M) ≡ true → Γ Cps-types.⊢ M ⦂ R
  → Typed-translation-direct.Statement Γ M R A B
typed-translation-direct _ _ _ ok m = conclude ok (m , direct-typed m)

typed-translation-onepass : ∀ Γ M R {A B} → (with-answer-types Γ R ∧ ds-term M) ≡ true → Γ Ds-types.⊢ M ⦂ R
  → Typed-translation-onepass.Statement Γ M R A B
typed-translation-onepass Γ M R ok m = let types , d = ∧-split (with-answer-types Γ R) ok in
  conclude ok (m , With-answers.translated R (∧-left _ types) (∧-right _ types) (ds M d) m)

typed-translation-poly : ∀ Γ M R o {A B} → (with-schemes Γ R ∧ ds-term M ∧ closed-simple-type o) ≡ true
  → Γ Poly-types.⊢ M ⦂ R
  → Typed-translation-poly.Statement Γ M R A B o
typed-translation-poly Γ M R o ok m = let types , d , closed = ∧-split₃ (with-schemes Γ R) (ds-term M) ok in
  conclude ok (m , With-schemes.translated o (over o closed) (∧-left _ types) (ds M d) m)
