-- Finds the derivation of a named step of ds.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Ds.Stepper where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.Check.Step
open import CpsCert.Check.Stepper
open import CpsCert.Ds.Context
open import CpsCert.Ds.Reduction

private
  data Shifting (M : Term) : Set where
    shifting : Splits M J (app shift V) → Value V → Shifting M

  inside : (∀ {J N} → Splits L J N → Σ Term λ J′ → Splits M J′ N) → Maybe (Shifting L) → Maybe (Shifting M)
  inside frame (just (shifting split v)) = just (shifting (snd (frame split)) v)
  inside frame nothing                   = nothing

  shift-call? : ∀ L M → Maybe (Shifting (app L M))
  shift-call? shift M = map-maybe (shifting J-hole) (value? M)
  shift-call? _     _ = nothing

  shifting? : ∀ M → Maybe (Shifting M)
  shifting? (app L M) with value? L
  ... | just v  = shift-call? L M or-else inside (λ split → _ , J-operand v split) (shifting? M)
  ... | nothing = inside (λ split → _ , J-operator split) (shifting? L)
  shifting? (let′ L _) = inside (λ split → _ , J-let split) (shifting? L)
  shifting? _          = nothing

  compute? : Rule → ∀ M → Maybe (Reduct _↦_ M)
  compute? beta-v     (app (lam M) V) = value? V >>= λ v → just (_ , β-v v)
  compute? beta-rec   (app (rec M) V) = value? V >>= λ v → just (_ , β-rec v)
  compute? delta      (app L V)       = value? V >>= λ v → δ? L V >>= λ (W , result) → just (W , β-δ v result)
  compute? beta-let   (let′ V M)      = value? V >>= λ v → just (_ , β-let v)
  compute? beta-shift (reset M)       = shifting? M >>= λ { (shifting split v) → just (_ , β-shift split v) }
  compute? beta-reset (reset V)       = value? V >>= λ v → just (V , β-reset v)
  compute? _          _               = nothing

contract-ds? : Rule → ∀ M → Maybe (Reduct Contracts M)
contract-ds? eta-v (lam (app W (var 0))) =
  strengthen? W >>= λ (V , weakened) → value? V >>= λ v →
  just (V , transport (λ W → Contracts (lam (app W (var 0))) V) weakened (η-v v))
contract-ds? eta-let (let′ M (var 0))    = just (M , η-let)
contract-ds? assoc   (let′ (let′ L M) N) = just (_ , let-assoc)
contract-ds? let-1   (app P N)           = non-value? P >>= λ p → just (_ , let-operator p)
contract-ds? let-2   (app V Q)           = value? V >>= λ v → non-value? Q >>= λ q → just (_ , let-operand v q)
contract-ds? rule    M                   = map-reduct {_↦_} {S = Contracts} compute (compute? rule M)

-- A frame of evaluation, for any rule.
private
  data Evaluates (F : Frame) : Set₁ where
    frame    : (∀ {R} → Congruent (Evaluating R) F) → Evaluates F
    no-frame : Evaluates F

  frame? : ∀ F → Evaluates F
  frame? (in₂₀ op-app _) = frame ξ-operator
  frame? (in₂₁ op-app V) with value? V
  ... | just v  = frame (ξ-operand v)
  ... | nothing = no-frame
  frame? (in₂₀ op-let _) = frame ξ-let
  frame? (in₁₀ op-reset) = frame ξ-reset
  frame? _               = no-frame

  entering : ∀ {A : Set} F → ((∀ {R} → Congruent (Evaluating R) F) → A) → Maybe A
  entering F use with frame? F
  ... | frame congruent = just (use congruent)
  ... | no-frame        = nothing

evaluating : ∀ {R} → (Rule → ∀ M → Maybe (Reduct R M)) → Stepper (Evaluating R)
evaluating {R} contract = record
  { contract = λ rule M → map-reduct {R} {S = Evaluating R} here (contract rule M)
  ; enter    = λ F → entering {Congruent (Evaluating R) F} F λ congruent → congruent
  }

operating : ∀ {Replies : Event → Relation} {result : Term → Term}
          → (∀ {L V W} → Value V → Replies (event L V W) (app L V) (result W)) → Actor λ e → Evaluating (Replies e)
operating {Replies} {result} rule = record
  { site?   = λ { (app L V) → map-maybe (λ v → site L V result λ _ → here (rule v)) (value? V) ; _ → nothing }
  ; through = λ F → entering {∀ e → Congruent (Evaluating (Replies e)) F} F λ congruent _ → congruent
  }

ds-effects : Actor Operates
ds-effects = operating reply

in-ds : Stepper _⟶_
in-ds = anywhere contract-ds?

in-evaluation : Stepper _⟼_
in-evaluation = evaluating compute?
