-- The cases of a translation from ds. Proofs split on these, and so need no case for the operators of other calculi.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Ds.Form where

open import CpsCert.Syntax

data Form : Term → Set where
  an-app  : ∀ M N → Form (app M N)
  a-let   : ∀ M N → Form (let′ M N)
  a-reset : ∀ M → Form (reset M)
  a-value : Form V

form : ∀ M → Form M
form (app M N)  = an-app M N
form (let′ M N) = a-let M N
form (reset M)  = a-reset M
form _          = a-value

data ValueForm : Term → Set where
  a-var    : ∀ i → ValueForm (var i)
  a-lit    : ∀ a → ValueForm (lit a)
  a-lam    : ∀ M → ValueForm (lam M)
  a-rec    : ∀ M → ValueForm (rec M)
  a-shift  : ValueForm shift
  a-con₀   : ∀ c → ValueForm (con₀ c)
  a-con₁   : ∀ c V → ValueForm (con₁ c V)
  a-con₂   : ∀ c V W → ValueForm (con₂ c V W)
  no-value : ValueForm M

value-form : ∀ V → ValueForm V
value-form (var i)      = a-var i
value-form (lit a)      = a-lit a
value-form (lam M)      = a-lam M
value-form (rec M)      = a-rec M
value-form shift        = a-shift
value-form (con₀ c)     = a-con₀ c
value-form (con₁ c V)   = a-con₁ c V
value-form (con₂ c V W) = a-con₂ c V W
value-form _            = no-value
