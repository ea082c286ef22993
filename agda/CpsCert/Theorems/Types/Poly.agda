-- Let-polymorphism: substitution of types and of values, preservation and progress.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Types.Poly where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Delta
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.Ds.Context
open import CpsCert.Ds.Equivalence
open import CpsCert.Ds.Reduction
open import CpsCert.Ds.Progress
open import CpsCert.Typing.Type
open import CpsCert.Typing.Constant
open import CpsCert.Typing.Poly
open import CpsCert.Theorems.Delta
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Ds.Closure
open import CpsCert.Theorems.Ds.Determinism
open import CpsCert.Theorems.Types.Constant
open import CpsCert.Theorems.Types.Progress
open import CpsCert.Theorems.Types.Simple

private variable
  Γ′ : Term

module Substituting (arrows : Arrows) where
  open Rules arrows

  -- Types for type variables

  private
    keeps-data : Keeps-data (_⟨ θ ⟩)
    keeps-data = keeping-data refl refl refl refl refl (λ _ _ → refl) (λ _ → refl)

    curried-⟨⟩ : ∀ {arrows σs} → Curried arrows σs γ τ → Curried arrows (map (_⟨ θ ⟩) σs) (γ ⟨ θ ⟩) (τ ⟨ θ ⟩)
    curried-⟨⟩ result                    = result
    curried-⟨⟩ (plain-arrow rest)        = plain-arrow (curried-⟨⟩ rest)
    curried-⟨⟩ (answer-arrow rest)       = answer-arrow (curried-⟨⟩ rest)
    curried-⟨⟩ (continuation-arrow rest) = continuation-arrow (curried-⟨⟩ rest)

    ok-⟨⟩ : Simples θ → ∀ τ → simple-type τ ≡ true → simple-type (τ ⟨ θ ⟩) ≡ true
    ok-⟨⟩ all τ ok = simple-ok (simple-⟨⟩ all (over τ ok))

    instance-⟨⟩ : Simples θ → σ ≽ τ → σ ⟨ θ ⟩ ≽ τ ⟨ θ ⟩
    instance-⟨⟩ all itself                           = itself
    instance-⟨⟩ all (instantiate {τ} {σ} earlier ok) =
      transport (_ ≽_) ([]-commutes τ σ) (instantiate (instance-⟨⟩ all earlier) (ok-⟨⟩ all σ ok))

    unquantified-⟨⟩ : Simples θ → ∀ τ → unquantified τ ≡ true → unquantified (τ ⟨ θ ⟩) ≡ true
    unquantified-⟨⟩ all (var i)         _  = simple-unquantified (all i)
    unquantified-⟨⟩ _   (lit _)         _  = refl
    unquantified-⟨⟩ _   (node₀ _)       _  = refl
    unquantified-⟨⟩ _   (node₁ _ _)     ok = ok
    unquantified-⟨⟩ _   (node₂ _ _ _)   _  = refl
    unquantified-⟨⟩ _   (node₃ _ _ _ _) _  = refl

    retyped        : Simples θ → Γ ⊢ M ⦂ τ → Γ ⟨ θ ⟩ ⊢ M ⦂ τ ⟨ θ ⟩
    retyped-scheme : Simples θ → Γ ⊢ˢ M ⦂ σ → Γ ⟨ θ ⟩ ⊢ˢ M ⦂ σ ⟨ θ ⟩

    retyped {τ = τ} all (⊢var entry special whole) =
      ⊢var (entry-⟨⟩ entry) (instance-⟨⟩ all special) (unquantified-⟨⟩ all τ whole)
    retyped {θ}     all (⊢lit {a})  = transport (_ ⊢ _ ⦂_) (literal-map (keeps-data {θ}) a ⁻¹) ⊢lit
    retyped {τ = τ} all (⊢lam ok m) = ⊢lam (ok-⟨⟩ all τ ok) (retyped all m)
    retyped {τ = τ} all (⊢rec ok m) = ⊢rec (ok-⟨⟩ all τ ok) (retyped all m)
    retyped         all (⊢app m n)  = ⊢app (retyped all m) (retyped all n)
    retyped         all (⊢let m n)  = ⊢let (retyped-scheme all m) (retyped all n)
    retyped {τ = τ} all (⊢con ok (holding₀ left)) =
      ⊢con (ok-⟨⟩ all τ ok) (holding₀ (leaves-map keeps-data curried-⟨⟩ left))
    retyped {τ = τ} all (⊢con ok (holding₁ v left)) =
      ⊢con (ok-⟨⟩ all τ ok) (holding₁ (retyped all v) (leaves-map keeps-data curried-⟨⟩ left))
    retyped {τ = τ} all (⊢con ok (holding₂ v w left)) =
      ⊢con (ok-⟨⟩ all τ ok) (holding₂ (retyped all v) (retyped all w) (leaves-map keeps-data curried-⟨⟩ left))

    retyped-scheme         all (⊢simple m)       = ⊢simple (retyped all m)
    retyped-scheme {Γ = Γ} all (⊢generalise v m) =
      ⊢generalise v (transport (_⊢ˢ _ ⦂ _) (weaken-past Γ) (retyped-scheme (simples-⇑ all) m))

    unquantified-value : Γ ⊢ V ⦂ τ → Value V → unquantified τ ≡ true
    unquantified-value (⊢var _ _ whole)    _ = whole
    unquantified-value (⊢lit {a})          _ = simple-unquantified (literal-simple a)
    unquantified-value (⊢lam _ _)          _ = refl
    unquantified-value (⊢rec _ _)          _ = refl
    unquantified-value {τ = τ} (⊢con ok _) _ = simple-unquantified (over τ ok)

    specialised : Value V → Γ ⊢ˢ V ⦂ σ → σ ≽ τ → Γ ⊢ˢ V ⦂ τ
    specialised v m itself = m
    specialised {V} {Γ} v m (instantiate {τ} {σ} earlier ok) with specialised v m earlier
    ... | ⊢simple n       = true≢false (unquantified-value n v) refl
    ... | ⊢generalise _ n =
      transport₂ (_⊢ˢ V ⦂_) (unweaken Γ) ([]-is τ σ ⁻¹) (retyped-scheme (over σ ok ∷≗ renamed 0) n)

  -- What may stand for a variable of the scheme σ.
  data Stands (Γ : Term) : Term → Term → Set where
    a-variable : ∀ {i} → Γ ∋ i ⦂ σ → Stands Γ (var i) σ
    a-value′   : Value V → Γ ⊢ˢ V ⦂ σ → Stands Γ V σ

  stands-value : Stands Γ V σ → Value V
  stands-value (a-variable _) = V-var
  stands-value (a-value′ v _) = v

  stands-for : Stands Γ V σ → σ ≽ τ → unquantified τ ≡ true → Γ ⊢ V ⦂ τ
  stands-for (a-variable entry) special whole = ⊢var entry special whole
  stands-for (a-value′ v m)     special whole with specialised v m special
  ... | ⊢simple n = n

  stands-generalised : Stands Γ V σ → Stands (weaken Γ) V (weaken σ)
  stands-generalised {Γ} {V} {σ} stands =
    transport₂ (λ Γ σ → Stands Γ V σ) (weaken-is Γ ⁻¹) (weaken-is σ ⁻¹) (moved stands)
    where
    moved : Stands Γ W τ → Stands (Γ ⟨ shifted 1 ⟩) W (τ ⟨ shifted 1 ⟩)
    moved (a-variable entry) = a-variable (entry-⟨⟩ entry)
    moved (a-value′ v m)     = a-value′ v (retyped-scheme (renamed 1) m)

  -- Values for term variables: first variables alone, and then all values

  private
    module Of-class (Class : Term → Set) (newest′ : Class (var 0))
                    (older′ : ∀ {V} → Class V → Class (weaken V))
                    (weakens : ∀ {Γ V σ τ} → Class V → Stands Γ V τ → Stands (Γ ▸ σ) (weaken V) τ) where
      record Fits (Γ : Term) (θ : Env) (Γ′ : Term) : Set where
        constructor fitting
        field
          class  : ∀ i → Class (θ i) × Value (θ i)
          stands : ∀ {i σ} → Γ ∋ i ⦂ σ → Stands Γ′ (θ i) σ

      lift : Fits Γ θ Γ′ → Fits (Γ ▸ σ) (⇑ θ) (Γ′ ▸ σ)
      lift (fitting class stands) =
        fitting ((newest′ , V-var) ∷≗ λ i → older′ (fst (class i)) , value-weakened (snd (class i)))
        λ { newest → a-variable newest ; (older {i = i} entry) → weakens (fst (class i)) (stands entry) }

      generalise : Fits Γ θ Γ′ → Fits (weaken Γ) θ (weaken Γ′)
      generalise {Γ} (fitting class stands) = fitting class λ entry →
        let _ , entry′ , same = weakened-entry Γ entry in
          transport (Stands _ _) same (stands-generalised (stands entry′))

      term   : Fits Γ θ Γ′ → Γ ⊢ M ⦂ τ → Γ′ ⊢ M ⟨ θ ⟩ ⦂ τ
      bound′ : Fits Γ θ Γ′ → Γ ⊢ˢ M ⦂ σ → Γ′ ⊢ˢ M ⟨ θ ⟩ ⦂ σ

      term fits (⊢var entry special whole)    = stands-for (Fits.stands fits entry) special whole
      term fits ⊢lit                          = ⊢lit
      term fits (⊢lam ok m)                   = ⊢lam ok (term (lift fits) m)
      term fits (⊢rec ok m)                   = ⊢rec ok (term (lift (lift fits)) m)
      term fits (⊢app m n)                    = ⊢app (term fits m) (term fits n)
      term fits (⊢let m n)                    = ⊢let (bound′ fits m) (term (lift fits) n)
      term fits (⊢con ok (holding₀ left))     = ⊢con ok (holding₀ left)
      term fits (⊢con ok (holding₁ v left))   = ⊢con ok (holding₁ (term fits v) left)
      term fits (⊢con ok (holding₂ v w left)) = ⊢con ok (holding₂ (term fits v) (term fits w) left)

      bound′ fits (⊢simple m)       = ⊢simple (term fits m)
      bound′ fits (⊢generalise v m) =
        ⊢generalise (value-⟨ (λ i → snd (Fits.class fits i)) ⟩ v) (bound′ (generalise fits) m)

    -- A variable that stands for a scheme by a derivation of its own does so under one more binder too.
    Variable : Term → Set
    Variable V = Σ Nat λ i → V ≡ var i

    variable-weakens : ∀ {i} → Γ ⊢ˢ var i ⦂ τ → Γ ▸ σ ⊢ˢ var (suc i) ⦂ τ
    variable-weakens (⊢simple (⊢var entry special whole)) = ⊢simple (⊢var (older entry) special whole)
    variable-weakens (⊢simple (⊢con _ ()))
    variable-weakens (⊢generalise _ m)                    = ⊢generalise V-var (variable-weakens m)

    module Renaming = Of-class Variable (0 , refl) (λ { (_ , refl) → _ , refl })
      (λ { (_ , refl) (a-variable entry) → a-variable (older entry) ; (_ , refl) (a-value′ _ m) → a-value′ V-var
        (variable-weakens m) })

    one-more : Renaming.Fits Γ (shifted 1) (Γ ▸ σ)
    one-more = Renaming.fitting (λ _ → (_ , refl) , V-var) λ entry → a-variable (older entry)

  weakens : Γ ⊢ M ⦂ τ → Γ ▸ σ ⊢ weaken M ⦂ τ
  weakens {M = M} m = transport (_ ⊢_⦂ _) (weaken-is M ⁻¹) (Renaming.term one-more m)

  body-weakens : Γ ▸ α ⊢ M ⦂ τ → Γ ▸ σ ▸ α ⊢ weaken-body M ⦂ τ
  body-weakens {M = M} m = transport (_ ⊢_⦂ _) (weaken-body-is M ⁻¹) (Renaming.term (Renaming.lift one-more) m)

  stands-weakens : Stands Γ V τ → Stands (Γ ▸ σ) (weaken V) τ
  stands-weakens         (a-variable entry) = a-variable (older entry)
  stands-weakens {V = V} (a-value′ v m)     =
    a-value′ (value-weakened v) (transport (_ ⊢ˢ_⦂ _) (weaken-is V ⁻¹) (Renaming.bound′ one-more m))

  private
    module General = Of-class (λ _ → ⊤) tt _ (λ _ → stands-weakens)

    unchanged : General.Fits Γ var Γ
    unchanged = General.fitting (λ _ → tt , V-var) a-variable

    extend : Value V → Γ′ ⊢ˢ V ⦂ σ → General.Fits Γ θ Γ′ → General.Fits (Γ ▸ σ) (V • θ) Γ′
    extend v m (General.fitting class stands) =
      General.fitting ((tt , v) ∷≗ class) λ { newest → a-value′ v m ; (older entry) → stands entry }

  substitution : Γ ▸ σ ⊢ M ⦂ τ → Value V → Γ ⊢ˢ V ⦂ σ → Γ ⊢ M [ V ] ⦂ τ
  substitution {M = M} {V = V} m v n = transport (_ ⊢_⦂ _) ([]-is M V ⁻¹) (General.term (extend v n unchanged) m)

  unrolling : Γ ▸ α ▸ σ ⊢ M ⦂ τ → Value V → Γ ⊢ V ⦂ σ → Γ ⊢ rec M ⦂ α → Γ ⊢ M [ V ∣ rec M ] ⦂ τ
  unrolling {M = M} {V = V} m v n f = transport (_ ⊢_⦂ _) ([∣]-is M V (rec M) ⁻¹)
    (General.term (extend v (⊢simple n) (extend V-rec (⊢simple f) unchanged)) m)

