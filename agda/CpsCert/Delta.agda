-- δ: what a constant does with one more argument.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Delta where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Syntax.Equality

-- What δ may inspect. A variable stands for anything, and η can turn a
-- procedure into data, so an answer about either would not survive reduction.
is-data : Term → Bool
is-data (lit _)          = true
is-data (con₀ c)         = arity c == 0
is-data (con₂ `cons _ _) = true
is-data _                = false

private
  boolean : Bool → Term
  boolean true  = con₀ `true
  boolean false = con₀ `false

  inspecting : Term → Term → Maybe Term
  inspecting V result = if is-data V then just result else nothing

  satisfies : Constant → Term → Bool
  satisfies `is-nil  (con₀ `nil)      = true
  satisfies `is-pair (con₂ `cons _ _) = true
  satisfies `is-int  (int _)          = true
  satisfies `is-str  (str _)          = true
  satisfies `is-sym  (sym _)          = true
  satisfies `is-bool (con₀ `true)     = true
  satisfies `is-bool (con₀ `false)    = true
  satisfies _        _                = false

  test : Constant → Term → Maybe Term
  test predicate V = inspecting V (boolean (satisfies predicate V))

  unary : Constant → Term → Maybe Term
  unary `car        (con₂ `cons V _) = just V
  unary `cdr        (con₂ `cons _ W) = just W
  unary `is-nil     V                = test `is-nil V
  unary `is-pair    V                = test `is-pair V
  unary `is-int     V                = test `is-int V
  unary `is-str     V                = test `is-str V
  unary `is-sym     V                = test `is-sym V
  unary `is-bool    V                = test `is-bool V
  unary `int-to-str (int i)          = just (str (decimal i))
  unary `sym-to-str (sym s)          = just (str s)
  unary `str-length (str s)          = just (int (pos (length s)))
  unary _           _                = nothing

  atom-eq : Term → Term → Maybe Term
  atom-eq (con₂ `cons _ _) (con₂ `cons _ _) = nothing
  atom-eq V W = if is-data V then inspecting W (boolean (same V W)) else nothing

  binary : Constant → Term → Term → Maybe Term
  binary `cons       V       W       = just (con₂ `cons V W)
  binary `add        (int i) (int j) = just (int (plus i j))
  binary `sub        (int i) (int j) = just (int (minus i j))
  binary `mul        (int i) (int j) = just (int (times i j))
  binary `quot       (int i) (int j) = map-maybe int (quotient i j)
  binary `rem        (int i) (int j) = map-maybe int (remainder i j)
  binary `less       (int i) (int j) = just (boolean (less-than i j))
  binary `num-eq     (int i) (int j) = just (boolean (same-integer i j))
  binary `atom-eq    V       W       = atom-eq V W
  binary `str-append (str s) (str t) = just (str (s ++ t))
  binary _           _       _       = nothing

-- `nothing` where the application is stuck.
δ : Term → Term → Maybe Term
δ (con₀ c)       V             = if 1 < arity c then just (con₁ c V) else unary c V
δ (con₁ c V)     W             = if 2 < arity c then just (con₂ c V W) else binary c V W
δ (con₂ `if _ W) (con₀ `false) = just W
δ (con₂ `if V _) condition     = inspecting condition V
δ _              _             = nothing
