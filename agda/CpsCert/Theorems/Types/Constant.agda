-- The types of constants, in every system: they survive a map of types, and δ respects them.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Types.Constant where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Delta
open import CpsCert.Ds.Context
open import CpsCert.Ds.Equivalence
open import CpsCert.Typing.Type
open import CpsCert.Typing.Constant
open import CpsCert.Theorems.Ds.Grammar using (Dv; d-con₁)

private variable
  c       : Constant
  σs held : List Term
  arrows  : Arrows

-- A map of types that goes through pairs and lists, and keeps the base types.
record Keeps-data (f : Term → Term) : Set where
  constructor keeping-data
  field
    on-int    : f int-type ≡ int-type
    on-bool   : f bool-type ≡ bool-type
    on-string : f string-type ≡ string-type
    on-symbol : f symbol-type ≡ symbol-type
    on-unit   : f unit-type ≡ unit-type
    on-pair   : ∀ α β → f (pair α β) ≡ pair (f α) (f β)
    on-list   : ∀ α → f (list α) ≡ list (f α)

module _ {f : Term → Term} (keeps : Keeps-data f) where
  open Keeps-data keeps

  signature-map : Signature c σs γ → Signature c (map f σs) (f γ)
  signature-map true′              rewrite on-bool = true′
  signature-map false′             rewrite on-bool = false′
  signature-map unit               rewrite on-unit = unit
  signature-map (nil {α})          rewrite on-list α = nil
  signature-map add                rewrite on-int = add
  signature-map sub                rewrite on-int = sub
  signature-map mul                rewrite on-int = mul
  signature-map quot               rewrite on-int = quot
  signature-map rem                rewrite on-int = rem
  signature-map less               rewrite on-int | on-bool = less
  signature-map num-eq             rewrite on-int | on-bool = num-eq
  signature-map atom-eq            rewrite on-bool = atom-eq
  signature-map is-nil             rewrite on-bool = is-nil
  signature-map is-pair            rewrite on-bool = is-pair
  signature-map is-int             rewrite on-bool = is-int
  signature-map is-str             rewrite on-bool = is-str
  signature-map is-sym             rewrite on-bool = is-sym
  signature-map is-bool            rewrite on-bool = is-bool
  signature-map if′                rewrite on-bool = if′
  signature-map (cons-pair {α} {β}) rewrite on-pair α β = cons-pair
  signature-map (cons-list {α})    rewrite on-list α = cons-list
  signature-map (car-pair {α} {β}) rewrite on-pair α β = car-pair
  signature-map (car-list {α})     rewrite on-list α = car-list
  signature-map (cdr-pair {α} {β}) rewrite on-pair α β = cdr-pair
  signature-map (cdr-list {α})     rewrite on-list α = cdr-list
  signature-map int-to-str         rewrite on-int | on-string = int-to-str
  signature-map sym-to-str         rewrite on-string | on-symbol = sym-to-str
  signature-map str-length         rewrite on-int | on-string = str-length
  signature-map str-append         rewrite on-string = str-append
  signature-map str-ref            rewrite on-int | on-string = str-ref
  signature-map str-to-sym         rewrite on-string | on-symbol = str-to-sym
  signature-map code-to-str        rewrite on-int | on-string = code-to-str

  literal-map : ∀ a → f (literal-type a) ≡ literal-type a
  literal-map (integer _) = on-int
  literal-map (string _)  = on-string
  literal-map (symbol _)  = on-symbol

  leaves-map : ∀ {arrows′} → (∀ {σs γ τ} → Curried arrows σs γ τ → Curried arrows′ (map f σs) (f γ) (f τ))
             → Leaves arrows c held τ → Leaves arrows′ c (map f held) (f τ)
  leaves-map {c = c} {held} curry (leaves {σs = σs} {γ} signature curried) =
    leaves (transport (λ σs → Signature c σs (f γ)) (map-++ held) (signature-map signature)) (curry curried)
    where
    map-++ : ∀ held → map f (held ++ σs) ≡ map f held ++ map f σs
    map-++ []         = refl
    map-++ (σ ∷ held) = cong (f σ ∷_) (map-++ held)

holding-primitive : ∀ {Has} → Holding arrows Has V τ → Primitive V
holding-primitive (holding₀ _)     = C-con₀
holding-primitive (holding₁ _ _)   = C-con₁
holding-primitive (holding₂ _ _ _) = C-con₂

