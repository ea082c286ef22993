-- Builds a derivation with answer types from an annotated term of ds.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Check.Typing.Ds where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Syntax.Equality
open import CpsCert.Typing.Type
open import CpsCert.Typing.Constant
open import CpsCert.Typing.Effect
open import CpsCert.Typing.Ds
open import CpsCert.Check.Typing.Common
open import CpsCert.Check.Typing.Effect

private
  -- The term has every pair of answer types that its effect allows.
  data Typed (Γ : Term) : Set where
    typed : ∀ M τ E → (∀ {α β} → Allows E α β → Γ ⊢ M ⦂ effect τ α β) → Typed Γ

  at-type : ∀ τ α β → Typed Γ → Maybe (Σ Term λ M → Γ ⊢ M ⦂ effect τ α β)
  at-type {Γ} τ α β (typed M σ E m) = do
    allowed ← allows? E α β
    map-maybe (M ,_) (cast (λ τ → Γ ⊢ M ⦂ effect τ α β) (m allowed))

  application : Typed Γ → Typed Γ → Maybe (Typed Γ)
  application {Γ} (typed M (σ ⇒ effect τ α β) E₁ m) (typed N σ′ E₂ n) = do
    argument ← same? σ′ σ
    rest , operand-then-call ← then? E₂ (changes α β)
    E , operator-then-rest ← then? E₁ rest
    just (typed (app M N) τ E λ allowed →
      let _ , operator , later = between operator-then-rest allowed
          _ , operand , called = between operand-then-call later
      in  calling called (m operator) (transport (λ σ → Γ ⊢ N ⦂ effect σ _ _) argument (n operand)))
    where
    calling : ∀ {α′ β′ γ γ′} → Allows (changes α β) α′ β′
            → Γ ⊢ M ⦂ effect (σ ⇒ effect τ α β) γ γ′ → Γ ⊢ N ⦂ effect σ β′ γ → Γ ⊢ app M N ⦂ effect τ α′ γ′
    calling exactly = ⊢app
  application _ _ = nothing

value : ∀ Γ → Term → Maybe (Shown (Γ ⊢ᵛ_⦂_))

private
  term : ∀ Γ → Term → Maybe (Typed Γ)
  term Γ (app A B) = term Γ A >>= λ m → term Γ B >>= application m
  term Γ (let′ A B) = do
    typed M σ E₁ m ← term Γ A
    typed N τ E₂ n ← term (Γ ▸ σ) B
    E , both ← then? E₁ E₂
    just (typed (let′ M N) τ E λ allowed →
      let _ , bound , body = between both allowed in ⊢let (m bound) (n body))
  term Γ (reset A) = do
    typed M σ E m ← term Γ A
    τ , allowed ← delimited? σ E
    just (typed (reset M) τ pure λ { unchanged → ⊢reset (m allowed) })
  term Γ A = do
    shown V τ v ← value Γ A
    just (typed V τ pure λ { unchanged → ⊢value v })

  annotated : ∀ Γ (τ A : Term) → Maybe (Shown (Γ ⊢ᵛ_⦂_))
  annotated Γ F@(σ ⇒ effect τ α β) (lam A) =
    term (Γ ▸ σ) A >>= at-type τ α β >>= λ (M , m) → just (shown (lam M) F (⊢lam m))
  annotated Γ F@(σ ⇒ effect τ α β) (rec A) =
    term (Γ ▸ F ▸ σ) A >>= at-type τ α β >>= λ (M , m) → just (shown (rec M) F (⊢rec m))
  annotated Γ τ shift        = map-maybe (λ type → shown shift τ (⊢shift type)) (shift-type? τ)
  annotated Γ τ (con₀ c)     = constant? with-answers τ ⊢con c []
  annotated Γ τ (con₁ c A)   = constant? with-answers τ ⊢con c (value Γ A ∷ [])
  annotated Γ τ (con₂ c A B) = constant? with-answers τ ⊢con c (value Γ A ∷ value Γ B ∷ [])
  annotated _ _ _            = nothing

value Γ (var i)   = map-maybe (λ (τ , entry) → shown (var i) τ (⊢var entry)) (entry? Γ i)
value Γ (lit a)   = just (shown (lit a) _ ⊢lit)
value Γ (the τ A) = if answer-type τ then annotated Γ τ A else nothing
value _ _         = nothing

derive : ∀ Γ M R (A : Term) → Maybe (Γ ⊢ M ⦂ R)
derive Γ M (effect τ α β) A = term Γ A >>= at-type τ α β >>= λ (_ , m) → cast (Γ ⊢_⦂ effect τ α β) m
derive _ _ _              _ = nothing

-- The first annotated term has every type and pair of answer types that the second has.
replaces : (Γ new old : Term) → Bool
replaces Γ new old with term Γ new | term Γ old
... | just contractum         | just (typed _ τ (changes α β) _) = is-just (at-type τ α β contractum)
... | just (typed _ σ pure _) | just (typed _ τ pure _)          = same σ τ
... | _                       | _                                = false
