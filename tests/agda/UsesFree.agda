-- A user's proof, from the exported free theorem of the identity alone.
{-# OPTIONS --safe --without-K #-}
module UsesFree where

open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Free.Functions

commutes : (A B : Set) (f : A → B) (x : A) → f (id A x) ≡ id B (f x)
commutes A B f x = id-free A B (λ a b → f a ≡ b) x (f x) refl

doubling : ∀ n → id Nat n + id Nat n ≡ id Nat (n + n)
doubling = commutes Nat Nat λ n → n + n
