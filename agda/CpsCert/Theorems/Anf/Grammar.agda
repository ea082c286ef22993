-- The grammars of anf and cps as one inductive family: a phrase in its two spellings.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Anf.Grammar where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Grammar
open import CpsCert.Translation.Iso
open import CpsCert.Theorems.Delta

open import CpsCert.Theorems.Ds.Grammar using (still-variable)

data Sort : Set where
  as-term as-cont : Ending → Sort
  as-value        : Sort

variable
  Δ     : Ending
  s     : Sort
  V′ W′ J′ : Term

data Twin : Sort → Term → Term → Set where
  t-ret     : Twin (as-cont Δ) K K′ → Twin as-value V V′ → Twin (as-term Δ) (ret K V) (pass K′ V′)
  t-call    : Twin (as-cont Δ) K K′ → Twin as-value V V′ → Twin as-value W W′
            → Twin (as-term Δ) (call K V W) (appk V′ W′ K′)
  t-delimit : Twin (as-cont Δ) K K′ → Twin (as-term to-id) M M′ → Twin (as-term Δ) (delimit K M) (compose K′ M′)

  t-k    : allows-k Δ ≡ true → Twin (as-cont Δ) hole-k k
  t-id   : allows-id Δ ≡ true → Twin (as-cont Δ) hole-id id
  t-bind : Twin (as-term Δ) M M′ → Twin (as-cont Δ) (bind M) (cont M′)

  t-var   : ∀ i → Twin as-value (var i) (var i)
  t-lit   : ∀ a → Twin as-value (lit a) (lit a)
  t-lam   : Twin (as-term to-k) M M′ → Twin as-value (lam M) (lamk M′)
  t-rec   : Twin (as-term to-k) M M′ → Twin as-value (rec M) (reck M′)
  t-shift : Twin as-value shift shiftk
  t-con₀  : ∀ c → Twin as-value (con₀ c) (con₀ c)
  t-con₁  : ∀ {c} → holds-one c ≡ true → Twin as-value V V′ → Twin as-value (con₁ c V) (con₁ c V′)
  t-con₂  : ∀ {c} → holds-two c ≡ true → Twin as-value V V′ → Twin as-value W W′
          → Twin as-value (con₂ c V W) (con₂ c V′ W′)

Anf Cps : Sort → Term → Set
Anf s N = Twin s N (N °)
Cps s N = Twin s (N ♯) N

-- The two spellings translate to each other.
twins : Twin s N N′ → N ° ≡ N′ × N′ ♯ ≡ N
twins (t-ret j v)     = cong₂ pass (fst (twins j)) (fst (twins v)) , cong₂ ret (snd (twins j)) (snd (twins v))
twins (t-call j v w)  = cong₃ appk (fst (twins v)) (fst (twins w)) (fst (twins j))
                      , cong₃ call (snd (twins j)) (snd (twins v)) (snd (twins w))
twins (t-delimit j m) = cong₂ compose (fst (twins j)) (fst (twins m)) , cong₂ delimit (snd (twins j)) (snd (twins m))
twins (t-k _)         = refl , refl
twins (t-id _)        = refl , refl
twins (t-bind m)      = cong cont (fst (twins m)) , cong bind (snd (twins m))
twins (t-var _)       = refl , refl
twins (t-lit _)       = refl , refl
twins (t-lam m)       = cong lamk (fst (twins m)) , cong lam (snd (twins m))
twins (t-rec m)       = cong reck (fst (twins m)) , cong rec (snd (twins m))
twins t-shift         = refl , refl
twins (t-con₀ _)      = refl , refl
twins (t-con₁ _ v)    = cong (con₁ _) (fst (twins v)) , cong (con₁ _) (snd (twins v))
twins (t-con₂ _ v w)  = cong₂ (con₂ _) (fst (twins v)) (fst (twins w)) , cong₂ (con₂ _) (snd (twins v)) (snd (twins w))

to-anf : Twin s N N′ → Anf s N
to-anf t = transport (Twin _ _) (fst (twins t) ⁻¹) t

to-cps : Twin s N N′ → Cps s N′
to-cps t = transport (λ N → Twin _ N _) (snd (twins t) ⁻¹) t

-- They are the grammars of the claims.

anf-phrase cps-phrase : Sort → Term → Bool
anf-phrase (as-term Δ) = anf-term Δ
anf-phrase (as-cont Δ) = anf-cont Δ
anf-phrase as-value    = anf-value
cps-phrase (as-term Δ) = cps-term Δ
cps-phrase (as-cont Δ) = cps-cont Δ
cps-phrase as-value    = cps-value

anf : ∀ s N → anf-phrase s N ≡ true → Anf s N
anf (as-term Δ) (ret K V)     ok = t-ret (anf _ K (∧-left _ ok)) (anf _ V (∧-right _ ok))
anf (as-term Δ) (call K V W)  ok =
  let j , v , w = ∧-split₃ (anf-cont Δ K) (anf-value V) ok in t-call (anf _ K j) (anf _ V v) (anf _ W w)
