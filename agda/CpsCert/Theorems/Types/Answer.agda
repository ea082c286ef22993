-- Answer types for ds: substitution, preservation and progress.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Types.Answer where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Delta
open import CpsCert.Relation
open import CpsCert.Ds.Context
open import CpsCert.Ds.Equivalence
open import CpsCert.Ds.Reduction
open import CpsCert.Ds.Progress
open import CpsCert.Typing.Type
open import CpsCert.Typing.Constant
open import CpsCert.Typing.Ds
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Ds.Closure
open import CpsCert.Theorems.Ds.Determinism
open import CpsCert.Theorems.Delta
open import CpsCert.World
open import CpsCert.Theorems.Types.Constant
open import CpsCert.Theorems.Types.Progress

private variable
  Γ′ R : Term

typed-value : Γ ⊢ᵛ V ⦂ τ → Value V
typed-value (⊢var _)       = V-var
typed-value ⊢lit           = V-lit
typed-value (⊢lam _)       = V-lam
typed-value (⊢rec _)       = V-rec
typed-value (⊢shift _)     = V-shift
typed-value (⊢con holding) = primitive-value (holding-primitive holding)

-- Substitution, first of variables and then of all values

private
  module Substituting (Class : Term → Term → Term → Set) (typed : ∀ {Γ V τ} → Class Γ V τ → Γ ⊢ᵛ V ⦂ τ)
                      (newest′ : ∀ {Γ τ} → Class (Γ ▸ τ) (var 0) τ)
                      (older′ : ∀ {Γ V σ τ} → Class Γ V τ → Class (Γ ▸ σ) (weaken V) τ) where
    Fits : Term → Env → Term → Set
    Fits Γ θ Γ′ = ∀ {i τ} → Γ ∋ i ⦂ τ → Class Γ′ (θ i) τ

    lift : Fits Γ θ Γ′ → Fits (Γ ▸ σ) (⇑ θ) (Γ′ ▸ σ)
    lift fits newest        = newest′
    lift fits (older entry) = older′ (fits entry)

    term  : Fits Γ θ Γ′ → Γ ⊢ M ⦂ R → Γ′ ⊢ M ⟨ θ ⟩ ⦂ R
    value : Fits Γ θ Γ′ → Γ ⊢ᵛ V ⦂ τ → Γ′ ⊢ᵛ V ⟨ θ ⟩ ⦂ τ

    term fits (⊢value v) = ⊢value (value fits v)
    term fits (⊢app m n) = ⊢app (term fits m) (term fits n)
    term fits (⊢let m n) = ⊢let (term fits m) (term (lift fits) n)
    term fits (⊢reset m) = ⊢reset (term fits m)

    value fits (⊢var entry)               = typed (fits entry)
    value fits ⊢lit                       = ⊢lit
    value fits (⊢lam m)                   = ⊢lam (term (lift fits) m)
    value fits (⊢rec m)                   = ⊢rec (term (lift (lift fits)) m)
    value fits (⊢shift type)              = ⊢shift type
    value fits (⊢con (holding₀ left))     = ⊢con (holding₀ left)
    value fits (⊢con (holding₁ v left))   = ⊢con (holding₁ (value fits v) left)
    value fits (⊢con (holding₂ v w left)) = ⊢con (holding₂ (value fits v) (value fits w) left)

  module Renaming = Substituting (λ Γ V τ → Σ Nat λ i → V ≡ var i × Γ ∋ i ⦂ τ) (λ { (_ , refl , entry) → ⊢var entry })
                                 (0 , refl , newest) (λ { (_ , refl , entry) → _ , refl , older entry })

  one-more : Renaming.Fits Γ (shifted 1) (Γ ▸ σ)
  one-more entry = _ , refl , older entry

  value-weakens : Γ ⊢ᵛ V ⦂ τ → Γ ▸ σ ⊢ᵛ weaken V ⦂ τ
  value-weakens {V = V} v = transport (_ ⊢ᵛ_⦂ _) (weaken-is V ⁻¹) (Renaming.value one-more v)

  weakens : Γ ⊢ M ⦂ R → Γ ▸ σ ⊢ weaken M ⦂ R
  weakens {M = M} m = transport (_ ⊢_⦂ _) (weaken-is M ⁻¹) (Renaming.term one-more m)

  body-weakens : Γ ▸ τ ⊢ M ⦂ R → Γ ▸ σ ▸ τ ⊢ weaken-body M ⦂ R
  body-weakens {M = M} m = transport (_ ⊢_⦂ _) (weaken-body-is M ⁻¹) (Renaming.term (Renaming.lift one-more) m)

  module General = Substituting _⊢ᵛ_⦂_ (λ v → v) (⊢var newest) value-weakens

  extend : Γ′ ⊢ᵛ V ⦂ σ → General.Fits Γ θ Γ′ → General.Fits (Γ ▸ σ) (V • θ) Γ′
  extend v _    newest        = v
  extend _ fits (older entry) = fits entry

