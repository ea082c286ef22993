-- The claims by which one program may stand for another.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Claim.Equivalence where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Grammar
open import CpsCert.Ds.Equivalence
open import CpsCert.Check
open import CpsCert.Check.Step
open import CpsCert.Check.Citation

module Rewrites (M N : Term) where
  Statement : Set
  Statement = ds-term M ∧ ds-term N
            ⊢ M ⇝* N

  check-citing : Citable → List Step → Check Statement
  check-citing proved steps = given (rewrites-citing proved steps)

module Equivalent (M N : Term) where
  Statement : Set
  Statement = ds-term M ∧ ds-term N
            ⊢ M ≈ N

  check-citing : Citable → Two-chains → Check Statement
  check-citing proved chains = given (equivalent-citing proved chains)
