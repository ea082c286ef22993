-- What a claim says of its world: only the cells that it needs.
{-# OPTIONS --safe --without-K #-}
module CpsCert.World.Footprint where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Relation
open import CpsCert.World

-- Some cells, each with its number.
Known : Set
Known = List (Nat × Term)

known-at : Known → Nat → Maybe Term
known-at []               _ = nothing
known-at ((m , V) ∷ rest) n = if n == m then just V else known-at rest n

-- A cell that is not known yet goes last.
set-known : Known → Nat → Term → Known
set-known []               n V = (n , V) ∷ []
set-known ((m , W) ∷ rest) n V = if n == m then (m , V) ∷ rest else (m , W) ∷ set-known rest n V

record Footprint : Set where
  constructor footprint
  field
    size         : Nat
    before after : Known
    emitted      : List Term

footprint-of : (Term → Bool) → Footprint → Bool
footprint-of grammar (footprint _ before after emitted) =
  all-of grammar (map snd before) ∧ all-of grammar (map snd after) ∧ all-of grammar emitted

-- w has that many cells, and holds what `before` lists.
Starts : Footprint → World → Set
Starts F w = length (World.cells w) ≡ Footprint.size F
           × ∀ {n V} → known-at (Footprint.before F) n ≡ just V → element (World.cells w) n ≡ just V

-- w′ is w with the cells of `after`, and with the output added, which is listed oldest first.
Finishes : Footprint → (w w′ : World) → Set
Finishes F w w′ =
  (∀ n → element (World.cells w′) n ≡ (known-at (Footprint.after F) n or-else element (World.cells w) n))
                × World.output w′ ≡ reverse (Footprint.emitted F) ++ World.output w

-- R relates M and N in every world of values that the footprint fits.
Throughout : (grammar : Term → Bool) → Footprint → (State → State → Set) → Relation
Throughout grammar F R M N =
  ∀ w → world-of grammar w ≡ true → Starts F w → Σ World λ w′ → Finishes F w w′ × R (w , M) (w′ , N)
