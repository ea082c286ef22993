-- The types of marked terms, whose functions and calls are each pure or effectful.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Typing.Marked where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Typing.Type
open import CpsCert.Typing.Constant
open import CpsCert.Typing.Effect

-- Removes the annotations, and the marks on calls.
erase : Term → Term
erase (the _ V)     = erase V
erase (app! M N)    = app (erase M) (erase N)
erase (node₁ f M)   = node₁ f (erase M)
erase (node₂ f M N) = node₂ f (erase M) (erase N)
erase other         = other

-- What the right side of an arrow says of a call: its mark, its type and its effect.
data Returns : Term → Operator → Term → Effect → Set where
  purely      : marked-type τ ≡ true → Returns τ op-app τ pure
  effectfully : Returns (effect τ α β) op-app! τ (changes α β)

-- A function's body may have the first effect where its arrow declares the second.
data Within : Effect → Effect → Set where
  stays-pure : Within pure pure
  allowed    : ∀ {E} → Allows E α β → Within E (changes α β)

-- The types that `shift` may give a continuation from τ to α.
data Resumes (τ α : Term) : Term → Set where
  pure-continuation      : Resumes τ α (τ ⇒ α)
  effectful-continuation : Resumes τ α (τ ⇒ effect α γ γ)

private variable
  C R            : Term
  mark           : Operator
  E E₁ E₂ E₃ E₂₃ : Effect

infix 4 _⊢_⦂_!_

data _⊢_⦂_!_ (Γ : Term) : Term → Term → Effect → Set where
  ⊢var : ∀ {i} → Γ ∋ i ⦂ τ → Γ ⊢ var i ⦂ τ ! pure
  ⊢lit : ∀ {a} → Γ ⊢ lit a ⦂ literal-type a ! pure
  ⊢con : Holding plain (Γ ⊢_⦂_! pure) V τ → Γ ⊢ the τ V ⦂ τ ! pure

  ⊢lam :
      Returns R mark τ E
    → Γ ▸ σ ⊢ M ⦂ τ ! E₁
    → Within E₁ E
      --------------------------------------
    → Γ ⊢ the (σ ⇒ R) (lam M) ⦂ σ ⇒ R ! pure

  ⊢rec :
      Returns R mark τ E
    → Γ ▸ σ ⇒ R ▸ σ ⊢ M ⦂ τ ! E₁
    → Within E₁ E
      --------------------------------------
    → Γ ⊢ the (σ ⇒ R) (rec M) ⦂ σ ⇒ R ! pure

  ⊢call :
      Γ ⊢ M ⦂ σ ⇒ R ! E₁
    → Γ ⊢ N ⦂ σ ! E₂
    → Returns R mark τ E₃
    → Then E₂ E₃ E₂₃
    → Then E₁ E₂₃ E
      --------------------------
    → Γ ⊢ node₂ mark M N ⦂ τ ! E

  ⊢let :
      Γ ⊢ M ⦂ σ ! E₁
    → Γ ▸ σ ⊢ N ⦂ τ ! E₂
    → Then E₁ E₂ E
      --------------------
    → Γ ⊢ let′ M N ⦂ τ ! E

  ⊢reset :
      Γ ⊢ M ⦂ σ ! E
    → Allows E σ τ
      ----------------------
    → Γ ⊢ reset M ⦂ τ ! pure

  ⊢shift : let F = C ⇒ effect σ σ β in
      Resumes τ α C
    → Γ ▸ C ⊢ M ⦂ σ ! E
    → Allows E σ β
      ---------------------------------------------------------------------------
    → Γ ⊢ app! (the (F ⇒ effect τ α β) shift) (the F (lam M)) ⦂ τ ! changes α β

-- A closed marked term has the type, and at most the effect.
Has : Term → Term → Effect → Set
Has A τ E = Σ Effect λ E₁ → done ⊢ A ⦂ τ ! E₁ × Within E₁ E
