-- The colon translation, from ds to anf, by the equations of Honda, Yamamoto and Asai.
--
-- An equation that moves a source term under a binder would have to weaken it, and would not
-- be structurally recursive. So ρ says what the source's variables stand for, and moves instead.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Translation.Colon where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Parallel
open import CpsCert.Ds.Context
open import CpsCert.Ds.Form

colon   : (M : Term) → Env → (K : Term) → Term
value   : (V : Term) → Env → Term
applied : (F N : Term) → Env → (K : Term) → Term

colon L ρ K with form L
-- V :: K  =  K[V‡]
... | a-value    = ret K (value L ρ)
-- (P N) :: K  =  P :: (let x = [] in ((x N) :: K))
... | an-app M N = if is-value M then applied (value M ρ) N ρ K
                   else colon M ρ (bind (applied (var 0) N (↑ ρ) (weaken K)))
-- (let x = M in N) :: K  =  M :: (let x = [] in (N :: K))
... | a-let M N  = colon M ρ (bind (colon N (⇑ ρ) (weaken K)))
-- ⟨M⟩ :: K  =  K[⟨M :: []•⟩]
... | a-reset M  = delimit K (colon M ρ hole-id)

-- With F for V‡:  (V W) :: K  =  K[V‡ W‡]
--                 (V Q) :: K  =  Q :: (let y = [] in ((V y) :: K))
applied F N ρ K = if is-value N then call K F (value N ρ)
                  else colon N ρ (bind (call (weaken K) (weaken F) (var 0)))

value L ρ with value-form L
... | a-var i      = ρ i
... | a-lit a      = lit a
... | a-lam M      = lam (colon M (⇑ ρ) hole-k)
... | a-rec M      = rec (colon M (⇑ (⇑ ρ)) hole-k)
... | a-shift      = shift
... | a-con₀ c     = con₀ c
... | a-con₁ c V   = con₁ c (value V ρ)
... | a-con₂ c V W = con₂ c (value V ρ) (value W ρ)
... | no-value     = hole

infix 6 _∶∶_
infixl 9 _‡

-- M :: K
_∶∶_ : Term → Term → Term
M ∶∶ K = colon M var K

_‡ : Term → Term
V ‡ = value V var
