-- The grammars of types, contexts, and the translation of types.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Typing.Type where

open import CpsCert.Prelude
open import CpsCert.Syntax

-- Whether a system has arrows σ ⇒ τ, arrows σ ⇒ effect τ α β, and which variables.
record Types : Set where
  constructor types
  field
    plain-arrows effect-arrows : Bool
    has-variable               : Nat → Bool

is-type is-effect : Types → Term → Bool

is-effect T (effect τ α β) = is-type T τ ∧ is-type T α ∧ is-type T β
is-effect T _              = false

is-type T (σ ⇒ R)            =
  is-type T σ ∧ (if Types.effect-arrows T ∧ is-effect T R then true else Types.plain-arrows T ∧ is-type T R)
is-type T (pair σ τ)         = is-type T σ ∧ is-type T τ
is-type T (list τ)           = is-type T τ
is-type T (var i)            = Types.has-variable T i
is-type T (opaque′ (int _))  = true
is-type T int-type           = true
is-type T bool-type          = true
is-type T string-type        = true
is-type T symbol-type        = true
is-type T unit-type          = true
is-type T answer             = true
is-type T _                  = false

answer-type marked-type simple-type closed-simple-type : Term → Bool
answer-type        = is-type (types false true λ _ → false)
marked-type        = is-type (types true true λ _ → false)
simple-type        = is-type (types true false λ _ → true)
closed-simple-type = is-type (types true false λ _ → false)

-- What a term has in a system with answer types.
computation-type : Term → Bool
computation-type (effect τ α β) = answer-type τ ∧ answer-type α ∧ answer-type β
computation-type _              = false

-- A scheme under n quantifiers.
scheme-under : Nat → Term → Bool
scheme-under n (forall′ σ) = scheme-under (suc n) σ
scheme-under n τ           = is-type (types true false (_< n)) τ

closed-scheme : Term → Bool
closed-scheme = scheme-under 0

literal-type : Literal → Term
literal-type (integer _) = int-type
literal-type (string _)  = string-type
literal-type (symbol _)  = symbol-type

-- Contexts

every : (Term → Bool) → Term → Bool
every test (more M rest) = test M ∧ every test rest
every test done          = true
every test _             = false

infix 4 _∋_⦂_
data _∋_⦂_ : Term → Nat → Term → Set where
  newest : Γ ▸ τ ∋ 0 ⦂ τ
  older  : ∀ {i} → Γ ∋ i ⦂ τ → Γ ▸ σ ∋ suc i ⦂ τ

-- Translations, of types, schemes and contexts

is-arrow : Operator → Bool
is-arrow op-arrow = true
is-arrow _        = false

-- Rebuilds each arrow from its translated parts.
map-arrows : (Term → Term → Term) → Term → Term
map-arrows arrow (node₁ f σ)     = node₁ f (map-arrows arrow σ)
map-arrows arrow (node₂ f σ τ)   = (if is-arrow f then arrow else node₂ f) (map-arrows arrow σ) (map-arrows arrow τ)
map-arrows arrow (node₃ f τ α β) = node₃ f (map-arrows arrow τ) (map-arrows arrow α) (map-arrows arrow β)
map-arrows arrow other           = other

-- [τ, α] β becomes (τ → α) → β.
continued : Term → Term
continued (effect τ α β) = (τ ⇒ α) ⇒ β
continued other          = other

-- τ*, with answer types.
infix 9 _⋆ _⋆[_]
_⋆ : Term → Term
τ ⋆ = continued (map-arrows (λ σ result → σ ⇒ continued result) τ)

-- τ*, with the one closed answer type o.
_⋆[_] : Term → Term → Term
τ ⋆[ o ] = map-arrows (λ σ result → σ ⇒ (result ⇒ o) ⇒ o) τ
