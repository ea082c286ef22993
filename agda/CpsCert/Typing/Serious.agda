-- Answer types for anf and cps: one system in two notations (Honda, Yamamoto and Asai, figures 4 and 6).
{-# OPTIONS --safe --without-K #-}
module CpsCert.Typing.Serious where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Typing.Type
open import CpsCert.Typing.Constant

record Notation : Set where
  field
    Shift HoleK HoleId : Term
    Lam Rec Bind       : Term → Term
    Ret Delimit        : Term → Term → Term
    Call               : Term → Term → Term → Term

anf-notation cps-notation : Notation
anf-notation = record
  { Lam = lam ; Rec = rec ; Bind = bind ; Ret = ret ; Delimit = delimit ; Call = call
  ; Shift = shift ; HoleK = hole-k ; HoleId = hole-id }
cps-notation = record
  { Lam = lamk ; Rec = reck ; Bind = cont ; Ret = pass ; Delimit = compose ; Call = λ K V W → appk V W K
  ; Shift = shiftk ; HoleK = k ; HoleId = id }

-- The papers' δ: the hole in which a term ends, with its type.
infix 5 k∶_⇛_ id∶_
data Hole : Set where
  k∶_⇛_ : Term → Term → Hole
  id∶_  : Term → Hole

module Rules (notation : Notation) where
  open Notation notation

  private variable
    Δ : Hole

  infix 4 _⊢ᵛ_⦂_ _∣_⊢_⦂_ _∣_⊢ᵏ_⦂_⇛_ _⊢_⦂_

  data _⊢ᵛ_⦂_ (Γ : Term) : Term → Term → Set
  data _∣_⊢_⦂_ (Γ : Term) : Hole → Term → Term → Set
  data _∣_⊢ᵏ_⦂_⇛_ (Γ : Term) : Hole → Term → Term → Term → Set

  data _⊢ᵛ_⦂_ Γ where
    ⊢var   : ∀ {i} → Γ ∋ i ⦂ τ → Γ ⊢ᵛ var i ⦂ τ
    ⊢lit   : ∀ {a} → Γ ⊢ᵛ lit a ⦂ literal-type a
    ⊢lam   : Γ ▸ σ ∣ k∶ τ ⇛ α ⊢ M ⦂ β → Γ ⊢ᵛ Lam M ⦂ σ ⇒ effect τ α β
    ⊢rec   : Γ ▸ σ ⇒ effect τ α β ▸ σ ∣ k∶ τ ⇛ α ⊢ M ⦂ β → Γ ⊢ᵛ Rec M ⦂ σ ⇒ effect τ α β
    ⊢shift : Shift-type τ → Γ ⊢ᵛ Shift ⦂ τ
    ⊢con   : Holding with-answers (Γ ⊢ᵛ_⦂_) V τ → Γ ⊢ᵛ V ⦂ τ

  data _∣_⊢_⦂_ Γ where

    ⊢ret :
        Γ ∣ Δ ⊢ᵏ K ⦂ τ ⇛ α
      → Γ ⊢ᵛ V ⦂ τ
        -------------------
      → Γ ∣ Δ ⊢ Ret K V ⦂ α

    ⊢call :
        Γ ∣ Δ ⊢ᵏ K ⦂ τ ⇛ α
      → Γ ⊢ᵛ V ⦂ σ ⇒ effect τ α β
      → Γ ⊢ᵛ W ⦂ σ
        ----------------------
      → Γ ∣ Δ ⊢ Call K V W ⦂ β

    ⊢delimit :
        Γ ∣ Δ ⊢ᵏ K ⦂ τ ⇛ α
      → Γ ∣ id∶ σ ⊢ M ⦂ τ
        -----------------------
      → Γ ∣ Δ ⊢ Delimit K M ⦂ α

  data _∣_⊢ᵏ_⦂_⇛_ Γ where
    ⊢hole-k  : Γ ∣ k∶ τ ⇛ α ⊢ᵏ HoleK ⦂ τ ⇛ α
    ⊢hole-id : Γ ∣ id∶ τ ⊢ᵏ HoleId ⦂ τ ⇛ τ
    ⊢bind    : Γ ▸ τ ∣ Δ ⊢ M ⦂ α → Γ ∣ Δ ⊢ᵏ Bind M ⦂ τ ⇛ α

  -- A claim writes the type of the hole and that of the term as one.
  data _⊢_⦂_ (Γ M : Term) : Term → Set where
    ends-in-k  : Γ ∣ k∶ τ ⇛ α ⊢ M ⦂ β → Γ ⊢ M ⦂ effect τ α β
    ends-in-id : Γ ∣ id∶ τ ⊢ M ⦂ β → Γ ⊢ M ⦂ effect τ τ β
