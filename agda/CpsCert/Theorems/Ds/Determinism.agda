-- Evaluation takes at most one step.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Ds.Determinism where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Delta
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.Ds.Context
open import CpsCert.Ds.Reduction
open import CpsCert.Theorems.Delta
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Ds.Closure

private variable
  w w′ w₁ w₂ : World

-- A rule of evaluation, or `effect`.
data Fires (w : World) : World → Relation where
  computing : M ↦ N → Fires w w M N
  operating : Performs w (event L V W) w′ → Value V → Fires w w′ (app L V) W

Step : World → World → Relation
Step w w′ = Evaluating (Fires w w′)

map-evaluating : ∀ {R S : Relation} → (∀ {M N} → R M N → S M N) → Evaluating R M N → Evaluating S M N
map-evaluating f (here rule)        = here (f rule)
map-evaluating f (ξ-operator step)  = ξ-operator (map-evaluating f step)
map-evaluating f (ξ-operand v step) = ξ-operand v (map-evaluating f step)
map-evaluating f (ξ-let step)       = ξ-let (map-evaluating f step)
map-evaluating f (ξ-reset step)     = ξ-reset (map-evaluating f step)

to-step : (w , M) ⟼ʷ (w′ , N) → Step w w′ M N
to-step (silently step)                          = map-evaluating computing step
to-step (acting {e = event _ _ _} performs step) = map-evaluating (λ { (reply v) → operating performs v }) step

private
  framed : (f : Term → Term) → (∀ {R M N} → Evaluating R M N → Evaluating R (f M) (f N))
         → (w , M) ⟼ʷ (w′ , N) → (w , f M) ⟼ʷ (w′ , f N)
  framed _ frame (silently step)        = silently (frame step)
  framed _ frame (acting performs step) = acting performs (frame step)

from-step : Step w w′ M N → (w , M) ⟼ʷ (w′ , N)
from-step (here (computing rule))       = silently (here rule)
from-step (here (operating performs v)) = acting performs (here (reply v))
from-step (ξ-operator step)             = framed _ ξ-operator (from-step step)
from-step (ξ-operand v step)            = framed _ (ξ-operand v) (from-step step)
from-step (ξ-let step)                  = framed _ ξ-let (from-step step)
from-step (ξ-reset step)                = framed _ ξ-reset (from-step step)

-- Only a call of a value on a value fires, and never one of `shift`.
fired-call : Fires w w′ (app L V) N → Value L × Value V × (L ≡ shift → ⊥)
fired-call     (computing (β-v v))          = V-lam , v , λ ()
fired-call     (computing (β-rec v))        = V-rec , v , λ ()
fired-call {L = L} (computing (β-δ v result)) = primitive-value (δ-primitive L result) , v , λ { refl → absurd′ result }
  where
  absurd′ : nothing ≡ just W → ⊥
  absurd′ ()
fired-call (operating performs v) = primitive-value (performs-primitive performs) , v , λ { refl → never performs }
  where
  never : Performs w (event shift V W) w′ → ⊥
  never ()

step-non-value : Step w w′ M N → NonValue M
step-non-value (here (computing (β-v _)))       = P-app
step-non-value (here (computing (β-rec _)))     = P-app
step-non-value (here (computing (β-δ _ _)))     = P-app
step-non-value (here (computing (β-let _)))     = P-let
step-non-value (here (computing (β-shift _ _))) = P-reset
step-non-value (here (computing (β-reset _)))   = P-reset
step-non-value (here (operating _ _))           = P-app
step-non-value (ξ-operator _)                   = P-app
step-non-value (ξ-operand _ _)                  = P-app
step-non-value (ξ-let _)                        = P-let
step-non-value (ξ-reset _)                      = P-reset

value-rests : ∀ {A : Set} → Value V → Step w w′ V N → A
value-rests v step = absurd (not-both v (step-non-value step))

value-halts : ∀ {A : Set} → Value V → V ⟼ N → A
value-halts v step = value-rests v (map-evaluating (computing {world [] []}) step)

value-unsplit : ∀ {A : Set} → Value L → Splits L J (app M N) → A
value-unsplit () J-hole
value-unsplit () (J-operator _)
value-unsplit () (J-operand _ _)
value-unsplit () (J-let _)

-- A `shift` waits for its `reset`.
shift-waits : ∀ {A : Set} → Splits M J (app shift V) → Value V → Step w w′ M N → A
shift-waits J-hole              v (here rule)        = absurd (snd (snd (fired-call rule)) refl)
shift-waits J-hole              v (ξ-operator step)  = value-rests V-shift step
shift-waits J-hole              v (ξ-operand _ step) = value-rests v step
shift-waits (J-operator split)  v (here rule)        = value-unsplit (fst (fired-call rule)) split
shift-waits (J-operator split)  v (ξ-operator step)  = shift-waits split v step
shift-waits (J-operator split)  v (ξ-operand f _)    = value-unsplit f split
shift-waits (J-operand _ split) v (here rule)        = value-unsplit (fst (snd (fired-call rule))) split
shift-waits (J-operand f _)     v (ξ-operator step)  = value-rests f step
shift-waits (J-operand _ split) v (ξ-operand _ step) = shift-waits split v step
shift-waits (J-let split)       v (ξ-let step)       = shift-waits split v step
shift-waits (J-let split)       v (here (computing (β-let bound))) = value-unsplit bound split

