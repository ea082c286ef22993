-- Weakening, and substitution for variables and for the hole k.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Substitution where

open import CpsCert.Prelude
open import CpsCert.Syntax

-- Under `depth` binders, replaces each free variable by `new depth n`, where n
-- is its index as seen from outside those binders.
replace-free : (Nat → Nat → Term) → Nat → Term → Term
replace-free new depth (var i)         = if i < depth then var i else new depth (i - depth)
replace-free new depth (lit a)         = lit a
replace-free new depth (node₀ f)       = node₀ f
replace-free new depth (node₁ f L)     = node₁ f (replace-free new (within f depth) L)
replace-free new depth (node₂ f L M)   =
  node₂ f (replace-free new depth L) (replace-free new (within f depth) M)
replace-free new depth (node₃ f L M N) =
  node₃ f (replace-free new depth L) (replace-free new depth M) (replace-free new (within f depth) N)

-- Moves a term under n new binders.
weaken-by : Nat → Term → Term
weaken-by zero M = M
weaken-by n    M = replace-free (λ depth i → var (depth + i + n)) 0 M

weaken : Term → Term
weaken = weaken-by 1

-- Moves the body of a binder under one new binder, outside its own.
weaken-body : Term → Term
weaken-body = replace-free (λ depth i → var (depth + i + 1)) 1

-- Under `depth` binders, substitutes the values for the next indices at once, and removes their binders.
substitute-under : Nat → List Term → Term → Term
substitute-under depth values = replace-free (pick values) depth
  where
  pick : List Term → Nat → Nat → Term
  pick []         depth i       = var (depth + i)
  pick (V ∷ _)    depth zero    = weaken-by depth V
  pick (_ ∷ rest) depth (suc i) = pick rest depth i

substitute : List Term → Term → Term
substitute = substitute-under 0

-- Substitutes in the body of a binder, for the variable just outside it.
substitute-body : Term → Term → Term
substitute-body V = substitute-under 1 (V ∷ [])

infixl 8 _[_] _[_∣_] _[_/k]

-- M[V/x]
_[_] : Term → Term → Term
M [ V ] = substitute (V ∷ []) M

-- M[V/x, W/f], for the body of a recursive function
_[_∣_] : Term → Term → Term → Term
M [ V ∣ W ] = substitute (V ∷ W ∷ []) M

-- M[K/k], for a term or continuation of anf or cps: K takes the place of the
-- hole in which M ends. Values and delimited bodies have holes of their own.
_[_/k] : Term → Term → Term
M [ K /k] = plug 0 M
  where
  plug : Nat → Term → Term
  plug depth (ret J V)     = ret (plug depth J) V
  plug depth (call J V W)  = call (plug depth J) V W
  plug depth (delimit J N) = delimit (plug depth J) N
  plug depth (bind N)      = bind (plug (depth + 1) N)
  plug depth hole-k        = weaken-by depth K
  plug depth (pass J V)    = pass (plug depth J) V
  plug depth (appk V W J)  = appk V W (plug depth J)
  plug depth (compose J N) = compose (plug depth J) N
  plug depth (cont N)      = cont (plug (depth + 1) N)
  plug depth k             = weaken-by depth K
  plug depth other         = other

-- The hole in which a term or continuation of anf or cps ends.
hole-of : Term → Term
hole-of (ret K _)     = hole-of K
hole-of (call K _ _)  = hole-of K
hole-of (delimit K _) = hole-of K
hole-of (bind M)      = hole-of M
hole-of (pass K _)    = hole-of K
hole-of (appk _ _ K)  = hole-of K
hole-of (compose K _) = hole-of K
hole-of (cont M)      = hole-of M
hole-of other         = other
