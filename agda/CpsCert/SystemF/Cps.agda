-- The call-by-value CPS translation of System F into itself (Ueda and Asai, definitions 3.1 and 3.2).
{-# OPTIONS --safe --without-K #-}
module CpsCert.SystemF.Cps where

open import CpsCert.Prelude
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Translation.Placed
open import CpsCert.SystemF.Typing

-- The type of a term that has one, for the annotations on continuations.
type-of : Term → Term → Term
type-of Γ (var i)  = entry Γ i
type-of Γ (fn σ M) = σ ⇒ type-of (Γ ▸ σ) M [ done ]
type-of Γ (gen M)  = forall′ (type-of (Γ ▸ type-variable) M)
type-of Γ (app M _) with type-of Γ M
... | _ ⇒ τ = τ
... | _     = done
type-of Γ (inst M σ) with type-of Γ M
... | forall′ τ = τ [ σ ]
... | _         = done
type-of _ _ = done

-- The answer type is the free variable o.
module _ (o : Nat) where
  private
    -- ⟦τ⟧, ⟦τ⟧ → o, and C ⟦τ⟧
    type continuation computation : Term → Scope → Placed

    type (var i)     ρ d = variable-in ρ i d
    type (σ ⇒ τ)     ρ d = type σ ρ d ⇒ computation τ ρ d
    type (forall′ τ) ρ d = forall′ (under (λ X → computation τ (X ∷ ρ)) d)
    type other       ρ d = other

    continuation τ ρ d = type τ ρ d ⇒ var (o + d)
    computation  τ ρ d = continuation τ ρ d ⇒ var (o + d)

    function : Placed → (Placed → Placed) → Placed
    function σ body d = fn (σ d) (under body d)

    -- ⟦M⟧, and its body given its continuation
    term : (Γ M : Term) → Scope → Placed
    pass-to : (Γ M : Term) → Scope → Placed → Placed

    term Γ M ρ = function (continuation (type-of Γ M) ρ) (pass-to Γ M ρ)

    pass-to Γ (var i) ρ K = K · variable-in ρ i
    pass-to Γ (fn σ M) ρ K = K · function (type σ ρ) λ x →
      function (continuation (type-of (Γ ▸ σ) M) (x ∷ ρ)) λ K′ → term (Γ ▸ σ) M (x ∷ ρ) · K′
    pass-to Γ (gen M) ρ K = K · λ d → gen (under (λ X → term (Γ ▸ type-variable) M (X ∷ ρ)) d)
    pass-to Γ (app M N) ρ K =
      term Γ M ρ · function (type (type-of Γ M) ρ) λ f →
      term Γ N ρ · function (type (type-of Γ N) ρ) λ v → f · v · K
    pass-to Γ (inst M σ) ρ K =
      term Γ M ρ · function (type (type-of Γ M) ρ) λ g → (λ d → inst (g d) (type σ ρ d)) · K
    pass-to _ other _ _ = λ _ → other

  -- ⟦τ⟧ and C ⟦τ⟧; and ⟦M⟧, for a closed M
  cps-type cps-computation cps-closed : Term → Term
  cps-type τ        = type τ [] 0
  cps-computation τ = computation τ [] 0
  cps-closed M      = term done M [] 0
