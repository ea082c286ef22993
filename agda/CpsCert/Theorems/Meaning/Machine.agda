-- A program of ds as a term in its continuation and metacontinuation, and runs that count their steps.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Meaning.Machine where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.Result
open import CpsCert.Ds.Context
open import CpsCert.Ds.Reduction
open import CpsCert.Theorems.Chain
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Ds.Determinism

variable
  w w′    : World
  r       : Result
  l m n   : Nat

data Frame : Set where
  operator : (N : Term) → Frame
  operand  : (V : Term) → Value V → Frame
  bound    : (N : Term) → Frame

-- Both lists have the innermost part first. A `reset` stands in the hole of each member of a stack.
Kont Stack : Set
Kont  = List Frame
Stack = List Kont

put : Frame → Term → Term
put (operator N)  M = app M N
put (operand V _) M = app V M
put (bound N)     M = let′ M N

plug : Kont → Term → Term
plug []      M = M
plug (F ∷ E) M = plug E (put F M)

whole : Stack → Term → Term
whole []          M = M
whole (E ∷ stack) M = whole stack (plug E (reset M))

plug-++ : ∀ F E M → plug (F ++ E) M ≡ plug E (plug F M)
plug-++ []      E M = refl
plug-++ (f ∷ F) E M = plug-++ F E (put f M)

module _ {R : Relation} where
  in-kont : ∀ E → Evaluating R M N → Evaluating R (plug E M) (plug E N)
  in-kont []                step = step
  in-kont (operator _ ∷ E)  step = in-kont E (ξ-operator step)
  in-kont (operand _ v ∷ E) step = in-kont E (ξ-operand v step)
  in-kont (bound _ ∷ E)     step = in-kont E (ξ-let step)

  in-stack : ∀ stack → Evaluating R M N → Evaluating R (whole stack M) (whole stack N)
  in-stack []          step = step
  in-stack (E ∷ stack) step = in-stack stack (in-kont E (ξ-reset step))

plug-splits : ∀ E → Splits L J M → Splits (plug E L) (plug E J) M
plug-splits []                split = split
plug-splits (operator _ ∷ E)  split = plug-splits E (J-operator split)
plug-splits (operand _ v ∷ E) split = plug-splits E (J-operand v split)
plug-splits (bound _ ∷ E)     split = plug-splits E (J-let split)

-- λy. ⟨E[y]⟩
reified : Kont → Term
reified E = lam (reset (weaken (plug E hole) ⟦ var 0 ⟧))

captures : ∀ E → Value V → reset (plug E (app shift V)) ⟼ reset (app V (reified E))
captures E v = here (β-shift (plug-splits E J-hole) v)

resumes : ∀ E → Value V → app (reified E) V ⟼ reset (plug E V)
resumes {V} E v = let split = plug-splits E (J-hole {V}) in
  here (transport (λ M → app (reified E) V ↦ reset M) (captured-resumed v split ∙ splits-fills split) (β-v v))

-- The steps that extend a substitution

let-step : Value V → ∀ N → let′ V (N ⟨ ⇑ θ ⟩) ⟼* N ⟨ V • θ ⟩
let-step v N = one (here (β-let v)) ▹ none (⟨⇑⟩-[] N)

lam-step : Value V → ∀ M → app (lam M ⟨ θ ⟩) V ⟼ M ⟨ V • θ ⟩
lam-step {V} {θ} v M = here (transport (app (lam M ⟨ θ ⟩) V ↦_) (⟨⇑⟩-[] M) (β-v v))

rec-step : Value V → ∀ M → app (rec M ⟨ θ ⟩) V ⟼ M ⟨ V • rec M ⟨ θ ⟩ • θ ⟩
rec-step {V} {θ} v M = here (transport (app (rec M ⟨ θ ⟩) V ↦_) (⟨⇑⇑⟩-[∣] M) (β-rec v))

-- The state gives the result in fewer than n steps.
data Ends : Nat → World → Term → Result → Set where
  stop : Value V → result-of w V ≡ r → Ends (suc n) w V r
  next : Step w w′ M N → Ends n w′ N r → Ends (suc n) w M r

ends-later : Ends n w M r → Ends (suc n) w M r
ends-later (stop v same)    = stop v same
ends-later (next step rest) = next step (ends-later rest)

ends-after : Step w w′ M N → Ends (suc n) w M r → Ends n w′ N r
ends-after step (stop v _) = value-rests v step
ends-after {n = n} {r} step (next again rest) = transport (λ (w , N) → Ends n w N r) (one-step-only again step) rest