private
  one-split : ∀ {J′} → Splits M J (app shift V) → Value V → Splits M J′ (app shift W) → Value W → J ≡ J′ × V ≡ W
  one-split J-hole          _ J-hole          _ = refl , refl
  one-split J-hole          _ (J-operator s)  _ = value-unsplit V-shift s
  one-split J-hole          v (J-operand _ s) _ = value-unsplit v s
  one-split (J-operator s)  _ J-hole          _ = value-unsplit V-shift s
  one-split (J-operand _ s) _ J-hole          w = value-unsplit w s
  one-split (J-operator s)  _ (J-operand f _) _ = value-unsplit f s
  one-split (J-operand f _) _ (J-operator s)  _ = value-unsplit f s
  one-split (J-operator s)  v (J-operator t)  w = let j , same = one-split s v t w in cong₂ app j refl , same
  one-split (J-operand _ s) v (J-operand _ t) w = let j , same = one-split s v t w in cong (app _) j , same
  one-split (J-let s)       v (J-let t)       w = let j , same = one-split s v t w in cong₂ let′ j refl , same

  one-rule : M ↦ N → M ↦ N′ → N ≡ N′
  one-rule (β-v _)       (β-v _)       = refl
  one-rule (β-rec _)     (β-rec _)     = refl
  one-rule (β-δ _ first) (β-δ _ again) = just-injective (first ⁻¹ ∙ again)
  one-rule (β-let _)     (β-let _)     = refl
  one-rule (β-reset _)   (β-reset _)   = refl
  one-rule (β-reset v)   (β-shift s _) = value-unsplit v s
  one-rule (β-shift s _) (β-reset v)   = value-unsplit v s
  one-rule (β-shift s v) (β-shift t w) with one-split s v t w
  ... | refl , refl = refl

  no-δ : ∀ {A : Set} → Performs w (event L V W) w′ → δ L V ≡ just N → A
  no-δ {V = V} new-cell result with inspect V | result
  ... | just _  | ()
  ... | nothing | ()
  no-δ {V = V} (save-cell _) result with inspect V | result
  ... | just _  | ()
  ... | nothing | ()
  no-δ {V = V} emit-value result with inspect V | result
  ... | just _  | ()
  ... | nothing | ()
  no-δ (load-cell _) ()

  no-rule : ∀ {A : Set} → Performs w (event L V W) w′ → app L V ↦ N → A
  no-rule performs (β-δ _ result) = no-δ performs result
  no-rule ()       (β-v _)
  no-rule ()       (β-rec _)

  one-reply : Performs w (event L V W) w₁ → Performs w (event L V N) w₂ → (w₁ , W) ≡ (w₂ , N)
  one-reply new-cell          new-cell          = refl
  one-reply (load-cell first) (load-cell again) = cong (_ ,_) (just-injective (first ⁻¹ ∙ again))
  one-reply (save-cell _)     (save-cell _)     = refl
  one-reply emit-value        emit-value        = refl

  one-firing : Fires w w₁ M N → Fires w w₂ M N′ → (w₁ , N) ≡ (w₂ , N′)
  one-firing (computing first)      (computing again)      = cong (_ ,_) (one-rule first again)
  one-firing (computing rule)       (operating performs _) = no-rule performs rule
  one-firing (operating performs _) (computing rule)       = no-rule performs rule
  one-firing (operating first _)    (operating again _)    = one-reply first again

  at-the-root : Fires w w₁ M N → Step w w₂ M N′ → (w₁ , N) ≡ (w₂ , N′)
  at-the-root rule                      (here again)       = one-firing rule again
  at-the-root rule                      (ξ-operator step)  = value-rests (fst (fired-call rule)) step
  at-the-root rule                      (ξ-operand _ step) = value-rests (fst (snd (fired-call rule))) step
  at-the-root (computing (β-let v))     (ξ-let step)       = value-rests v step
  at-the-root (computing (β-reset v))   (ξ-reset step)     = value-rests v step
  at-the-root (computing (β-shift s v)) (ξ-reset step)     = shift-waits s v step

  in-frame : (f : Term → Term) → _≡_ {A = State} (w₁ , N) (w₂ , N′) → _≡_ {A = State} (w₁ , f N) (w₂ , f N′)
  in-frame f refl = refl

one-step-only : Step w w₁ M N → Step w w₂ M N′ → _≡_ {A = State} (w₁ , N) (w₂ , N′)
one-step-only (here rule)         again               = at-the-root rule again
one-step-only first               (here rule)         = at-the-root rule first ⁻¹
one-step-only (ξ-operator first)  (ξ-operator again)  = in-frame (λ L → app L _) (one-step-only first again)
one-step-only (ξ-operator first)  (ξ-operand v _)     = value-rests v first
one-step-only (ξ-operand v _)     (ξ-operator again)  = value-rests v again
one-step-only (ξ-operand _ first) (ξ-operand _ again) = in-frame (app _) (one-step-only first again)
one-step-only (ξ-let first)       (ξ-let again)       = in-frame (λ L → let′ L _) (one-step-only first again)
one-step-only (ξ-reset first)     (ξ-reset again)     = in-frame reset (one-step-only first again)
