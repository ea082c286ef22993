-- Replays chains and squares in a world, soundly.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Check.World where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Syntax.Equality
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.World.Footprint
open import CpsCert.Check
open import CpsCert.Check.Step
open import CpsCert.Check.Stepper
open import CpsCert.Check.Cursor
open import CpsCert.Check.Cells

open import CpsCert.World.Laws public using (keeping-constants)
open import CpsCert.World.Laws
open import CpsCert.Check.Replay using (succeeds-and)

private
  variable
    R S      : Relation
    Operates : Event → Relation
    Image    : State → State → Set
    F        : Footprint
    grammar  : Term → Bool

  -- What one step does to the world: at most one event.
  Does : Maybe Event → World → World → Set
  Does nothing  w w′ = w ≡ w′
  Does (just e) w w′ = Performs w e w′

  is-effect : Step → Bool
  is-effect (fire effect′ _ _) = true
  is-effect _                  = false

  data Poised (R : Relation) (Operates : Event → Relation) (M : Term) : Set where
    poised : ∀ L V (next : Term → Cursor R) → (∀ W → Operates (event L V W) M (whole (next W))) → Poised R Operates M

  module Acts (stepper : Stepper R) (actor : Actor Operates) where
    open Actor actor

    in-turn? : (path : Path R) → Maybe (∀ e M N → Operates e M N → Operates e (rebuild path M) (rebuild path N))
    in-turn? top               = just λ _ _ _ step → step
    in-turn? (inside F _ path) =
      through F >>= λ frame → in-turn? path >>= λ outer → just λ e _ _ step → outer e _ _ (frame e step)

    poise : Step → ∀ cursor → Maybe (Poised R Operates (whole cursor))
    poise step cursor with move stepper step cursor | move-sound stepper step cursor
    ... | nothing          | _     = nothing
    ... | just (at path M) | moved = in-turn? path >>= λ frames → site? M >>= λ where
      (site L V result rule) → just (poised L V (at path ∘ result) λ W →
        transport (λ M → Operates (event L V W) M (rebuild path (result W))) (moved refl) (frames _ _ _ (rule W)))

    -- A step that asks the world.
    data Acted (s : Tracked) (M : Term) : Set where
      acted : ∀ happened s′ (next : Cursor R) → Leads s s′ (Does happened)
            → (∀ {w w′} → Does happened w w′ → Acting R Operates (w , M) (w′ , whole next)) → Acted s M

    act : Step → ∀ s cursor → Maybe (Acted s (whole cursor))
    act step s cursor with is-effect step
    ... | true = poise step cursor >>= λ where
      (poised L V next rule) → perform s L V >>= λ where
        (replied W s′ leads) → just (acted (just (event L V W)) s′ (next W) leads λ does → acting does (rule W))
    ... | false with take stepper step cursor | take-sound stepper step cursor
    ...   | nothing   | _     = nothing
    ...   | just next | taken =
      just (acted nothing s next (λ w tracks → w , tracks , refl) λ { refl → silently (taken refl) })

    -- A step of an image, which has no world of its own: it must repeat the event that is due.
    data Echoed (due : Maybe Event) (M : Term) : Set where
      silent : ∀ next → R M (whole {R} next) → Echoed due M
      echoed : ∀ next → (∀ {w w′} → Does due w w′ → Acting R Operates (w , M) (w′ , whole {R} next)) → Echoed due M

    echo : Step → ∀ due cursor → Maybe (Echoed due (whole cursor))
    echo step due cursor with is-effect step
    echo step nothing                cursor | true = nothing
    echo step (just (event L′ V′ W)) cursor | true = poise step cursor >>= λ where
      (poised L V next rule) → same? L L′ >>= λ operation → same? V V′ >>= λ argument →
        just (echoed (next W) λ does → acting does
          (transport₂ (λ L V → Operates (event L V W) (whole cursor) (whole (next W))) operation argument (rule W)))
    echo step due cursor | false with take stepper step cursor | take-sound stepper step cursor
    ... | nothing   | _     = nothing
    ... | just next | taken = just (silent next (taken refl))

-- A way to read a list of steps as one instance of `Image`, with exactly the event that is due.
record Echoer (R : Relation) (Image : State → State → Set) : Set where
  field
    run : List Step → ∀ due (cursor : Cursor R)
        → Maybe (Σ (Cursor R) λ end → ∀ {w w′} → Does due w w′ → Image (w , whole cursor) (w′ , whole end))

any-acts : Stepper R → Actor Operates → Echoer R (Star (Acting R Operates))
any-acts {R} {Operates} stepper actor = record { run = run }
  where
  open Acts stepper actor

  run : List Step → ∀ due cursor → Maybe (Σ (Cursor R) λ end →
          ∀ {w w′} → Does due w w′ → Star (Acting R Operates) (w , whole cursor) (w′ , whole end))
  run []            (just _) _      = nothing
  run []            nothing  cursor = just (cursor , λ { refl → _ ∎ })
  run (step ∷ rest) due      cursor = echo step due cursor >>= λ where
    (silent next rule) → run rest due next >>= λ (end , later) → just (end , λ does → _ ⟶⟨ silently rule ⟩ later does)
    (echoed next rule) → run rest nothing next >>= λ (end , later) → just (end , λ does → _ ⟶⟨ rule does ⟩ later refl)

