-- The one-pass translation, when run, gives the result of its source.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Meaning.Onepass where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Grammar
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.Result
open import CpsCert.Ds.Context
open import CpsCert.Onepass.Reduction
open import CpsCert.Translation.Onepass
open import CpsCert.Theorems.Chain
open import CpsCert.Theorems.Delta
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Onepass.Laws
open import CpsCert.Theorems.Meaning.Machine
open import CpsCert.Theorems.Meaning.Relation

private
  before : ∀ {s s′} → s ⟼ʷ* s′ → s′ ⇓ᵒ r → s ⇓ᵒ r
  before earlier (_ , _ , steps , end) = _ , _ , (earlier ▹ steps) , end

  back : ∀ S → M ⟼* N → (w , plug S N) ⇓ᵒ r → (w , plug S M) ⇓ᵒ r
  back S steps = before (quietly (map-star _ (in-kont S) steps))

  -- A continuation is a value, and the metacontinuation is the target's own context.
  one-pass : Target
  one-pass = record
    { Cont = Σ Term Value ; Meta = Kont ; Gives = _⇓ᵒ_
    ; return = λ (K , _) → app K ; apply = λ L V (K , _) → app (app L V) K ; finish = λ V → V ; inside = plug
    ; identity = lam (var 0) , V-lam ; top = [] ; push = λ (K , j) S → operand K j ∷ S
    ; capture = λ (K , _) → captured K ; shift′ = translated-shift
    ; Delimited     = λ _ → ⊤
    ; shift-value   = V-lam , refl
    ; capture-value = λ _ → V-lam , refl
    ; push-delimits = _
    ; stops         = λ v → _ , _ , (_ ∎) , v , refl
    ; by-return     = λ S v → back S (one (here (β-v v)))
    ; by-pop        = λ _ _ _ gives → gives
    ; by-δ          = λ {_} {_} {W} (_ , j) S v result → back S (one (ξ-operator (here (β-δ v result))) ▹ answered W j)
    ; by-effect     = λ {_} {_} {_} {W} (_ , j) S v performs →
        before (one (acting performs (in-kont S (ξ-operator (here (reply v)))))) ∘ back S (answered W j)
    ; by-shift      = λ (_ , j) S _ v → back S (shift-called v j)
    ; by-resume     = λ (K , _) (_ , outer) S v → back S (captured-called K v outer)
    }

  open Logical one-pass ⊥
  open Respects

  Reifies : Continuation → Set
  Reifies κ = Value (reify κ)

  reify-returns : ∀ κ → Value V → app (reify κ) V ⟼* continue κ V
  reify-returns (static _)  v = one (here (β-v v))
  reify-returns (dynamic _) _ = _ ∎

  awaiting : ∀ E K f → (∀ V → K [ V ] ≡ f V) → (∀ {m} → m ≤ n → Returns m E f) → Konts n E (continue (static K))
  awaiting E K f same returns = konts E _ λ {m} below {_} {W} stack S v stacks →
    transport (Meet m _ ∘ plug S) (same W ⁻¹) (returns below stack S v stacks)

  on-term  : Ds M → Envs n θ ρ → ∀ E κ stack S → Reifies κ → Konts n E (continue κ) → Stacks n stack S
           → Meet n (whole stack (plug E (M ⟨ θ ⟩))) (plug S (term M ρ κ))
  on-value : Dv V → Envs n θ ρ → Val n (V ⟨ θ ⟩) (value V ρ)

  on-term {n = n} {ρ = ρ} (d-value v) envs E κ stack S _ related stacks =
    transport (Meet n _ ∘ plug S) (term-value (is-a-value v) ρ κ ⁻¹)
      (returning related stack S (on-value v envs) stacks)
  on-term (d-reset m) envs E κ stack S _ related stacks =
    on-term m envs [] (static (var 0)) (E ∷ stack) (bound _ ∷ S) V-lam konts-empty
      (stacks-push (bound _ ∷ S) tt
        (λ {W} w → back S (one (here (β-let w)) ▹ none (continue-filled κ W))) related stacks)
  on-term {ρ = ρ} (d-let {N = N} m n) envs E κ stack S j related =
    on-term m envs (bound _ ∷ E) _ stack S V-lam (awaiting _ (await-bound N ρ κ) _ (bound-arrives N ρ κ)
      λ below {_} {W} stack S v stacks → left-steps stack E (let-step (left-value v) N)
        (right-back (back S (one (here (β-let (right-value v))) ▹ none (body-filled N ρ κ W)))
          (on-term n (v ∷≗ envs-≤ below envs) E κ stack S j (konts-≤ below related) stacks)))
  on-term {ρ = ρ} (d-app {N = N} m n) envs E κ stack S j related =
    on-term m envs (operator _ ∷ E) _ stack S V-lam (awaiting _ (await-operator N ρ κ) _ (operator-arrives N ρ κ)
      λ below {_} {F} stack S f → on-term n (envs-≤ below envs) (operand _ (left-value f) ∷ E) _ stack S V-lam
        (awaiting _ (await-operand F κ) _ (operand-arrives F κ) λ lower stack S v →
          calling E (reify κ , j) stack S (val-≤ lower f) v
            (konts-back (λ S w → back S (reify-returns κ w)) (konts-≤ (≤-trans lower below) related))))

  on-value (d-var i)         envs = envs i
  on-value (d-lit a)         _    = same-lit a
  on-value d-shift           _    = shifts
  on-value (d-con₀ c)        _    = build-con₀ (respecting _) c
  on-value (d-con₁ room v)   envs = build-con₁ (respecting _) room (on-value v envs)
  on-value (d-con₂ room v w) envs = build-con₂ (respecting _) room (on-value v envs) (on-value w envs)
  on-value {ρ = ρ} (d-lam {M} m) envs =
    function V-lam V-lam refl (inr refl) λ below _ E (K , j) stack S a related stacks →
    left-step stack E (lam-step (left-value a) M) (right-back (back S (lam-called M ρ (right-value a) j))
      (on-term m (a ∷≗ envs-≤ (<⇒≤ below) envs) E (dynamic K) stack S j related stacks))
  on-value {ρ = ρ} (d-rec {M} m) envs =
    function V-rec V-rec refl (inr refl) λ below self E (K , j) stack S a related stacks →
    left-step stack E (rec-step (left-value a) M) (right-back (back S (rec-called M ρ (right-value a) j))
      (on-term m (a ∷≗ self ∷≗ envs-≤ (<⇒≤ below) envs) E (dynamic K) stack S j related stacks))

onepass-gives : world-of ds-value w ≡ true → Ds M → (w , M) ⇓ r → (map-world ⟪_⟫ᵛ w , ⟪ M ⟫ var 0) ⇓ᵒ r
onepass-gives {M = M} ok m = adequate {M} ⟪_⟫ᵛ (λ v → on-value v open-envs)
  (λ n → on-term m open-envs [] (static (var 0)) [] [] V-lam konts-empty (stacks-top n)) ok absurd
