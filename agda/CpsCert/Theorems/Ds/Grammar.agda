-- The grammar of ds as an inductive family, to argue by induction on.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Ds.Grammar where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Grammar
open import CpsCert.Ds.Context
open import CpsCert.Ds.Form
open import CpsCert.World.Laws
open import CpsCert.Theorems.Delta

data Ds : Term → Set
data Dv : Term → Set

data Ds where
  d-value : Dv V → Ds V
  d-app   : Ds M → Ds N → Ds (app M N)
  d-let   : Ds M → Ds N → Ds (let′ M N)
  d-reset : Ds M → Ds (reset M)

data Dv where
  d-var   : ∀ i → Dv (var i)
  d-lit   : ∀ a → Dv (lit a)
  d-lam   : Ds M → Dv (lam M)
  d-rec   : Ds M → Dv (rec M)
  d-shift : Dv shift
  d-con₀  : ∀ c → Dv (con₀ c)
  d-con₁  : ∀ {c} → holds-one c ≡ true → Dv V → Dv (con₁ c V)
  d-con₂  : ∀ {c} → holds-two c ≡ true → Dv V → Dv W → Dv (con₂ c V W)

pattern d-var₀ = d-value (d-var 0)

-- It is the grammar of the claims.

ds : ∀ M → ds-term M ≡ true → Ds M
dv : ∀ V → ds-value V ≡ true → Dv V

ds (app M N)      ok = d-app (ds M (∧-left _ ok)) (ds N (∧-right _ ok))
ds (let′ M N)     ok = d-let (ds M (∧-left _ ok)) (ds N (∧-right _ ok))
ds (reset M)      ok = d-reset (ds M ok)
ds V@(var _)      ok = d-value (dv V ok)
ds V@(lit _)      ok = d-value (dv V ok)
ds V@(node₀ _)    ok = d-value (dv V ok)
ds V@(lam _)      ok = d-value (dv V ok)
ds V@(rec _)      ok = d-value (dv V ok)
ds V@(con₁ _ _)   ok = d-value (dv V ok)
ds V@(con₂ _ _ _) ok = d-value (dv V ok)

dv (var i)      _  = d-var i
dv (lit a)      _  = d-lit a
dv (lam M)      ok = d-lam (ds M ok)
dv (rec M)      ok = d-rec (ds M ok)
dv shift        _  = d-shift
dv (con₀ c)     _  = d-con₀ c
dv (con₁ c V)   ok = d-con₁ (∧-left _ ok) (dv V (∧-right _ ok))
dv (con₂ c V W) ok =
  let room , held = ∧-split (holds-two c) ok in d-con₂ room (dv V (∧-left _ held)) (dv W (∧-right _ held))

is-a-value : Dv V → Value V
is-a-value (d-var _)      = V-var
is-a-value (d-lit _)      = V-lit
is-a-value (d-lam _)      = V-lam
is-a-value (d-rec _)      = V-rec
is-a-value d-shift        = V-shift
is-a-value (d-con₀ _)     = V-con₀
is-a-value (d-con₁ _ _)   = V-con₁
is-a-value (d-con₂ _ _ _) = V-con₂

as-a-value : Value V → form V ≡ a-value × ds-term V ≡ ds-value V
as-a-value V-var   = refl , refl
as-a-value V-lit   = refl , refl
as-a-value V-lam   = refl , refl
as-a-value V-rec   = refl , refl
as-a-value V-shift = refl , refl
as-a-value V-con₀  = refl , refl
as-a-value V-con₁  = refl , refl
as-a-value V-con₂  = refl , refl

ds-ok : Ds M → ds-term M ≡ true
dv-ok : Dv V → ds-value V ≡ true

ds-ok (d-value v) = snd (as-a-value (is-a-value v)) ∙ dv-ok v
ds-ok (d-app m n) = ds-ok m & ds-ok n
ds-ok (d-let m n) = ds-ok m & ds-ok n
ds-ok (d-reset m) = ds-ok m

