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
  Γ α β γ σ τ : Term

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

-- lambda, with lam, rec and app
pattern head = node₀ op-head
pattern tail = node₀ op-tail

-- Types. σ ⇒ effect τ α β is the papers' σ → τ @[α, β].
infixr 7 _⇒_
pattern int-type     = node₀ op-int
pattern bool-type    = node₀ op-bool
pattern string-type  = node₀ op-string
pattern symbol-type  = node₀ op-symbol
pattern unit-type    = node₀ op-unit
pattern answer       = node₀ op-answer
pattern opaque′ n    = node₁ op-opaque n
pattern pair σ τ     = node₂ op-pair σ τ
pattern list τ       = node₁ op-list τ
pattern _⇒_ σ τ      = node₂ op-arrow σ τ
pattern effect τ α β = node₃ op-effect τ α β
pattern forall′ τ    = node₁ op-forall τ

-- Annotations, and the terms of System F
pattern the τ V  = node₂ op-the τ V
pattern app! M N = node₂ op-app! M N
pattern gen V    = node₁ op-gen V
pattern inst M τ = node₂ op-inst M τ
pattern fn τ M   = node₂ op-fn τ M

-- Lists. A context is a list, with index 0 first.
infixl 5 _▸_
pattern more M rest   = node₂ op-more M rest
pattern done          = node₀ op-done
pattern _▸_ Γ entry   = more entry Γ
pattern type-variable = node₀ op-type-variable
pattern relation      = node₀ op-relation
pattern hypothesis φ  = node₁ op-hypothesis φ

-- Formulas about System F, and their proofs
pattern holds R M N       = node₃ op-holds R M N
pattern for-terms σ τ φ   = node₃ op-for-terms σ τ φ
pattern implies φ ψ       = node₂ op-implies φ ψ
pattern for-types φ       = node₁ op-for-types φ
pattern intro-terms σ τ p = node₃ op-intro-terms σ τ p
pattern assume φ p        = node₂ op-assume φ p
pattern elim-terms p ts q = node₃ op-elim-terms p ts q
pattern terms M N         = node₂ op-terms M N
pattern intro-types p     = node₁ op-intro-types p
pattern elim-types p τ    = node₂ op-elim-types p τ
pattern convert φ p steps = node₃ op-convert φ p steps
pattern meet these those  = node₂ op-meet these those
pattern by-beta path      = node₁ op-by-beta path
pattern by-beta-type path = node₁ op-by-beta-type path
