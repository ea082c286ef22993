-- The laws of substitution, once for all calculi. Equations between substitutions are
-- hypotheses, point by point, so no law needs extensionality.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Substitution.Laws where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution

open import CpsCert.Substitution.Parallel public

variable
  ρ ρ′ θ θ′ : Env

infix 4 _≗_ _⨾_≗_
_≗_ : Env → Env → Set
ρ ≗ θ = ∀ i → ρ i ≡ θ i

-- ρ, and then θ, make ρ′.
_⨾_≗_ : Env → Env → Env → Set
ρ ⨾ θ ≗ ρ′ = ∀ i → ρ i ⟨ θ ⟩ ≡ ρ′ i

-- Moves a term under n binders.
shifted : Nat → Env
shifted n i = var (n + i)

infixr 5 _∷≗_
_∷≗_ : {P : Nat → Set} → P 0 → (∀ i → P (suc i)) → ∀ i → P i
(first ∷≗ rest) zero    = first
(first ∷≗ rest) (suc i) = rest i

private
  ⇑-cong : ∀ n → ρ ≗ θ → ⇑[ n ] ρ ≗ ⇑[ n ] θ
  ⇑-cong zero    same = same
  ⇑-cong (suc n) same = refl ∷≗ λ i → cong weaken (⇑-cong n same i)

  ⇑-var : ∀ n → ρ ≗ var → ⇑[ n ] ρ ≗ var
  ⇑-var zero    same = same
  ⇑-var (suc n) same = refl ∷≗ λ i → cong weaken (⇑-var n same i)

⟨⟩-cong : ∀ M → ρ ≗ θ → M ⟨ ρ ⟩ ≡ M ⟨ θ ⟩
⟨⟩-cong (var i)         same = same i
⟨⟩-cong (lit a)         same = refl
⟨⟩-cong (node₀ f)       same = refl
⟨⟩-cong (node₁ f L)     same = cong (node₁ f) (⟨⟩-cong L (⇑-cong (binders f) same))
⟨⟩-cong (node₂ f L M)   same = cong₂ (node₂ f) (⟨⟩-cong L same) (⟨⟩-cong M (⇑-cong (binders f) same))
⟨⟩-cong (node₃ f L M N) same =
  cong₃ (node₃ f) (⟨⟩-cong L same) (⟨⟩-cong M same) (⟨⟩-cong N (⇑-cong (binders f) same))

⟨⟩-id : ∀ M → ρ ≗ var → M ⟨ ρ ⟩ ≡ M
⟨⟩-id (var i)         same = same i
⟨⟩-id (lit a)         same = refl
⟨⟩-id (node₀ f)       same = refl
⟨⟩-id (node₁ f L)     same = cong (node₁ f) (⟨⟩-id L (⇑-var (binders f) same))
⟨⟩-id (node₂ f L M)   same = cong₂ (node₂ f) (⟨⟩-id L same) (⟨⟩-id M (⇑-var (binders f) same))
⟨⟩-id (node₃ f L M N) same =
  cong₃ (node₃ f) (⟨⟩-id L same) (⟨⟩-id M same) (⟨⟩-id N (⇑-var (binders f) same))

⟨var⟩ : ∀ M → M ⟨ var ⟩ ≡ M
⟨var⟩ M = ⟨⟩-id M λ _ → refl

⇑-+ : ∀ n d → ⇑[ n + d ] ρ ≗ ⇑[ n ] (⇑[ d ] ρ)
⇑-+ zero    d = λ _ → refl
⇑-+ (suc n) d = refl ∷≗ λ i → cong weaken (⇑-+ n d i)

-- `replace-free` is a substitution, if what it puts in is weakened as it goes.
replace-free-is : ∀ new → (∀ d i → new (suc d) i ≡ weaken (new d i))
                → ∀ d M → replace-free new d M ≡ M ⟨ ⇑[ d ] (new 0) ⟩
