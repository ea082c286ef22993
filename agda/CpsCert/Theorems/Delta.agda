-- δ and the operations on the world give related results on related arguments.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Delta where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Delta
open import CpsCert.World
open import CpsCert.World.Laws
open import CpsCert.Ds.Equivalence

private variable
  R : Term → Term → Set
  c : Constant

-- The same literal, or the same constant holding related values.
data Alike (R : Term → Term → Set) : Term → Term → Set where
  alike-lit  : ∀ a → Alike R (lit a) (lit a)
  alike-con₀ : ∀ c → Alike R (con₀ c) (con₀ c)
  alike-con₁ : ∀ c {V′} → R V V′ → Alike R (con₁ c V) (con₁ c V′)
  alike-con₂ : ∀ c {V′ W′} → R V V′ → R W W′ → Alike R (con₂ c V W) (con₂ c V′ W′)

-- A relation that sees through data, and that constants can build.
record Respects (R : Term → Term → Set) : Set where
  field
    examine    : R V W → is-data V ≡ true → Alike R V W
    build-lit  : ∀ a → R (lit a) (lit a)
    build-con₀ : ∀ c → R (con₀ c) (con₀ c)
    build-con₁ : ∀ {V′} → holds-one c ≡ true → R V V′ → R (con₁ c V) (con₁ c V′)
    build-con₂ : ∀ {V′ W′} → holds-two c ≡ true → R V V′ → R W W′ → R (con₂ c V W) (con₂ c V′ W′)

δ-primitive : ∀ L → δ L V ≡ just W → Primitive L
δ-primitive (con₀ _)     _ = C-con₀
δ-primitive (con₁ _ _)   _ = C-con₁
δ-primitive (con₂ _ _ _) _ = C-con₂

data Datum-shape : Term → Set where
  a-literal : ∀ {a} → Datum-shape (lit a)
  an-atom   : Datum-shape (con₀ c)
  a-holder  : Datum-shape (con₂ c V W)

datum-shape : ∀ V → is-data V ≡ true → Datum-shape V
datum-shape (lit _)      _ = a-literal
datum-shape (con₀ _)     _ = an-atom
datum-shape (con₂ _ _ _) _ = a-holder

alike-inspect : Alike R V W → inspect W ≡ inspect V
alike-inspect (alike-lit _)      = refl
alike-inspect (alike-con₀ _)     = refl
alike-inspect (alike-con₁ _ _)   = refl
alike-inspect (alike-con₂ _ _ _) = refl

-- What the constant `if` does, said of any constant that holds two values.
δ-of-two : ∀ c → δ (con₂ c V W) M ≡ just N → c ≡ `if
δ-of-two `if _ = refl

