-- Reduction in System F.
{-# OPTIONS --safe --without-K #-}
module CpsCert.SystemF.Reduction where

open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Relation

infix 4 _↦_ _⟶_ _⟶*_

data _↦_ : Relation where
  β-any  : app (fn σ M) N ↦ M [ N ]
  β-type : inst (gen M) σ ↦ M [ σ ]

_⟶_ _⟶*_ : Relation
_⟶_  = Anywhere _↦_
_⟶*_ = Star _⟶_
