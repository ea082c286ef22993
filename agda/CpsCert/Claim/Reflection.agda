-- The reflection theorems, numbered as by Honda, Yamamoto and Asai.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Claim.Reflection where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Grammar
open import CpsCert.Relation
open import CpsCert.Translation
import CpsCert.Ds.Reduction as Ds
import CpsCert.Anf.Reduction as Anf
import CpsCert.Cps.Reduction as Cps
open import CpsCert.Check
open import CpsCert.Check.Step
open import CpsCert.Check.Replay
open import CpsCert.Ds.Stepper
open import CpsCert.Anf.Stepper
open import CpsCert.Cps.Stepper

-- Corollary 28
module Reflect-1 (M K : Term) where
  Statement : Set
  Statement = ds-term M ∧ cps-cont to-either K
            ⊢ K ♯ ⊖[ M ] Ds.⟶* direct (cps M K)

  check : List Step → Check Statement
  check steps = given (replay (any-steps in-ds) steps)

-- Corollary 29
module Reflect-2 (N : Term) where
  Statement : Set
  Statement = cps-term to-either N
            ⊢ cps (direct N) (hole-of N) ≡ N

  check : Check Statement
  check = given equal

-- Corollary 30
module Reflect-3 (M M′ K : Term) where
  Statement : Set
  Statement = ds-term M ∧ ds-term M′ ∧ cps-cont to-either K
            ⊢ Squares Ds._⟶_ Cps._⟶*_ (λ L → cps L K) M M′

  check : List Square → Check Statement
  check squares = given (replay-squares in-ds (any-steps in-cps) squares)

-- Corollary 31
module Reflect-4 (N N′ : Term) where
  Statement : Set
  Statement = cps-term to-either N ∧ cps-term to-either N′
            ⊢ Squares Cps._⟶_ Ds._⟶*_ direct N N′

  check : List Square → Check Statement
  check squares = given (replay-squares in-cps (any-steps in-ds) squares)

-- Theorem 16
module Anf-reflect-1 (M K : Term) where
  Statement : Set
  Statement = ds-term M ∧ anf-cont to-either K
            ⊢ K ⊖[ M ] Ds.⟶* (M ∶∶ K) ⊕

  check : List Step → Check Statement
  check steps = given (replay (any-steps in-ds) steps)

-- Theorem 17
module Anf-reflect-2 (N : Term) where
  Statement : Set
  Statement = anf-term to-either N
            ⊢ N ⊕ ∶∶ hole-of N ≡ N

  check : Check Statement
  check = given equal

-- Theorem 22
module Anf-reflect-3 (M M′ K : Term) where
  Statement : Set
  Statement = ds-term M ∧ ds-term M′ ∧ anf-cont to-either K
            ⊢ Squares Ds._⟶_ Anf._⟶*_ (_∶∶ K) M M′

  check : List Square → Check Statement
  check squares = given (replay-squares in-ds (any-steps in-anf) squares)

-- Theorem 27
module Anf-reflect-4 (N N′ : Term) where
  Statement : Set
  Statement = anf-term to-either N ∧ anf-term to-either N′
            ⊢ Squares Anf._⟶_ Ds._⟶*_ _⊕ N N′

  check : List Square → Check Statement
  check squares = given (replay-squares in-anf (any-steps in-ds) squares)

-- Theorem 7
module Iso-1 (N : Term) where
  Statement : Set
  Statement = anf-term to-either N
            ⊢ N ° ♯ ≡ N

  check : Check Statement
  check = given equal

-- Theorem 8
module Iso-2 (N : Term) where
  Statement : Set
  Statement = cps-term to-either N
            ⊢ N ♯ ° ≡ N

  check : Check Statement
  check = given equal

-- Theorem 11: each image is exactly one step.
module Iso-3 (N N′ : Term) where
  Statement : Set
  Statement = anf-term to-either N ∧ anf-term to-either N′
            ⊢ Squares Anf._⟶_ Cps._⟶_ _° N N′

  check : List Square → Check Statement
  check squares = given (replay-squares in-anf (one-step in-cps) squares)

-- Theorem 14: each image is exactly one step.
module Iso-4 (N N′ : Term) where
  Statement : Set
  Statement = cps-term to-either N ∧ cps-term to-either N′
            ⊢ Squares Cps._⟶_ Anf._⟶_ _♯ N N′

  check : List Square → Check Statement
  check squares = given (replay-squares in-cps (one-step in-anf) squares)
