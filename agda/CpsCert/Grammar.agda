-- The grammars of the calculi, as recognisers with one clause for each production.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Grammar where

open import CpsCert.Prelude
open import CpsCert.Syntax

private
  is-atom : Term → Bool
  is-atom (var _)  = true
  is-atom (lit _)  = true
  is-atom (con₀ _) = true
  is-atom _        = false

-- ds

ds-term ds-value ds-non-value : Term → Bool

ds-term (app M N)  = ds-term M ∧ ds-term N
ds-term (let′ M N) = ds-term M ∧ ds-term N
ds-term (reset M)  = ds-term M
ds-term V          = ds-value V

ds-value (lam M)      = ds-term M
ds-value (rec M)      = ds-term M
ds-value shift        = true
ds-value (con₁ c V)   = holds-one c ∧ ds-value V
ds-value (con₂ c V W) = holds-two c ∧ ds-value V ∧ ds-value W
ds-value V            = is-atom V

ds-non-value M = not (ds-value M) ∧ ds-term M

pure-context : Term → Bool
pure-context hole       = true
pure-context (app L M)  = if ds-value L then pure-context M else pure-context L ∧ ds-term M
pure-context (let′ J M) = pure-context J ∧ ds-term M
pure-context _          = false

-- onepass, and the source of Yamada and Asai's first translation

-- No subterm is banned.
avoids : (Term → Bool) → Term → Bool
avoids banned P@(node₁ _ L)     = not (banned P) ∧ avoids banned L
avoids banned P@(node₂ _ L M)   = not (banned P) ∧ avoids banned L ∧ avoids banned M
avoids banned P@(node₃ _ L M N) = not (banned P) ∧ avoids banned L ∧ avoids banned M ∧ avoids banned N
avoids banned P                 = not (banned P)

-- No node has a banned operator.
without : (Operator → Bool) → Term → Bool
without banned (node₀ f)       = not (banned f)
without banned (node₁ f L)     = not (banned f) ∧ without banned L
without banned (node₂ f L M)   = not (banned f) ∧ without banned L ∧ without banned M
without banned (node₃ f L M N) = not (banned f) ∧ without banned L ∧ without banned M ∧ without banned N
without _      _               = true

is-control is-control-or-let : Operator → Bool
is-control op-shift      = true
is-control op-reset      = true
is-control _             = false
is-control-or-let op-let = true
is-control-or-let f      = is-control f

control-free onepass-term onepass-value plain-term : Term → Bool
control-free    = without is-control
onepass-term M  = ds-term M ∧ control-free M
onepass-value V = ds-value V ∧ control-free V
plain-term M    = ds-term M ∧ without is-control-or-let M

-- The hole in which a term of anf or cps has to end.
data Ending : Set where
  to-k to-id to-either : Ending

allows-k allows-id : Ending → Bool
allows-k  to-id = false
allows-k  _     = true
allows-id to-k  = false
allows-id _     = true

-- anf

anf-term anf-cont : Ending → Term → Bool
anf-value : Term → Bool

anf-term Δ (ret K V)     = anf-cont Δ K ∧ anf-value V
anf-term Δ (call K V W)  = anf-cont Δ K ∧ anf-value V ∧ anf-value W
anf-term Δ (delimit K M) = anf-cont Δ K ∧ anf-term to-id M
anf-term Δ _             = false

anf-cont Δ hole-k   = allows-k Δ
anf-cont Δ hole-id  = allows-id Δ
anf-cont Δ (bind M) = anf-term Δ M
anf-cont Δ _        = false

anf-value (lam M)      = anf-term to-k M
anf-value (rec M)      = anf-term to-k M
anf-value shift        = true
anf-value (con₁ c V)   = holds-one c ∧ anf-value V
anf-value (con₂ c V W) = holds-two c ∧ anf-value V ∧ anf-value W
anf-value V            = is-atom V

-- cps

cps-term cps-cont : Ending → Term → Bool
cps-value : Term → Bool

cps-term Δ (pass K V)    = cps-cont Δ K ∧ cps-value V
cps-term Δ (appk V W K)  = cps-value V ∧ cps-value W ∧ cps-cont Δ K
cps-term Δ (compose K M) = cps-cont Δ K ∧ cps-term to-id M
cps-term Δ _             = false

cps-cont Δ k        = allows-k Δ
cps-cont Δ id       = allows-id Δ
cps-cont Δ (cont M) = cps-term Δ M
cps-cont Δ _        = false

cps-value (lamk M)     = cps-term to-k M
cps-value (reck M)     = cps-term to-k M
cps-value shiftk       = true
cps-value (con₁ c V)   = holds-one c ∧ cps-value V
cps-value (con₂ c V W) = holds-two c ∧ cps-value V ∧ cps-value W
cps-value V            = is-atom V

-- systemf

f-type f-term : Term → Bool

f-type (var _)     = true
f-type (σ ⇒ τ)     = f-type σ ∧ f-type τ
f-type (forall′ τ) = f-type τ
f-type _           = false

f-term (var _)    = true
f-term (fn σ M)   = f-type σ ∧ f-term M
f-term (app M N)  = f-term M ∧ f-term N
f-term (gen M)    = f-term M
f-term (inst M σ) = f-term M ∧ f-type σ
f-term _          = false
