-- The CPS program, when run, gives the result of its source. The run is found in anf, and then respelled.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Meaning.Cps where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Delta
open import CpsCert.Grammar
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.World.Laws
open import CpsCert.Result
open import CpsCert.Ds.Context
open import CpsCert.Anf.Reduction
import CpsCert.Cps.Reduction as Cps
open import CpsCert.Translation
open import CpsCert.Theorems.Chain
open import CpsCert.Theorems.Delta
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Anf.Grammar
open import CpsCert.Theorems.Anf.Iso
open import CpsCert.Theorems.Colon.Laws
open import CpsCert.Theorems.Meaning.Machine
open import CpsCert.Theorems.Meaning.Relation

open import CpsCert.Translation.Colon using (colon; value; applied)

private
  -- The continuations of the `delimit`s around a term, innermost first.
  delimited : List Term → Term → Term
  delimited []         M = M
  delimited (K ∷ rest) M = delimited rest (delimit K M)

  in-delimited : ∀ {R} rest → Evaluating R M N → Evaluating R (delimited rest M) (delimited rest N)
  in-delimited []         step = step
  in-delimited (_ ∷ rest) step = in-delimited rest (ξ-delimit step)

  Gives : State → Result → Set
  Gives s r = Σ World λ w → Σ Term λ V → s ⟼ʷ* (w , ret hole-id V) × result-of w V ≡ r

  before : ∀ {s s′} → s ⟼ʷ s′ → Gives s′ r → Gives s r
  before step (_ , _ , steps , same) = _ , _ , (_ ⟶⟨ step ⟩ steps) , same

  back : ∀ rest → M ↦ N → N ≡ N′ → Gives (w , delimited rest N′) r → Gives (w , delimited rest M) r
  back rest rule refl = before (silently (in-delimited rest (here rule)))

  normal-form : Target
  normal-form = record
    { Cont = Term ; Meta = List Term ; Gives = Gives
    ; return = ret ; apply = λ L V K → call K L V ; finish = ret hole-id ; inside = delimited
    ; identity = hole-id ; top = [] ; push = _∷_ ; shift′ = shift
    ; capture       = λ K → lam (delimit hole-k (ret (weaken K) (var 0)))
    ; Delimited     = λ { [] → ⊥ ; (_ ∷ _) → ⊤ }
    ; shift-value   = V-shift , refl
    ; capture-value = λ _ → V-lam , refl
    ; push-delimits = _
    ; stops         = λ _ → _ , _ , (_ ∎) , refl
    ; by-return     = λ _ _ gives → gives
    ; by-pop        = λ _ rest _ → back rest β-reset refl
    ; by-δ          = λ _ rest _ result → back rest (β-δ result) refl
    ; by-effect     = λ _ rest _ performs → before (acting performs (in-delimited rest (here reply)))
    ; by-shift      = λ { _ (_ ∷ rest) _ _ → back rest β-shift refl }
    ; by-resume     = λ {V} K outer rest _ → back rest β-v (cong (λ K → delimit outer (ret K V)) (weaken-[] K V))
    }

  open Logical normal-form ⊥
  open Respects

  on-term    : Ds M → Envs n θ ρ → ∀ E K stack S → Konts n E (ret K) → Stacks n stack S
             → Meet n (whole stack (plug E (M ⟨ θ ⟩))) (delimited S (colon M ρ K))
  on-value   : Dv V → Envs n θ ρ → Val n (V ⟨ θ ⟩) (value V ρ)
  on-either  : Ds V → is-value V ≡ true → Envs n θ ρ → Val n (V ⟨ θ ⟩) (value V ρ)
  on-applied : Ds N → Envs n θ ρ → Val n V W → ∀ E K stack S → Konts n E (ret K) → Stacks n stack S
             → Meet n (whole stack (plug E (app V (N ⟨ θ ⟩)))) (delimited S (applied W N ρ K))

  on-either (d-value v) _ = on-value v

  on-term {n = n} (d-value v) envs E K stack S related stacks =
    transport (Meet n _ ∘ delimited S) (colon-value (is-a-value v) ⁻¹)
      (returning related stack S (on-value v envs) stacks)
  on-term (d-reset m) envs E K stack S related stacks =
    on-term m envs [] hole-id (E ∷ stack) (K ∷ S) konts-empty
      (stacks-push (K ∷ S) tt (Target.by-pop normal-form K S) related stacks)
  on-term (d-let {N = N} m n) envs E K stack S related =
    on-term m envs (bound _ ∷ E) _ stack S (konts _ _ λ below stack S v stacks →
      left-steps stack E (let-step (left-value v) N) (right-back (back S β-let (let-filled N))
        (on-term n (v ∷≗ envs-≤ below envs) E K stack S (konts-≤ below related) stacks)))
  on-term (d-app {M} {N} m n) envs E K stack S related with is-value M in is
  ... | true  = on-applied n envs (on-either m is envs) E K stack S related
  ... | false = on-term m envs (operator _ ∷ E) _ stack S (konts _ _ λ below stack S f stacks →
    right-back (back S β-let (applied-filled N))
      (on-applied n (envs-≤ below envs) f E K stack S (konts-≤ below related) stacks))

  on-applied {N} {W = W} n envs f E K stack S related with is-value N in is
  ... | true  = calling E K stack S f (on-either n is envs) related
  ... | false = on-term n envs (operand _ (left-value f) ∷ E) _ stack S (konts _ _ λ below stack S v stacks →
    right-back (back S β-let (call-filled K W)) (calling E K stack S (val-≤ below f) v (konts-≤ below related) stacks))

  on-value (d-var i)         envs = envs i
  on-value (d-lit a)         _    = same-lit a
  on-value d-shift           _    = shifts
  on-value (d-con₀ c)        _    = build-con₀ (respecting _) c
  on-value (d-con₁ room v)   envs = build-con₁ (respecting _) room (on-value v envs)
  on-value (d-con₂ room v w) envs = build-con₂ (respecting _) room (on-value v envs) (on-value w envs)
  on-value (d-lam {M} m) envs = function V-lam V-lam refl (inr refl) λ below _ E K stack S a related stacks →
    left-step stack E (lam-step (left-value a) M) (right-back (back S β-v (lam-called M))
      (on-term m (a ∷≗ envs-≤ (<⇒≤ below) envs) E K stack S related stacks))
  on-value (d-rec {M} m) envs = function V-rec V-rec refl (inr refl) λ below self E K stack S a related stacks →
    left-step stack E (rec-step (left-value a) M) (right-back (back S β-rec (rec-called M))
      (on-term m (a ∷≗ self ∷≗ envs-≤ (<⇒≤ below) envs) E K stack S related stacks))

  -- The two spellings of a value have the same data.
  hide-° : ∀ V → anf-value V ≡ true → hide (V °) ≡ hide V
  hide-° V ok = both (anf as-value V ok)
    where
    both : Twin as-value W W′ → hide W′ ≡ hide W
    both (t-var _)              = refl
    both (t-lit _)              = refl
    both (t-lam _)              = refl
    both (t-rec _)              = refl
    both t-shift                = refl
    both (t-con₀ _)             = refl
    both (t-con₁ _ _)           = refl
    both (t-con₂ {c = c} _ v w) = cong₂ (λ V W → if builds c then con₂ c V W else hole) (both v) (both w)

  hide-all : ∀ values → all-of anf-value values ≡ true → map hide (map _° values) ≡ map hide values
  hide-all []           _  = refl
  hide-all (V ∷ values) ok = cong₂ _∷_ (hide-° V (∧-left _ ok)) (hide-all values (∧-right _ ok))

  respelled : ∀ {s} → Anf-state to-id s → s ⟼ʷ* (w , ret hole-id V) → map-state _° _° s ⇓ᶜ result-of w V
  respelled {w = world cells output} {V} (ok , n) (_ ∎) = _ , _ , (_ ∎) , cong₂ _,_
    (cong₂ world (hide-all cells (∧-left _ ok)) (hide-all output (∧-right _ ok))) (hide-° V (fst (twin-ok n)))
  respelled good (_ ⟶⟨ step ⟩ rest) =
    let good′ , image = °-acts evaluation-forward good step
        _ , _ , steps , same = respelled good′ rest
    in  _ , _ , (_ ⟶⟨ image ⟩ steps) , same

cps-gives : world-of ds-value w ≡ true → Ds M → (w , M) ⇓ r → (map-world (λ V → V ‡ °) w , cps M id) ⇓ᶜ r
cps-gives {w} {M} {r} ok m evaluates =
  let _ , _ , steps , same = adequate {M} _‡ (λ v → on-value v open-envs)
        (λ n → on-term m open-envs [] hole-id [] [] konts-empty (stacks-top n)) ok absurd evaluates
  in  transport₂ (λ w r → (w , cps M id) ⇓ᶜ r) (map-worlds _° _‡ w) same
        (respelled (‡-world w ok , colon-anf m t-var (t-id refl)) steps)
