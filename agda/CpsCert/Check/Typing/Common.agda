-- What the type checkers share: their results, variables and constants.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Check.Typing.Common where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Syntax.Equality
open import CpsCert.Typing.Type
open import CpsCert.Typing.Constant

Judgement : Set₁
Judgement = Term → Term → Set

-- What an annotated term shows. The term is that of the derivation, so erasing needs no trust.
data Shown (Has : Judgement) : Set where
  shown : ∀ M τ → Has M τ → Shown Has

private variable
  Has : Judgement

about : ∀ M τ → Shown Has → Maybe (Has M τ)
about {Has} M τ (shown N σ derivation) = cast (Has N) derivation >>= cast λ N → Has N τ

entry? : ∀ Γ i → Maybe (Σ Term (Γ ∋ i ⦂_))
entry? (Γ ▸ τ) zero    = just (τ , newest)
entry? (Γ ▸ _) (suc i) = map-maybe (λ (τ , entry) → τ , older entry) (entry? Γ i)
entry? _       _       = nothing

shift-type? : ∀ τ → Maybe (Shift-type τ)
shift-type? (((τ₁ ⇒ effect τ₂ τ₃ _) ⇒ effect τ₄ _ τ₅) ⇒ _) =
  cast Shift-type (shift-type {τ₁} {τ₂} {τ₃} {τ₄} {τ₅})
shift-type? _ = nothing

private
  data Candidate (c : Constant) : Set where
    candidate : ∀ {σs} → Signature c σs γ → Candidate c
    untyped   : Candidate c

  -- The only instance that could have this first parameter and this result.
  guess : ∀ c (first γ : Term) → Candidate c
  guess `true       _          _          = candidate true′
  guess `false      _          _          = candidate false′
  guess `unit       _          _          = candidate unit
  guess `nil        _          (list α)   = candidate (nil {α})
  guess `nil        _          α          = candidate (nil {α})
  guess `add        _          _          = candidate add
  guess `sub        _          _          = candidate sub
  guess `mul        _          _          = candidate mul
  guess `quot       _          _          = candidate quot
  guess `rem        _          _          = candidate rem
  guess `less       _          _          = candidate less
  guess `num-eq     _          _          = candidate num-eq
  guess `atom-eq    α          _          = candidate (atom-eq {α})
  guess `is-nil     α          _          = candidate (is-nil {α})
  guess `is-pair    α          _          = candidate (is-pair {α})
  guess `is-int     α          _          = candidate (is-int {α})
  guess `is-str     α          _          = candidate (is-str {α})
  guess `is-sym     α          _          = candidate (is-sym {α})
  guess `is-bool    α          _          = candidate (is-bool {α})
  guess `if         α          _          = candidate (if′ {α})
  guess `cons       α          (pair _ β) = candidate (cons-pair {α} {β})
  guess `cons       α          _          = candidate (cons-list {α})
  guess `car        (pair α β) _          = candidate (car-pair {α} {β})
  guess `car        _          α          = candidate (car-list {α})
  guess `cdr        (pair α β) _          = candidate (cdr-pair {α} {β})
  guess `cdr        (list α)   _          = candidate (cdr-list {α})
  guess `cdr        α          _          = candidate (cdr-list {α})
  guess `int-to-str _          _          = candidate int-to-str
  guess `sym-to-str _          _          = candidate sym-to-str
  guess `str-length _          _          = candidate str-length
  guess `str-append _          _          = candidate str-append
  guess `str-ref    _          _          = candidate str-ref
  guess `str-to-sym _          _          = candidate str-to-sym
  guess `code-to-str _         _          = candidate code-to-str
  guess _           _          _          = untyped

  same-list? : (σs τs : List Term) → Maybe (σs ≡ τs)
  same-list? []       []       = just refl
  same-list? (σ ∷ σs) (τ ∷ τs) = same? σ τ >>= λ heads → map-maybe (cong-app (cong _∷_ heads)) (same-list? σs τs)
  same-list? _        _        = nothing

  signature? : ∀ c σs γ → Maybe (Signature c σs γ)
  signature? c σs γ with guess c (nth γ σs 0) γ
  ... | untyped = nothing
  ... | candidate {σs = τs} signature = do
    parameters ← same-list? τs σs
    cast (Signature c σs) (transport (λ σs → Signature c σs _) parameters signature)

  data Uncurried (arrows : Arrows) (τ : Term) : Set where
    uncurried : ∀ σs γ → Curried arrows σs γ τ → Uncurried arrows τ

  uncurry : ∀ arrows (count : Nat) τ → Maybe (Uncurried arrows τ)
  uncurry _ zero τ = just (uncurried [] τ result)
  uncurry plain (suc n) (σ ⇒ τ) = do
    uncurried σs γ rest ← uncurry plain n τ
    just (uncurried (σ ∷ σs) γ (plain-arrow rest))
  uncurry with-answers (suc n) (σ ⇒ effect τ α β) = do
    uncurried σs γ rest ← uncurry with-answers n τ
    map-maybe (uncurried (σ ∷ σs) γ) (cast (λ β → Curried _ _ γ (σ ⇒ effect τ α β)) (answer-arrow rest))
  uncurry with-continuations (suc n) (σ ⇒ (τ ⇒ α) ⇒ β) = do
    uncurried σs γ rest ← uncurry with-continuations n τ
    map-maybe (uncurried (σ ∷ σs) γ) (cast (λ β → Curried _ _ γ (σ ⇒ (τ ⇒ α) ⇒ β)) (continuation-arrow rest))
  uncurry _ _ _ = nothing

leaves? : ∀ arrows c held τ → Maybe (Leaves arrows c held τ)
leaves? arrows c held τ = do
  uncurried σs γ curried ← uncurry arrows (arity c - length held) τ
  signature ← signature? c (held ++ σs) γ
  just (leaves signature curried)

-- A constant of type τ, given what was shown of the values that it holds.
holding? : ∀ arrows τ → Constant → List (Maybe (Shown Has)) → Maybe (Σ Term λ V → Holding arrows Has V τ)
holding? arrows τ c [] =
  map-maybe (λ left → _ , holding₀ left) (leaves? arrows c [] τ)
holding? arrows τ c (just (shown _ α v) ∷ []) =
  map-maybe (λ left → _ , holding₁ v left) (leaves? arrows c (α ∷ []) τ)
holding? arrows τ c (just (shown _ α v) ∷ just (shown _ β w) ∷ []) =
  map-maybe (λ left → _ , holding₂ v w left) (leaves? arrows c (α ∷ β ∷ []) τ)
holding? _ _ _ _ = nothing

constant? : ∀ arrows τ → (∀ {V} → Holding arrows Has V τ → Has V τ)
          → Constant → List (Maybe (Shown Has)) → Maybe (Shown Has)
constant? arrows τ rule c held = map-maybe (λ (V , v) → shown V τ (rule v)) (holding? arrows τ c held)
