-- Literals: integers, strings and symbols.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Syntax.Literal where

open import Agda.Builtin.Char using (primCharToNat)
open import Agda.Builtin.Strict using (primForce)
open import Agda.Builtin.String using (String; primShowNat; primStringToList)
open import CpsCert.Prelude
open import CpsCert.Syntax.Integer

-- Unicode scalar values.
Text : Set
Text = List Nat

-- A code point, and no surrogate.
is-scalar : Nat → Bool
is-scalar n = if n < 0xD800 then true else 0xDFFF < n ∧ n < 0x110000

text : String → Text
text string = map primCharToNat (primStringToList string)

decimal : Int → Text
decimal i = (if is-negative i then text "-" else []) ++ digits (magnitude i)
  where
  -- Agda's evaluator loses sharing if a string primitive meets a suspended argument.
  digits : Nat → Text
  digits n = primForce n λ forced → text (primShowNat forced)

data Literal : Set where
  integer       : Int → Literal
  string symbol : Text → Literal

same-text : Text → Text → Bool
same-text []      []      = true
same-text (c ∷ s) (d ∷ t) = c == d ∧ same-text s t
same-text _       _       = false

same-text-sound : ∀ s t → same-text s t ≡ true → s ≡ t
same-text-sound []      []      _    = refl
same-text-sound (c ∷ s) (d ∷ t) same =
  cong-app (cong _∷_ (==-sound c d (∧-left _ same))) (same-text-sound s t (∧-right _ same))

same-literal : Literal → Literal → Bool
same-literal (integer i) (integer j) = same-integer i j
same-literal (string s)  (string t)  = same-text s t
same-literal (symbol s)  (symbol t)  = same-text s t
same-literal _           _           = false

same-literal-sound : ∀ a b → same-literal a b ≡ true → a ≡ b
same-literal-sound (integer i) (integer j) same = cong integer (same-integer-sound i j same)
same-literal-sound (string s)  (string t)  same = cong string (same-text-sound s t same)
same-literal-sound (symbol s)  (symbol t)  same = cong symbol (same-text-sound s t same)