replace-free-is new natural = go
  where
  at-variable : ∀ d i → (if i < d then var i else new d (i - d)) ≡ ⇑[ d ] (new 0) i
  at-variable zero    i       = refl
  at-variable (suc d) zero    = refl
  at-variable (suc d) (suc i) with i < d | at-variable d i
  ... | true  | earlier = cong weaken earlier
  ... | false | earlier = natural d (i - d) ∙ cong weaken earlier

  go   : ∀ d M → replace-free new d M ≡ M ⟨ ⇑[ d ] (new 0) ⟩
  last : ∀ f d M → replace-free new (within f d) M ≡ M ⟨ ⇑[ binders f ] (⇑[ d ] (new 0)) ⟩

  last f d M = go (within f d) M ∙ ⟨⟩-cong M (⇑-+ (binders f) d)

  go d (var i)         = at-variable d i
  go d (lit a)         = refl
  go d (node₀ f)       = refl
  go d (node₁ f L)     = cong (node₁ f) (last f d L)
  go d (node₂ f L M)   = cong₂ (node₂ f) (go d L) (last f d M)
  go d (node₃ f L M N) = cong₃ (node₃ f) (go d L) (go d M) (last f d N)

weaken-by-is : ∀ n M → weaken-by n M ≡ M ⟨ shifted n ⟩
weaken-by-is zero    M = ⟨var⟩ M ⁻¹
weaken-by-is (suc n) M = replace-free-is _ (λ _ _ → refl) 0 M

weaken-is : ∀ M → weaken M ≡ M ⟨ shifted 1 ⟩
weaken-is = weaken-by-is 1

weaken-body-is : ∀ M → weaken-body M ≡ M ⟨ ⇑ (shifted 1) ⟩
weaken-body-is = replace-free-is _ (λ _ _ → refl) 1

-- Composition is proved for a renaming on either side, and then in general.
private
  module Composition (Kind : Env → Env → Set)
                     (lifts : ∀ {ρ θ} → Kind ρ θ → Kind (⇑ ρ) (⇑ θ))
                     (past  : ∀ {ρ θ} → Kind ρ θ → ∀ i → weaken (ρ i) ⟨ ⇑ θ ⟩ ≡ weaken (ρ i ⟨ θ ⟩)) where
    lifted : ∀ n → Kind ρ θ × ρ ⨾ θ ≗ ρ′ → Kind (⇑[ n ] ρ) (⇑[ n ] θ) × ⇑[ n ] ρ ⨾ ⇑[ n ] θ ≗ ⇑[ n ] ρ′
    lifted zero    both = both
    lifted (suc n) both =
      let kind , same = lifted n both in lifts kind , refl ∷≗ λ i → past kind i ∙ cong weaken (same i)

    fused : ∀ M → Kind ρ θ × ρ ⨾ θ ≗ ρ′ → M ⟨ ρ ⟩ ⟨ θ ⟩ ≡ M ⟨ ρ′ ⟩
    fused (var i)         h = snd h i
    fused (lit a)         h = refl
    fused (node₀ f)       h = refl
    fused (node₁ f L)     h = cong (node₁ f) (fused L (lifted (binders f) h))
    fused (node₂ f L M)   h = cong₂ (node₂ f) (fused L h) (fused M (lifted (binders f) h))
    fused (node₃ f L M N) h = cong₃ (node₃ f) (fused L h) (fused M h) (fused N (lifted (binders f) h))

  Renaming : Env → Set
  Renaming ρ = ∀ i → Σ Nat λ j → ρ i ≡ var j

  ⇑-renaming : Renaming ρ → Renaming (⇑ ρ)
  ⇑-renaming names = (0 , refl) ∷≗ λ i → _ , cong weaken (snd (names i))

  past-variable : Σ Nat (λ j → M ≡ var j) → weaken M ⟨ ⇑ θ ⟩ ≡ weaken (M ⟨ θ ⟩)
  past-variable (_ , refl) = refl

  module First = Composition (λ ρ _ → Renaming ρ) ⇑-renaming (λ names i → past-variable (names i))

-- A weakened term does not see index 0.
weaken-⟨⟩ : ∀ M → weaken M ⟨ θ ⟩ ≡ M ⟨ θ ∘ suc ⟩
weaken-⟨⟩ {θ} M = cong (_⟨ θ ⟩) (weaken-is M) ∙ First.fused M ((λ _ → _ , refl) , λ _ → refl)

