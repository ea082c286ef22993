-- Reads steps and terms from strings, which Agda takes far faster than written terms.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Decode where

open import Agda.Builtin.Char using (Char; primCharToNat)
open import Agda.Builtin.String using (String; primStringToList)
open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Check.Step
open import CpsCert.Check.Batch
open import CpsCert.Decode.Table

-- Both codes are postfix: a decimal number n, 0 if absent, and then a command.
-- Rules and operators are numbered by a legend that comes with the string.
-- Whatever breaks a code decodes to something that no check accepts.

private
  with-digit : {A : Set} → A → (Nat → A) → Nat → Char → A
  with-digit junk continue n c with primCharToNat c
  ... | code = if 47 < code ∧ code < 58 then continue (n * 10 + (code - 48)) else junk

  junk-step : Step
  junk-step = fire no-rule root []

Groups : Set
Groups = List (List Step)

-- Steps:  n^  start n levels above the previous step, not at the root
--         n.  enter child n
--         nr  fire rule n
--         nc  cite claim n
--          ;  end a group: a square, or the steps of a claim
groups : List Rule → String → Groups
groups rules code = read [] root [] 0 (primStringToList code)
  where
  junk : Groups
  junk = (junk-step ∷ []) ∷ []

  read : List Step → Start → List Nat → Nat → List Char → Groups
  read []    root  []   0 []         = []
  read _     _     _    _ []         = junk
  read group root  []   n ('^' ∷ cs) = read group (up n) [] 0 cs
  read group start path n ('.' ∷ cs) = read group start (n ∷ path) 0 cs
  read group start path n ('r' ∷ cs) = read (fire (nth no-rule rules n) start (reverse path) ∷ group) root [] 0 cs
  read group start path n ('c' ∷ cs) = read (fire (cite n) start (reverse path) ∷ group) root [] 0 cs
  read group root  []   0 (';' ∷ cs) = reverse group ∷ read [] root [] 0 cs
  read group start path n (c ∷ cs)   = with-digit junk (λ n → read group start path n cs) n c

as-steps : Groups → List Step
as-steps (group ∷ []) = group
as-steps _            = junk-step ∷ []

as-squares : Groups → List Square
as-squares []                      = []
as-squares ([] ∷ _)                = (junk-step , []) ∷ []
as-squares ((step ∷ image) ∷ rest) = (step , image) ∷ as-squares rest

as-join : Groups → Two-chains
as-join (these ∷ those ∷ []) = these , those
as-join _                    = junk-step ∷ [] , []

-- Terms, on a stack:  nv           variable n
--                     np  nm       the integer n, or minus n
--                     n,  s  y     add a code point; end a string, or a symbol
--                     nA nB nC nD  operator n with 0, 1, 2 or 3 children
--                     !   n#       keep the top term; fetch the nth last kept
--                     n:           the next claim owns n groups of steps
--                     n;           the stack holds the inputs of claim n
--
-- No claim has the number 0, and none has no input.
instances : List Operator → String → Groups → List (Instance Groups)
instances operators code all-groups = read all-groups [] empty [] [] 0 (primStringToList code)
  where
  Instances = List (Instance Groups)

  junk : Instances
  junk = claim 0 [] [] ∷ []

  using′ : {A : Set} → Maybe A → (A → Instances) → Instances
  using′ (just x) continue = continue x
  using′ nothing  _        = junk

  first : Nat → Groups → Maybe Groups
  first zero    _              = just []
  first (suc n) (group ∷ rest) = map-maybe (group ∷_) (first n rest)
  first (suc n) []             = nothing

  operator = element operators

  read : (later owned : Groups) → Table Term → (stack : List Term) → Text → Nat → List Char → Instances
  read [] []  kept []               [] 0 []         = []
  read _  _   _    _                _  _ []         = junk
  read gs own kept ts               [] n ('v' ∷ cs) = read gs own kept (var n ∷ ts) [] 0 cs
  read gs own kept ts               [] n ('p' ∷ cs) = read gs own kept (int (pos n) ∷ ts) [] 0 cs
  read gs own kept ts               [] n ('m' ∷ cs) = read gs own kept (int (neg n) ∷ ts) [] 0 cs
  read gs own kept ts               s  n (',' ∷ cs) = if is-scalar n then read gs own kept ts (n ∷ s) 0 cs else junk
  read gs own kept ts               s  0 ('s' ∷ cs) = read gs own kept (str (reverse s) ∷ ts) [] 0 cs
  read gs own kept ts               s  0 ('y' ∷ cs) = read gs own kept (sym (reverse s) ∷ ts) [] 0 cs
  read gs own kept ts               [] n ('A' ∷ cs) = using′ (operator n) λ f → read gs own kept (node₀ f ∷ ts) [] 0 cs
  read gs own kept (L ∷ ts)         [] n ('B' ∷ cs) =
    using′ (operator n) λ f → read gs own kept (node₁ f L ∷ ts) [] 0 cs
  read gs own kept (M ∷ L ∷ ts)     [] n ('C' ∷ cs) =
    using′ (operator n) λ f → read gs own kept (node₂ f L M ∷ ts) [] 0 cs
  read gs own kept (N ∷ M ∷ L ∷ ts) [] n ('D' ∷ cs) =
    using′ (operator n) λ f → read gs own kept (node₃ f L M N ∷ ts) [] 0 cs
  read gs own kept (L ∷ ts)         [] 0 ('!' ∷ cs) = read gs own (push L kept) (L ∷ ts) [] 0 cs
  read gs own kept ts               [] n ('#' ∷ cs) = using′ (look-up kept n) λ L → read gs own kept (L ∷ ts) [] 0 cs
  read gs []  kept ts               [] n (':' ∷ cs) = using′ (first n gs) λ own → read (drop n gs) own kept ts [] 0 cs
  read gs own kept ts               [] n (';' ∷ cs) = claim n (reverse ts) own ∷ read gs [] kept [] [] 0 cs
  read gs own kept ts               s  n (c ∷ cs)   = with-digit junk (λ n → read gs own kept ts s n cs) n c

-- One term, coded as the only input of a claim.
decoded : List Operator → String → Term
decoded operators code with instances operators code []
... | claim _ (M ∷ []) _ ∷ [] = M
... | _                       = garbage
