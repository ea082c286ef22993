-- The embedding of anf in ds.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Translation.Embed where

open import CpsCert.Syntax

infixl 9 _⊕
infixl 8 _⊖[_]

-- On terms and values.
_⊕ : Term → Term

-- K⊖[M]: either hole gives the empty context.
_⊖[_] : Term → Term → Term
bind N ⊖[ M ] = let′ M (N ⊕)
_      ⊖[ M ] = M

ret K V ⊕     = K ⊖[ V ⊕ ]
call K V W ⊕  = K ⊖[ app (V ⊕) (W ⊕) ]
delimit K M ⊕ = K ⊖[ reset (M ⊕) ]
lam M ⊕       = lam (M ⊕)
rec M ⊕       = rec (M ⊕)
con₁ c V ⊕    = con₁ c (V ⊕)
con₂ c V W ⊕  = con₂ c (V ⊕) (W ⊕)
other ⊕       = other
