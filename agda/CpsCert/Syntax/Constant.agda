-- The constants that every calculus shares, and their arities.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Syntax.Constant where

open import CpsCert.Prelude

data Constant : Set where
  `true `false `nil `unit                                : Constant
  `car `cdr `is-nil `is-pair `is-int `is-str `is-sym     : Constant
  `is-bool `int-to-str `sym-to-str `str-length           : Constant
  `cons `add `sub `mul `quot `rem `less `num-eq `atom-eq : Constant
  `str-append `if `str-ref `code-to-str `str-to-sym      : Constant
  `tagged `is-tagged `tag-of `untag                      : Constant
  -- The operations on the world
  `new `load `save `emit                                 : Constant

arity : Constant → Nat
arity `true        = 0
arity `false       = 0
arity `nil         = 0
arity `unit        = 0
arity `car         = 1
arity `cdr         = 1
arity `is-nil      = 1
arity `is-pair     = 1
arity `is-int      = 1
arity `is-str      = 1
arity `is-sym      = 1
arity `is-bool     = 1
arity `int-to-str  = 1
arity `sym-to-str  = 1
arity `str-length  = 1
arity `is-tagged   = 1
arity `tag-of      = 1
arity `untag       = 1
arity `code-to-str = 1
arity `str-to-sym  = 1
arity `new         = 1
arity `load        = 1
arity `emit        = 1
arity `cons        = 2
arity `add         = 2
arity `sub         = 2
arity `mul         = 2
arity `quot        = 2
arity `rem         = 2
arity `less        = 2
arity `num-eq      = 2
arity `atom-eq     = 2
arity `str-append  = 2
arity `tagged      = 2
arity `str-ref     = 2
arity `save        = 2
arity `if          = 3

-- Given both arguments, these hold them, and are data.
builds : Constant → Bool
builds `cons   = true
builds `tagged = true
builds _       = false

-- How many values a constant may hold.
holds-one holds-two : Constant → Bool
holds-one c = 1 < arity c
holds-two c = if builds c then true else 2 < arity c

same-constant? : (c d : Constant) → Maybe (c ≡ d)
same-constant? `true        `true        = just refl
same-constant? `false       `false       = just refl
same-constant? `nil         `nil         = just refl
same-constant? `unit        `unit        = just refl
same-constant? `car         `car         = just refl
same-constant? `cdr         `cdr         = just refl
same-constant? `is-nil      `is-nil      = just refl
same-constant? `is-pair     `is-pair     = just refl
same-constant? `is-int      `is-int      = just refl
same-constant? `is-str      `is-str      = just refl
same-constant? `is-sym      `is-sym      = just refl
same-constant? `is-bool     `is-bool     = just refl
same-constant? `int-to-str  `int-to-str  = just refl
same-constant? `sym-to-str  `sym-to-str  = just refl
same-constant? `str-length  `str-length  = just refl
same-constant? `is-tagged   `is-tagged   = just refl
same-constant? `tag-of      `tag-of      = just refl
same-constant? `untag       `untag       = just refl
same-constant? `code-to-str `code-to-str = just refl
same-constant? `str-to-sym  `str-to-sym  = just refl
same-constant? `new         `new         = just refl
same-constant? `load        `load        = just refl
same-constant? `emit        `emit        = just refl
same-constant? `cons        `cons        = just refl
same-constant? `add         `add         = just refl
same-constant? `sub         `sub         = just refl
same-constant? `mul         `mul         = just refl
same-constant? `quot        `quot        = just refl
same-constant? `rem         `rem         = just refl
same-constant? `less        `less        = just refl
same-constant? `num-eq      `num-eq      = just refl
same-constant? `atom-eq     `atom-eq     = just refl
same-constant? `str-append  `str-append  = just refl
same-constant? `tagged      `tagged      = just refl
same-constant? `str-ref     `str-ref     = just refl
same-constant? `save        `save        = just refl
same-constant? `if          `if          = just refl
same-constant? _            _            = nothing
