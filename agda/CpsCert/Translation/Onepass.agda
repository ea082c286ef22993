-- Danvy and Filinski's one-pass translation, from ds to onepass.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Translation.Onepass where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Translation.Placed

-- ⟦e⟧κ and ⟦e⟧′k differ only in how they use their continuation.
data Continuation : Set where
  static  : (Placed → Placed) → Continuation
  dynamic : Placed → Continuation

-- κ(V), or k V
continue : Continuation → Placed → Placed
continue (static κ)  V = κ V
continue (dynamic K) V = K · V

-- λa. κ(a), or k
reify : Continuation → Placed
reify (static κ)  = lambda κ
reify (dynamic K) = K

term  : Term → Scope → Continuation → Placed
value : Term → Scope → Placed

term (app M N)  ρ κ d = term M ρ (static λ m → term N ρ (static λ n → m · n · reify κ)) d
term (let′ M N) ρ κ d = term M ρ (static λ m d → let′ (m d) (under (λ x → term N (x ∷ ρ) κ) d)) d
term (reset M)  ρ κ d = let′ (term M ρ (static λ m → m) d) (under (continue κ) d)
term V          ρ κ d = continue κ (value V ρ) d

-- λk. ⟦M⟧′k
body : Term → Scope → Placed
body M ρ = lambda λ K → term M ρ (dynamic K)

value (var i)      ρ d = variable-in ρ i d
value (lam M)      ρ d = lambda (λ x → body M (x ∷ ρ)) d
value (rec M)      ρ d = rec (under-two (λ f x → body M (x ∷ f ∷ ρ)) d)
value (con₁ c V)   ρ d = con₁ c (value V ρ d)
value (con₂ c V W) ρ d = con₂ c (value V ρ d) (value W ρ d)
value shift        ρ d =
  lambda (λ w → lambda λ K → w · lambda (λ a → lambda λ K′ → K′ · (K · a)) · lambda λ m → m) d
value other        ρ d = other

infix 9 ⟪_⟫_ ⟪_⟫′_

-- The static continuation is a term under one more binder, index 0, for its argument.
⟪_⟫_ : Term → Term → Term
⟪ M ⟫ κ = term M [] (static λ V → place κ (V ∷ [])) 0

⟪_⟫′_ : Term → Term → Term
⟪ M ⟫′ K = term M [] (dynamic λ d → weaken-by d K) 0

⟪_⟫ᵛ : Term → Term
⟪ V ⟫ᵛ = value V [] 0

-- A whole program: λk. ⟦M⟧(m ↦ k m)
onepass : Term → Term
onepass M = lam (⟪ weaken M ⟫ app (var 1) (var 0))
