-- Threads answer types without unification: a pure term fits any.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Check.Typing.Effect where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Syntax.Equality
open import CpsCert.Typing.Effect

allows? : ∀ E α β → Maybe (Allows E α β)
allows? pure            α β = cast (Allows pure α) unchanged
allows? (changes α′ β′) α β = cast (Allows _ α′) exactly >>= cast λ α → Allows (changes α′ β′) α β

then? : ∀ E₁ E₂ → Maybe (Σ Effect (Then E₁ E₂))
then? pure          E              = just (E , pure-first)
then? E             pure           = just (E , pure-second)
then? (changes β γ) (changes α β′) =
  map-maybe (changes α γ ,_) (cast (λ β′ → Then (changes β γ) (changes α β′) (changes α γ)) threaded)

-- The type of a reset, whose body has this type and effect.
delimited? : ∀ σ E → Maybe (Σ Term (Allows E σ))
delimited? σ pure          = just (σ , unchanged)
delimited? σ (changes α τ) = map-maybe (τ ,_) (cast (λ σ → Allows (changes α τ) σ τ) exactly)

-- The answer type between two effects.
between : ∀ {E₁ E₂ E} → Then E₁ E₂ E → Allows E α γ → Σ Term λ β → Allows E₁ β γ × Allows E₂ α β
between pure-first  whole   = _ , unchanged , whole
between pure-second whole   = _ , whole , unchanged
between threaded    exactly = _ , exactly , exactly
