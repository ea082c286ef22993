-- A list with logarithmic access, for the shared subterms of an encoding.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Decode.Table where

open import CpsCert.Prelude

private variable
  A : Set

data Tree (A : Set) : Set where
  leaf : A → Tree A
  fork : A → Tree A → Tree A → Tree A

-- Complete trees with their sizes, which grow as the digits of a skew binary number do.
data Table (A : Set) : Set where
  empty : Table A
  trees : Nat → Tree A → Table A → Table A

push : A → Table A → Table A
push x table@(trees m left (trees n right rest)) =
  if m == n then trees (m + n + 1) (fork x left right) rest else trees 1 (leaf x) table
push x table = trees 1 (leaf x) table

private
  half : Nat → Nat
  half n = div-helper 0 1 n 1

  in-tree : Nat → Tree A → Nat → A
  in-children : Nat → Tree A → Tree A → Nat → A

  in-tree _    (leaf x)            _       = x
  in-tree _    (fork x _ _)        zero    = x
  in-tree size (fork _ left right) (suc i) = in-children (half size) left right i

  in-children size left right i = if i < size then in-tree size left i else in-tree size right (i - size)

-- Index 0 is the element pushed last.
look-up : Table A → Nat → Maybe A
look-up empty                  _ = nothing
look-up (trees size tree rest) i = if i < size then just (in-tree size tree i) else look-up rest (i - size)
