-- Replays chains and squares, soundly.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Check.Replay where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Syntax.Equality
open import CpsCert.Relation
open import CpsCert.Check
open import CpsCert.Check.Step
open import CpsCert.Check.Stepper
open import CpsCert.Check.Cursor

private variable
  R S Image : Relation

-- A way to read a list of R-steps as one instance of `Image`.
record Runner (R Image : Relation) : Set where
  field
    run       : List Step → Cursor R → Maybe (Cursor R)
    run-sound : ∀ steps cursor → Whenever (run steps cursor) λ end → Image (whole cursor) (whole end)

any-steps : Stepper R → Runner R (Star R)
any-steps {R} stepper = record { run = run ; run-sound = run-sound }
  where
  run : List Step → Cursor R → Maybe (Cursor R)
  run []            cursor = just cursor
  run (step ∷ rest) cursor = take stepper step cursor >>= run rest

  run-sound : ∀ steps cursor → Whenever (run steps cursor) λ end → Star R (whole cursor) (whole end)
  run-sound []            cursor refl = _ ∎
  run-sound (step ∷ rest) cursor ran with take stepper step cursor | take-sound stepper step cursor
  ... | just next | taken = _ ⟶⟨ taken refl ⟩ run-sound rest next ran

one-step : Stepper R → Runner R R
one-step {R} stepper = record { run = run ; run-sound = run-sound }
  where
  run : List Step → Cursor R → Maybe (Cursor R)
  run (step ∷ []) cursor = take stepper step cursor
  run _           _      = nothing

  run-sound : ∀ steps cursor → Whenever (run steps cursor) λ end → R (whole cursor) (whole end)
  run-sound (step ∷ []) cursor = take-sound stepper step cursor

succeeds-and : {A : Set} → Maybe A → (A → Bool) → Bool
succeeds-and (just result) test = test result
succeeds-and nothing       _    = false

-- The steps lead from M exactly to N.
replay : Runner R Image → List Step → Check (Image M N)
replay {Image = Image} {M} {N} runner steps = checking arrives arrives-sound
  where
  open Runner runner

  arrives : Bool
  arrives = succeeds-and (run steps (at top M)) λ end → same (whole end) N

  arrives-sound : arrives ≡ true → Image M N
  arrives-sound ok with run steps (at top M) | run-sound steps (at top M)
  ... | just end | ran = transport (Image M) (same-sound _ N ok) (ran refl)

replay-any : Stepper R → List Step → Check (Star R M N)
replay-any stepper = replay (any-steps stepper)

-- The two chains end in the same term.
replay-join : Stepper R → Two-chains → Check (Joinable R M N)
replay-join {R} {M} {N} stepper (these , those) = checking meets meets-sound
  where
  open Runner (any-steps stepper)

  arrival : (end : Cursor R) → Check (Star R N (whole end))
  arrival _ = replay (any-steps stepper) those

  meets : Bool
  meets = succeeds-and (run these (at top M)) λ end → passes (arrival end)

  meets-sound : meets ≡ true → Joinable R M N
  meets-sound ok with run these (at top M) | run-sound these (at top M)
  ... | just end | ran = whole end , ran refl , sound (arrival end) ok

-- Every square closes, and the source steps lead from M exactly to N.
replay-squares : ∀ {f} → Quickly f → Stepper S → Runner R Image → List Square → Check (Squares S Image f M N)
replay-squares {S} {R} {Image} {M} {N} {f} (quickly {quick} agrees) stepper runner squares =
  checking (close squares (at top M) (at top (quick M))) (close-sound squares (at top M) (at top (quick M)) (agrees M))
  where
  open Runner runner

  close : List Square → Cursor S → Cursor R → Bool
  close []                      source target = same (whole source) N
  close ((step , image) ∷ rest) source target =
    succeeds-and (take stepper step source) λ source′ →
    succeeds-and (run image target) λ target′ →
    same (whole target′) (quick (whole source′)) ∧ close rest source′ target′

  close-sound : ∀ squares source target → whole target ≡ f (whole source)
              → close squares source target ≡ true → Squares S Image f (whole source) N
  close-sound [] source _ _ ok = transport (Squares S Image f (whole source)) (same-sound _ N ok) (_ ∎)
  close-sound ((step , image) ∷ rest) source target before ok
    with take stepper step source | take-sound stepper step source
  ... | just source′ | taken with run image target | run-sound image target
  ...   | just target′ | ran =
    _ ⟶⟨ taken refl ⟩⇓⟨ between ⟩ close-sound rest source′ target′ after (∧-right _ ok)
    where
    after : whole target′ ≡ f (whole source′)
    after = transitive (same-sound _ _ (∧-left _ ok)) (agrees _)

    between : Image (f (whole source)) (f (whole source′))
    between = transport (λ L → Image L _) before (transport (Image _) after (ran refl))
