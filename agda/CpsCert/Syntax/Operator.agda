-- The term formers of all calculi, and what each binds.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Syntax.Operator where

open import CpsCert.Prelude
open import CpsCert.Syntax.Constant

data Operator : Set where
  op-con : Constant → Operator
  -- ds and its pure contexts; anf has the first three too
  op-lam op-rec op-shift op-app op-let op-reset op-hole : Operator
  -- anf
  op-ret op-call op-delimit op-hole-k op-hole-id op-bind : Operator
  -- cps
  op-lamk op-reck op-shiftk op-pass op-appk op-compose op-k op-id op-cont : Operator

-- An operator binds in its last child only. Given the number of binders around
-- a node, this is the number around that child.
within : Operator → Nat → Nat
within op-lam  depth = depth + 1
within op-rec  depth = depth + 2
within op-let  depth = depth + 1
within op-bind depth = depth + 1
within op-lamk depth = depth + 1
within op-reck depth = depth + 2
within op-cont depth = depth + 1
within _       depth = depth

same-operator? : (f g : Operator) → Maybe (f ≡ g)
same-operator? (op-con c) (op-con d) = map-maybe (cong op-con) (same-constant? c d)
same-operator? op-lam     op-lam     = just refl
same-operator? op-rec     op-rec     = just refl
same-operator? op-shift   op-shift   = just refl
same-operator? op-app     op-app     = just refl
same-operator? op-let     op-let     = just refl
same-operator? op-reset   op-reset   = just refl
same-operator? op-hole    op-hole    = just refl
same-operator? op-ret     op-ret     = just refl
same-operator? op-call    op-call    = just refl
same-operator? op-delimit op-delimit = just refl
same-operator? op-hole-k  op-hole-k  = just refl
same-operator? op-hole-id op-hole-id = just refl
same-operator? op-bind    op-bind    = just refl
same-operator? op-lamk    op-lamk    = just refl
same-operator? op-reck    op-reck    = just refl
same-operator? op-shiftk  op-shiftk  = just refl
same-operator? op-pass    op-pass    = just refl
same-operator? op-appk    op-appk    = just refl
same-operator? op-compose op-compose = just refl
same-operator? op-k       op-k       = just refl
same-operator? op-id      op-id      = just refl
same-operator? op-cont    op-cont    = just refl
same-operator? _          _          = nothing