module _ {R : Term → Term → Set} (respects : Respects R) where
  open Respects respects

  private
    Gives : Maybe Term → Term → Set
    Gives result W = Σ Term λ W′ → result ≡ just W′ × R W W′

    seen : ∀ {d V′} → R V V′ → inspect V ≡ just d → Alike R V V′ × inspect V′ ≡ just d
    seen related sees = let alike = examine related (cong is-just sees) in alike , alike-inspect alike ∙ sees

    realises : ∀ {V′} → Alike R V V′ → ∀ outcome → (outcome >>= realise V) ≡ just W → Gives (outcome >>= realise V′) W
    realises _                     (just (literal a)) refl = _ , refl , build-lit a
    realises _                     (just (truth _))   refl = _ , refl , build-con₀ _
    realises (alike-con₂ _ left _)  (just left-part)  refl = _ , refl , left
    realises (alike-con₂ _ _ right) (just right-part) refl = _ , refl , right

  δ-respects : ∀ {V′} → Alike R L L′ → R V V′ → δ L V ≡ just W → Gives (δ L′ V′) W
  δ-respects {V = V} (alike-con₀ c) v result with holds-one c in room
  δ-respects (alike-con₀ c) v refl | true = _ , refl , build-con₁ room v
  ... | false with inspect V in sees
  ...   | just d with seen v sees
  ...     | alike , same rewrite same = realises alike (unary c d) result
  δ-respects {V = V} (alike-con₁ {L} c u) v result with holds-two c in room
  δ-respects (alike-con₁ c u) v refl | true = _ , refl , build-con₂ room u v
  ... | false with inspect L in sees-first
  ...   | just d with inspect V in sees
  ...     | just e with seen v sees
  ...       | alike , same rewrite snd (seen u sees-first) | same = realises alike (binary c d e) result
  δ-respects {V = V} (alike-con₂ {L} {M} c yes no) v result with δ-of-two {L} {M} {V} c result
  ... | refl with inspect V in sees
  δ-respects (alike-con₂ c yes no) v refl | refl | just d rewrite snd (seen v sees) with is-false d
  ... | true  = _ , refl , no
  ... | false = _ , refl , yes

  private
    same-integer′ : ∀ {i} → R (int i) V → V ≡ int i
    same-integer′ related with examine related refl
    ... | alike-lit _ = refl

  performs-respects : ∀ {V′ w₁ w₂ w₁′} → Worlds R w₁ w₂ → Alike R L L′ → R V V′ → Performs w₁ (event L V W) w₁′
    → Σ Term λ W′ → Σ World λ w₂′ → Performs w₂ (event L′ V′ W′) w₂′ × R W W′ × Worlds R w₁′ w₂′
  performs-respects (cells , output) (alike-con₀ _) v new-cell rewrite pointwise-length cells =
    _ , _ , new-cell , build-lit _ , pointwise-++ cells (v ∷ []) , output
  performs-respects (cells , output) (alike-con₀ _) v (load-cell {n = n} found) rewrite same-integer′ v =
    let _ , found′ , held = pointwise-element n cells found in _ , _ , load-cell found′ , held , cells , output
  performs-respects (cells , output) (alike-con₁ _ u) v (save-cell {n = n} found) rewrite same-integer′ u =
    _ , _ , save-cell (fst (snd (pointwise-element n cells found))) , build-con₀ _ , pointwise-update n cells v , output
  performs-respects (cells , output) (alike-con₀ _) v emit-value =
    _ , _ , emit-value , build-con₀ _ , cells , v ∷ output

performs-primitive : ∀ {w w′} → Performs w (event L V W) w′ → Primitive L
performs-primitive new-cell      = C-con₀
performs-primitive (load-cell _) = C-con₀
performs-primitive (save-cell _) = C-con₁
performs-primitive emit-value    = C-con₀

-- δ commutes with every translation, and with substitution.
δ-map : ∀ {f} → Keeps-constants f → ∀ L V → δ L V ≡ just W → δ (f L) (f V) ≡ just (f W)
δ-map {f = f} keeps L V result =
  let _ , result′ , same = δ-respects respects (operator (δ-primitive L result)) refl result
  in  result′ ∙ cong just (same ⁻¹)
  where
  open Keeps-constants keeps

  Graph : Term → Term → Set
  Graph V W = f V ≡ W

  operator : Primitive M → Alike Graph M (f M)
  operator (C-con₀ {c})         rewrite on-con₀ c     = alike-con₀ c
  operator (C-con₁ {V} {c})     rewrite on-con₁ c V   = alike-con₁ c refl
  operator (C-con₂ {V} {W} {c}) rewrite on-con₂ c V W = alike-con₂ c refl refl

  datum : Datum-shape M → Alike Graph M (f M)
  datum (a-literal {a}) rewrite on-lit a = alike-lit a
  datum an-atom                          = operator C-con₀
  datum a-holder                         = operator C-con₂

  respects : Respects Graph
  respects = record
    { examine    = λ { {V} refl is → datum (datum-shape V is) }
    ; build-lit  = on-lit
    ; build-con₀ = on-con₀
    ; build-con₁ = λ { _ refl → on-con₁ _ _ }
    ; build-con₂ = λ { _ refl refl → on-con₂ _ _ _ }
    }