private
  -- The outcome, on an argument with this datum and type, has the last type.
  data Outcome-has : Outcome → Datum → Term → Term → Set where
    a-literal  : ∀ a {d} → Outcome-has (literal a) d σ (literal-type a)
    a-truth    : ∀ {b d} → Outcome-has (truth b) d σ bool-type
    first      : Outcome-has left-part (built-by `cons) (pair α β) α
    second     : Outcome-has right-part (built-by `cons) (pair α β) β
    first-item : Outcome-has left-part (built-by `cons) (list α) α
    the-rest   : Outcome-has right-part (built-by `cons) (list α) (list α)

  pattern an-int i = literal (integer i)
  pattern a-str s  = literal (string s)

  unary-has : ∀ {o} → Signature c (σ ∷ []) γ → ∀ d → unary c d ≡ just o → Outcome-has o d σ γ
  unary-has car-pair    (built-by `cons)     refl = first
  unary-has cdr-pair    (built-by `cons)     refl = second
  unary-has car-list    (built-by `cons)     refl = first-item
  unary-has cdr-list    (built-by `cons)     refl = the-rest
  unary-has is-nil      _                    refl = a-truth
  unary-has is-pair     _                    refl = a-truth
  unary-has is-int      _                    refl = a-truth
  unary-has is-str      _                    refl = a-truth
  unary-has is-sym      _                    refl = a-truth
  unary-has is-bool     _                    refl = a-truth
  unary-has int-to-str  (an-int _)           refl = a-literal (string _)
  unary-has sym-to-str  (literal (symbol _)) refl = a-literal (string _)
  unary-has str-to-sym  (a-str _)            refl = a-literal (symbol _)
  unary-has str-length  (a-str _)            refl = a-literal (integer _)
  unary-has code-to-str (an-int (pos n))     gives with is-scalar n | gives
  ... | true | refl = a-literal (string _)

  mapped : ∀ {A : Set} {f : A → Outcome} {o d} (x : Maybe A) → (∀ a → Outcome-has (f a) d σ γ)
         → map-maybe f x ≡ just o → Outcome-has o d σ γ
  mapped (just a) each refl = each a

  binary-has : ∀ {o} → Signature c (α ∷ σ ∷ []) γ → ∀ d e → binary c d e ≡ just o → Outcome-has o e σ γ
  binary-has add        (an-int _) (an-int _)       refl = a-literal (integer _)
  binary-has sub        (an-int _) (an-int _)       refl = a-literal (integer _)
  binary-has mul        (an-int _) (an-int _)       refl = a-literal (integer _)
  binary-has less       (an-int _) (an-int _)       refl = a-truth
  binary-has num-eq     (an-int _) (an-int _)       refl = a-truth
  binary-has str-append (a-str _)  (a-str _)        refl = a-literal (string _)
  binary-has quot       (an-int i) (an-int j)       gives = mapped (quotient i j) (λ _ → a-literal (integer _)) gives
  binary-has rem        (an-int i) (an-int j)       gives = mapped (remainder i j) (λ _ → a-literal (integer _)) gives
  binary-has str-ref    (a-str s)  (an-int (pos i)) gives = mapped (element s i) (λ _ → a-literal (integer _)) gives
  binary-has atom-eq    d          e                gives = mapped (same-atom d e) (λ _ → a-truth) gives

  only-one : Signature c (σ ∷ σs) γ → holds-one c ≡ false → σs ≡ []
  only-one {σs = []} _ _ = refl
  only-one {σs = _ ∷ _} add ()

  only-two : Signature c (α ∷ σ ∷ σs) γ → holds-two c ≡ false → σs ≡ []
  only-two {σs = []} _ _ = refl
  only-two {σs = _ ∷ _} if′ ()

  -- A constant that has all its arguments takes no more, even if its result is a function.
  saturated : Signature c (α ∷ []) γ → holds-one c ≡ true → ⊥
  saturated car-pair ()

