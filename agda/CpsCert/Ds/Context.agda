-- Values and pure contexts of direct style.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Ds.Context where

open import CpsCert.Prelude
open import CpsCert.Syntax

-- The head decides: by the grammar, a constant holds values only.
data Value : Term → Set where
  V-var   : ∀ {i} → Value (var i)
  V-lit   : ∀ {a} → Value (lit a)
  V-lam   : Value (lam M)
  V-rec   : Value (rec M)
  V-shift : Value shift
  V-con₀  : ∀ {c} → Value (con₀ c)
  V-con₁  : ∀ {c} → Value (con₁ c V)
  V-con₂  : ∀ {c} → Value (con₂ c V W)

data NonValue : Term → Set where
  P-app   : NonValue (app M N)
  P-let   : NonValue (let′ M N)
  P-reset : NonValue (reset M)

value? : ∀ M → Maybe (Value M)
value? (var _)      = just V-var
value? (lit _)      = just V-lit
value? (lam _)      = just V-lam
value? (rec _)      = just V-rec
value? shift        = just V-shift
value? (con₀ _)     = just V-con₀
value? (con₁ _ _)   = just V-con₁
value? (con₂ _ _ _) = just V-con₂
value? _            = nothing

non-value? : ∀ M → Maybe (NonValue M)
non-value? (app _ _)  = just P-app
non-value? (let′ _ _) = just P-let
non-value? (reset _)  = just P-reset
non-value? _          = nothing

is-value : Term → Bool
is-value M = is-just (value? M)

-- J[M]. The hole is under no binder.
infixl 8 _⟦_⟧
_⟦_⟧ : Term → Term → Term
hole     ⟦ M ⟧ = M
app L N  ⟦ M ⟧ = if is-value L then app L (N ⟦ M ⟧) else app (L ⟦ M ⟧) N
let′ J N ⟦ M ⟧ = let′ (J ⟦ M ⟧) N
other    ⟦ _ ⟧ = other

-- `Splits L J M`: J is a pure context, and L is J[M].
data Splits : Term → Term → Term → Set where
  J-hole     : Splits M hole M
  J-operator : Splits L J M → Splits (app L N) (app J N) M
  J-operand  : Value V → Splits L J M → Splits (app V L) (app V J) M
  J-let      : Splits L J M → Splits (let′ L N) (let′ J N) M

finds : Value V → is-value V ≡ true
finds V-var   = refl
finds V-lit   = refl
finds V-lam   = refl
finds V-rec   = refl
finds V-shift = refl
finds V-con₀  = refl
finds V-con₁  = refl
finds V-con₂  = refl

private
  context-is-no-value : Splits L J M → is-value J ≡ false
  context-is-no-value J-hole          = refl
  context-is-no-value (J-operator _)  = refl
  context-is-no-value (J-operand _ _) = refl
  context-is-no-value (J-let _)       = refl

-- The relation and the function agree.
splits-fills : Splits L J M → J ⟦ M ⟧ ≡ L
splits-fills J-hole = refl
splits-fills (J-let {N = N} split) = cong (λ L → let′ L N) (splits-fills split)
splits-fills (J-operand {V} v split) rewrite finds v = cong (app V) (splits-fills split)
splits-fills (J-operator {N = N} split) rewrite context-is-no-value split =
  cong (λ L → app L N) (splits-fills split)
