-- A claim from its S-expression.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Certificate.Claims where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.World.Footprint
open import CpsCert.Check.Step
open import CpsCert.Certificate.Tokens
open import CpsCert.Certificate.Terms
open import CpsCert.Certificate.Sorts
open import CpsCert.Certificate.Kinds

open import Agda.Builtin.String using (String)

record Claim : Set where
  constructor a-claim
  field
    place     : Nat  -- That of its kind.
    stated    : Inputs
    has-world : Bool
    chains    : Two-chains
    squares   : List Square

private
  variable
    A B : Set

  each : (A → Maybe B) → List A → Maybe (List B)
  each f = go []
    where
    go : List _ → List _ → Maybe (List _)
    go read []       = just (reverse read)
    go read (x ∷ xs) = f x >>= λ y → go (y ∷ read) xs

  provided : Bool → A → Maybe A
  provided condition x = if condition then just x else nothing

  small : Sexp → Maybe Nat
  small (natural n) = provided (n < 0x100000000) n
  small _           = nothing

  -- The parts of `(LABEL …)`.
  labelled : Nat → Sexp → Maybe (List Sexp)
  labelled label (group (word w ∷ parts)) = provided (w == label) parts
  labelled _     _                        = nothing

  the-cite    = spelled "cite"
  the-square  = spelled "square"
  the-steps   = spelled "steps"
  the-squares = spelled "squares"
  the-world   = spelled "world"
  the-cell    = spelled "cell"

  -- Each with the version of the format that brought it.
  rules : Words (Rule × Nat)
  rules = words
    ( ("delta" , delta , 1) ∷ ("beta-v" , beta-v , 1) ∷ ("beta-let" , beta-let , 1) ∷ ("beta-rec" , beta-rec , 1)
    ∷ ("assoc" , assoc , 1) ∷ ("let-1" , let-1 , 1) ∷ ("let-2" , let-2 , 1) ∷ ("beta-shift" , beta-shift , 1)
    ∷ ("beta-reset" , beta-reset , 1) ∷ ("eta-v" , eta-v , 1) ∷ ("eta-let" , eta-let , 1) ∷ ("beta" , beta , 1)
    ∷ ("eta" , eta , 1) ∷ ("eta-pair" , eta-pair , 1) ∷ ("beta-type" , beta-type , 1)
    ∷ ("effect" , effect′ , 2) ∷ ("split-if" , split-if , 2) ∷ ("reset-delta" , reset-delta , 2) ∷ [])

  -- What the reader needs of a kind, with its words spelled once.
  record Row : Set where
    constructor row
    field
      place word′ qualifier : Nat
      variant               : Variant
      shape                 : Shape
      labels                : List Nat

  rows : List Row
  rows = go 0 kinds
    where
    go : Nat → List Kind → List Row
    go _ []         = []
    go n (K ∷ rest) = let open Kind K renaming (name to title) in
      row n (spelled title) (spelled qualifier) variant shape (map (λ f → spelled (Field.label f)) layout)
        ∷ go (suc n) rest

  ascending : Known → Bool
  ascending ((m , _) ∷ rest@((n , _) ∷ _)) = m < n ∧ ascending rest
  ascending _                              = true

  module Reading (version : Nat) (scope : Names) where
    step? : Calculus → Sexp → Maybe Step
    step? calculus (group (word w ∷ parts)) = if w == the-cite then citation parts else (look rules w >>= placed parts)
      where
      placed : List Sexp → Rule × Nat → Maybe Step
      placed position (rule , first) with has-rule calculus rule ∧ not (version < first) | position
      ... | false | _                  = nothing
      ... | true  | climb n ∷ children = small (natural n) >>= λ n → map-maybe (fire rule (up n)) (each small children)
      ... | true  | children           = map-maybe (fire rule root) (each small children)

      citation : List Sexp → Maybe Step
      citation (n ∷ position) = small n >>= λ n → placed position (cite n , 2)
      citation []             = nothing
    step? _ _ = nothing

    chain? : Nat → Calculus → Sexp → Maybe (List Step)
    chain? label calculus part = labelled label part >>= each (step? calculus)

    square? : Calculus → Calculus → Sexp → Maybe Square
    square? source image part with labelled the-square part
    ... | just (first ∷ rest) = step? source first >>= λ step → map-maybe (step ,_) (each (step? image) rest)
    ... | _                   = nothing

    evidence? : Shape → List Sexp → Maybe (Two-chains × List Square)
    evidence? bare                 []          = just (([] , []) , [])
    evidence? (one-chain calculus) (part ∷ []) =
      map-maybe (λ steps → (steps , []) , []) (chain? the-steps calculus part)
    evidence? (with-squares source image) (part ∷ []) with labelled the-squares part >>= each (square? source image)
    ... | just all@(_ ∷ _) = just (([] , []) , all)
    ... | _                = nothing
    evidence? (two-chains calculus first second) (these ∷ those ∷ []) = do
      these ← chain? (spelled first) calculus these
      those ← chain? (spelled second) calculus those
      just ((these , those) , [])
    evidence? _ _ = nothing

    cells? : String → Sexp → Maybe Known
    cells? label part = labelled (spelled label) part >>= each cell? >>= λ cells → provided (ascending cells) cells
      where
      cell? : Sexp → Maybe (Nat × Term)
      cell? part with labelled the-cell part
      ... | just (n ∷ V ∷ []) = small n >>= λ n → map-maybe (n ,_) (term? version scope V)
      ... | _                 = nothing

    world? : Sexp → Maybe Footprint
    world? part with labelled the-world part
    ... | just (size ∷ before ∷ after ∷ output ∷ []) = do
      size ← small size
      before ← cells? "before" before
      after ← cells? "after" after
      output ← labelled (spelled "output") output >>= each (term? version scope)
      provided (all-of (λ (n , _) → n < size) before) (footprint size before after output)
    ... | _ = nothing

    fields? : List Nat → List Sexp → Maybe (List Term × List Sexp)
    fields? []               rest          = just ([] , rest)
    fields? (_ ∷ _)          []            = nothing
    fields? (label ∷ labels) (part ∷ rest) with labelled label part
    ... | just (M ∷ []) =
      term? version scope M >>= λ M → map-maybe (λ (later , rest) → M ∷ later , rest) (fields? labels rest)
    ... | _             = nothing

    -- The claim as this row would have it.
    as-row : Maybe Term → Row → List Sexp → Maybe Claim
    as-row program (row place _ _ variant shape labels) parts = fields? labels parts >>= go variant program
      where
      finish : List Term → Maybe Footprint → List Sexp → Maybe Claim
      finish stated F rest = map-maybe (λ (chains , squares) →
        a-claim place (inputs stated (from F)) (is-just F) chains squares) (evidence? shape rest)
        where
        from : Maybe Footprint → Footprint
        from (just F) = F
        from nothing  = footprint 0 [] [] []

      go : Variant → Maybe Term → List Term × List Sexp → Maybe Claim
      go (since _)     _        (stated , rest)        = finish stated nothing rest
      go (in-world _)  _        (stated , part ∷ rest) = world? part >>= λ F → finish stated (just F) rest
      go after-program (just P) (stated , rest)        = finish (stated ++ P ∷ []) nothing rest
      go _             _        _                      = nothing

-- `program` is the term of the last `program` item, if there is one.
claim? : (version : Nat) → Names → (program : Maybe Term) → List Sexp → Maybe Claim
claim? version scope program all = heading all
  where
  open Reading version scope

  has-world : Bool
  has-world = not (all-of (λ part → not (is-just (labelled the-world part))) all)

  applies : Variant → Bool
  applies (since first) = not has-world ∧ not (version < first)
  applies (in-world _)  = has-world ∧ 1 < version
  applies after-program = not has-world ∧ version == 1 ∧ is-just program

  search : List Row → (w q : Nat) → List Sexp → Maybe Claim
  search []             _ _ _     = nothing
  search (first ∷ rest) w q parts =
    if Row.word′ first == w ∧ Row.qualifier first == q ∧ applies (Row.variant first)
    then as-row program first parts else search rest w q parts

  heading : List Sexp → Maybe Claim
  heading (word w ∷ word q ∷ parts) = if 0 < q then search rows w q parts else nothing
  heading (word w ∷ parts)          = search rows w 0 parts
  heading _                         = nothing
