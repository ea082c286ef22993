-- A Boolean equality of terms, proved sound.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Syntax.Equality where

open import CpsCert.Prelude
open import CpsCert.Syntax

-- `is-just found ∧ rest` in one call, since comparing terms is most of Agda's work.
infixr 3 _and-then_
_and-then_ : {f g : Operator} → Maybe (f ≡ g) → Bool → Bool
just _  and-then rest = rest
nothing and-then _    = false

same : Term → Term → Bool
same (var i)         (var j)            = i == j
same (lit a)         (lit b)            = same-literal a b
same (node₀ f)       (node₀ g)          = is-just (same-operator? f g)
same (node₁ f L)     (node₁ g L′)       = same-operator? f g and-then same L L′
same (node₂ f L M)   (node₂ g L′ M′)    = same-operator? f g and-then same L L′ ∧ same M M′
same (node₃ f L M N) (node₃ g L′ M′ N′) = same-operator? f g and-then same L L′ ∧ same M M′ ∧ same N N′
same _               _                  = false

same-sound : ∀ M N → same M N ≡ true → M ≡ N
same-sound (var i)   (var j)   ok = cong var (==-sound i j ok)
same-sound (lit a)   (lit b)   ok = cong lit (same-literal-sound a b ok)
same-sound (node₀ f) (node₀ g) ok = cong node₀ (from-just (same-operator? f g) ok)
same-sound (node₁ f L) (node₁ g L′) ok with same-operator? f g
... | just refl = cong (node₁ f) (same-sound L L′ ok)
same-sound (node₂ f L M) (node₂ g L′ M′) ok with same-operator? f g
... | just refl =
  cong-app (cong (node₂ f) (same-sound L L′ (∧-left _ ok))) (same-sound M M′ (∧-right _ ok))
same-sound (node₃ f L M N) (node₃ g L′ M′ N′) ok with same-operator? f g
... | just refl =
  cong-app (cong-app (cong (node₃ f) (same-sound L L′ (∧-left _ ok)))
                     (same-sound M M′ (∧-left _ rest)))
           (same-sound N N′ (∧-right _ rest))
  where rest = ∧-right (same L L′) ok

-- Matching on the proof would evaluate it, so checkers only transport along it.
same? : ∀ M N → Maybe (M ≡ N)
same? M N = map-maybe (same-sound M N) (true? (same M N))

cast : (P : Term → Set) → P M → Maybe (P N)
cast {M} {N} P proof = map-maybe (λ M≡N → transport P M≡N proof) (same? M N)
