-- Builds a derivation from an annotated term of anf or cps.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Check.Typing.Serious where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Syntax.Equality
open import CpsCert.Typing.Type
open import CpsCert.Typing.Constant
open import CpsCert.Typing.Serious
open import CpsCert.Check.Typing.Common

data Spelling : Set where
  as-anf as-cps : Spelling

notation : Spelling → Notation
notation as-anf = anf-notation
notation as-cps = cps-notation

private
  open module Spelled (s : Spelling) = Rules (notation s)
    using (_⊢ᵛ_⦂_; _∣_⊢_⦂_; _∣_⊢ᵏ_⦂_⇛_; _⊢_⦂_)
  open Rules hiding (_⊢ᵛ_⦂_; _∣_⊢_⦂_; _∣_⊢ᵏ_⦂_⇛_; _⊢_⦂_)

  -- What is known of the hole beforehand. The type that it receives is found on reaching it.
  data Awaited : Set where
    k-answering : Term → Awaited
    identity    : Awaited

  receiving : Awaited → Term → Hole
  receiving (k-answering α) τ = k∶ τ ⇛ α
  receiving identity        τ = id∶ τ

  -- The judgement holds when the hole receives σ.
  data Ended (awaited : Awaited) (Has : Hole → Judgement) : Set where
    ended : ∀ M α σ → Has (receiving awaited σ) M α → Ended awaited Has

  Value-typed : Spelling → Term → Set
  Value-typed s Γ = Shown (_⊢ᵛ_⦂_ s Γ)

  Term-typed : Spelling → Term → Awaited → Set
  Term-typed s Γ awaited = Ended awaited (_∣_⊢_⦂_ s Γ)

  Cont-typed : Spelling → Term → Awaited → Term → Set
  Cont-typed s Γ awaited τ = Ended awaited λ Δ K → _∣_⊢ᵏ_⦂_⇛_ s Γ Δ K τ

  -- The rules, from what was found for their premises.
  module _ (s : Spelling) {Γ : Term} where
    open Notation (notation s)

    function : ∀ {Γ′} {Former : Term → Term} τ α β → (∀ {M} → _∣_⊢_⦂_ s Γ′ (k∶ τ ⇛ α) M β → _⊢ᵛ_⦂_ s Γ (Former M) γ)
             → Maybe (Term-typed s Γ′ (k-answering α)) → Maybe (Value-typed s Γ)
    function {γ} {Γ′} {Former} τ α β rule body = do
      ended M β′ τ′ m ← body
      m ← cast (_∣_⊢_⦂_ s Γ′ (k∶ τ′ ⇛ α) M) m
      m ← cast (λ τ → _∣_⊢_⦂_ s Γ′ (k∶ τ ⇛ α) M β) m
      just (shown (Former M) γ (rule m))

    module _ {awaited : Awaited} (continuation : ∀ τ → Maybe (Cont-typed s Γ awaited τ)) where

      returning : Maybe (Value-typed s Γ) → Maybe (Term-typed s Γ awaited)
      returning returned = do
        shown V τ v ← returned
        ended K α σ j ← continuation τ
        just (ended (Ret K V) α σ (⊢ret j v))

      calling : (operator operand : Maybe (Value-typed s Γ)) → Maybe (Term-typed s Γ awaited)
      calling (just (shown V (σ ⇒ effect τ α β) v)) (just (shown W _ w)) = do
        w ← cast (_⊢ᵛ_⦂_ s Γ W) w
        ended K _ γ j ← continuation τ
        j ← cast (_∣_⊢ᵏ_⦂_⇛_ s Γ _ K τ) j
        just (ended (Call K V W) β γ (⊢call j v w))
      calling _ _ = nothing

      delimiting : Maybe (Term-typed s Γ identity) → Maybe (Term-typed s Γ awaited)
      delimiting body = do
        ended M τ _ m ← body
        ended K α σ j ← continuation τ
        just (ended (Delimit K M) α σ (⊢delimit j m))

    binding : ∀ {awaited} → Maybe (Term-typed s (Γ ▸ τ) awaited) → Maybe (Cont-typed s Γ awaited τ)
    binding = map-maybe λ { (ended M α σ m) → ended (Bind M) α σ (⊢bind m) }

    shifting : Term → Maybe (Value-typed s Γ)
    shifting τ = map-maybe (λ type → shown Shift τ (⊢shift type)) (shift-type? τ)

  value        : ∀ s Γ → Term → Maybe (Value-typed s Γ)
  annotated    : ∀ s Γ (τ A : Term) → Maybe (Value-typed s Γ)
  term         : ∀ s Γ awaited → Term → Maybe (Term-typed s Γ awaited)
  continuation : ∀ s Γ awaited (A τ : Term) → Maybe (Cont-typed s Γ awaited τ)

  value s Γ (var i)   = map-maybe (λ (τ , entry) → shown (var i) τ (⊢var entry)) (entry? Γ i)
  value s Γ (lit a)   = just (shown (lit a) _ ⊢lit)
  value s Γ (the τ A) = if answer-type τ then annotated s Γ τ A else nothing
  value _ _ _         = nothing

  annotated as-anf Γ   (σ ⇒ effect τ α β) (lam A)  = function as-anf τ α β ⊢lam (term as-anf (Γ ▸ σ) _ A)
  annotated as-cps Γ   (σ ⇒ effect τ α β) (lamk A) = function as-cps τ α β ⊢lam (term as-cps (Γ ▸ σ) _ A)
  annotated as-anf Γ F@(σ ⇒ effect τ α β) (rec A)  = function as-anf τ α β ⊢rec (term as-anf (Γ ▸ F ▸ σ) _ A)
  annotated as-cps Γ F@(σ ⇒ effect τ α β) (reck A) = function as-cps τ α β ⊢rec (term as-cps (Γ ▸ F ▸ σ) _ A)
  annotated as-anf Γ τ shift        = shifting as-anf τ
  annotated as-cps Γ τ shiftk       = shifting as-cps τ
  annotated s      Γ τ (con₀ c)     = constant? with-answers τ ⊢con c []
  annotated s      Γ τ (con₁ c A)   = constant? with-answers τ ⊢con c (value s Γ A ∷ [])
  annotated s      Γ τ (con₂ c A B) = constant? with-answers τ ⊢con c (value s Γ A ∷ value s Γ B ∷ [])
  annotated _      _ _ _            = nothing

  term s@as-anf Γ e (ret K A)     = returning s (continuation s Γ e K) (value s Γ A)
  term s@as-cps Γ e (pass K A)    = returning s (continuation s Γ e K) (value s Γ A)
  term s@as-anf Γ e (call K A B)  = calling s (continuation s Γ e K) (value s Γ A) (value s Γ B)
  term s@as-cps Γ e (appk A B K)  = calling s (continuation s Γ e K) (value s Γ A) (value s Γ B)
  term s@as-anf Γ e (delimit K A) = delimiting s (continuation s Γ e K) (term s Γ identity A)
  term s@as-cps Γ e (compose K A) = delimiting s (continuation s Γ e K) (term s Γ identity A)
  term _        _ _ _             = nothing

  continuation as-anf Γ (k-answering α) hole-k   τ = just (ended _ α τ ⊢hole-k)
  continuation as-cps Γ (k-answering α) k        τ = just (ended _ α τ ⊢hole-k)
  continuation as-anf Γ identity        hole-id  τ = just (ended _ τ τ ⊢hole-id)
  continuation as-cps Γ identity        id       τ = just (ended _ τ τ ⊢hole-id)
  continuation as-anf Γ e               (bind A) τ = binding as-anf (term as-anf (Γ ▸ τ) e A)
  continuation as-cps Γ e               (cont A) τ = binding as-cps (term as-cps (Γ ▸ τ) e A)
  continuation _      _ _               _        _ = nothing

derive : ∀ s Γ M R (A : Term) → Maybe (Rules._⊢_⦂_ (notation s) Γ M R)
derive s Γ M R@(effect _ α _) A = (in-k or-else in-id) >>= about M R
  where
  in-k in-id : Maybe (Shown (_⊢_⦂_ s Γ))
  in-k  = map-maybe (λ { (ended N _ _ n) → shown N _ (ends-in-k n) }) (term s Γ (k-answering α) A)
  in-id = map-maybe (λ { (ended N _ _ n) → shown N _ (ends-in-id n) }) (term s Γ identity A)
derive _ _ _ _ _ = nothing
