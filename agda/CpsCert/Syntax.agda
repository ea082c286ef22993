-- Terms: one type of trees for all calculi, which the grammars tell apart.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Syntax where

open import CpsCert.Prelude
open import CpsCert.Syntax.Constant public
open import CpsCert.Syntax.Integer public
open import CpsCert.Syntax.Literal public
open import CpsCert.Syntax.Operator public

-- Variables are de Bruijn indices. Substitution, equality and positions see only
-- these six shapes, so a new operator needs no new case in any of them.
data Term : Set where
  var   : Nat → Term
  lit   : Literal → Term
  node₀ : Operator → Term
  node₁ : Operator → Term → Term
  node₂ : Operator → Term → Term → Term
  node₃ : Operator → Term → Term → Term → Term

variable
  J K K′ L L′ M M′ N N′ P Q V W : Term

-- Every calculus. A constant holds the values that it has received.
pattern int i      = lit (integer i)
pattern str s      = lit (string s)
pattern sym s      = lit (symbol s)
pattern con₀ c     = node₀ (op-con c)
pattern con₁ c V   = node₁ (op-con c) V
pattern con₂ c V W = node₂ (op-con c) V W

-- ds
pattern lam M    = node₁ op-lam M
pattern rec M    = node₁ op-rec M
pattern shift    = node₀ op-shift
pattern app M N  = node₂ op-app M N
pattern let′ M N = node₂ op-let M N
pattern reset M  = node₁ op-reset M
pattern hole     = node₀ op-hole

-- anf, with lam, rec and shift
pattern ret K V     = node₂ op-ret K V
pattern call K V W  = node₃ op-call K V W
pattern delimit K M = node₂ op-delimit K M
pattern hole-k      = node₀ op-hole-k
pattern hole-id     = node₀ op-hole-id
pattern bind M      = node₁ op-bind M

-- cps
pattern lamk M      = node₁ op-lamk M
pattern reck M      = node₁ op-reck M
pattern shiftk      = node₀ op-shiftk
pattern pass K V    = node₂ op-pass K V
pattern appk V W K  = node₃ op-appk V W K
pattern compose K M = node₂ op-compose K M
pattern k           = node₀ op-k
pattern id          = node₀ op-id
pattern cont M      = node₁ op-cont M
