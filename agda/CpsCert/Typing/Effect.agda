-- What a term does to the answer type.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Typing.Effect where

open import CpsCert.Prelude
open import CpsCert.Syntax

data Effect : Set where
  pure    : Effect
  changes : (α β : Term) → Effect

-- A term with this effect has τ [α, β].
data Allows : Effect → Term → Term → Set where
  unchanged : Allows pure α α
  exactly   : Allows (changes α β) α β

-- One effect and then another make the third.
data Then : Effect → Effect → Effect → Set where
  pure-first  : ∀ {E} → Then pure E E
  pure-second : ∀ {E} → Then E pure E
  threaded    : Then (changes β γ) (changes α β) (changes α γ)
