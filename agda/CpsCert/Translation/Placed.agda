-- Output that waits to be told its depth: the number of binders around it.
--
-- A translation moves terms under binders of its own. Weakening them there would
-- be quadratic, and not structurally recursive.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Translation.Placed where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution

Placed : Set
Placed = Nat → Term

-- The variable of a binder that stands at depth d.
bound-at : Nat → Placed
bound-at d later = var (later - suc d)

-- What each source variable in scope stands for, innermost first. Any other is free.
Scope : Set
Scope = List Placed

variable-in : Scope → Nat → Placed
variable-in []          i       d = var (i + d)
variable-in (V ∷ _)     zero    d = V d
variable-in (_ ∷ outer) (suc i) d = variable-in outer i d

-- A term as it stands, with its variables read in the scope.
place : Term → Scope → Placed
place M ρ d = replace-free (λ inner i → variable-in ρ i (d + inner)) 0 M

infixl 7 _·_
_·_ : Placed → Placed → Placed
(M · N) d = app (M d) (N d)

-- The body of a binder, given its variable.
under : (Placed → Placed) → Placed
under body d = body (bound-at d) (suc d)

-- The same for two binders, the outer first.
under-two : (Placed → Placed → Placed) → Placed
under-two body = under λ f → under (body f)

-- λx. body
lambda : (Placed → Placed) → Placed
lambda body d = lam (under body d)