open Substituting plain
open Rules plain

private
  constant : Primitive L → Γ ⊢ L ⦂ τ → simple-type τ ≡ true × Holding plain (Γ ⊢_⦂_) L τ
  constant _ (⊢con ok holding) = ok , holding

  δ-preserves : Dv L → Γ ⊢ L ⦂ σ ⇒ τ → Γ ⊢ V ⦂ σ → δ L V ≡ just W → Γ ⊢ W ⦂ τ
  δ-preserves {L} {Γ} {σ} {τ} {V} {W} l f v gives = finish (awaiting first-arrow (snd operator) l)
    where
    open Typed-δ plain (Γ ⊢_⦂_) (λ v → snd (constant C-con₂ v))
    operator = constant (δ-primitive L gives) f

    first-arrow : ∀ {σ′ σs γ} → Curried plain (σ′ ∷ σs) γ (σ ⇒ τ) → Σ Term λ τ′ → (σ′ ≡ σ × τ′ ≡ τ)
      × Curried plain σs γ τ′
    first-arrow (plain-arrow rest) = _ , (refl , refl) , rest

    typed : simple-type γ ≡ true → Result N γ → Γ ⊢ N ⦂ γ
    typed _  (a-part v)           = v
    typed _  (a-lit′ _)           = ⊢lit
    typed ok (a-constant holding) = ⊢con ok holding

    finish : Σ Term (λ σ′ → Σ Term λ τ′ → (σ′ ≡ σ × τ′ ≡ τ) × Awaits σ′ τ′ L) → Γ ⊢ W ⦂ τ
    finish (_ , _ , (refl , refl) , awaits) = typed (∧-right (simple-type σ) (fst operator)) (δ-has awaits v gives)

  calling : Ds L → Γ ⊢ L ⦂ σ ⇒ τ → Γ ⊢ V ⦂ σ → app L V ↦ N → Γ ⊢ N ⦂ τ
  calling _ (⊢lam _ m)   n (β-v v)       = substitution m v (⊢simple n)
  calling _ f@(⊢rec _ m) n (β-rec v)     = unrolling m v n f
  calling l f            n (β-δ _ gives) = δ-preserves (δ-operator l gives) f n gives
  calling _ (⊢con _ ())  _ (β-v _)
  calling _ (⊢con _ ())  _ (β-rec _)

