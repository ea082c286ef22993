-- The types of the constants, in every system.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Typing.Constant where

open import CpsCert.Prelude
open import CpsCert.Syntax

private variable
  c : Constant
  σs held : List Term

-- A constant's parameters, and its result. Tags and operations have none.
data Signature : Constant → List Term → Term → Set where
  true′      : Signature `true       [] bool-type
  false′     : Signature `false      [] bool-type
  unit       : Signature `unit       [] unit-type
  nil        : Signature `nil        [] (list α)
  add        : Signature `add        (int-type ∷ int-type ∷ []) int-type
  sub        : Signature `sub        (int-type ∷ int-type ∷ []) int-type
  mul        : Signature `mul        (int-type ∷ int-type ∷ []) int-type
  quot       : Signature `quot       (int-type ∷ int-type ∷ []) int-type
  rem        : Signature `rem        (int-type ∷ int-type ∷ []) int-type
  less       : Signature `less       (int-type ∷ int-type ∷ []) bool-type
  num-eq     : Signature `num-eq     (int-type ∷ int-type ∷ []) bool-type
  atom-eq    : Signature `atom-eq    (α ∷ α ∷ []) bool-type
  is-nil     : Signature `is-nil     (α ∷ []) bool-type
  is-pair    : Signature `is-pair    (α ∷ []) bool-type
  is-int     : Signature `is-int     (α ∷ []) bool-type
  is-str     : Signature `is-str     (α ∷ []) bool-type
  is-sym     : Signature `is-sym     (α ∷ []) bool-type
  is-bool    : Signature `is-bool    (α ∷ []) bool-type
  if′        : Signature `if         (α ∷ α ∷ bool-type ∷ []) α
  cons-pair  : Signature `cons       (α ∷ β ∷ []) (pair α β)
  cons-list  : Signature `cons       (α ∷ list α ∷ []) (list α)
  car-pair   : Signature `car        (pair α β ∷ []) α
  car-list   : Signature `car        (list α ∷ []) α
  cdr-pair   : Signature `cdr        (pair α β ∷ []) β
  cdr-list   : Signature `cdr        (list α ∷ []) (list α)
  int-to-str : Signature `int-to-str (int-type ∷ []) string-type
  sym-to-str : Signature `sym-to-str (symbol-type ∷ []) string-type
  str-length : Signature `str-length (string-type ∷ []) int-type
  str-append : Signature `str-append (string-type ∷ string-type ∷ []) string-type
  str-ref    : Signature `str-ref    (string-type ∷ int-type ∷ []) int-type
  str-to-sym : Signature `str-to-sym (string-type ∷ []) symbol-type
  code-to-str : Signature `code-to-str (int-type ∷ []) string-type

-- How a system writes the arrows of a constant.
data Arrows : Set where
  plain with-answers with-continuations : Arrows

-- The type of a function with these parameters and this result.
data Curried : Arrows → List Term → Term → Term → Set where
  result             : ∀ {arrows} → Curried arrows [] γ γ
  plain-arrow        : Curried plain σs γ τ → Curried plain (σ ∷ σs) γ (σ ⇒ τ)
  answer-arrow       : Curried with-answers σs γ τ → Curried with-answers (σ ∷ σs) γ (σ ⇒ effect τ α α)
  continuation-arrow : Curried with-continuations σs γ τ
                     → Curried with-continuations (σ ∷ σs) γ (σ ⇒ (τ ⇒ α) ⇒ α)

-- The type that is left of a constant after values of the types `held`.
data Leaves (arrows : Arrows) : Constant → List Term → Term → Set where
  leaves : Signature c (held ++ σs) γ → Curried arrows σs γ τ → Leaves arrows c held τ

-- The rules for constants, given the system's judgement on the values that they hold.
data Holding (arrows : Arrows) (_⦂_ : Term → Term → Set) : Term → Term → Set where
  holding₀ : Leaves arrows c [] τ → Holding arrows _⦂_ (con₀ c) τ
  holding₁ : V ⦂ α → Leaves arrows c (α ∷ []) τ → Holding arrows _⦂_ (con₁ c V) τ
  holding₂ : V ⦂ α → W ⦂ β → Leaves arrows c (α ∷ β ∷ []) τ → Holding arrows _⦂_ (con₂ c V W) τ

-- The type of shift, with answer types.
data Shift-type : Term → Set where
  shift-type : ∀ {τ₁ τ₂ τ₃ τ₄ τ₅} → Shift-type (((τ₁ ⇒ effect τ₂ τ₃ τ₃) ⇒ effect τ₄ τ₄ τ₅) ⇒ effect τ₁ τ₂ τ₅)