dv-ok (d-var _)         = refl
dv-ok (d-lit _)         = refl
dv-ok (d-lam m)         = ds-ok m
dv-ok (d-rec m)         = ds-ok m
dv-ok d-shift           = refl
dv-ok (d-con₀ _)        = refl
dv-ok (d-con₁ room v)   = room & dv-ok v
dv-ok (d-con₂ room v w) = room & dv-ok v & dv-ok w

-- Values and non-values

as-dv : Ds V → Value V → Dv V
as-dv (d-value v) _ = v

classify : Ds M → Dv M ⊎ NonValue M
classify (d-value v) = inl v
classify (d-app _ _) = inr P-app
classify (d-let _ _) = inr P-let
classify (d-reset _) = inr P-reset

no-value′ : NonValue P → is-value P ≡ false
no-value′ P-app   = refl
no-value′ P-let   = refl
no-value′ P-reset = refl

not-both : Value V → NonValue V → ⊥
not-both v p = true≢false (finds v) (no-value′ p)

value-⟨_⟩ : (∀ i → Value (θ i)) → Value V → Value (V ⟨ θ ⟩)
value-⟨ values ⟩ V-var   = values _
value-⟨ _ ⟩      V-lit   = V-lit
value-⟨ _ ⟩      V-lam   = V-lam
value-⟨ _ ⟩      V-rec   = V-rec
value-⟨ _ ⟩      V-shift = V-shift
value-⟨ _ ⟩      V-con₀  = V-con₀
value-⟨ _ ⟩      V-con₁  = V-con₁
value-⟨ _ ⟩      V-con₂  = V-con₂

value-weakened : Value V → Value (weaken V)
value-weakened {V} v = transport Value (weaken-is V ⁻¹) (value-⟨ (λ _ → V-var) ⟩ v)

non-value-⟨⟩ : NonValue P → NonValue (P ⟨ θ ⟩)
non-value-⟨⟩ P-app   = P-app
non-value-⟨⟩ P-let   = P-let
non-value-⟨⟩ P-reset = P-reset

is-value-⟨⟩ : (∀ i → Value (θ i)) → Ds M → is-value (M ⟨ θ ⟩) ≡ is-value M
is-value-⟨⟩ values m with classify m
... | inl v = finds (value-⟨ values ⟩ (is-a-value v)) ∙ finds (is-a-value v) ⁻¹
... | inr p = no-value′ (non-value-⟨⟩ p) ∙ no-value′ p ⁻¹

-- Substitution keeps the grammar.

-- A weakening, under any binders, puts a variable for each variable.
still-variable : ∀ n m i → Σ Nat λ j → ⇑[ n ] (shifted m) i ≡ var j
still-variable zero    m i       = _ , refl
still-variable (suc n) m zero    = _ , refl
still-variable (suc n) m (suc i) = _ , cong weaken (snd (still-variable n m i))

private
  module Under (θ : Env) (values : ∀ n i → Dv (⇑[ n ] θ i)) where
    term  : ∀ n → Ds M → Ds (M ⟨ ⇑[ n ] θ ⟩)
    value : ∀ n → Dv V → Dv (V ⟨ ⇑[ n ] θ ⟩)

    term n (d-value v) = d-value (value n v)
    term n (d-app l m) = d-app (term n l) (term n m)
    term n (d-let l m) = d-let (term n l) (term (suc n) m)
    term n (d-reset m) = d-reset (term n m)

    value n (d-var i)         = values n i
    value n (d-lit a)         = d-lit a
    value n (d-lam m)         = d-lam (term (suc n) m)
    value n (d-rec m)         = d-rec (term (2 + n) m)
    value n d-shift           = d-shift
    value n (d-con₀ c)        = d-con₀ c
    value n (d-con₁ room v)   = d-con₁ room (value n v)
    value n (d-con₂ room v w) = d-con₂ room (value n v) (value n w)

  module Weakening = Under (shifted 1) (λ n i → transport Dv (snd (still-variable n 1 i) ⁻¹) (d-var _))