preservation : Ds M → Γ ⊢ M ⦂ τ → M ⟼ N → Γ ⊢ N ⦂ τ
preservation (d-app l _) (⊢app m n)                 (here rule)        = calling l m n rule
preservation (d-app l _) (⊢app m n)                 (ξ-operator step)  = ⊢app (preservation l m step) n
preservation (d-app _ l) (⊢app m n)                 (ξ-operand _ step) = ⊢app m (preservation l n step)
preservation _           (⊢let m n)                 (here (β-let v))   = substitution n v m
preservation (d-let l _) (⊢let (⊢simple m) n)       (ξ-let step)       = ⊢let (⊢simple (preservation l m step)) n
preservation _           (⊢let (⊢generalise v _) _) (ξ-let step)       = value-halts v step
preservation (d-value v) _                          step               = value-halts (is-a-value v) step
preservation _           (⊢con _ holding)           step               =
  value-halts (primitive-value (holding-primitive holding)) step

private
  callable : done ⊢ V ⦂ τ → τ ≡ σ ⇒ α → Value V → Callable V
  callable (⊢lam _ _)         _ _ = a-lambda
  callable (⊢rec _ _)         _ _ = a-recursive
  callable (⊢con _ holding)   _ _ = a-primitive (holding-primitive holding)
  callable (⊢lit {integer _}) ()

progress : done ⊢ M ⦂ τ → Progress M
progress ⊢lit                       = is-finished V-lit
progress (⊢lam _ _)                 = is-finished V-lam
progress (⊢rec _ _)                 = is-finished V-rec
progress (⊢con _ holding)           = is-finished (primitive-value (holding-primitive holding))
progress (⊢app m n)                 = app-progress (callable m refl) (progress m) (progress n)
progress (⊢let (⊢simple m) _)       = let-progress (progress m)
progress (⊢let (⊢generalise v _) _) = let-progress (is-finished v)
