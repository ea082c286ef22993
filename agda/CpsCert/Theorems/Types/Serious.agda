-- The translations between ds, anf and cps keep types (Honda, Yamamoto and Asai, §4).
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Types.Serious where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Ds.Context
open import CpsCert.Translation
open import CpsCert.Typing
open import CpsCert.Typing.Type
open import CpsCert.Typing.Constant
open import CpsCert.Typing.Serious
import CpsCert.Typing.Ds as Ds
open import CpsCert.Theorems.Colon.Laws
open import CpsCert.Theorems.Types.Answer

open import CpsCert.Translation.Colon using (colon; value; applied)
open Anf-types using (_⊢ᵛ_⦂_; _∣_⊢_⦂_; _∣_⊢ᵏ_⦂_⇛_; _⊢_⦂_)
open Rules hiding (_⊢ᵛ_⦂_; _∣_⊢_⦂_; _∣_⊢ᵏ_⦂_⇛_; _⊢_⦂_)

private
  variable
    Γ′ R : Term
    H    : Hole

  -- Weakening in anf

  Renames : Term → Env → Term → Set
  Renames Γ θ Γ′ = ∀ {i τ} → Γ ∋ i ⦂ τ → Σ Nat λ j → θ i ≡ var j × Γ′ ∋ j ⦂ τ

  lift : Renames Γ θ Γ′ → Renames (Γ ▸ σ) (⇑ θ) (Γ′ ▸ σ)
  lift names newest        = 0 , refl , newest
  lift names (older entry) = let _ , same , entry′ = names entry in _ , cong weaken same , older entry′

  rename-term  : Renames Γ θ Γ′ → Γ ∣ H ⊢ M ⦂ α → Γ′ ∣ H ⊢ M ⟨ θ ⟩ ⦂ α
  rename-cont  : Renames Γ θ Γ′ → Γ ∣ H ⊢ᵏ K ⦂ τ ⇛ α → Γ′ ∣ H ⊢ᵏ K ⟨ θ ⟩ ⦂ τ ⇛ α
  rename-value : Renames Γ θ Γ′ → Γ ⊢ᵛ V ⦂ τ → Γ′ ⊢ᵛ V ⟨ θ ⟩ ⦂ τ

  rename-term names (⊢ret j v)     = ⊢ret (rename-cont names j) (rename-value names v)
  rename-term names (⊢call j v w)  = ⊢call (rename-cont names j) (rename-value names v) (rename-value names w)
  rename-term names (⊢delimit j m) = ⊢delimit (rename-cont names j) (rename-term names m)

  rename-cont names ⊢hole-k   = ⊢hole-k
  rename-cont names ⊢hole-id  = ⊢hole-id
  rename-cont names (⊢bind m) = ⊢bind (rename-term (lift names) m)

  rename-value names (⊢var entry) = let _ , same , entry′ = names entry in transport (_ ⊢ᵛ_⦂ _) (same ⁻¹) (⊢var entry′)
  rename-value names ⊢lit                       = ⊢lit
  rename-value names (⊢lam m)                   = ⊢lam (rename-term (lift names) m)
  rename-value names (⊢rec m)                   = ⊢rec (rename-term (lift (lift names)) m)
  rename-value names (⊢shift type)              = ⊢shift type
  rename-value names (⊢con (holding₀ left))     = ⊢con (holding₀ left)
  rename-value names (⊢con (holding₁ v left))   = ⊢con (holding₁ (rename-value names v) left)
  rename-value names (⊢con (holding₂ v w left)) = ⊢con (holding₂ (rename-value names v) (rename-value names w) left)

  value-weakens : Γ ⊢ᵛ V ⦂ τ → Γ ▸ σ ⊢ᵛ weaken V ⦂ τ
  value-weakens {V = V} v = transport (_ ⊢ᵛ_⦂ _) (weaken-is V ⁻¹) (rename-value (λ entry → _ , refl , older entry) v)

  cont-weakens : Γ ∣ H ⊢ᵏ K ⦂ τ ⇛ α → Γ ▸ σ ∣ H ⊢ᵏ weaken K ⦂ τ ⇛ α
  cont-weakens {K = K} j =
    transport (_ ∣ _ ⊢ᵏ_⦂ _ ⇛ _) (weaken-is K ⁻¹) (rename-cont (λ entry → _ , refl , older entry) j)

  -- From ds to anf

  Fits : Term → Env → Term → Set
  Fits Γ ρ Γ′ = ∀ {i τ} → Γ ∋ i ⦂ τ → Γ′ ⊢ᵛ ρ i ⦂ τ

  fits-⇑ : Fits Γ ρ Γ′ → Fits (Γ ▸ σ) (⇑ ρ) (Γ′ ▸ σ)
  fits-⇑ fits newest        = ⊢var newest
  fits-⇑ fits (older entry) = value-weakens (fits entry)

  on-term    : Γ Ds.⊢ M ⦂ effect τ α β → Fits Γ ρ Γ′ → Γ′ ∣ H ⊢ᵏ K ⦂ τ ⇛ α → Γ′ ∣ H ⊢ colon M ρ K ⦂ β
  on-value   : Γ Ds.⊢ᵛ V ⦂ τ → Fits Γ ρ Γ′ → Γ′ ⊢ᵛ value V ρ ⦂ τ
  on-either  : Γ Ds.⊢ V ⦂ effect τ α β → is-value V ≡ true → Fits Γ ρ Γ′ → Γ′ ⊢ᵛ value V ρ ⦂ τ × α ≡ β
  on-applied : Γ Ds.⊢ N ⦂ effect σ β γ → Fits Γ ρ Γ′ → Γ′ ⊢ᵛ W ⦂ σ ⇒ effect τ α β → Γ′ ∣ H ⊢ᵏ K ⦂ τ ⇛ α
             → Γ′ ∣ H ⊢ applied W N ρ K ⦂ γ

  on-either (Ds.⊢value v) _ fits = on-value v fits , refl

  on-term (Ds.⊢value v) fits j = transport (_ ∣ _ ⊢_⦂ _) (colon-value (typed-value v) ⁻¹) (⊢ret j (on-value v fits))
  on-term (Ds.⊢reset m) fits j = ⊢delimit j (on-term m fits ⊢hole-id)
  on-term (Ds.⊢let m n) fits j = on-term m fits (⊢bind (on-term n (fits-⇑ fits) (cont-weakens j)))
  on-term (Ds.⊢app {M = M} m n) fits j with is-value M in is
  ... | true  = let f , same = on-either m is fits in transport (_ ∣ _ ⊢ _ ⦂_) same (on-applied n fits f j)
  ... | false =
    on-term m fits (⊢bind (on-applied n (λ entry → value-weakens (fits entry)) (⊢var newest) (cont-weakens j)))

  on-applied {N = N} n fits f j with is-value N in is
  ... | true  = let v , same = on-either n is fits in transport (_ ∣ _ ⊢ _ ⦂_) same (⊢call j f v)
  ... | false = on-term n fits (⊢bind (⊢call (cont-weakens j) (value-weakens f) (⊢var newest)))

  on-value (Ds.⊢var entry)               fits = fits entry
  on-value Ds.⊢lit                       fits = ⊢lit
  on-value (Ds.⊢lam m)                   fits = ⊢lam (on-term m (fits-⇑ fits) ⊢hole-k)
  on-value (Ds.⊢rec m)                   fits = ⊢rec (on-term m (fits-⇑ (fits-⇑ fits)) ⊢hole-k)
  on-value (Ds.⊢shift type)              fits = ⊢shift type
  on-value (Ds.⊢con (holding₀ left))     fits = ⊢con (holding₀ left)
  on-value (Ds.⊢con (holding₁ v left))   fits = ⊢con (holding₁ (on-value v fits) left)
  on-value (Ds.⊢con (holding₂ v w left)) fits = ⊢con (holding₂ (on-value v fits) (on-value w fits) left)

  -- From anf to cps

  module C = Cps-types

  °-term  : Γ ∣ H ⊢ M ⦂ α → Γ C.∣ H ⊢ M ° ⦂ α
  °-cont  : Γ ∣ H ⊢ᵏ K ⦂ τ ⇛ α → Γ C.∣ H ⊢ᵏ K ° ⦂ τ ⇛ α
  °-value : Γ ⊢ᵛ V ⦂ τ → Γ C.⊢ᵛ V ° ⦂ τ

  °-term (⊢ret j v)     = ⊢ret (°-cont j) (°-value v)
  °-term (⊢call j v w)  = ⊢call (°-cont j) (°-value v) (°-value w)
  °-term (⊢delimit j m) = ⊢delimit (°-cont j) (°-term m)

  °-cont ⊢hole-k   = ⊢hole-k
  °-cont ⊢hole-id  = ⊢hole-id
  °-cont (⊢bind m) = ⊢bind (°-term m)

  °-value (⊢var entry)               = ⊢var entry
  °-value ⊢lit                       = ⊢lit
  °-value (⊢lam m)                   = ⊢lam (°-term m)
  °-value (⊢rec m)                   = ⊢rec (°-term m)
  °-value (⊢shift type)              = ⊢shift type
  °-value (⊢con (holding₀ left))     = ⊢con (holding₀ left)
  °-value (⊢con (holding₁ v left))   = ⊢con (holding₁ (°-value v) left)
  °-value (⊢con (holding₂ v w left)) = ⊢con (holding₂ (°-value v) (°-value w) left)

  -- From cps to ds

  through : Hole → Term → Term
  through (k∶ τ ⇛ α) = effect τ α
  through (id∶ τ)    = effect τ τ

  direct-term  : Γ C.∣ H ⊢ M ⦂ β → Γ Ds.⊢ direct M ⦂ through H β
  direct-cont  : Γ C.∣ H ⊢ᵏ K ⦂ τ ⇛ α → Γ Ds.⊢ N ⦂ effect τ α β → Γ Ds.⊢ K ♯ ⊖[ N ] ⦂ through H β
  direct-value : Γ C.⊢ᵛ V ⦂ τ → Γ Ds.⊢ᵛ direct V ⦂ τ

  direct-term (⊢ret j v)     = direct-cont j (Ds.⊢value (direct-value v))
  direct-term (⊢call j v w)  = direct-cont j (Ds.⊢app (Ds.⊢value (direct-value v)) (Ds.⊢value (direct-value w)))
  direct-term (⊢delimit j m) = direct-cont j (Ds.⊢reset (direct-term m))

  direct-cont                   ⊢hole-k   n = n
  direct-cont                   ⊢hole-id  n = n
  direct-cont {H = k∶ _ ⇛ _} (⊢bind m) n = Ds.⊢let n (direct-term m)
  direct-cont {H = id∶ _}    (⊢bind m) n = Ds.⊢let n (direct-term m)

  direct-value (⊢var entry)               = Ds.⊢var entry
  direct-value ⊢lit                       = Ds.⊢lit
  direct-value (⊢lam m)                   = Ds.⊢lam (direct-term m)
  direct-value (⊢rec m)                   = Ds.⊢rec (direct-term m)
  direct-value (⊢shift type)              = Ds.⊢shift type
  direct-value (⊢con (holding₀ left))     = Ds.⊢con (holding₀ left)
  direct-value (⊢con (holding₁ v left))   = Ds.⊢con (holding₁ (direct-value v) left)
  direct-value (⊢con (holding₂ v w left)) = Ds.⊢con (holding₂ (direct-value v) (direct-value w) left)

  has-effect : Γ Ds.⊢ M ⦂ R → Σ Term λ τ → Σ Term λ α → Σ Term λ β → R ≡ effect τ α β
  has-effect (Ds.⊢value _) = _ , _ , _ , refl
  has-effect (Ds.⊢app _ _) = _ , _ , _ , refl
  has-effect (Ds.⊢let _ _) = _ , _ , _ , refl
  has-effect (Ds.⊢reset _) = _ , _ , _ , refl

anf-typed : Γ Ds.⊢ M ⦂ R → Γ ⊢ M ∶∶ hole-k ⦂ R
anf-typed m with has-effect m
... | _ , _ , _ , refl = ends-in-k (on-term m ⊢var ⊢hole-k)

cps-typed : Γ Ds.⊢ M ⦂ R → Γ Cps-types.⊢ cps M k ⦂ R
cps-typed m with anf-typed m
... | ends-in-k n  = ends-in-k (°-term n)
... | ends-in-id n = ends-in-id (°-term n)

direct-typed : Γ Cps-types.⊢ M ⦂ R → Γ Ds.⊢ direct M ⦂ R
direct-typed (ends-in-k m)  = direct-term m
direct-typed (ends-in-id m) = direct-term m