one-act : Stepper R → Actor Operates → Echoer R (Acting R Operates)
one-act {R} {Operates} stepper actor =
  record { run = λ { (step ∷ []) due cursor → echo step due cursor >>= alone due ; _ _ _ → nothing } }
  where
  open Acts stepper actor

  alone : ∀ due → Echoed due M → Maybe (Σ (Cursor R) λ end →
            ∀ {w w′} → Does due w w′ → Acting R Operates (w , M) (w′ , whole end))
  alone nothing  (silent next rule) = just (next , λ { refl → silently rule })
  alone (just _) (silent _ _)       = nothing
  alone _        (echoed next rule) = just (next , rule)

private
  -- From every world that s tracks, R leads from M to N and to the footprint's last world.
  Rest : Footprint → (State → State → Set) → Tracked → Relation
  Rest F R s M N = ∀ {w₀} w → Tracks w₀ s w → Σ World λ w′ → Finishes F w₀ w′ × R (w , M) (w′ , N)

  arrives : ∀ F s M N → Bool
  arrives F s M N = passes (at-last F s) ∧ same M N

  arrives-sound : ∀ F s M N → (∀ state → Image state state) → arrives F s M N ≡ true → Rest F Image s M N
  arrives-sound {Image} F s M N stay ok w tracks =
    w , sound (at-last F s) (∧-left _ ok) tracks
      , transport (λ N → Image (w , M) (w , N)) (same-sound M N (∧-right _ ok)) (stay _)

replay-in-world : ∀ F → Stepper R → Actor Operates → List Step
  → Check (Throughout grammar F (Star (Acting R Operates)) M N)
replay-in-world {R} {Operates} {M = M} {N} F stepper actor steps =
  checking (run steps (at-first F) (at top M)) λ ok w _ starts →
    run-sound steps (at-first F) (at top M) ok w (starts-tracked F w starts)
  where
  open Acts stepper actor

  run : List Step → Tracked → Cursor R → Bool
  run []            s cursor = arrives F s (whole cursor) N
  run (step ∷ rest) s cursor = succeeds-and (act step s cursor) λ { (acted _ s′ next _ _) → run rest s′ next }

  run-sound : ∀ steps s cursor → run steps s cursor ≡ true → Rest F (Star (Acting R Operates)) s (whole cursor) N
  run-sound []            s cursor ok = arrives-sound {Star (Acting R Operates)} F s _ N _∎ ok
  run-sound (step ∷ rest) s cursor ok w tracks with act step s cursor
  ... | just (acted _ s′ next leads rule) =
    let w₁ , tracks₁ , does = leads w tracks
        w′ , finishes , later = run-sound rest s′ next ok w₁ tracks₁
    in  w′ , finishes , (_ ⟶⟨ rule does ⟩ later)

replay-squares-in-world : ∀ {g f} F → Quickly g → Quickly f → Keeps-constants g
  → Stepper S → Actor Operates → Echoer R Image → List Square
  → Check (Throughout grammar F (Squares (Acting S Operates) Image (map-state g f)) M N)
replay-squares-in-world {S} {Operates} {R} {Image} {M = M} {N} {g} {f} F
                        (quickly {quick-g} g-agrees) (quickly {quick} agrees) keeps stepper actor echoer squares =
  checking (close squares (at-first F) (at top M) (at top (quick M))) λ ok w _ starts →
    close-sound squares (at-first F) (at top M) (at top (quick M)) (agrees M) ok w (starts-tracked F w starts)
  where
  open Acts stepper actor
  open Echoer echoer

  Row = Squares (Acting S Operates) Image (map-state g f)

  translated : ∀ happened {w w′} → Does happened w w′
             → Does (map-maybe (map-event quick-g) happened) (map-world g w) (map-world g w′)
  translated nothing              refl = refl
  translated (just (event L V W)) does rewrite g-agrees L | g-agrees V | g-agrees W = performs-map keeps does

  close : List Square → Tracked → Cursor S → Cursor R → Bool
  close []                      s source target = arrives F s (whole source) N
  close ((step , image) ∷ rest) s source target = succeeds-and (act step s source) λ where
    (acted happened s′ source′ _ _) → succeeds-and (run image (map-maybe (map-event quick-g) happened) target) λ where
      (target′ , _) → same (whole target′) (quick (whole source′)) ∧ close rest s′ source′ target′

  close-sound : ∀ squares s source target → whole target ≡ f (whole source)
              → close squares s source target ≡ true → Rest F Row s (whole source) N
  close-sound [] s source _ _ ok = arrives-sound {Row} F s _ N _∎ ok
  close-sound ((step , image) ∷ rest) s source target before ok w tracks with act step s source
  ... | just (acted happened s′ source′ leads rule) with run image (map-maybe (map-event quick-g) happened) target
  ...   | just (target′ , echoes) =
    let after = same-sound (whole target′) _ (∧-left _ ok) ∙ agrees _
        w₁ , tracks₁ , does = leads w tracks
        w′ , finishes , later = close-sound rest s′ source′ target′ after (∧-right _ ok) w₁ tracks₁
        between = transport₂ (λ L L′ → Image (map-world g w , L) (map-world g w₁ , L′)) before after
                             (echoes (translated happened does))
    in  w′ , finishes , (_ ⟶⟨ rule does ⟩⇓⟨ between ⟩ later)
