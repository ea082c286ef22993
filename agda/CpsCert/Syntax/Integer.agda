-- Integers of any size.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Syntax.Integer where

open import Agda.Builtin.Int public using (Int; pos; negsuc)
open import CpsCert.Prelude

neg : Nat → Int
neg zero    = pos 0
neg (suc n) = negsuc n

magnitude : Int → Nat
magnitude (pos n)    = n
magnitude (negsuc n) = n + 1

is-negative : Int → Bool
is-negative (pos _)    = false
is-negative (negsuc _) = true

private
  difference : Nat → Nat → Int
  difference m n = if m < n then neg (n - m) else pos (m - n)

  with-sign-of : Int → Nat → Int
  with-sign-of (pos _)    = pos
  with-sign-of (negsuc _) = neg

  with-sign-of-product : Int → Int → Nat → Int
  with-sign-of-product (pos _)    j          = with-sign-of j
  with-sign-of-product (negsuc _) (pos _)    = neg
  with-sign-of-product (negsuc _) (negsuc _) = pos

plus minus times : Int → Int → Int
plus (pos m)    (pos n)    = pos (m + n)
plus (pos m)    (negsuc n) = difference m (n + 1)
plus (negsuc m) (pos n)    = difference n (m + 1)
plus (negsuc m) (negsuc n) = negsuc (m + n + 1)

minus i (pos n)    = plus i (neg n)
minus i (negsuc n) = plus i (pos (n + 1))

times i j = with-sign-of-product i j (magnitude i * magnitude j)

-- Both truncate toward zero, and are undefined on a zero divisor.
quotient remainder : Int → Int → Maybe Int
quotient i j with magnitude j
... | zero  = nothing
... | suc n = just (with-sign-of-product i j (div-helper 0 n (magnitude i) n))

remainder i j with magnitude j
... | zero  = nothing
... | suc n = just (with-sign-of i (mod-helper 0 n (magnitude i) n))

less-than : Int → Int → Bool
less-than i j = is-negative (minus i j)

same-integer : Int → Int → Bool
same-integer (pos m)    (pos n)    = m == n
same-integer (negsuc m) (negsuc n) = m == n
same-integer _          _          = false

same-integer-sound : ∀ i j → same-integer i j ≡ true → i ≡ j
same-integer-sound (pos m)    (pos n)    same = cong pos (==-sound m n same)
same-integer-sound (negsuc m) (negsuc n) same = cong negsuc (==-sound m n same)
