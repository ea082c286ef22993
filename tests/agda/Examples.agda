-- Worked cases of the library's definitions, on which every statement rests.
{-# OPTIONS --safe --without-K #-}
module Examples where

open import CpsCert

-- f ((g h) a) is let x = g h in let y = x a in f y.
_ : app (var 3) (app (app (var 2) (var 1)) (var 0)) ∶∶ hole-k
  ≡ call (bind (call (bind (call hole-k (var 5) (var 0))) (var 0) (var 1))) (var 2) (var 1)
_ = refl

-- A continuation that moves under a `let` keeps its free variable.
_ : cps (let′ (var 0) (var 1)) (cont (pass k (var 1)))
  ≡ pass (cont (pass (cont (pass k (var 2))) (var 1))) (var 0)
_ = refl

_ : rec (app (var 1) (app (var 0) (var 2))) ‡
  ≡ rec (call (bind (call hole-k (var 2) (var 0))) (var 0) (var 2))
_ = refl

_ : lam (app (var 1) (app (var 2) (var 3))) [ var 0 ∣ var 5 ] ≡ lam (app (var 1) (app (var 6) (var 1)))
_ = refl

-- The defining equations of the colon translation, which the library computes by levels.
module Colon-equations where
  p q v : Term
  p = let′ (app (var 0) (var 1)) (reset (app (var 0) (var 2)))
  q = app (rec (app (app (var 2) (var 1)) (var 0))) (reset (var 3))
  v = con₂ `cons (lam (app (var 2) (app (var 0) (var 1)))) (var 1)

  outer : Term
  outer = bind (call hole-k (var 2) (var 0))

  _ : v ∶∶ outer ≡ ret outer (v ‡)
  _ = refl

  _ : app p q ∶∶ outer ≡ p ∶∶ bind (app (var 0) (weaken q) ∶∶ weaken outer)
  _ = refl

  _ : app v q ∶∶ outer ≡ q ∶∶ bind (app (weaken v) (var 0) ∶∶ weaken outer)
  _ = refl

  _ : app v v ∶∶ outer ≡ call outer (v ‡) (v ‡)
  _ = refl

  _ : let′ p q ∶∶ outer ≡ p ∶∶ bind (q ∶∶ weaken outer)
  _ = refl

  _ : reset p ∶∶ outer ≡ delimit outer (p ∶∶ hole-id)
  _ = refl

  _ : lam p ‡ ≡ lam (p ∶∶ hole-k)
  _ = refl

on-integers : Constant → Int → Int → Maybe Term
on-integers c i j = δ (con₁ c (int i)) (int j)

signs : Constant → List (Maybe Term)
signs c = on-integers c (pos 7) (pos 2) ∷ on-integers c (neg 7) (pos 2)
        ∷ on-integers c (pos 7) (neg 2) ∷ on-integers c (neg 7) (neg 2) ∷ []

results : List Int → List (Maybe Term)
results = map λ i → just (int i)

_ : signs `add ≡ results (pos 9 ∷ neg 5 ∷ pos 5 ∷ neg 9 ∷ [])
_ = refl

_ : signs `sub ≡ results (pos 5 ∷ neg 9 ∷ pos 9 ∷ neg 5 ∷ [])
_ = refl

_ : signs `mul ≡ results (pos 14 ∷ neg 14 ∷ neg 14 ∷ pos 14 ∷ [])
_ = refl

_ : signs `quot ≡ results (pos 3 ∷ neg 3 ∷ neg 3 ∷ pos 3 ∷ [])
_ = refl

_ : signs `rem ≡ results (pos 1 ∷ neg 1 ∷ pos 1 ∷ neg 1 ∷ [])
_ = refl

_ : signs `less ≡ map (λ c → just (con₀ c)) (`false ∷ `true ∷ `false ∷ `true ∷ [])
_ = refl

_ : on-integers `rem (pos 1) (pos 0) ≡ nothing
_ = refl

_ : δ (con₀ `int-to-str) (int (neg 120)) ≡ just (str (text "-120"))
_ = refl

_ : δ (con₀ `str-length) (str (text "継続𝕜")) ≡ just (int (pos 3))
_ = refl

held-pair : Term
held-pair = con₂ `cons (var 0) (lam (var 0))

_ : δ (con₁ `atom-eq held-pair) held-pair ≡ nothing
_ = refl

_ : δ (con₁ `atom-eq held-pair) (con₀ `nil) ≡ just (con₀ `false)
_ = refl

_ : δ (con₁ `atom-eq (con₀ `car)) (con₀ `car) ≡ nothing
_ = refl

_ : δ (con₀ `is-pair) (con₁ `cons (var 0)) ≡ nothing
_ = refl

_ : δ (con₂ `if (var 0) (var 1)) (con₀ `nil) ≡ just (var 0)
_ = refl

_ : δ (con₀ `true) (var 0) ≡ nothing
_ = refl

-- Yamada and Asai's (λx. x) 3 becomes ((λx. λk. k x) 3) (λa. κ(a)).
_ : ⟪ app (lam (var 0)) (int (pos 3)) ⟫ app (var 1) (var 0)
  ≡ app (app (lam (lam (app (var 0) (var 1)))) (int (pos 3))) (lam (app (var 1) (var 0)))
_ = refl

_ : ⟪ shift ⟫ᵛ ≡ lam (lam (app (app (var 1) (lam (lam (app (var 0) (app (var 2) (var 1)))))) (lam (var 0))))
_ = refl

_ : ⟪ reset (var 0) ⟫′ var 1 ≡ let′ (var 0) (app (var 2) (var 0))
_ = refl

_ : (int-type ⇒ effect bool-type unit-type answer) ⋆ ≡ int-type ⇒ (bool-type ⇒ unit-type) ⇒ answer
_ = refl

-- The typing rules can be used by hand: ⟨shift (λc. "a")⟩ is a string, whatever the hole was to be.
_ : done Ds-types.⊢ reset (app shift (lam (str (text "a")))) ⦂ effect string-type answer answer
_ = ⊢reset (⊢app (⊢value (⊢shift (shift-type {int-type} {int-type} {unit-type}))) (⊢value (⊢lam (⊢value ⊢lit))))
  where
  open Ds-types
  open import CpsCert.Typing.Constant

-- The identity's free theorem: ∀X, X′, R. ∀x, x′. R(x, x′) ⇒ R(f [X] x, f′ [X′] x′).
_ : related (forall′ (var 0 ⇒ var 0)) (var 0) (var 1)
  ≡ for-types (for-terms (var 2) (var 1) (implies (holds (var 2) (var 1) (var 0))
      (holds (var 2) (app (inst (var 5) (var 4)) (var 1)) (app (inst (var 6) (var 3)) (var 0)))))
_ = refl