counted : (w , M) ⇓ r → Σ Nat λ n → Ends n w M r
counted (_ , _ , steps , v , same) = count steps
  where
  count : ∀ {w M} → (w , M) ⟼ʷ* _ → Σ Nat λ n → Ends n w M _
  count (_ ∎)              = 1 , stop v same
  count (_ ⟶⟨ step ⟩ rest) = _ , next (to-step step) (snd (count rest))

⇓-before : ∀ {s s′} → s ⟼ʷ* s′ → s′ ⇓ r → s ⇓ r
⇓-before earlier (_ , _ , steps , end) = _ , _ , (earlier ▹ steps) , end

⇓-after : ∀ {s s′} → s ⟼ʷ s′ → s ⇓ r → s′ ⇓ r
⇓-after step (_ , _ , (_ ∎) , v , _) = value-rests v (to-step step)
⇓-after {r} step (_ , _ , (_ ⟶⟨ again ⟩ rest) , end) =
  transport (_⇓ r) (one-step-only (to-step again) (to-step step)) (_ , _ , rest , end)

-- Whatever stands in the hole of a program that ends is not stuck.

private
  data Lively (w : World) (M : Term) : Set where
    resting  : Value M → Lively w M
    stepping : Step w w′ M N → Lively w M
    shifting : Splits M J (app shift V) → Value V → Lively w M

  in-frame : ∀ F → Lively w (put F M) → Lively w M
  in-frame (operator _)  (stepping (here rule))          = resting (fst (fired-call rule))
  in-frame (operator _)  (stepping (ξ-operator step))    = stepping step
  in-frame (operator _)  (stepping (ξ-operand v _))      = resting v
  in-frame (operator _)  (shifting J-hole _)             = resting V-shift
  in-frame (operator _)  (shifting (J-operator split) v) = shifting split v
  in-frame (operator _)  (shifting (J-operand v _) _)    = resting v
  in-frame (operand _ _) (stepping (here rule))          = resting (fst (snd (fired-call rule)))
  in-frame (operand _ f) (stepping (ξ-operator step))    = value-rests f step
  in-frame (operand _ _) (stepping (ξ-operand _ step))   = stepping step
  in-frame (operand _ _) (shifting J-hole v)             = resting v
  in-frame (operand _ f) (shifting (J-operator split) _) = value-unsplit f split
  in-frame (operand _ _) (shifting (J-operand _ s) v)    = shifting s v
  in-frame (bound _)     (stepping (ξ-let step))         = stepping step
  in-frame (bound _)     (shifting (J-let split) v)      = shifting split v
  in-frame (bound _)     (stepping (here (computing (β-let v)))) = resting v

  in-reset : Lively w (reset M) → Lively w M
  in-reset (stepping (ξ-reset step))                       = stepping step
  in-reset (stepping (here (computing (β-reset v))))       = resting v
  in-reset (stepping (here (computing (β-shift split v)))) = shifting split v

  in-plug : ∀ E → Lively w (plug E M) → Lively w M
  in-plug []      lively = lively
  in-plug (F ∷ E) lively = in-frame F (in-plug E lively)

  in-whole : ∀ stack → Lively w (whole stack M) → Lively w M
  in-whole []          lively = lively
  in-whole (E ∷ stack) lively = in-reset (in-plug E (in-whole stack lively))

  lively : Ends n w M r → Lively w M
  lively (stop v _)    = resting v
  lively (next step _) = stepping step

call-fires : ∀ stack E → Value V → Value W → Ends n w (whole stack (plug E (app V W))) r
           → V ≡ shift ⊎ Σ World λ w′ → Σ Term (Fires w w′ (app V W))
call-fires stack E f v ends with in-plug E (in-whole stack (lively ends))
... | stepping (here rule)        = inr (_ , _ , rule)
... | stepping (ξ-operator step)  = value-rests f step
... | stepping (ξ-operand _ step) = value-rests v step
... | shifting J-hole _           = inl refl
... | shifting (J-operator s) _   = value-unsplit f s
... | shifting (J-operand _ s) _  = value-unsplit v s

undelimited : ∀ {A : Set} E → Value V → Ends n w (plug E (app shift V)) r → A
undelimited E v (stop u _)    = value-unsplit u (plug-splits E J-hole)
undelimited E v (next step _) = shift-waits (plug-splits E J-hole) v step
