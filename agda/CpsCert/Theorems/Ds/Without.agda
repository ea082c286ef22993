-- Reduction brings no banned operator into a term.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Ds.Without where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Delta
open import CpsCert.Grammar
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.Ds.Context
open import CpsCert.Ds.Reduction
import CpsCert.Onepass.Reduction as Onepass
open import CpsCert.Theorems.Delta
open import CpsCert.Theorems.Ds.Grammar

module Banning (banned : Operator → Bool) (constants : ∀ c → banned (op-con c) ≡ false) where

  -- `without`, as an inductive family.
  data Free : Term → Set where
    f-var : ∀ {i} → Free (var i)
    f-lit : ∀ {a} → Free (lit a)
    f₀    : ∀ {f} → banned f ≡ false → Free (node₀ f)
    f₁    : ∀ {f} → banned f ≡ false → Free L → Free (node₁ f L)
    f₂    : ∀ {f} → banned f ≡ false → Free L → Free M → Free (node₂ f L M)
    f₃    : ∀ {f} → banned f ≡ false → Free L → Free M → Free N → Free (node₃ f L M N)

  free : ∀ M → without banned M ≡ true → Free M
  free (var _) _ = f-var
  free (lit _) _ = f-lit
  free (node₀ f) ok with banned f in is
  ... | false = f₀ is
  free (node₁ f L) ok with banned f in is
  ... | false = f₁ is (free L ok)
  free (node₂ f L M) ok with banned f in is
  ... | false = f₂ is (free L (∧-left _ ok)) (free M (∧-right _ ok))
  free (node₃ f L M N) ok with banned f in is
  ... | false = let l , rest = ∧-split (without banned L) ok in
    f₃ is (free L l) (free M (∧-left _ rest)) (free N (∧-right _ rest))

  free-ok : Free M → without banned M ≡ true
  free-ok f-var         = refl
  free-ok f-lit         = refl
  free-ok (f₀ is)       = cong not is
  free-ok (f₁ is l)     = cong not is & free-ok l
  free-ok (f₂ is l m)   = cong not is & free-ok l & free-ok m
  free-ok (f₃ is l m n) = cong not is & free-ok l & free-ok m & free-ok n

  private
    replaced : ∀ {new} → (∀ d i → Free (new d i)) → ∀ d → Free M → Free (replace-free new d M)
    replaced news d (f-var {i}) with i < d
    ... | true  = f-var
    ... | false = news d _
    replaced news d f-lit         = f-lit
    replaced news d (f₀ is)       = f₀ is
    replaced news d (f₁ is l)     = f₁ is (replaced news _ l)
    replaced news d (f₂ is l m)   = f₂ is (replaced news d l) (replaced news _ m)
    replaced news d (f₃ is l m n) = f₃ is (replaced news d l) (replaced news d m) (replaced news _ n)

    weakened : ∀ n → Free M → Free (weaken-by n M)
    weakened zero    m = m
    weakened (suc n) m = replaced (λ _ _ → f-var) 0 m

    substituted : ∀ {values} → All Free values → Free M → Free (substitute values M)
    substituted values = replaced (picked values) 0
      where
      picked : ∀ {values} → All Free values → ∀ d i → Free (pick-value values d i)
      picked []         d i       = f-var
      picked (v ∷ _)    d zero    = weakened d v
      picked (_ ∷ rest) d (suc i) = picked rest d i

    closed : Closed Free
    closed = record
      { good-lit = λ _ → f-lit ; good-con₀ = λ c → f₀ (constants c)
      ; good-con₁ = λ _ → f₁ (constants _) ; good-con₂ = λ _ → f₂ (constants _)
      ; held₁ = λ { (f₁ _ v) → v } ; held₂ = λ { (f₂ _ v w) → v , w } }

  free-⟼ : banned op-reset ≡ true → Free M → M ⟼ N → Free N
  free-⟼ _ (f₂ _ (f₁ _ m) v)   (here (β-v _))        = substituted (v ∷ []) m
  free-⟼ _ (f₂ _ f@(f₁ _ m) v) (here (β-rec _))      = substituted (v ∷ f ∷ []) m
  free-⟼ _ (f₂ _ l v)          (here (β-δ _ result)) = δ-keeps closed l v result
  free-⟼ _ (f₂ _ v m)          (here (β-let _))      = substituted (v ∷ []) m
  free-⟼ r (f₁ is _)           (here (β-shift _ _))  = true≢false r is
  free-⟼ _ (f₁ _ v)            (here (β-reset _))    = v
  free-⟼ r (f₂ is l m)         (ξ-operator step)     = f₂ is (free-⟼ r l step) m
  free-⟼ r (f₂ is l m)         (ξ-operand _ step)    = f₂ is l (free-⟼ r m step)
  free-⟼ r (f₂ is l m)         (ξ-let step)          = f₂ is (free-⟼ r l step) m
  free-⟼ r (f₁ is m)           (ξ-reset step)        = f₁ is (free-⟼ r m step)

  module _ (lets : banned op-let ≡ false) (lambdas : banned op-lam ≡ false) where
    open Onepass using (compute)

    free-onepass : Free M → M Onepass.⟶ N → Free N
    free-onepass (f₂ _ (f₁ _ m) v)   (here (compute (Onepass.β-v _)))   = substituted (v ∷ []) m
    free-onepass (f₂ _ f@(f₁ _ m) v) (here (compute (Onepass.β-rec _))) = substituted (v ∷ f ∷ []) m
    free-onepass (f₂ _ v m)          (here (compute (Onepass.β-let _))) = substituted (v ∷ []) m
    free-onepass (f₂ is l v) (here (compute (Onepass.β-δ _ result))) =
      f₁ lambdas (f₂ is f-var (weakened 1 (δ-keeps closed l v result)))
    free-onepass (f₂ is p n)   (here (Onepass.let-operator _))  = f₂ lets p (f₂ is f-var (weakened 1 n))
    free-onepass (f₂ is v q)   (here (Onepass.let-operand _ _)) = f₂ lets q (f₂ is (weakened 1 v) f-var)
    free-onepass (f₁ is l)     (ξ₁₀ step) = f₁ is (free-onepass l step)
    free-onepass (f₂ is l m)   (ξ₂₀ step) = f₂ is (free-onepass l step) m
    free-onepass (f₂ is l m)   (ξ₂₁ step) = f₂ is l (free-onepass m step)
    free-onepass (f₃ is l m n) (ξ₃₀ step) = f₃ is (free-onepass l step) m n
    free-onepass (f₃ is l m n) (ξ₃₁ step) = f₃ is l (free-onepass m step) n
    free-onepass (f₃ is l m n) (ξ₃₂ step) = f₃ is l m (free-onepass n step)

module Control-free = Banning is-control (λ _ → refl)
module Plain        = Banning is-control-or-let (λ _ → refl)
