-- δ: what a constant does with one more argument.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Delta where

open import CpsCert.Prelude
open import CpsCert.Syntax

-- All that δ can see of an argument.
data Datum : Set where
  literal  : Literal → Datum
  nullary  : Constant → Datum
  built-by : Constant → Datum

-- A variable stands for anything, and η can turn a procedure into data, so an
-- answer about either would not survive reduction.
inspect : Term → Maybe Datum
inspect (lit a)      = just (literal a)
inspect (con₀ c)     = if arity c == 0 then just (nullary c) else nothing
inspect (con₂ c _ _) = if builds c then just (built-by c) else nothing
inspect _            = nothing

is-data : Term → Bool
is-data V = is-just (inspect V)

-- The result of an operation: an atom, or a part of its last argument.
data Outcome : Set where
  literal              : Literal → Outcome
  truth                : Bool → Outcome
  left-part right-part : Outcome

private
  pattern an-int i = literal (integer i)
  pattern a-str s  = literal (string s)
  pattern a-sym s  = literal (symbol s)

  satisfies : Constant → Datum → Bool
  satisfies `is-nil    (nullary `nil)     = true
  satisfies `is-pair   (built-by `cons)   = true
  satisfies `is-tagged (built-by `tagged) = true
  satisfies `is-int    (an-int _)         = true
  satisfies `is-str    (a-str _)          = true
  satisfies `is-sym    (a-sym _)          = true
  satisfies `is-bool   (nullary `true)    = true
  satisfies `is-bool   (nullary `false)   = true
  satisfies _          _                  = false

  same-constant : Constant → Constant → Bool
  same-constant c d = is-just (same-constant? c d)

-- Undefined on two pairs, and on two tagged values.
same-atom : Datum → Datum → Maybe Bool
same-atom (literal a)  (literal b)  = just (same-literal a b)
same-atom (nullary c)  (nullary d)  = just (same-constant c d)
same-atom (built-by c) (built-by d) = if same-constant c d then nothing else just false
same-atom _            _            = just false

unary : Constant → Datum → Maybe Outcome
unary `car         (built-by `cons)   = just left-part
unary `cdr         (built-by `cons)   = just right-part
unary `tag-of      (built-by `tagged) = just left-part
unary `untag       (built-by `tagged) = just right-part
unary `is-nil      d                  = just (truth (satisfies `is-nil d))
unary `is-pair     d                  = just (truth (satisfies `is-pair d))
unary `is-tagged   d                  = just (truth (satisfies `is-tagged d))
unary `is-int      d                  = just (truth (satisfies `is-int d))
unary `is-str      d                  = just (truth (satisfies `is-str d))
unary `is-sym      d                  = just (truth (satisfies `is-sym d))
unary `is-bool     d                  = just (truth (satisfies `is-bool d))
unary `int-to-str  (an-int i)         = just (a-str (decimal i))
unary `sym-to-str  (a-sym s)          = just (a-str s)
unary `str-to-sym  (a-str s)          = just (a-sym s)
unary `str-length  (a-str s)          = just (an-int (pos (length s)))
unary `code-to-str (an-int (pos n))   = if is-scalar n then just (a-str (n ∷ [])) else nothing
unary _            _                  = nothing

binary : Constant → Datum → Datum → Maybe Outcome
binary `add        (an-int i) (an-int j)       = just (an-int (plus i j))
binary `sub        (an-int i) (an-int j)       = just (an-int (minus i j))
binary `mul        (an-int i) (an-int j)       = just (an-int (times i j))
binary `quot       (an-int i) (an-int j)       = map-maybe an-int (quotient i j)
binary `rem        (an-int i) (an-int j)       = map-maybe an-int (remainder i j)
binary `less       (an-int i) (an-int j)       = just (truth (less-than i j))
binary `num-eq     (an-int i) (an-int j)       = just (truth (same-integer i j))
binary `atom-eq    d          e                = map-maybe truth (same-atom d e)
binary `str-append (a-str s)  (a-str t)        = just (a-str (s ++ t))
binary `str-ref    (a-str s)  (an-int (pos i)) = map-maybe (λ code → an-int (pos code)) (element s i)
binary _           _          _                = nothing

-- The term for an outcome, given the last argument.
realise : Term → Outcome → Maybe Term
realise _            (literal a) = just (lit a)
realise _            (truth b)   = just (con₀ (if b then `true else `false))
realise (con₂ _ V _) left-part   = just V
realise (con₂ _ _ W) right-part  = just W
realise _            _           = nothing

is-false : Datum → Bool
is-false (nullary `false) = true
is-false _                = false

-- `nothing` where the application is stuck, or is an operation on the world.
δ : Term → Term → Maybe Term
δ (con₀ c) V =
  if holds-one c then just (con₁ c V) else (inspect V >>= unary c >>= realise V)
δ (con₁ c V) W =
  if holds-two c then just (con₂ c V W) else (inspect V >>= λ d → inspect W >>= binary c d >>= realise W)
δ (con₂ `if V W) test = map-maybe (λ d → if is-false d then W else V) (inspect test)
δ _              _    = nothing
