-- Simple types and schemes as inductive families, and substitution in them.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Types.Simple where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Typing.Type
open import CpsCert.Typing.Poly

data Base : Term → Set where
  b-int    : Base int-type
  b-bool   : Base bool-type
  b-string : Base string-type
  b-symbol : Base symbol-type
  b-unit   : Base unit-type
  b-answer : Base answer
  b-opaque : ∀ {i} → Base (opaque′ (int i))

-- Over the variables that pass the test.
data Over (test : Nat → Bool) : Term → Set where
  s-var   : ∀ {i} → test i ≡ true → Over test (var i)
  s-base  : Base τ → Over test τ
  s-arrow : Over test σ → Over test τ → Over test (σ ⇒ τ)
  s-pair  : Over test σ → Over test τ → Over test (pair σ τ)
  s-list  : Over test τ → Over test (list τ)

Simple : Term → Set
Simple = Over λ _ → true

over : ∀ {test} τ → is-type (types true false test) τ ≡ true → Over test τ
over (σ ⇒ τ)           ok = s-arrow (over σ (∧-left _ ok)) (over τ (∧-right _ ok))
over (pair σ τ)        ok = s-pair (over σ (∧-left _ ok)) (over τ (∧-right _ ok))
over (list τ)          ok = s-list (over τ ok)
over (var _)           ok = s-var ok
over (opaque′ (int _)) _  = s-base b-opaque
over int-type          _  = s-base b-int
over bool-type         _  = s-base b-bool
over string-type       _  = s-base b-string
over symbol-type       _  = s-base b-symbol
over unit-type         _  = s-base b-unit
over answer            _  = s-base b-answer

-- All that the proofs need of a base type.
base-facts : Base τ → simple-type τ ≡ true × unquantified τ ≡ true × (∀ θ → τ ⟨ θ ⟩ ≡ τ)
  × (∀ arrow → map-arrows arrow τ ≡ τ)
base-facts b-int    = refl , refl , (λ _ → refl) , λ _ → refl
base-facts b-bool   = refl , refl , (λ _ → refl) , λ _ → refl
base-facts b-string = refl , refl , (λ _ → refl) , λ _ → refl
base-facts b-symbol = refl , refl , (λ _ → refl) , λ _ → refl
base-facts b-unit   = refl , refl , (λ _ → refl) , λ _ → refl
base-facts b-answer = refl , refl , (λ _ → refl) , λ _ → refl
base-facts b-opaque = refl , refl , (λ _ → refl) , λ _ → refl

simple-ok : Simple τ → simple-type τ ≡ true
simple-ok (s-var _)     = refl
simple-ok (s-base b)    = fst (base-facts b)
simple-ok (s-arrow s t) = simple-ok s & simple-ok t
simple-ok (s-pair s t)  = simple-ok s & simple-ok t
simple-ok (s-list t)    = simple-ok t

simple-unquantified : Simple τ → unquantified τ ≡ true
simple-unquantified (s-var _)     = refl
simple-unquantified (s-base b)    = fst (snd (base-facts b))
simple-unquantified (s-arrow _ _) = refl
simple-unquantified (s-pair _ _)  = refl
simple-unquantified (s-list _)    = refl

Simples : Env → Set
Simples θ = ∀ i → Simple (θ i)

simple-⟨⟩ : ∀ {test} → Simples θ → Over test τ → Simple (τ ⟨ θ ⟩)
simple-⟨⟩     all (s-var _)     = all _
simple-⟨⟩ {θ} all (s-base b)    = transport Simple (fst (snd (snd (base-facts b))) θ ⁻¹) (s-base b)
simple-⟨⟩     all (s-arrow s t) = s-arrow (simple-⟨⟩ all s) (simple-⟨⟩ all t)
simple-⟨⟩     all (s-pair s t)  = s-pair (simple-⟨⟩ all s) (simple-⟨⟩ all t)
simple-⟨⟩     all (s-list t)    = s-list (simple-⟨⟩ all t)

renamed : ∀ n → Simples (shifted n)
renamed _ _ = s-var refl

as-simple : ∀ {test} → Over test τ → Simple τ
as-simple {τ} t = transport Simple (⟨var⟩ τ) (simple-⟨⟩ (renamed 0) t)

simples-⇑ : Simples θ → Simples (⇑ θ)
simples-⇑ {θ} all = s-var refl ∷≗ λ i → transport Simple (weaken-is (θ i) ⁻¹) (simple-⟨⟩ (renamed 1) (all i))

closed-⟨⟩ : Over (λ _ → false) τ → ∀ θ → τ ⟨ θ ⟩ ≡ τ
closed-⟨⟩ (s-base b)    θ = fst (snd (snd (base-facts b))) θ
closed-⟨⟩ (s-arrow s t) θ = cong₂ _⇒_ (closed-⟨⟩ s θ) (closed-⟨⟩ t θ)
closed-⟨⟩ (s-pair s t)  θ = cong₂ pair (closed-⟨⟩ s θ) (closed-⟨⟩ t θ)
closed-⟨⟩ (s-list t)    θ = cong list (closed-⟨⟩ t θ)

literal-simple : ∀ a → Simple (literal-type a)
literal-simple (integer _) = s-base b-int
literal-simple (string _)  = s-base b-string
literal-simple (symbol _)  = s-base b-symbol

arrow-parts : Simple (σ ⇒ τ) → Simple σ × Simple τ
arrow-parts (s-arrow s t) = s , t

-- Schemes

data Scheme : Term → Set where
  mono : Simple τ → Scheme τ
  poly : Scheme σ → Scheme (forall′ σ)

scheme : ∀ n σ → scheme-under n σ ≡ true → Scheme σ
scheme n (forall′ σ)       ok = poly (scheme (suc n) σ ok)
scheme n τ@(var _)         ok = mono (s-var refl)
scheme n τ@(node₀ _)       ok = mono (as-simple (over {_< n} τ ok))
scheme n τ@(list _)        ok = mono (as-simple (over {_< n} τ ok))
scheme n τ@(opaque′ _)     ok = mono (as-simple (over {_< n} τ ok))
scheme n τ@(node₂ _ _ _)   ok = mono (as-simple (over {_< n} τ ok))

scheme-⟨⟩ : Simples θ → Scheme σ → Scheme (σ ⟨ θ ⟩)
scheme-⟨⟩ all (mono t) = mono (simple-⟨⟩ all t)
scheme-⟨⟩ all (poly s) = poly (scheme-⟨⟩ (simples-⇑ all) s)

scheme-instance : Scheme σ → σ ≽ τ → Scheme τ
scheme-instance s itself = s
scheme-instance s (instantiate {τ} {σ} earlier ok) with scheme-instance s earlier
... | poly body = transport Scheme ([]-is τ σ ⁻¹) (scheme-⟨⟩ (over σ ok ∷≗ renamed 0) body)
... | mono (s-base ())

-- What a weakened context holds.
weakened-entry : ∀ Γ {i} → weaken Γ ∋ i ⦂ τ → Σ Term λ σ → Γ ∋ i ⦂ σ × weaken σ ≡ τ
weakened-entry (node₂ _ _ _) newest        = _ , newest , refl
weakened-entry (node₂ _ _ Γ) (older entry) = let _ , entry′ , same = weakened-entry Γ entry in _ , older entry′ , same

entry-⟨⟩ : ∀ {i} → Γ ∋ i ⦂ σ → Γ ⟨ θ ⟩ ∋ i ⦂ σ ⟨ θ ⟩
entry-⟨⟩ newest        = newest
entry-⟨⟩ (older entry) = older (entry-⟨⟩ entry)
