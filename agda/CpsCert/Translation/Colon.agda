-- The colon translation, from ds to anf.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Translation.Colon where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Ds.Context
open import CpsCert.Translation.Placed

--   V :: K                 =  K[V‡]
--   (P N) :: K             =  P :: (let x = [] in ((x N) :: K))
--   (V Q) :: K             =  Q :: (let y = [] in ((V y) :: K))
--   (V W) :: K             =  K[V‡ W‡]
--   (let x = M in N) :: K  =  M :: (let x = [] in (N :: K))
--   ⟨M⟩ :: K               =  K[⟨M :: []•⟩]
colon : Term → Scope → Placed → Placed
value : Term → Scope → Placed

-- Hands `use` a value for M: M‡ if M is a value, and otherwise the x of
-- M :: (let x = [] in …).
named : Term → Scope → (Placed → Placed) → Placed
named M ρ use with non-value? M
... | nothing = use (value M ρ)
... | just _  = colon M ρ λ d → bind (under use d)

colon (app M N)  ρ K d = named M ρ (λ V → named N ρ λ W d → call (K d) (V d) (W d)) d
colon (let′ M N) ρ K d = colon M ρ (λ d → bind (under (λ x → colon N (x ∷ ρ) K) d)) d
colon (reset M)  ρ K d = delimit (K d) (colon M ρ (λ _ → hole-id) d)
colon V          ρ K d = ret (K d) (value V ρ d)

value (var i)      ρ d = variable-in ρ i d
value (lam M)      ρ d = lambda (λ x → colon M (x ∷ ρ) λ _ → hole-k) d
value (rec M)      ρ d = rec (under-two (λ f x → colon M (x ∷ f ∷ ρ) λ _ → hole-k) d)
value (con₁ c V)   ρ d = con₁ c (value V ρ d)
value (con₂ c V W) ρ d = con₂ c (value V ρ d) (value W ρ d)
value other        ρ d = other

infix 6 _∶∶_
infixl 9 _‡

-- M :: K
_∶∶_ : Term → Term → Term
M ∶∶ K = colon M [] (λ depth → weaken-by depth K) 0

_‡ : Term → Term
V ‡ = value V [] 0