substitution : Γ ▸ σ ⊢ M ⦂ R → Γ ⊢ᵛ V ⦂ σ → Γ ⊢ M [ V ] ⦂ R
substitution {M = M} {V = V} m v = transport (_ ⊢_⦂ _) ([]-is M V ⁻¹) (General.term (extend v ⊢var) m)

-- Preservation

as-typed-value : Γ ⊢ V ⦂ effect τ α β → Value V → Γ ⊢ᵛ V ⦂ τ × α ≡ β
as-typed-value (⊢value v) _ = v , refl

private
  -- A pure context takes its hole's type and first answer type to its own.
  in-hole : Splits L J M → Γ ⊢ L ⦂ effect τ α β → Σ Term λ σ → Σ Term λ γ →
            Γ ⊢ M ⦂ effect σ γ β × Σ Term λ L′ → Splits L′ (weaken J) (var 0) × Γ ▸ σ ⊢ L′ ⦂ effect τ α γ
  in-hole J-hole m = _ , _ , m , _ , J-hole , ⊢value (⊢var newest)
  in-hole (J-operator split) (⊢app l n) =
    let _ , _ , m , _ , split′ , l′ = in-hole split l in _ , _ , m , _ , J-operator split′ , ⊢app l′ (weakens n)
  in-hole (J-let split) (⊢let l n) =
    let _ , _ , m , _ , split′ , l′ = in-hole split l in _ , _ , m , _ , J-let split′ , ⊢let l′ (body-weakens n)
  in-hole (J-operand f split) (⊢app l n) with as-typed-value l f
  ... | v , refl = let _ , _ , m , _ , split′ , n′ = in-hole split n in
    _ , _ , m , _ , J-operand (value-weakened f) split′ , ⊢app (⊢value (value-weakens v)) n′
  in-hole (J-operator _)  (⊢value (⊢con ()))
  in-hole (J-operand _ _) (⊢value (⊢con ()))
  in-hole (J-let _)       (⊢value (⊢con ()))

  constant : Primitive L → Γ ⊢ᵛ L ⦂ τ → Holding with-answers (Γ ⊢ᵛ_⦂_) L τ
  constant _ (⊢con holding) = holding

  δ-preserves : Dv L → Γ ⊢ᵛ L ⦂ σ ⇒ effect τ α β → Γ ⊢ᵛ V ⦂ σ → δ L V ≡ just W → Γ ⊢ W ⦂ effect τ α β
  δ-preserves {L} {Γ} {σ} {τ} {α} {β} {V} {W} l f v gives = finish (awaiting first-arrow (constant (δ-primitive′) f) l)
    where
    open Typed-δ with-answers (Γ ⊢ᵛ_⦂_) (constant C-con₂)
    δ-primitive′ = δ-primitive L gives

    Arrow : Term → Term → Set
    Arrow σ′ τ′ = σ′ ≡ σ × τ′ ≡ τ × α ≡ β

    first-arrow : ∀ {σ′ σs γ} → Curried with-answers (σ′ ∷ σs) γ (σ ⇒ effect τ α β)
                → Σ Term λ τ′ → Arrow σ′ τ′ × Curried with-answers σs γ τ′
    first-arrow (answer-arrow rest) = _ , (refl , refl , refl) , rest

    typed : Result N γ → Γ ⊢ᵛ N ⦂ γ
    typed (a-part v)           = v
    typed (a-lit′ _)           = ⊢lit
    typed (a-constant holding) = ⊢con holding

    finish : Σ Term (λ σ′ → Σ Term λ τ′ → Arrow σ′ τ′ × Awaits σ′ τ′ L) → Γ ⊢ W ⦂ effect τ α β
    finish (_ , _ , (refl , refl , refl) , awaits) = ⊢value (typed (δ-has awaits v gives))

  calling : Ds L → Γ ⊢ᵛ L ⦂ σ ⇒ effect τ α β → Γ ⊢ᵛ V ⦂ σ → app L V ↦ N → Γ ⊢ N ⦂ effect τ α β
  calling _ (⊢lam m) v (β-v _) = substitution m v
  calling {V = V} _ f@(⊢rec {M = M} m) v (β-rec _) =
    transport (_ ⊢_⦂ _) ([∣]-is M V (rec M) ⁻¹) (General.term (extend v (extend f ⊢var)) m)
  calling l f v (β-δ _ gives) = δ-preserves (δ-operator l gives) f v gives
  calling _ (⊢con ()) _ (β-v _)
  calling _ (⊢con ()) _ (β-rec _)

  captured : Γ ⊢ app shift V ⦂ effect σ γ β → Value V → Γ ▸ σ ⊢ L ⦂ effect τ τ γ
           → Γ ⊢ reset (app V (lam (reset L))) ⦂ effect β α α
  captured (⊢value (⊢con ())) _ _
  captured (⊢app (⊢value (⊢con ())) _) _ _
  captured (⊢app (⊢value (⊢shift shift-type)) n) v l with as-typed-value n v
  ... | f , refl = ⊢reset (⊢app (⊢value f) (⊢value (⊢lam (⊢reset l))))