private
  -- θ commutes with one weakening under `d` binders; this is the case of a renaming that comes second.
  weaken-second : ∀ M → M ⟨ θ ⟩ ⟨ shifted 1 ⟩ ≡ M ⟨ ↑ θ ⟩
  weaken-second {θ} M = Second.fused M ((λ _ → _ , refl) , λ i → weaken-is (θ i) ⁻¹)
    where
    past : ∀ {θ} → Renaming θ → ∀ N → weaken N ⟨ ⇑ θ ⟩ ≡ weaken (N ⟨ θ ⟩)
    past {θ} names N =
      weaken-⟨⟩ N ∙ (weaken-is (N ⟨ θ ⟩) ∙ First.fused N (names , λ i → weaken-is (θ i) ⁻¹)) ⁻¹

    module Second = Composition (λ _ θ → Renaming θ) ⇑-renaming (λ {ρ} names i → past names (ρ i))

weaken-past : ∀ M → weaken M ⟨ ⇑ θ ⟩ ≡ weaken (M ⟨ θ ⟩)
weaken-past {θ} M = weaken-⟨⟩ M ∙ (weaken-is (M ⟨ θ ⟩) ∙ weaken-second M) ⁻¹

⟨⟩-⟨⟩ : ∀ M → ρ ⨾ θ ≗ ρ′ → M ⟨ ρ ⟩ ⟨ θ ⟩ ≡ M ⟨ ρ′ ⟩
⟨⟩-⟨⟩ M same = Composition.fused (λ _ _ → ⊤) _ (λ {ρ} _ i → weaken-past (ρ i)) M (tt , same)

-- Carrying an equation under a binder, or out of one

under : ∀ M → M ⟨ θ ⟩ ≡ N → weaken M ⟨ ⇑ θ ⟩ ≡ weaken N
under M same = weaken-past M ∙ cong weaken same

↑-under : ∀ ρ → ρ ⨾ θ ≗ ρ′ → ↑ ρ ⨾ ⇑ θ ≗ ↑ ρ′
↑-under ρ same i = under (ρ i) (same i)

⇑-under : ∀ ρ → ρ ⨾ θ ≗ ρ′ → ⇑ ρ ⨾ ⇑ θ ≗ ⇑ ρ′
⇑-under ρ same = refl ∷≗ ↑-under ρ same

unweaken : ∀ M → weaken M ⟨ V • var ⟩ ≡ M
unweaken M = weaken-⟨⟩ M ∙ ⟨var⟩ M

↑-unweaken : ∀ ρ → ↑ ρ ⨾ V • var ≗ ρ
↑-unweaken ρ i = unweaken (ρ i)

⇑-filled : ∀ ρ → ⇑ ρ ⨾ V • var ≗ V • ρ
⇑-filled ρ = refl ∷≗ ↑-unweaken ρ

⇑⇑-filled : ∀ ρ → ⇑ (⇑ ρ) ⨾ V • W • var ≗ V • W • ρ
⇑⇑-filled ρ = refl ∷≗ refl ∷≗ λ i → weaken-⟨⟩ (weaken (ρ i)) ∙ unweaken (ρ i)

↑-is : ∀ ρ → ρ ⨾ shifted 1 ≗ ↑ ρ
↑-is ρ i = weaken-is (ρ i) ⁻¹

⇑var : ⇑ var ≗ var
⇑var = refl ∷≗ λ _ → refl

-- The substitutions that the rules use

weaken-by-suc : ∀ n M → weaken-by (suc n) M ≡ weaken (weaken-by n M)
weaken-by-suc n M =
  weaken-by-is (suc n) M ∙ (cong weaken (weaken-by-is n M) ∙ weaken-is (M ⟨ shifted n ⟩) ∙ weaken-second M) ⁻¹

private
  substitute-is : ∀ d values M → substitute-under d values M ≡ M ⟨ ⇑[ d ] (pick-value values 0) ⟩
  substitute-is d values = replace-free-is _ (natural values) d
    where
    natural : ∀ values d i → pick-value values (suc d) i ≡ weaken (pick-value values d i)
    natural []         d i       = refl
    natural (V ∷ _)    d zero    = weaken-by-suc d V
    natural (_ ∷ rest) d (suc i) = natural rest d i