anf (as-term Δ) (delimit K M) ok = t-delimit (anf _ K (∧-left _ ok)) (anf _ M (∧-right _ ok))
anf (as-cont Δ) hole-k        ok = t-k ok
anf (as-cont Δ) hole-id       ok = t-id ok
anf (as-cont Δ) (bind M)      ok = t-bind (anf _ M ok)
anf as-value    (var i)       _  = t-var i
anf as-value    (lit a)       _  = t-lit a
anf as-value    (lam M)       ok = t-lam (anf _ M ok)
anf as-value    (rec M)       ok = t-rec (anf _ M ok)
anf as-value    shift         _  = t-shift
anf as-value    (con₀ c)      _  = t-con₀ c
anf as-value    (con₁ c V)    ok = t-con₁ (∧-left _ ok) (anf _ V (∧-right _ ok))
anf as-value    (con₂ c V W)  ok =
  let room , v , w = ∧-split₃ (holds-two c) (anf-value V) ok in t-con₂ room (anf _ V v) (anf _ W w)

cps′ : ∀ s N → cps-phrase s N ≡ true → Cps s N
cps′ (as-term Δ) (pass K V)    ok = t-ret (cps′ _ K (∧-left _ ok)) (cps′ _ V (∧-right _ ok))
cps′ (as-term Δ) (appk V W K)  ok =
  let v , w , j = ∧-split₃ (cps-value V) (cps-value W) ok in t-call (cps′ _ K j) (cps′ _ V v) (cps′ _ W w)
cps′ (as-term Δ) (compose K M) ok = t-delimit (cps′ _ K (∧-left _ ok)) (cps′ _ M (∧-right _ ok))
cps′ (as-cont Δ) k             ok = t-k ok
cps′ (as-cont Δ) id            ok = t-id ok
cps′ (as-cont Δ) (cont M)      ok = t-bind (cps′ _ M ok)
cps′ as-value    (var i)       _  = t-var i
cps′ as-value    (lit a)       _  = t-lit a
cps′ as-value    (lamk M)      ok = t-lam (cps′ _ M ok)
cps′ as-value    (reck M)      ok = t-rec (cps′ _ M ok)
cps′ as-value    shiftk        _  = t-shift
cps′ as-value    (con₀ c)      _  = t-con₀ c
cps′ as-value    (con₁ c V)    ok = t-con₁ (∧-left _ ok) (cps′ _ V (∧-right _ ok))
cps′ as-value    (con₂ c V W)  ok =
  let room , v , w = ∧-split₃ (holds-two c) (cps-value V) ok in t-con₂ room (cps′ _ V v) (cps′ _ W w)

twin-ok : Twin s N N′ → anf-phrase s N ≡ true × cps-phrase s N′ ≡ true
twin-ok (t-ret j v)       = fst (twin-ok j) & fst (twin-ok v) , snd (twin-ok j) & snd (twin-ok v)
twin-ok (t-call j v w)    = fst (twin-ok j) & fst (twin-ok v) & fst (twin-ok w)
                          , snd (twin-ok v) & snd (twin-ok w) & snd (twin-ok j)
twin-ok (t-delimit j m)   = fst (twin-ok j) & fst (twin-ok m) , snd (twin-ok j) & snd (twin-ok m)
twin-ok (t-k ok)          = ok , ok
twin-ok (t-id ok)         = ok , ok
twin-ok (t-bind m)        = twin-ok m
twin-ok (t-var _)         = refl , refl
twin-ok (t-lit _)         = refl , refl
twin-ok (t-lam m)         = twin-ok m
twin-ok (t-rec m)         = twin-ok m
twin-ok t-shift           = refl , refl
twin-ok (t-con₀ _)        = refl , refl
twin-ok (t-con₁ room v)   = room & fst (twin-ok v) , room & snd (twin-ok v)
twin-ok (t-con₂ room v w) = room & fst (twin-ok v) & fst (twin-ok w) , room & snd (twin-ok v) & snd (twin-ok w)

anf-ok : Twin s N N′ → anf-phrase s N ≡ true
anf-ok = fst ∘ twin-ok

cps-ok : Twin s N N′ → cps-phrase s N′ ≡ true
cps-ok = snd ∘ twin-ok

-- The inputs of claims, which may end in either hole.
a-term = anf (as-term to-either)
a-cont = anf (as-cont to-either)
c-term = cps′ (as-term to-either)
c-cont = cps′ (as-cont to-either)

-- Substitution acts on both spellings alike.

