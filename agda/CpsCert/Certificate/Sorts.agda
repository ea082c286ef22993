-- What the format asks of each input and step. A file that breaks it is unusable, and not just invalid.
-- No theorem rests on this: each statement has its own grammar.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Certificate.Sorts where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Grammar
open import CpsCert.Check.Step

open import CpsCert.Typing.Type using (every)

data Calculus : Set where
  ds anf cps′ onepass′ lambda system-f : Calculus

data Sort : Set where
  term-of value-of                                                        : Calculus → Sort
  plain pure non-value                                                    : Sort
  anf-continuation anf-body anf-body-continuation cps-continuation cps-body : Sort
  a-type a-context annotated contracta f-context an-f-type a-proof        : Sort

private
  is-type′ is-annotated is-formula is-proof is-conversion : Term → Bool

  is-type′ (var _)           = true
  is-type′ (σ ⇒ τ)           = is-type′ σ ∧ is-type′ τ
  is-type′ (effect τ α β)    = is-type′ τ ∧ is-type′ α ∧ is-type′ β
  is-type′ (pair σ τ)        = is-type′ σ ∧ is-type′ τ
  is-type′ (list τ)          = is-type′ τ
  is-type′ (forall′ τ)       = is-type′ τ
  is-type′ (opaque′ (int _)) = true
  is-type′ int-type          = true
  is-type′ bool-type         = true
  is-type′ string-type       = true
  is-type′ symbol-type       = true
  is-type′ unit-type         = true
  is-type′ answer            = true
  is-type′ _                 = false

  -- The operators of ds, anf and cps, and the marks that have no type as a child.
  of-terms : Operator → Bool
  of-terms (op-con _) = true
  of-terms f = not (all-of (λ g → not (is-just (same-operator? f g)))
    ( op-app ∷ op-lam ∷ op-let ∷ op-rec ∷ op-shift ∷ op-reset ∷ op-app! ∷ op-gen
    ∷ op-ret ∷ op-call ∷ op-delimit ∷ op-hole-k ∷ op-hole-id ∷ op-bind
    ∷ op-lamk ∷ op-reck ∷ op-shiftk ∷ op-pass ∷ op-appk ∷ op-compose ∷ op-k ∷ op-id ∷ op-cont ∷ []))

  is-annotated (the τ V)       = is-type′ τ ∧ is-annotated V
  is-annotated (inst M τ)      = is-annotated M ∧ is-type′ τ
  is-annotated (con₁ c V)      = holds-one c ∧ is-annotated V
  is-annotated (con₂ c V W)    = holds-two c ∧ is-annotated V ∧ is-annotated W
  is-annotated (node₀ f)       = of-terms f
  is-annotated (node₁ f L)     = of-terms f ∧ is-annotated L
  is-annotated (node₂ f L M)   = of-terms f ∧ is-annotated L ∧ is-annotated M
  is-annotated (node₃ (op-con _) _ _ _) = false
  is-annotated (node₃ f L M N) = of-terms f ∧ is-annotated L ∧ is-annotated M ∧ is-annotated N
  is-annotated _               = true

  is-formula (holds (var _) M N)            = f-term M ∧ f-term N
  is-formula (for-terms σ τ (implies φ ψ)) = f-type σ ∧ f-type τ ∧ is-formula φ ∧ is-formula ψ
  is-formula (for-types φ)                  = is-formula φ
  is-formula _                              = false

  is-conversion (by-beta (str _))      = true
  is-conversion (by-beta-type (str _)) = true
  is-conversion _                      = false

  is-proof (var _)                          = true
  is-proof (intro-terms σ τ (assume φ p))   = f-type σ ∧ f-type τ ∧ is-formula φ ∧ is-proof p
  is-proof (elim-terms p (terms M N) q)     = is-proof p ∧ f-term M ∧ f-term N ∧ is-proof q
  is-proof (intro-types p)                  = is-proof p
  is-proof (elim-types p τ)                 = is-proof p ∧ f-type τ
  is-proof (convert φ p (meet these those)) =
    is-formula φ ∧ is-proof p ∧ every is-conversion these ∧ every is-conversion those
  is-proof _                                = false

has-sort : Sort → Term → Bool
has-sort (term-of anf)         = anf-term to-either
has-sort (term-of cps′)        = cps-term to-either
has-sort (term-of onepass′)    = onepass-term
has-sort (term-of system-f)    = f-term
has-sort (term-of _)           = ds-term
has-sort (value-of anf)        = anf-value
has-sort (value-of cps′)       = cps-value
has-sort (value-of onepass′)   = onepass-value
has-sort (value-of _)          = ds-value
has-sort plain                 = plain-term
has-sort pure                  = pure-context
has-sort non-value             = ds-non-value
has-sort anf-continuation      = anf-cont to-either
has-sort anf-body              = anf-term to-k
has-sort anf-body-continuation = anf-cont to-k
has-sort cps-continuation      = cps-cont to-either
has-sort cps-body              = cps-term to-k
has-sort a-type                = is-type′
has-sort a-context             = every is-type′
has-sort annotated             = is-annotated
has-sort contracta             = every is-annotated
has-sort f-context             = every λ { type-variable → true ; τ → f-type τ }
has-sort an-f-type             = f-type
has-sort a-proof               = is-proof

-- The rules that a chain of the calculus may name.
has-rule : Calculus → Rule → Bool
has-rule system-f beta       = true
has-rule system-f beta-type  = true
has-rule system-f _          = false
has-rule _        beta-rec   = true
has-rule _        delta      = true
has-rule lambda   beta       = true
has-rule lambda   eta        = true
has-rule lambda   eta-pair   = true
has-rule lambda   _          = false
has-rule _        beta-v     = true
has-rule _        beta-let   = true
has-rule _        effect′    = true
has-rule onepass′ let-1      = true
has-rule onepass′ let-2      = true
has-rule onepass′ _          = false
has-rule _        beta-shift = true
has-rule _        beta-reset = true
has-rule _        eta-v      = true
has-rule _        eta-let    = true
has-rule _        beta       = false
has-rule _        eta        = false
has-rule _        eta-pair   = false
has-rule _        beta-type  = false
has-rule ds       _          = true
has-rule _        _          = false