-- A property of values that δ keeps.
record Closed (Good : Term → Set) : Set where
  field
    good-lit  : ∀ a → Good (lit a)
    good-con₀ : ∀ c → Good (con₀ c)
    good-con₁ : holds-one c ≡ true → Good V → Good (con₁ c V)
    good-con₂ : holds-two c ≡ true → Good V → Good W → Good (con₂ c V W)
    held₁     : Good (con₁ c V) → Good V
    held₂     : Good (con₂ c V W) → Good V × Good W

δ-keeps : ∀ {Good} → Closed Good → Good L → Good V → δ L V ≡ just W → Good W
δ-keeps {L} {Good = Good} closed l v result =
  fst (snd (snd (δ-respects respects (operator (δ-primitive L result) l) (v , refl) result)))
  where
  open Closed closed

  Itself : Term → Term → Set
  Itself V W = Good V × V ≡ W

  operator : Primitive M → Good M → Alike Itself M M
  operator C-con₀ _    = alike-con₀ _
  operator C-con₁ good = alike-con₁ _ (held₁ good , refl)
  operator C-con₂ good = alike-con₂ _ (fst (held₂ good) , refl) (snd (held₂ good) , refl)

  datum : Datum-shape M → Good M → Alike Itself M M
  datum a-literal _ = alike-lit _
  datum an-atom     = operator C-con₀
  datum a-holder    = operator C-con₂

  respects : Respects Itself
  respects = record
    { examine    = λ { {V} (good , refl) is → datum (datum-shape V is) good }
    ; build-lit  = λ a → good-lit a , refl
    ; build-con₀ = λ c → good-con₀ c , refl
    ; build-con₁ = λ { room (v , refl) → good-con₁ room v , refl }
    ; build-con₂ = λ { room (v , refl) (w , refl) → good-con₂ room v w , refl }
    }

-- An operation keeps a world in its grammar, and replies with a value of it.
module _ (grammar : Term → Bool) (numbers : ∀ i → grammar (int i) ≡ true) (unit : grammar (con₀ `unit) ≡ true) where
  private
    appended : ∀ cells → all-of grammar cells ≡ true → grammar V ≡ true → all-of grammar (cells ++ V ∷ []) ≡ true
    appended []          _  v = v & refl
    appended (W ∷ cells) ok v = ∧-left (grammar W) ok & appended cells (∧-right _ ok) v

    found-in : ∀ cells n → all-of grammar cells ≡ true → element cells n ≡ just V → grammar V ≡ true
    found-in (_ ∷ _)     zero    ok refl  = ∧-left _ ok
    found-in (_ ∷ cells) (suc n) ok found = found-in cells n (∧-right _ ok) found

    updated : ∀ cells n → all-of grammar cells ≡ true → grammar V ≡ true → all-of grammar (update cells n V) ≡ true
    updated []          _       _  _ = refl
    updated (W ∷ _)     zero    ok v = v & ∧-right (grammar W) ok
    updated (W ∷ cells) (suc n) ok v = ∧-left (grammar W) ok & updated cells n (∧-right _ ok) v

  performs-keeps : ∀ {w w′} → world-of grammar w ≡ true → grammar V ≡ true → Performs w (event L V W) w′
                 → grammar W ≡ true × world-of grammar w′ ≡ true
  performs-keeps {w = world cells _} ok v performs with ∧-split (all-of grammar cells) ok | performs
  ... | held , printed | new-cell                = numbers _ , appended cells held v & printed
  ... | held , printed | load-cell {n = n} found = found-in cells n held found , ok
  ... | held , printed | save-cell {n = n} _     = unit , updated cells n held v & printed
  ... | held , printed | emit-value              = unit , held & v & printed
