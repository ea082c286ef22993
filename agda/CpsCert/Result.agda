-- What can be seen of a run: its final value and world, with every procedure hidden.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Result where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Delta
open import CpsCert.Grammar
open import CpsCert.World
open import CpsCert.Ds.Context
import CpsCert.Ds.Reduction as Ds
import CpsCert.Cps.Reduction as Cps
import CpsCert.Onepass.Reduction as Onepass

is-hole : Operator → Bool
is-hole op-hole = true
is-hole _       = false

-- `hole` stands for whatever is not data.
hide : Term → Term
hide (con₂ c V W) = if builds c then con₂ c (hide V) (hide W) else hole
hide V            = if is-data V then V else hole

Result : Set
Result = World × Term

result-of : World → Term → Result
result-of w V = map-world hide w , hide V

without-procedures : Result → Bool
without-procedures (w , V) = world-of (without is-hole) w ∧ without is-hole V

infix 4 _⇓_ _⇓ᶜ_ _⇓ᵒ_

-- A state evaluates to a result: in ds, in cps, and in onepass.
_⇓_ _⇓ᶜ_ _⇓ᵒ_ : State → Result → Set
s ⇓  r = Σ World λ w → Σ Term λ V → s Ds.⟼ʷ* (w , V) × Value V × result-of w V ≡ r
s ⇓ᶜ r = Σ World λ w → Σ Term λ V → s Cps.⟼ʷ* (w , pass id V) × result-of w V ≡ r
s ⇓ᵒ r = Σ World λ w → Σ Term λ V → s Onepass.⟼ʷ* (w , V) × Value V × result-of w V ≡ r

-- C[M], for a context with any number of holes anywhere. Its binders capture M's variables.
infixl 8 _⦅_⦆
_⦅_⦆ : Term → Term → Term
node₀ f       ⦅ P ⦆ = if is-hole f then P else node₀ f
node₁ f L     ⦅ P ⦆ = node₁ f (L ⦅ P ⦆)
node₂ f L M   ⦅ P ⦆ = node₂ f (L ⦅ P ⦆) (M ⦅ P ⦆)
node₃ f L M N ⦅ P ⦆ = node₃ f (L ⦅ P ⦆) (M ⦅ P ⦆) (N ⦅ P ⦆)
other         ⦅ _ ⦆ = other
