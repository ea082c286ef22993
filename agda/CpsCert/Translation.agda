-- The translations, and their compositions between ds and cps.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Translation where

open import CpsCert.Syntax
open import CpsCert.Translation.Colon public using (_∶∶_; _‡)
open import CpsCert.Translation.Embed public
open import CpsCert.Translation.Iso public
open import CpsCert.Translation.Meaning public using (meaning)
open import CpsCert.Translation.Onepass public using (⟪_⟫_; ⟪_⟫′_; ⟪_⟫ᵛ; onepass)

cps : Term → Term → Term
cps M K = (M ∶∶ K ♯) °

direct : Term → Term
direct N = N ♯ ⊕
