-- The items of a certificate, from its bytes.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Certificate.Items where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Grammar
open import CpsCert.Certificate.Tokens
open import CpsCert.Certificate.Terms
open import CpsCert.Certificate.Claims

open import Agda.Builtin.String using (String)

data Item : Set where
  -- From version 2 on. In version 1, its term is an input of each `evaluates` claim.
  a-program           : (line : Nat) → Term → Item
  claimed             : (line : Nat) → Claim → Item
  opens-stretch       : Item
  closes-stretch      : Item
  -- Nothing follows it.
  malformed           : (line : Nat) → String → Item

private
  data Piece : Set where
    bracketed           : (line : Nat) → List Sexp → Piece
    entering leaving    : Piece
    broken              : (line : Nat) → String → Piece

  the-stretch = spelled "stretch"
  the-def     = spelled "def"
  the-claim   = spelled "claim"
  the-note    = spelled "note"
  the-program = spelled "program"
  the-seal    = spelled "seal"

  -- The certificate and its stretches are never built as trees: only the items in them are.
  among  : (line : Nat) (in-stretch : Bool) → List Token → List Piece
  within′ : (line : Nat) (in-stretch : Bool) → List Sexp → List (List Sexp) → List Token → List Piece

  among _ in-stretch (opening line ∷ atom (word w) ∷ ts) =
    if w == the-stretch ∧ not in-stretch then entering ∷ among line true ts
      else within′ line in-stretch (word w ∷ []) [] ts
  among _    true  (closing line ∷ ts)    = leaving ∷ among line false ts
  among _    false (closing _ ∷ [])       = []
  among _    false (closing line ∷ _ ∷ _) = broken line "text follows the certificate" ∷ []
  among line _     []                     = broken line "the file ends early" ∷ []
  among line _     _                      = broken line "expected an item" ∷ []

  within′ line s read outer          (atom a ∷ ts)    = within′ line s (a ∷ read) outer ts
  within′ line s read outer          (opening _ ∷ ts) = within′ line s [] (read ∷ outer) ts
  within′ line s read (next ∷ outer) (closing _ ∷ ts) =
    strictly (reverse read) λ parts → within′ line s (group parts ∷ next) outer ts
  within′ line s read []             (closing _ ∷ ts) = bracketed line (reverse read) ∷ among line s ts
  within′ _    _ _    _              (junk line ∷ _)  = broken line "a character that may not stand here" ∷ []
  within′ line _ _    _              []               = broken line "the file ends early" ∷ []

  module _ (version : Nat) where
    -- `outer` has the names outside the present stretch, if this is one.
    read : (scope : Names) (outer : Maybe Names) (program : Maybe Term) → List Piece → List Item
    read _     _            _ []                     = []
    read _     _            _ (broken line why ∷ _)  = malformed line why ∷ []
    read scope _            P (entering ∷ rest)      =
      if 1 < version then opens-stretch ∷ read no-names (just scope) P rest else malformed 1 "a stretch needs version 2" ∷ []
    read _     (just outer) P (leaving ∷ rest)       = closes-stretch ∷ read outer nothing P rest
    read _     nothing      _ (leaving ∷ _)          = malformed 1 "no stretch is open" ∷ []
    read scope outer        P (bracketed line parts ∷ rest) = item parts
      where
      either : {A : Set} → Maybe A → String → (A → List Item) → List Item
      either (just x) _   continue = continue x
      either nothing  why _        = malformed line why ∷ []

      definition a-program′ : List Sexp → List Item

      definition (name n ∷ M ∷ []) =
        if (if n < 0x10000000000000000 then is-just (named scope n) else true)
        then malformed line "a name that is defined twice, or too large" ∷ []
        else either (term? version scope M) "a malformed term" λ M → strictly (define n M scope) λ scope → read scope outer P rest
      definition _ = malformed line "a malformed definition" ∷ []

      a-program′ parts with reverse parts
      ... | M ∷ file@(_ ∷ _) =
        either (pieces file >>= λ _ → term? version scope M >>= λ M → if ds-term M then just M else nothing) "a malformed program" λ M →
          (if 1 < version then a-program line M ∷ [] else []) ++ read scope outer (just M) rest
      ... | _ = malformed line "a malformed program" ∷ []

      -- The seal guards against accidents alone, and its hash is not computed here.
      seal : List Sexp → List Piece → List Item
      seal (quoted _ ∷ []) [] = []
      seal _               _  = malformed line "a malformed seal, or one that is not last" ∷ []

      item : List Sexp → List Item
      item (word w ∷ parts) =
        if w == the-def then definition parts else
        if w == the-claim then either (claim? version scope P parts) "a malformed claim" (λ c → claimed line c ∷ read scope outer P rest) else
        if w == the-note then read scope outer P rest else
        if w == the-program ∧ not (is-just outer) then a-program′ parts else
        if w == the-seal ∧ not (is-just outer) then seal parts rest else malformed line "an item that may not stand here" ∷ []
      item _ = malformed line "expected an item" ∷ []

items : (bytes : List Nat) → List Item
items bytes = certificate (tokens bytes)
  where
  certificate : List Token → List Item
  certificate (opening line ∷ atom (word w) ∷ atom (natural version) ∷ ts) =
    if w == spelled "certificate" ∧ 0 < version ∧ version < 3 then read version no-names nothing nothing (among line false ts)
    else malformed line "expected a certificate of version 1 or 2" ∷ []
  certificate _ = malformed 1 "expected a certificate" ∷ []
