-- Related worlds answer related requests alike.
{-# OPTIONS --safe --without-K #-}
module CpsCert.World.Laws where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.World

Worlds : (Term → Term → Set) → World → World → Set
Worlds R w w′ = Pointwise R (World.cells w) (World.cells w′) × Pointwise R (World.output w) (World.output w′)

-- A translation of values that leaves literals and constants as they are.
record Keeps-constants (f : Term → Term) : Set where
  constructor keeping-constants
  field
    on-lit  : ∀ a → f (lit a) ≡ lit a
    on-con₀ : ∀ c → f (con₀ c) ≡ con₀ c
    on-con₁ : ∀ c V → f (con₁ c V) ≡ con₁ c (f V)
    on-con₂ : ∀ c V W → f (con₂ c V W) ≡ con₂ c (f V) (f W)

private
  map-length : ∀ (f : Term → Term) xs → length (map f xs) ≡ length xs
  map-length f []       = refl
  map-length f (_ ∷ xs) = cong suc (map-length f xs)

  map-snoc : ∀ (f : Term → Term) xs x → map f (xs ++ x ∷ []) ≡ map f xs ++ f x ∷ []
  map-snoc f []       x = refl
  map-snoc f (y ∷ xs) x = cong (f y ∷_) (map-snoc f xs x)

  map-element : ∀ (f : Term → Term) xs n → element xs n ≡ just V → element (map f xs) n ≡ just (f V)
  map-element f (_ ∷ _)  zero    refl  = refl
  map-element f (_ ∷ xs) (suc n) found = map-element f xs n found

  map-update : ∀ (f : Term → Term) xs n V → map f (update xs n V) ≡ update (map f xs) n (f V)
  map-update f []       n       V = refl
  map-update f (_ ∷ _)  zero    V = refl
  map-update f (x ∷ xs) (suc n) V = cong (f x ∷_) (map-update f xs n V)

module _ {f : Term → Term} (keeps : Keeps-constants f) where
  open Keeps-constants keeps

  performs-map : ∀ {w e w′} → Performs w e w′ → Performs (map-world f w) (map-event f e) (map-world f w′)
  performs-map (new-cell {cells} {_} {V})
    rewrite on-con₀ `new | on-lit (integer (pos (length cells))) | map-snoc f cells V | map-length f cells ⁻¹ = new-cell
  performs-map (load-cell {cells} {n} found)
    rewrite on-con₀ `load | on-lit (integer (pos n)) = load-cell (map-element f cells n found)
  performs-map (save-cell {cells} {n} {V = V} found)
    rewrite on-con₁ `save (int (pos n)) | on-lit (integer (pos n)) | on-con₀ `unit | map-update f cells n V =
    save-cell (map-element f cells n found)
  performs-map emit-value rewrite on-con₀ `emit | on-con₀ `unit = emit-value

map-worlds : ∀ f g w → map-world f (map-world g w) ≡ map-world (f ∘ g) w
map-worlds f g (world cells output) = cong₂ world (map-map f g cells) (map-map f g output)

-- A translation takes a world of one grammar to a world of another.
map-world-of : ∀ {source target f} → (∀ V → source V ≡ true → target (f V) ≡ true)
             → ∀ w → world-of source w ≡ true → world-of target (map-world f w) ≡ true
map-world-of {source} {target} {f} each (world cells output) ok = all cells (∧-left _ ok) & all output (∧-right _ ok)
  where
  all : ∀ values → all-of source values ≡ true → all-of target (map f values) ≡ true
  all []           _  = refl
  all (V ∷ values) ok = each V (∧-left _ ok) & all values (∧-right _ ok)
