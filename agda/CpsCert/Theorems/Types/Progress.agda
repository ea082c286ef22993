-- Progress, from that of a term's parts.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Types.Progress where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Delta
open import CpsCert.Relation
open import CpsCert.Ds.Context
open import CpsCert.Ds.Equivalence
open import CpsCert.Ds.Reduction
open import CpsCert.Ds.Progress

data Callable : Term → Set where
  a-lambda    : Callable (lam M)
  a-recursive : Callable (rec M)
  the-shift   : Callable shift
  a-primitive : Primitive L → Callable L

private
  calling : Callable L → Value V → Progress (app L V)
  calling a-lambda    v = takes-a-step (here (β-v v))
  calling a-recursive v = takes-a-step (here (β-rec v))
  calling the-shift   v = lacks-a-reset J-hole v
  calling {L} {V} (a-primitive c) v with δ L V in result
  ... | just _  = takes-a-step (here (β-δ v result))
  ... | nothing = is-stuck-in-δ (here (undefined c v result))

app-progress : (Value M → Callable M) → Progress M → Progress N → Progress (app M N)
app-progress _        (takes-a-step step)     _                       = takes-a-step (ξ-operator step)
app-progress _        (lacks-a-reset split v) _                       = lacks-a-reset (J-operator split) v
app-progress _        (is-stuck-in-δ stuck)   _                       = is-stuck-in-δ (ξ-operator stuck)
app-progress _        (is-finished f)         (takes-a-step step)     = takes-a-step (ξ-operand f step)
app-progress _        (is-finished f)         (lacks-a-reset split v) = lacks-a-reset (J-operand f split) v
app-progress _        (is-finished f)         (is-stuck-in-δ stuck)   = is-stuck-in-δ (ξ-operand f stuck)
app-progress callable (is-finished f)         (is-finished v)         = calling (callable f) v

let-progress : Progress M → Progress (let′ M N)
let-progress (is-finished v)         = takes-a-step (here (β-let v))
let-progress (takes-a-step step)     = takes-a-step (ξ-let step)
let-progress (lacks-a-reset split v) = lacks-a-reset (J-let split) v
let-progress (is-stuck-in-δ stuck)   = is-stuck-in-δ (ξ-let stuck)

reset-progress : Progress M → Progress (reset M)
reset-progress (is-finished v)         = takes-a-step (here (β-reset v))
reset-progress (takes-a-step step)     = takes-a-step (ξ-reset step)
reset-progress (lacks-a-reset split v) = takes-a-step (here (β-shift split v))
reset-progress (is-stuck-in-δ stuck)   = is-stuck-in-δ (ξ-reset stuck)
