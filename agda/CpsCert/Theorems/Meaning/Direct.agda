-- The logical relation from ds to ds. It holds of every term and itself, and in every context.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Meaning.Direct where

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
open import CpsCert.Ds.Equivalence
open import CpsCert.Ds.Reduction
open import CpsCert.Theorems.Chain
open import CpsCert.Theorems.Delta
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Ds.Closure
open import CpsCert.Theorems.Ds.Determinism
open import CpsCert.Theorems.Meaning.Machine
open import CpsCert.Theorems.Meaning.Relation

back : ∀ stack E → M ⟼* N → (w , whole stack (plug E N)) ⇓ r → (w , whole stack (plug E M)) ⇓ r
back stack E steps = ⇓-before (quietly (map-star _ (in-stack stack ∘ in-kont E) steps))

direct-style : Target
direct-style = record
  { Cont = Kont ; Meta = Stack ; Gives = _⇓_
  ; return = plug ; apply = λ L V E → plug E (app L V) ; finish = λ V → V ; inside = whole
  ; identity = [] ; top = [] ; push = _∷_ ; capture = reified ; shift′ = shift
  ; Delimited     = λ { [] → ⊥ ; (_ ∷ _) → ⊤ }
  ; shift-value   = V-shift , refl
  ; capture-value = λ _ → V-lam , refl
  ; push-delimits = _
  ; stops         = λ v → _ , _ , (_ ∎) , v , refl
  ; by-return     = λ _ _ gives → gives
  ; by-pop        = λ E stack v → back stack E (one (here (β-reset v)))
  ; by-δ          = λ E stack v result → back stack E (one (here (β-δ v result)))
  ; by-effect     =
    λ E stack v performs → ⇓-before (one (acting performs (in-stack stack (in-kont E (here (reply v))))))
  ; by-shift      = λ { E (outer ∷ stack) _ v → back stack outer (one (captures E v)) }
  ; by-resume     = λ E outer stack v → back stack outer (one (resumes E v))
  }

