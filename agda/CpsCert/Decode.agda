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

private
  digit : Nat → Char → Nat
  digit n c = n * 10 + (primCharToNat c - 48)

-- Steps:  n^  start n levels above the previous step, not at the root
--         n.  enter child n
--         nr  fire rule n
--          ;  end a group: a square, or the steps of a claim
private
  read-groups : List Rule → List Char → List (List Step)
  read-groups rules = read [] root [] 0
    where
    read : List Step → Start → List Nat → Nat → List Char → List (List Step)
    read group start path n []         = []
    read group start path n ('^' ∷ cs) = read group (up n) path 0 cs
    read group start path n ('.' ∷ cs) = read group start (n ∷ path) 0 cs
    read group start path n ('r' ∷ cs) = read (fire (nth delta rules n) start (reverse path) ∷ group) root [] 0 cs
    read group start path n (';' ∷ cs) = reverse group ∷ read [] root [] 0 cs
    read group start path n (c ∷ cs)   = read group start path (digit n c) cs

Groups : Set
Groups = List (List Step)

groups : List Rule → String → Groups
groups rules code = read-groups rules (primStringToList code)

as-steps : Groups → List Step
as-steps []             = []
as-steps (group ∷ rest) = group ++ as-steps rest

as-squares : Groups → List Square
as-squares []                      = []
as-squares ([] ∷ rest)             = as-squares rest
as-squares ((step ∷ image) ∷ rest) = (step , image) ∷ as-squares rest

as-join : Groups → Two-chains
as-join both = nth [] both 0 , nth [] both 1

-- Terms, on a stack:  nv           variable n
--                     np  nm       the integer n, or minus n
--                     n,  s  y     add a code point; end a string, or a symbol
--                     nA nB nC nD  operator n with 0, 1, 2 or 3 children
--                     !   n#       keep the top term; fetch the nth last kept
--                     n:           the next claim owns n groups of steps
--                     n;           the stack holds the inputs of claim n
instances : List Operator → String → Groups → List (Instance Groups)
instances operators code all-groups = read all-groups [] empty [] [] 0 (primStringToList code)
  where
  operator : Nat → Operator
  operator = nth op-app operators

  first : Nat → Groups → Groups
  first (suc n) (group ∷ rest) = group ∷ first n rest
  first _       _              = []

  read : (later owned : Groups) → Table Term → (stack : List Term) → Text → Nat → List Char → List (Instance Groups)
  read gs own kept ts               s n []         = []
  read gs own kept ts               s n ('v' ∷ cs) = read gs own kept (var n ∷ ts) s 0 cs
  read gs own kept ts               s n ('p' ∷ cs) = read gs own kept (int (pos n) ∷ ts) s 0 cs
  read gs own kept ts               s n ('m' ∷ cs) = read gs own kept (int (neg n) ∷ ts) s 0 cs
  read gs own kept ts               s n (',' ∷ cs) = read gs own kept ts (n ∷ s) 0 cs
  read gs own kept ts               s n ('s' ∷ cs) = read gs own kept (str (reverse s) ∷ ts) [] 0 cs
  read gs own kept ts               s n ('y' ∷ cs) = read gs own kept (sym (reverse s) ∷ ts) [] 0 cs
  read gs own kept ts               s n ('A' ∷ cs) = read gs own kept (node₀ (operator n) ∷ ts) s 0 cs
  read gs own kept (L ∷ ts)         s n ('B' ∷ cs) = read gs own kept (node₁ (operator n) L ∷ ts) s 0 cs
  read gs own kept (M ∷ L ∷ ts)     s n ('C' ∷ cs) = read gs own kept (node₂ (operator n) L M ∷ ts) s 0 cs
  read gs own kept (N ∷ M ∷ L ∷ ts) s n ('D' ∷ cs) = read gs own kept (node₃ (operator n) L M N ∷ ts) s 0 cs
  read gs own kept (L ∷ ts)         s n ('!' ∷ cs) = read gs own (push L kept) (L ∷ ts) s 0 cs
  read gs own kept ts               s n ('#' ∷ cs) = read gs own kept (look-up garbage kept n ∷ ts) s 0 cs
  read gs own kept ts               s n (':' ∷ cs) = read (drop n gs) (first n gs) kept ts s 0 cs
  read gs own kept ts               s n (';' ∷ cs) = claim n (reverse ts) own ∷ read gs [] kept [] [] 0 cs
  read gs own kept ts               s n (c ∷ cs)   = read gs own kept ts s (digit n c) cs

-- One term, coded as the only input of a claim.
decoded : List Operator → String → Term
decoded operators code = nth garbage (map (input 0) (instances operators code [])) 0