preservation : Ds M → Γ ⊢ M ⦂ R → M ⟼ N → Γ ⊢ N ⦂ R
preservation _           (⊢value v) step               = value-halts (typed-value v) step
preservation (d-app l _) (⊢app m n) (ξ-operator step)  = ⊢app (preservation l m step) n
preservation (d-app _ l) (⊢app m n) (ξ-operand _ step) = ⊢app m (preservation l n step)
preservation (d-let l _) (⊢let m n) (ξ-let step)       = ⊢let (preservation l m step) n
preservation (d-reset l) (⊢reset m) (ξ-reset step)     = ⊢reset (preservation l m step)
preservation (d-app l _) (⊢app m n) (here rule) with fired-call (computing {world [] []} rule)
... | f , v , _ with as-typed-value m f | as-typed-value n v
...   | operator , refl | operand , refl = calling l operator operand rule
preservation _ (⊢let m n) (here (β-let v)) with as-typed-value m v
... | bound , refl = substitution n bound
preservation _ (⊢reset m) (here (β-reset v)) with as-typed-value m v
... | inner , refl = ⊢value inner
preservation {Γ = Γ} {R} _ (⊢reset m) (here (β-shift {V = V} split v)) =
  let _ , _ , call′ , _ , split′ , body = in-hole split m
  in  transport (λ L → Γ ⊢ reset (app V (lam (reset L))) ⦂ R) (splits-fills split′ ⁻¹) (captured call′ v body)

-- Progress

private
  callable : done ⊢ᵛ V ⦂ τ → τ ≡ σ ⇒ R → Callable V
  callable (⊢lam _)       _ = a-lambda
  callable (⊢rec _)       _ = a-recursive
  callable (⊢shift _)     _ = the-shift
  callable (⊢con holding) _ = a-primitive (holding-primitive holding)
  callable (⊢lit {integer _}) ()

progress : done ⊢ M ⦂ R → Progress M
progress (⊢value v) = is-finished (typed-value v)
progress (⊢app m n) = app-progress (λ f → callable (fst (as-typed-value m f)) refl) (progress m) (progress n)
progress (⊢let m _) = let-progress (progress m)
progress (⊢reset m) = reset-progress (progress m)
