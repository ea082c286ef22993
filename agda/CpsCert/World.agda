-- The world of cells and output, and the four operations on it.
{-# OPTIONS --safe --without-K #-}
module CpsCert.World where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Relation

-- Cells are numbered from 0. The latest output comes first.
record World : Set where
  constructor world
  field
    cells output : List Term

-- A constant that receives its last argument, and the world's reply.
data Event : Set where
  event : (operation argument reply : Term) → Event

private variable
  cells output : List Term
  n            : Nat

-- The event takes the first world to the second. No event names a cell that does not exist.
data Performs : World → Event → World → Set where

  new-cell :
    Performs (world cells output) (event (con₀ `new) V (int (pos (length cells)))) (world (cells ++ V ∷ []) output)

  load-cell : element cells n ≡ just W →
    Performs (world cells output) (event (con₀ `load) (int (pos n)) W) (world cells output)

  save-cell : element cells n ≡ just W →
    Performs (world cells output) (event (con₁ `save (int (pos n))) V (con₀ `unit)) (world (update cells n V) output)

  emit-value :
    Performs (world cells output) (event (con₀ `emit) V (con₀ `unit)) (world cells (V ∷ output))

State : Set
State = World × Term

-- A step of R, which leaves the world alone, or a step of `effect`.
data Acting (R : Relation) (Operates : Event → Relation) : State → State → Set where
  silently : ∀ {w} → R M N → Acting R Operates (w , M) (w , N)
  acting   : ∀ {w w′ e} → Performs w e w′ → Operates e M N → Acting R Operates (w , M) (w′ , N)

-- A translation acts on a world value by value.
map-world : (Term → Term) → World → World
map-world f (world cells output) = world (map f cells) (map f output)

map-event : (Term → Term) → Event → Event
map-event f (event L V W) = event (f L) (f V) (f W)

map-state : (on-values on-terms : Term → Term) → State → State
map-state on-values on-terms (w , M) = map-world on-values w , on-terms M

-- Every value in the world is in the grammar.
world-of : (Term → Bool) → World → Bool
world-of grammar (world cells output) = all-of grammar cells ∧ all-of grammar output
