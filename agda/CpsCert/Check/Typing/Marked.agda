-- Builds the derivation of a marked term.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Check.Typing.Marked where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Syntax.Equality
open import CpsCert.Typing.Type
open import CpsCert.Typing.Constant
open import CpsCert.Typing.Effect
open import CpsCert.Typing.Marked
open import CpsCert.Check.Typing.Common
open import CpsCert.Check.Typing.Effect

private
  data Typed (Γ : Term) : Set where
    typed : ∀ M τ E → Γ ⊢ M ⦂ τ ! E → Typed Γ

  data Returning (R : Term) : Set where
    returning : ∀ {mark} τ E → Returns R mark τ E → Returning R

  returns? : ∀ R → Maybe (Returning R)
  returns? (effect τ α β) = just (returning τ _ effectfully)
  returns? τ              = map-maybe (λ type → returning τ _ (purely type)) (true? (marked-type τ))

  within? : ∀ E₁ E → Maybe (Within E₁ E)
  within? pure          pure          = just stays-pure
  within? (changes _ _) pure          = nothing
  within? E₁            (changes α β) = map-maybe allowed (allows? E₁ α β)

  resumes? : ∀ τ α C → Maybe (Resumes τ α C)
  resumes? τ α (_ ⇒ effect _ γ _) = cast (Resumes τ α) (effectful-continuation {γ = γ})
  resumes? τ α _                  = cast (Resumes τ α) pure-continuation

  function : ∀ {Γ′} former σ R
           → (∀ {mark τ E M E₁} → Returns R mark τ E → Γ′ ⊢ M ⦂ τ ! E₁ → Within E₁ E
              → Γ ⊢ the (σ ⇒ R) (node₁ former M) ⦂ σ ⇒ R ! pure)
           → Maybe (Typed Γ′) → Maybe (Typed Γ)
  function {Γ′ = Γ′} _ σ R rule body = do
    typed M _ E₁ m ← body
    returning τ E returns ← returns? R
    m ← cast (Γ′ ⊢ M ⦂_! E₁) m
    map-maybe (λ fits → typed _ (σ ⇒ R) pure (rule returns m fits)) (within? E₁ E)

  -- The mark comes from the operator's arrow. `has?` compares the derivation's term with the one written.
  application : Maybe (Typed Γ) → Maybe (Typed Γ) → Maybe (Typed Γ)
  application {Γ} (just (typed M (σ ⇒ R) E₁ m)) (just (typed N _ E₂ n)) = do
    n ← cast (Γ ⊢ N ⦂_! E₂) n
    returning τ E₃ returns ← returns? R
    E₂₃ , later ← then? E₂ E₃
    E , all ← then? E₁ E₂₃
    just (typed _ τ E (⊢call m n returns later all))
  application _ _ = nothing

  shifting : ∀ C τ α β → Maybe (Typed (Γ ▸ C)) → Maybe (Typed Γ)
  shifting C τ α β body = do
    typed _ σ E m ← body
    resumes ← resumes? τ α C
    map-maybe (λ fits → typed _ τ _ (⊢shift resumes m fits)) (allows? E σ β)

  held : Maybe (Typed Γ) → Maybe (Shown (Γ ⊢_⦂_! pure))
  held (just (typed V τ pure v)) = just (shown V τ v)
  held _                         = nothing

  constant : ∀ τ → Constant → List (Maybe (Typed Γ)) → Maybe (Typed Γ)
  constant τ c values = map-maybe (λ (_ , v) → typed _ τ pure (⊢con v)) (holding? plain τ c (map held values))

  term      : ∀ Γ → Term → Maybe (Typed Γ)
  annotated : ∀ Γ (τ A : Term) → Maybe (Typed Γ)

  term Γ (var i)   = map-maybe (λ (τ , entry) → typed _ τ pure (⊢var entry)) (entry? Γ i)
  term Γ (lit a)   = just (typed (lit a) _ pure ⊢lit)
  term Γ (the τ A) = if marked-type τ then annotated Γ τ A else nothing
  term Γ (app! (the S@((C ⇒ _) ⇒ effect τ α β) shift) (the _ (lam A))) =
    if marked-type S then shifting C τ α β (term (Γ ▸ C) A) else nothing
  term Γ (app! A B) = application (term Γ A) (term Γ B)
  term Γ (app A B)  = application (term Γ A) (term Γ B)
  term Γ (let′ A B) = do
    typed _ σ E₁ m ← term Γ A
    typed _ τ E₂ n ← term (Γ ▸ σ) B
    map-maybe (λ (E , both) → typed _ τ E (⊢let m n both)) (then? E₁ E₂)
  term Γ (reset A) = do
    typed _ σ E m ← term Γ A
    map-maybe (λ (τ , fits) → typed _ τ pure (⊢reset m fits)) (delimited? σ E)
  term _ _ = nothing

  annotated Γ (σ ⇒ R) (lam A) = function op-lam σ R ⊢lam (term (Γ ▸ σ) A)
  annotated Γ (σ ⇒ R) (rec A) = function op-rec σ R ⊢rec (term (Γ ▸ σ ⇒ R ▸ σ) A)
  annotated Γ τ (con₀ c)      = constant τ c []
  annotated Γ τ (con₁ c A)    = constant τ c (term Γ A ∷ [])
  annotated Γ τ (con₂ c A B)  = constant τ c (term Γ A ∷ term Γ B ∷ [])
  annotated _ _ _             = nothing

has? : ∀ A τ E → Maybe (Has A τ E)
has? A τ E = do
  typed M σ E₁ m ← term done A
  m ← about {done ⊢_⦂_! E₁} A τ (shown M σ m)
  map-maybe (λ fits → E₁ , m , fits) (within? E₁ E)