[]-is : ∀ M V → M [ V ] ≡ M ⟨ V • var ⟩
[]-is M V = substitute-is 0 (V ∷ []) M ∙ ⟨⟩-cong M (refl ∷≗ λ _ → refl)

[∣]-is : ∀ M V W → M [ V ∣ W ] ≡ M ⟨ V • W • var ⟩
[∣]-is M V W = substitute-is 0 (V ∷ W ∷ []) M ∙ ⟨⟩-cong M (refl ∷≗ refl ∷≗ λ _ → refl)

substitute-body-is : ∀ V M → substitute-body V M ≡ M ⟨ ⇑ (V • var) ⟩
substitute-body-is V M = substitute-is 1 (V ∷ []) M ∙ ⟨⟩-cong M (refl ∷≗ refl ∷≗ λ _ → refl)

weaken-[] : ∀ M V → weaken M [ V ] ≡ M
weaken-[] M V = []-is (weaken M) V ∙ unweaken M

weaken-body-[var0] : ∀ M → weaken-body M [ var 0 ] ≡ M
weaken-body-[var0] M =
  []-is (weaken-body M) _ ∙ cong (_⟨ _ ⟩) (weaken-body-is M) ∙ ⟨⟩-⟨⟩ M (refl ∷≗ λ _ → refl) ∙ ⟨var⟩ M

⟨⇑⟩-[] : ∀ M → M ⟨ ⇑ ρ ⟩ [ V ] ≡ M ⟨ V • ρ ⟩
⟨⇑⟩-[] {ρ} {V} M = []-is (M ⟨ ⇑ ρ ⟩) V ∙ ⟨⟩-⟨⟩ M (⇑-filled ρ)

⟨⇑⇑⟩-[∣] : ∀ M → M ⟨ ⇑ (⇑ ρ) ⟩ [ V ∣ W ] ≡ M ⟨ V • W • ρ ⟩
⟨⇑⇑⟩-[∣] {ρ} {V} {W} M = [∣]-is (M ⟨ ⇑ (⇑ ρ) ⟩) V W ∙ ⟨⟩-⟨⟩ M (⇑⇑-filled ρ)

[]-⟨⟩ : ∀ M V → M [ V ] ⟨ θ ⟩ ≡ M ⟨ V ⟨ θ ⟩ • θ ⟩
[]-⟨⟩ {θ} M V = cong (_⟨ θ ⟩) ([]-is M V) ∙ ⟨⟩-⟨⟩ M (refl ∷≗ λ _ → refl)

[]-commutes : ∀ M V → M ⟨ ⇑ θ ⟩ [ V ⟨ θ ⟩ ] ≡ M [ V ] ⟨ θ ⟩
[]-commutes M V = ⟨⇑⟩-[] M ∙ []-⟨⟩ M V ⁻¹

[∣]-commutes : ∀ M V W → M ⟨ ⇑ (⇑ θ) ⟩ [ V ⟨ θ ⟩ ∣ W ⟨ θ ⟩ ] ≡ M [ V ∣ W ] ⟨ θ ⟩
[∣]-commutes {θ} M V W =
  ⟨⇑⇑⟩-[∣] M ∙ (cong (_⟨ θ ⟩) ([∣]-is M V W) ∙ ⟨⟩-⟨⟩ M (refl ∷≗ refl ∷≗ λ _ → refl)) ⁻¹

weaken-body-⟨⟩ : ∀ M → weaken-body M ⟨ ⇑ (V • θ) ⟩ ≡ M ⟨ ⇑ θ ⟩
weaken-body-⟨⟩ {V} {θ} M = cong (_⟨ ⇑ (V • θ) ⟩) (weaken-body-is M) ∙ ⟨⟩-⟨⟩ M (refl ∷≗ λ _ → refl)

weaken-body-past : ∀ M → weaken-body M ⟨ ⇑ (⇑ θ) ⟩ ≡ weaken-body (M ⟨ ⇑ θ ⟩)
weaken-body-past {θ} M = cong body (weaken-past {θ} (lam M))
  where
  body : Term → Term
  body (node₁ _ N) = N
  body other       = other