dv-weakened : Dv V → Dv (weaken V)
dv-weakened {V} v = transport Dv (weaken-is V ⁻¹) (Weakening.value 0 v)

ds-weakened : Ds M → Ds (weaken M)
ds-weakened {M} m = transport Ds (weaken-is M ⁻¹) (Weakening.term 0 m)

ds-weakened-body : Ds M → Ds (weaken-body M)
ds-weakened-body {M} m = transport Ds (weaken-body-is M ⁻¹) (Weakening.term 1 m)

Values : Env → Set
Values θ = ∀ i → Dv (θ i)

private
  lifted : Values θ → ∀ n → Values (⇑[ n ] θ)
  lifted values zero    = values
  lifted values (suc n) = d-var 0 ∷≗ λ i → dv-weakened (lifted values n i)

ds-⟨⟩ : Values θ → Ds M → Ds (M ⟨ θ ⟩)
ds-⟨⟩ {θ} values = Under.term θ (lifted values) 0

dv-⟨⟩ : Values θ → Dv V → Dv (V ⟨ θ ⟩)
dv-⟨⟩ {θ} values = Under.value θ (lifted values) 0

ds-[] : Ds M → Dv V → Ds (M [ V ])
ds-[] {M} {V} m v = transport Ds ([]-is M V ⁻¹) (ds-⟨⟩ (v ∷≗ d-var) m)

ds-[∣] : Ds M → Dv V → Dv W → Ds (M [ V ∣ W ])
ds-[∣] {M} {V} {W} m v w = transport Ds ([∣]-is M V W ⁻¹) (ds-⟨⟩ (v ∷≗ w ∷≗ d-var) m)

dv-strengthened : Ds (weaken V) → Value V → Dv V
dv-strengthened {V} m = as-dv (transport Ds (weaken-[] V (var 0)) (ds-[] m (d-var 0)))

dv-closed : Closed Dv
dv-closed = record
  { good-lit = d-lit ; good-con₀ = d-con₀ ; good-con₁ = d-con₁ ; good-con₂ = d-con₂
  ; held₁ = λ { (d-con₁ _ v) → v } ; held₂ = λ { (d-con₂ _ v w) → v , w } }

⟨⟩-keeps-constants : Keeps-constants (_⟨ θ ⟩)
⟨⟩-keeps-constants = keeping-constants (λ _ → refl) (λ _ → refl) (λ _ _ → refl) (λ _ _ _ → refl)

-- Pure contexts

data Pure : Term → Set where
  p-hole     : Pure hole
  p-operator : Pure J → Ds N → Pure (app J N)
  p-operand  : Dv V → Pure J → Pure (app V J)
  p-let      : Pure J → Ds N → Pure (let′ J N)

pure′ : ∀ J → pure-context J ≡ true → Pure J
pure′ hole       _  = p-hole
pure′ (let′ J N) ok = p-let (pure′ J (∧-left _ ok)) (ds N (∧-right _ ok))
pure′ (app L M)  ok with ds-value L in is
... | true  = p-operand (dv L is) (pure′ M ok)
... | false = p-operator (pure′ L (∧-left _ ok)) (ds M (∧-right _ ok))

fill : Pure J → Term → Term
fill p-hole                   M = M
fill (p-operator {N = N} j _) M = app (fill j M) N
fill (p-operand {V} _ j)      M = app V (fill j M)
fill (p-let {N = N} j _)      M = let′ (fill j M) N

fill-splits : (j : Pure J) → Splits (fill j M) J M
fill-splits p-hole           = J-hole
fill-splits (p-operator j _) = J-operator (fill-splits j)
fill-splits (p-operand v j)  = J-operand (is-a-value v) (fill-splits j)
fill-splits (p-let j _)      = J-let (fill-splits j)

⟦⟧-is : (j : Pure J) → J ⟦ M ⟧ ≡ fill j M
⟦⟧-is j = splits-fills (fill-splits j)

