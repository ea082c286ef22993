-- The meaning of a marked term, in lambda.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Translation.Meaning where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Translation.Placed

private
  identity : Placed → Placed
  identity m = m

  -- What the variable of a `shift` stands for, by its type.
  captured : Term → (Placed → Placed) → Placed
  captured (_ ⇒ effect _ _ _) κ = lambda λ a → lambda λ j → j · κ a
  captured _                  κ = lambda κ

term  : Term → Scope → (Placed → Placed) → Placed
value : Term → Scope → Placed

-- The body of a function, by its type.
body : Term → Term → Scope → Placed
body (_ ⇒ effect _ _ _) M ρ = lambda λ j → term M ρ (j ·_)
body _                  M ρ = term M ρ identity

term (app! (the _ shift) (the (C ⇒ _) (lam M))) ρ κ = term M (captured C κ ∷ ρ) identity
term (app! M N) ρ κ = term M ρ λ g → term N ρ λ v → g · v · lambda κ
term (app M N)  ρ κ = term M ρ λ g → term N ρ λ v → κ (g · v)
term (let′ M N) ρ κ = term M ρ λ x → term N (x ∷ ρ) κ
term (reset M)  ρ κ = κ (term M ρ identity)
term V          ρ κ = κ (value V ρ)

value (var i)         ρ d = variable-in ρ i d
value (the τ (lam M)) ρ d = lambda (λ x → body τ M (x ∷ ρ)) d
value (the τ (rec M)) ρ d = rec (under-two (λ f x → body τ M (x ∷ f ∷ ρ)) d)
-- A list may be empty, so η-pair must not see its projections as those of a pair.
value (the (list _ ⇒ _) (con₀ `car)) ρ d = head
value (the (list _ ⇒ _) (con₀ `cdr)) ρ d = tail
value (the _ V)       ρ d = value V ρ d
value (con₁ c V)      ρ d = con₁ c (value V ρ d)
value (con₂ c V W)    ρ d = con₂ c (value V ρ d) (value W ρ d)
value other           ρ d = other

-- λk. ⟦A⟧ (a ↦ k a)
meaning : Term → Term
meaning A = lambda (λ K → term A [] (K ·_)) 0