module Refining (Lax : Set) where
  open Logical direct-style Lax public

  -- Related in all related continuations.
  record Comp (n : Nat) (M N : Term) : Set where
    constructor computing′
    field
      in-contexts : ∀ E E′ stack stack′ → Konts n E (plug E′) → Stacks n stack stack′
                  → Meet n (whole stack (plug E M)) (whole stack′ (plug E′ N))
  open Comp public

  value-comp : Val n V W → Comp n V W
  value-comp v = computing′ λ _ _ stack stack′ related stacks → returning related stack stack′ v stacks

  steps-comp : M ⟼* M′ → N ⟼* N′ → Comp n M′ N′ → Comp n M N
  steps-comp left right comp = computing′ λ E E′ stack stack′ related stacks →
    left-steps stack E left (right-back (back stack′ E′ right) (in-contexts comp E E′ stack stack′ related stacks))

  frames-comp : ∀ F F′ → Comp n M N → (∀ {m V W} → m ≤ n → Val m V W → Comp m (plug F V) (plug F′ W))
              → Comp n (plug F M) (plug F′ N)
  frames-comp {n} {M} {N} F F′ comp rest = computing′ λ E E′ stack stack′ related stacks →
    transport₂ (Meet n) (cong (whole stack) (plug-++ F E M)) (cong (whole stack′) (plug-++ F′ E′ N))
      (in-contexts comp (F ++ E) (F′ ++ E′) stack stack′ (konts (F ++ E) _ λ {m} below {V} {W} stack stack′ v stacks →
         transport₂ (Meet m) (cong (whole stack) (plug-++ F E V) ⁻¹) (cong (whole stack′) (plug-++ F′ E′ W) ⁻¹)
           (in-contexts (rest below v) E E′ stack stack′ (konts-≤ below related) stacks)) stacks)

  call-comp : Val n L L′ → Val n V W → Comp n (app L V) (app L′ W)
  call-comp f v = computing′ λ E E′ stack stack′ → calling E E′ stack stack′ f v

  reset-comp : Comp n M N → Comp n (reset M) (reset N)
  reset-comp comp = computing′ λ E E′ stack stack′ related stacks →
    in-contexts comp [] [] (E ∷ stack) (E′ ∷ stack′) konts-empty
      (stacks-push (E′ ∷ stack′) tt (Target.by-pop direct-style E′ stack′) related stacks)

  -- Open terms and values, under all related substitutions
  infix 4 _≲_ _≲ᵛ_

  record _≲_ (M N : Term) : Set where
    constructor refines
    field
      under-envs : ∀ {n θ ρ} → Envs n θ ρ → Comp n (M ⟨ θ ⟩) (N ⟨ ρ ⟩)
  open _≲_ public

  record _≲ᵛ_ (V W : Term) : Set where
    constructor refinesᵛ
    field
      value-under : ∀ {n θ ρ} → Envs n θ ρ → Val n (V ⟨ θ ⟩) (W ⟨ ρ ⟩)
  open _≲ᵛ_ public

  ≲-value : V ≲ᵛ W → V ≲ W
  ≲-value v = refines λ envs → value-comp (value-under v envs)

  ≲-app : M ≲ M′ → N ≲ N′ → app M N ≲ app M′ N′
  ≲-app m n = refines λ envs → frames-comp (operator _ ∷ []) (operator _ ∷ []) (under-envs m envs) λ below f →
    frames-comp (operand _ (left-value f) ∷ []) (operand _ (right-value f) ∷ []) (under-envs n (envs-≤ below envs))
      λ lower → call-comp (val-≤ lower f)

  ≲-let : M ≲ M′ → N ≲ N′ → let′ M N ≲ let′ M′ N′
  ≲-let {N = N} {N′} m n = refines λ envs → frames-comp (bound _ ∷ []) (bound _ ∷ []) (under-envs m envs) λ below v →
    steps-comp (let-step (left-value v) N) (let-step (right-value v) N′) (under-envs n (v ∷≗ envs-≤ below envs))

  ≲-reset : M ≲ N → reset M ≲ reset N
  ≲-reset m = refines λ envs → reset-comp (under-envs m envs)

  entering : ∀ {A B} → app V A ⟼ M → app W B ⟼* N → Comp n M N → ∀ E E′ stack stack′
           → Konts n E (plug E′) → Stacks n stack stack′
           → Later n (whole stack (plug E (app V A))) (whole stack′ (plug E′ (app W B)))
  entering step right comp E E′ stack stack′ related stacks =
    left-step stack E step (in-contexts (steps-comp (_ ∎) right comp) E E′ stack stack′ related stacks)

  ≲-lam : M ≲ N → lam M ≲ᵛ lam N
  ≲-lam {M} {N} body = refinesᵛ λ envs → function V-lam V-lam refl (inr refl) λ below _ E E′ stack stack′ a →
    entering (lam-step (left-value a) M) (one (lam-step (right-value a) N))
             (under-envs body (a ∷≗ envs-≤ (<⇒≤ below) envs)) E E′ stack stack′

  ≲-rec : M ≲ N → rec M ≲ᵛ rec N
  ≲-rec {M} {N} body = refinesᵛ λ envs → function V-rec V-rec refl (inr refl) λ below self E E′ stack stack′ a →
    entering (rec-step (left-value a) M) (one (rec-step (right-value a) N))
             (under-envs body (a ∷≗ self ∷≗ envs-≤ (<⇒≤ below) envs)) E E′ stack stack′

  ≲-con₁ : ∀ {c} → holds-one c ≡ true → V ≲ᵛ W → con₁ c V ≲ᵛ con₁ c W
  ≲-con₁ room v = refinesᵛ λ envs → Respects.build-con₁ (respecting _) room (value-under v envs)

  ≲-con₂ : ∀ {c V′ W′} → holds-two c ≡ true → V ≲ᵛ V′ → W ≲ᵛ W′ → con₂ c V W ≲ᵛ con₂ c V′ W′
  ≲-con₂ room v w = refinesᵛ λ envs → Respects.build-con₂ (respecting _) room (value-under v envs) (value-under w envs)

  -- The fundamental property
  itself  : Ds M → M ≲ M
  itselfᵛ : Dv V → V ≲ᵛ V

  itself (d-value v) = ≲-value (itselfᵛ v)
  itself (d-app m n) = ≲-app (itself m) (itself n)
  itself (d-let m n) = ≲-let (itself m) (itself n)
  itself (d-reset m) = ≲-reset (itself m)

  itselfᵛ (d-var i)         = refinesᵛ λ envs → envs i
  itselfᵛ (d-lit a)         = refinesᵛ λ _ → same-lit a
  itselfᵛ (d-lam m)         = ≲-lam (itself m)
  itselfᵛ (d-rec m)         = ≲-rec (itself m)
  itselfᵛ d-shift           = refinesᵛ λ _ → shifts
  itselfᵛ (d-con₀ c)        = refinesᵛ λ _ → Respects.build-con₀ (respecting _) c
  itselfᵛ (d-con₁ room v)   = ≲-con₁ room (itselfᵛ v)
  itselfᵛ (d-con₂ room v w) = ≲-con₂ room (itselfᵛ v) (itselfᵛ w)

  -- A rule that refines does so at any position.
  module Everywhere {R : Relation} (on-terms : ∀ {M N} → Ds M → Ds N → R M N → M ≲ N)
                    (on-values : ∀ {V W} → Dv V → Dv W → R V W → V ≲ᵛ W) where
    term  : Ds M → Ds N → Anywhere R M N → M ≲ N
    value : Dv V → Dv W → Anywhere R V W → V ≲ᵛ W

    term (d-value v) (d-value w)  step        = ≲-value (value v w step)
    term m           n            (here rule) = on-terms m n rule
    term (d-app m n) (d-app m′ _) (ξ₂₀ step)  = ≲-app (term m m′ step) (itself n)
    term (d-app m n) (d-app _ n′) (ξ₂₁ step)  = ≲-app (itself m) (term n n′ step)
    term (d-let m n) (d-let m′ _) (ξ₂₀ step)  = ≲-let (term m m′ step) (itself n)
    term (d-let m n) (d-let _ n′) (ξ₂₁ step)  = ≲-let (itself m) (term n n′ step)
    term (d-reset m) (d-reset m′) (ξ₁₀ step)  = ≲-reset (term m m′ step)

    value v                 w               (here rule) = on-values v w rule
    value (d-lam m)         (d-lam n)       (ξ₁₀ step)  = ≲-lam (term m n step)
    value (d-rec m)         (d-rec n)       (ξ₁₀ step)  = ≲-rec (term m n step)
    value (d-con₁ room v)   (d-con₁ _ v′)   (ξ₁₀ step)  = ≲-con₁ room (value v v′ step)
    value (d-con₂ room v w) (d-con₂ _ v′ _) (ξ₂₀ step)  = ≲-con₂ room (value v v′ step) (itselfᵛ w)
    value (d-con₂ room v w) (d-con₂ _ _ w′) (ξ₂₁ step)  = ≲-con₂ room (itselfᵛ v) (value w w′ step)

  ≲-result : M ≲ N → world-of ds-value w ≡ true → Wanted r → (w , M) ⇓ r → (w , N) ⇓ r
  ≲-result {M} {N} {w = world cells output} {r} related ok wanted evaluates =
    transport (_⇓ r) (cong₂ _,_ (cong₂ world (unchanged cells) (unchanged output)) (⟨var⟩ N))
      (adequate {M} (_⟨ var ⟩) (λ v → value-under (itselfᵛ v) open-envs)
         (λ n → in-contexts (under-envs related open-envs) [] [] [] [] konts-empty (stacks-top n)) ok wanted evaluates)
    where
    unchanged : ∀ values → map (_⟨ var ⟩) values ≡ values
    unchanged []           = refl
    unchanged (V ∷ values) = cong₂ _∷_ (⟨var⟩ V) (unchanged values)