private
  module Under (θ θ′ : Env) (values : ∀ n i → Twin as-value (⇑[ n ] θ i) (⇑[ n ] θ′ i)) where
    both : ∀ n → Twin s N N′ → Twin s (N ⟨ ⇑[ n ] θ ⟩) (N′ ⟨ ⇑[ n ] θ′ ⟩)
    both n (t-ret j v)       = t-ret (both n j) (both n v)
    both n (t-call j v w)    = t-call (both n j) (both n v) (both n w)
    both n (t-delimit j m)   = t-delimit (both n j) (both n m)
    both n (t-k ok)          = t-k ok
    both n (t-id ok)         = t-id ok
    both n (t-bind m)        = t-bind (both (suc n) m)
    both n (t-var i)         = values n i
    both n (t-lit a)         = t-lit a
    both n (t-lam m)         = t-lam (both (suc n) m)
    both n (t-rec m)         = t-rec (both (2 + n) m)
    both n t-shift           = t-shift
    both n (t-con₀ c)        = t-con₀ c
    both n (t-con₁ room v)   = t-con₁ room (both n v)
    both n (t-con₂ room v w) = t-con₂ room (both n v) (both n w)

twin-weakened-by : ∀ m → Twin s N N′ → Twin s (weaken-by m N) (weaken-by m N′)
twin-weakened-by {s} {N} {N′} m t =
  transport₂ (Twin s) (weaken-by-is m N ⁻¹) (weaken-by-is m N′ ⁻¹) (Under.both _ _ variables 0 t)
  where
  variables : ∀ n i → Twin as-value (⇑[ n ] (shifted m) i) (⇑[ n ] (shifted m) i)
  variables n i = transport (λ V → Twin as-value V V) (snd (still-variable n m i) ⁻¹) (t-var _)

twin-weakened : Twin s N N′ → Twin s (weaken N) (weaken N′)
twin-weakened = twin-weakened-by 1

twin-⟨⟩ : (∀ i → Twin as-value (θ i) (θ′ i)) → Twin s N N′ → Twin s (N ⟨ θ ⟩) (N′ ⟨ θ′ ⟩)
twin-⟨⟩ {θ} {θ′} values = Under.both θ θ′ lifted 0
  where
  lifted : ∀ n i → Twin as-value (⇑[ n ] θ i) (⇑[ n ] θ′ i)
  lifted zero    = values
  lifted (suc n) = t-var 0 ∷≗ λ i → twin-weakened (lifted n i)

twin-[] : Twin s N N′ → Twin as-value V V′ → Twin s (N [ V ]) (N′ [ V′ ])
twin-[] {s} {N} {N′} {V} {V′} t v = transport₂ (Twin s) ([]-is N V ⁻¹) ([]-is N′ V′ ⁻¹) (twin-⟨⟩ (v ∷≗ t-var) t)

twin-[∣] : Twin s N N′ → Twin as-value V V′ → Twin as-value W W′ → Twin s (N [ V ∣ W ]) (N′ [ V′ ∣ W′ ])
twin-[∣] {s} {N} {N′} {V} {V′} {W} {W′} t v w =
  transport₂ (Twin s) ([∣]-is N V W ⁻¹) ([∣]-is N′ V′ W′ ⁻¹) (twin-⟨⟩ (v ∷≗ w ∷≗ t-var) t)

module _ (outer : Twin (as-cont Δ) K K′) where
  twin-plug      : ∀ d → Twin (as-term to-k) N N′ → Twin (as-term Δ) (plug-under d K N) (plug-under d K′ N′)
  twin-plug-cont : ∀ d → Twin (as-cont to-k) J J′ → Twin (as-cont Δ) (plug-under d K J) (plug-under d K′ J′)

  twin-plug d (t-ret j v)     = t-ret (twin-plug-cont d j) v
  twin-plug d (t-call j v w)  = t-call (twin-plug-cont d j) v w
  twin-plug d (t-delimit j m) = t-delimit (twin-plug-cont d j) m

  twin-plug-cont d (t-k _)    = twin-weakened-by d outer
  twin-plug-cont d (t-bind m) = t-bind (twin-plug (suc d) m)

-- If index 0 is not free in one spelling, it is not free in the other.

strengthened-anf : Twin s (weaken N) M′ → Twin s N (M′ [ var 0 ]) × weaken (M′ [ var 0 ]) ≡ M′
strengthened-anf {s} {N} t = lower , fst (twins (twin-weakened lower)) ⁻¹ ∙ fst (twins t)
  where lower = transport (λ N → Twin s N _) (weaken-[] N (var 0)) (twin-[] t (t-var 0))

strengthened-cps : Twin s M (weaken N′) → Twin s (M [ var 0 ]) N′ × weaken (M [ var 0 ]) ≡ M
strengthened-cps {s} {N′ = N′} t = lower , snd (twins (twin-weakened lower)) ⁻¹ ∙ snd (twins t)
  where lower = transport (Twin s _) (weaken-[] N′ (var 0)) (twin-[] t (t-var 0))

anf-closed : Closed (Anf as-value)
anf-closed = record
  { good-lit = t-lit ; good-con₀ = t-con₀ ; good-con₁ = t-con₁ ; good-con₂ = t-con₂ ; held₁ = first ; held₂ = both }
  where
  first : ∀ {c} → Twin as-value (con₁ c V) N′ → Anf as-value V
  first (t-con₁ _ v) = to-anf v

  both : ∀ {c} → Twin as-value (con₂ c V W) N′ → Anf as-value V × Anf as-value W
  both (t-con₂ _ v w) = to-anf v , to-anf w
