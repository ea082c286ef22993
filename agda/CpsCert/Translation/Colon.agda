-- The colon translation, from ds to anf.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Translation.Colon where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Ds.Context

--   V :: K                 =  K[V‡]
--   (P N) :: K             =  P :: (let x = [] in ((x N) :: K))
--   (V Q) :: K             =  Q :: (let y = [] in ((V y) :: K))
--   (V W) :: K             =  K[V‡ W‡]
--   (let x = M in N) :: K  =  M :: (let x = [] in (N :: K))
--   ⟨M⟩ :: K               =  K[⟨M :: []•⟩]
--
-- The translation moves terms under binders of its own. Weakening them there
-- would be quadratic and not structurally recursive, so a piece of output waits
-- to be told its depth: the number of binders that the output has around it.
Placed : Set
Placed = Nat → Term

-- For each source binder in scope, innermost first: the depth of its body.
Scope : Set
Scope = List Nat

private
  index : Scope → Nat → Nat → Nat
  index []          i       depth = i + depth
  index (body ∷ _)  zero    depth = depth - body
  index (_ ∷ outer) (suc i) depth = index outer i depth

colon : Term → Scope → Placed → Placed
value : Term → Scope → Placed

-- Hands `use` a value for M: M‡ if M is a value, and otherwise the x of
-- M :: (let x = [] in …).
named : Term → Scope → (Placed → Placed) → Placed
named M Γ use with non-value? M
... | nothing = use (value M Γ)
... | just _  = colon M Γ λ d → bind (use (λ later → var (later - suc d)) (suc d))

colon (app M N)  Γ K d = named M Γ (λ V → named N Γ λ W d → call (K d) (V d) (W d)) d
colon (let′ M N) Γ K d = colon M Γ (λ d → bind (colon N (suc d ∷ Γ) K (suc d))) d
colon (reset M)  Γ K d = delimit (K d) (colon M Γ (λ _ → hole-id) d)
colon V          Γ K d = ret (K d) (value V Γ d)

value (var i)      Γ d = var (index Γ i d)
value (lam M)      Γ d = lam (colon M (d + 1 ∷ Γ) (λ _ → hole-k) (d + 1))
value (rec M)      Γ d = rec (colon M (d + 2 ∷ d + 1 ∷ Γ) (λ _ → hole-k) (d + 2))
value (con₁ c V)   Γ d = con₁ c (value V Γ d)
value (con₂ c V W) Γ d = con₂ c (value V Γ d) (value W Γ d)
value other        Γ d = other

infix 6 _∶∶_
infixl 9 _‡

-- M :: K
_∶∶_ : Term → Term → Term
M ∶∶ K = colon M [] (λ depth → weaken-by depth K) 0

_‡ : Term → Term
V ‡ = value V [] 0
