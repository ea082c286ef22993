-- Danvy and Filinski's one-pass translation, from ds to onepass, by Yamamoto's equations.
-- As in the colon translation, ρ says what the source's variables stand for.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Translation.Onepass where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Parallel
open import CpsCert.Ds.Form

-- ⟦e⟧κ and ⟦e⟧′k differ only in how they use their continuation.
-- A static one, m ↦ κ, is a term under one more binder, index 0, for its argument.
data Continuation : Set where
  static  : (κ : Term) → Continuation
  dynamic : (K : Term) → Continuation

-- κ(V), or k V
continue : Continuation → Term → Term
continue (static κ)  V = κ [ V ]
continue (dynamic K) V = app K V

-- λa. κ(a), or k
reify : Continuation → Term
reify (static κ)  = lam κ
reify (dynamic K) = K

-- The same continuation, under one more binder.
lifted : Continuation → Continuation
lifted (static κ)  = static (weaken-body κ)
lifted (dynamic K) = dynamic (weaken K)

-- λw. λk. w (λa. λk′. k′ (k a)) (λm. m)
translated-shift : Term
translated-shift = lam (lam (app (app (var 1) (lam (lam (app (var 0) (app (var 2) (var 1)))))) (lam (var 0))))

term  : Term → Env → Continuation → Term
value : Term → Env → Term

term L ρ κ with form L
-- ⟦V⟧ κ  =  κ(⟦V⟧v)
... | a-value    = continue κ (value L ρ)
-- ⟦e₁ e₂⟧ κ  =  ⟦e₁⟧ (m ↦ ⟦e₂⟧ (n ↦ m n (λa. κ(a))))
... | an-app M N = term M ρ (static (term N (↑ ρ) (static (app (app (var 1) (var 0)) (weaken (weaken (reify κ)))))))
-- ⟦let x = e₁ in e₂⟧ κ  =  ⟦e₁⟧ (m ↦ let x = m in ⟦e₂⟧ κ)
... | a-let M N  = term M ρ (static (let′ (var 0) (weaken-body (term N (⇑ ρ) (lifted κ)))))
-- ⟦⟨e⟩⟧ κ  =  let x = ⟦e⟧ (m ↦ m) in κ(x)
... | a-reset M  = let′ (term M ρ (static (var 0))) (continue (lifted κ) (var 0))

-- ⟦λx. e⟧v  =  λx. λk. ⟦e⟧′ k
value L ρ with value-form L
... | a-var i      = ρ i
... | a-lit a      = lit a
... | a-lam M      = lam (lam (term M (↑ (⇑ ρ)) (dynamic (var 0))))
... | a-rec M      = rec (lam (term M (↑ (⇑ (⇑ ρ))) (dynamic (var 0))))
... | a-shift      = translated-shift
... | a-con₀ c     = con₀ c
... | a-con₁ c V   = con₁ c (value V ρ)
... | a-con₂ c V W = con₂ c (value V ρ) (value W ρ)
... | no-value     = hole

infix 9 ⟪_⟫_ ⟪_⟫′_

⟪_⟫_ : Term → Term → Term
⟪ M ⟫ κ = term M var (static κ)

⟪_⟫′_ : Term → Term → Term
⟪ M ⟫′ K = term M var (dynamic K)

⟪_⟫ᵛ : Term → Term
⟪ V ⟫ᵛ = value V var

-- A whole program: λk. ⟦M⟧(m ↦ k m)
onepass : Term → Term
onepass M = lam (⟪ weaken M ⟫ app (var 1) (var 0))