module Typed-δ (arrows : Arrows) (Has : Term → Term → Set)
               (pairs : ∀ {V W τ} → Has (con₂ `cons V W) τ → Holding arrows Has (con₂ `cons V W) τ) where

  data Result : Term → Term → Set where
    a-part     : Has V τ → Result V τ
    a-lit′     : ∀ a → Result (lit a) (literal-type a)
    a-constant : Holding arrows Has V τ → Result V τ

  private
    is-cons : ∀ c → inspect (con₂ c V W) ≡ just (built-by `cons) → c ≡ `cons
    is-cons c sees with builds c | sees
    ... | true | refl = refl

    parts : ∀ c → inspect (con₂ c V W) ≡ just (built-by `cons) → Has (con₂ c V W) τ
          → Σ Term λ α → Σ Term λ β → Has V α × Has W β × Signature `cons (α ∷ β ∷ []) τ
    parts {V} {W} c sees v with is-cons {V} {W} c sees
    ... | refl with pairs v
    ...   | holding₂ a b (leaves {σs = []} signature result) = _ , _ , a , b , signature

    realised : ∀ {o d} V → Outcome-has o d σ γ → Has V σ → inspect V ≡ just d → realise V o ≡ just W → Result W γ
    realised _ (a-literal a)     _ _ refl = a-lit′ a
    realised _ (a-truth {b = true})  _ _ refl = a-constant (holding₀ (leaves true′ result))
    realised _ (a-truth {b = false}) _ _ refl = a-constant (holding₀ (leaves false′ result))
    realised (con₂ c A B) first v sees refl with parts {A} {B} c sees v
    ... | _ , _ , a , _ , cons-pair = a-part a
    realised (con₂ c A B) second v sees refl with parts {A} {B} c sees v
    ... | _ , _ , _ , b , cons-pair = a-part b
    realised (con₂ c A B) first-item v sees refl with parts {A} {B} c sees v
    ... | _ , _ , a , _ , cons-list = a-part a
    realised (con₂ c A B) the-rest v sees refl with parts {A} {B} c sees v
    ... | _ , _ , _ , b , cons-list = a-part b

  -- A constant whose next parameter is σ, and which then leaves τ.
  data Awaits (σ τ : Term) : Term → Set where
    awaits₀ : Signature c (σ ∷ σs) γ → Curried arrows σs γ τ → Awaits σ τ (con₀ c)
    awaits₁ : Has V α → Signature c (α ∷ σ ∷ σs) γ → Curried arrows σs γ τ → Awaits σ τ (con₁ c V)
    awaits₂ : Has V α → Has W β → Signature c (α ∷ β ∷ σ ∷ σs) γ → Curried arrows σs γ τ → Awaits σ τ (con₂ c V W)

  δ-has : Awaits σ τ L → Has V σ → δ L V ≡ just W → Result W τ
  δ-has {V = V} (awaits₀ {c} signature rest) v gives with holds-one c in room
  δ-has (awaits₀ signature rest) v refl | true = a-constant (holding₁ v (leaves signature rest))
  ... | false with only-one signature room | rest | inspect V in sees
  ...   | refl | result | just d with unary c d in outcome
  ...     | just _ = realised V (unary-has signature d outcome) v sees gives
  δ-has {V = V} (awaits₁ {L} {c = c} u signature rest) v gives with holds-two c in room
  δ-has (awaits₁ u signature rest) v refl | true = a-constant (holding₂ u v (leaves signature rest))
  ... | false with only-two signature room | rest | inspect L
  ...   | refl | result | just d with inspect V in sees
  ...     | just e with binary c d e in outcome
  ...       | just _ = realised V (binary-has signature d e outcome) v sees gives
  δ-has {V = V} (awaits₂ yes no if′ result) _ gives with inspect V
  δ-has (awaits₂ yes no if′ result) _ refl | just d with is-false d
  ... | true  = a-part no
  ... | false = a-part yes

  -- A constant of an arrow type has a parameter left. `first-arrow` reads the arrow of the system.
  module _ {A R : Term} {Arrow : Term → Term → Set}
           (first-arrow : ∀ {σ σs γ} → Curried arrows (σ ∷ σs) γ (A ⇒ R) → Σ Term λ τ → Arrow σ τ
             × Curried arrows σs γ τ) where
    awaiting : Holding arrows Has L (A ⇒ R) → Dv L → Σ Term λ σ → Σ Term λ τ → Arrow σ τ × Awaits σ τ L
    awaiting (holding₀ (leaves {σs = _ ∷ _} signature curried)) _ =
      let _ , arrow , rest = first-arrow curried in _ , _ , arrow , awaits₀ signature rest
    awaiting (holding₁ u (leaves {σs = _ ∷ _} signature curried)) _ =
      let _ , arrow , rest = first-arrow curried in _ , _ , arrow , awaits₁ u signature rest
    awaiting (holding₂ u v (leaves {σs = _ ∷ _} signature curried)) _ =
      let _ , arrow , rest = first-arrow curried in _ , _ , arrow , awaits₂ u v signature rest
    awaiting (holding₀ (leaves {σs = []} () result)) _
    awaiting (holding₂ _ _ (leaves {σs = []} () result)) _
    awaiting (holding₁ _ (leaves {σs = []} signature result)) (d-con₁ room _) = absurd (saturated signature room)