splits-pure : Ds L → Splits L J M → Σ (Pure J) λ j → Ds M × L ≡ fill j M
splits-pure l           J-hole              = p-hole , l , refl
splits-pure (d-app l n) (J-operator split)  =
  let j , m , same = splits-pure l split in p-operator j n , m , cong (λ L → app L _) same
splits-pure (d-app l n) (J-operand v split) =
  let j , m , same = splits-pure n split in p-operand (as-dv l v) j , m , cong (app _) same
splits-pure (d-let l n) (J-let split)       =
  let j , m , same = splits-pure l split in p-let j n , m , cong (λ L → let′ L _) same

ds-fill : (j : Pure J) → Ds M → Ds (fill j M)
ds-fill p-hole           m = m
ds-fill (p-operator j n) m = d-app (ds-fill j m) n
ds-fill (p-operand v j)  m = d-app (d-value v) (ds-fill j m)
ds-fill (p-let j n)      m = d-let (ds-fill j m) n

fill-non-value : (j : Pure J) → NonValue P → NonValue (fill j P)
fill-non-value p-hole           p = p
fill-non-value (p-operator _ _) _ = P-app
fill-non-value (p-operand _ _)  _ = P-app
fill-non-value (p-let _ _)      _ = P-let

pure-weakened : Pure J → Pure (weaken J)
pure-weakened p-hole           = p-hole
pure-weakened (p-operator j n) = p-operator (pure-weakened j) (ds-weakened n)
pure-weakened (p-operand v j)  = p-operand (dv-weakened v) (pure-weakened j)
pure-weakened (p-let j n)      = p-let (pure-weakened j) (ds-weakened-body n)

-- Contexts and substitution, with no need of the grammar

splits-⟨⟩ : (∀ i → Value (θ i)) → Splits L J M → Splits (L ⟨ θ ⟩) (J ⟨ θ ⟩) (M ⟨ θ ⟩)
splits-⟨⟩ values J-hole              = J-hole
splits-⟨⟩ values (J-operator split)  = J-operator (splits-⟨⟩ values split)
splits-⟨⟩ values (J-operand v split) = J-operand (value-⟨ values ⟩ v) (splits-⟨⟩ values split)
splits-⟨⟩ values (J-let split)       = J-let (splits-⟨⟩ values split)

private
  refilled : Splits L J M → ∀ N → Σ Term λ L′ → Splits L′ J N
  refilled J-hole              N = _ , J-hole
  refilled (J-operator split)  N = _ , J-operator (snd (refilled split N))
  refilled (J-operand v split) N = _ , J-operand v (snd (refilled split N))
  refilled (J-let split)       N = _ , J-let (snd (refilled split N))

⟦⟧-⟨⟩ : (∀ i → Value (θ i)) → Splits L J M → ∀ N → J ⟦ N ⟧ ⟨ θ ⟩ ≡ J ⟨ θ ⟩ ⟦ N ⟨ θ ⟩ ⟧
⟦⟧-⟨⟩ {θ} values split N =
  let _ , split′ = refilled split N in cong (_⟨ θ ⟩) (splits-fills split′) ∙ splits-fills (splits-⟨⟩ values split′) ⁻¹

-- The body of a captured continuation, under any substitution.
captured-⟨⟩ : (∀ i → Value (θ i)) → Splits L J M → weaken J ⟦ var 0 ⟧ ⟨ θ ⟩ ≡ weaken J ⟨ θ ⟩ ⟦ θ 0 ⟧
captured-⟨⟩ {L = L} {J} {M} values split =
  ⟦⟧-⟨⟩ values (transport (λ J → Splits _ J _) (weaken-is J ⁻¹) (splits-⟨⟩ (λ _ → V-var) split)) (var 0)

captured-resumed : Value V → Splits L J M → weaken J ⟦ var 0 ⟧ [ V ] ≡ J ⟦ V ⟧
captured-resumed {V} {J = J} v split =
  []-is (weaken J ⟦ var 0 ⟧) V ∙ captured-⟨⟩ (v ∷≗ λ _ → V-var) split ∙ cong (_⟦ V ⟧) (unweaken J)
