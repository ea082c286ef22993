-- The isomorphism between anf and cps, on terms, values and continuations.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Translation.Iso where

open import CpsCert.Syntax

infixl 9 _° _♯

_° : Term → Term
lam M °       = lamk (M °)
rec M °       = reck (M °)
shift °       = shiftk
ret K V °     = pass (K °) (V °)
call K V W °  = appk (V °) (W °) (K °)
delimit K M ° = compose (K °) (M °)
hole-k °      = k
hole-id °     = id
bind M °      = cont (M °)
con₁ c V °    = con₁ c (V °)
con₂ c V W °  = con₂ c (V °) (W °)
other °       = other

_♯ : Term → Term
lamk M ♯      = lam (M ♯)
reck M ♯      = rec (M ♯)
shiftk ♯      = shift
pass K V ♯    = ret (K ♯) (V ♯)
appk V W K ♯  = call (K ♯) (V ♯) (W ♯)
compose K M ♯ = delimit (K ♯) (M ♯)
k ♯           = hole-k
id ♯          = hole-id
cont M ♯      = bind (M ♯)
con₁ c V ♯    = con₁ c (V ♯)
con₂ c V W ♯  = con₂ c (V ♯) (W ♯)
other ♯       = other
