-- The equations by which one program may stand for another.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Ds.Equivalence where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Relation
open import CpsCert.Ds.Context
open import CpsCert.Ds.Reduction

is-η : Contracts M N → Bool
is-η (η-v _) = true
is-η _       = false

-- The rules of ds, but for η-v, which can turn a procedure into data.
Keeps : Relation
Keeps M N = Σ (Contracts M N) λ rule → is-η rule ≡ false

-- A constant, with the values that it holds.
data Primitive : Term → Set where
  C-con₀ : ∀ {c} → Primitive (con₀ c)
  C-con₁ : ∀ {c} → Primitive (con₁ c V)
  C-con₂ : ∀ {c} → Primitive (con₂ c V W)

-- A value that is plainly a procedure.
is-procedure : Term → Bool
is-procedure (lam _)      = true
is-procedure (rec _)      = true
is-procedure shift        = true
is-procedure (con₀ c)     = 0 < arity c
is-procedure (con₁ c _)   = 1 < arity c
is-procedure (con₂ c _ _) = 2 < arity c
is-procedure _            = false

data Equates : Relation where

  by-rule :
      Keeps M N
      ------------
    → Equates M N

  η-procedure :
      Value V
    → is-procedure V ≡ true
      ----------------------------------------
    → Equates (lam (app (weaken V) (var 0))) V

  -- A context moves into both branches of a conditional.
  if-split : ∀ {V₁ V₂}
    → Value W
      ---------------------------------------------------------------------------------------------
    → Equates (let′ (app (con₂ `if V₁ V₂) W) N)
              (app (app (con₂ `if (lam (weaken (N [ V₁ ]))) (lam (weaken (N [ V₂ ])))) W) (con₀ `unit))

  -- A reset moves past a primitive.
  reset-last :
      Primitive L
    → Value W
      ---------------------------------
    → Equates (reset (app L W)) (app L W)

  reset-past :
      Primitive L
    → Value W
      -------------------------------------------------------------
    → Equates (reset (let′ (app L W) N)) (let′ (app L W) (reset N))

infix 4 _⇝*_ _≈_

_⇝*_ _≈_ : Relation
_⇝*_ = Star (Anywhere Keeps)
_≈_  = Joinable (Anywhere Equates)
