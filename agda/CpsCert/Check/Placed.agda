-- What it means for output that waits for its depth to agree with a plain term.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Check.Placed where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Translation.Placed

private variable
  d : Nat
  p : Placed

-- At depth d, p is M; further in, it is M weakened.
record Agrees (d : Nat) (p : Placed) (M : Term) : Set where
  constructor agreeing
  field
    deeper : ∀ e → p (e + d) ≡ M ⟨ shifted e ⟩
open Agrees public

now : Agrees d p M → p d ≡ M
now {M = M} a = deeper a 0 ∙ ⟨var⟩ M

agrees-with : M ≡ N → Agrees d p M → Agrees d p N
agrees-with refl a = a

later : ∀ e → Agrees d p M → Agrees (e + d) p (M ⟨ shifted e ⟩)
later {d} {p} {M} e a = agreeing λ f →
  cong p (+-assoc f e d ⁻¹) ∙ deeper a (f + e) ∙ ⟨⟩-⟨⟩ M (λ i → cong var (+-assoc f e i ⁻¹)) ⁻¹

next : Agrees d p M → Agrees (suc d) p (weaken M)
next {M = M} a = agrees-with (weaken-is M ⁻¹) (later 1 a)

bound-agrees : Agrees (suc d) (bound-at d) (var 0)
bound-agrees {d} = agreeing λ e → cong var (difference e (suc d))
  where
  difference : ∀ e n → e + n - n ≡ e + 0
  difference e zero    = refl
  difference e (suc n) = cong (_- suc n) (+-suc e n) ∙ difference e n

closed-agrees : ∀ {f} → Agrees d (λ _ → node₀ f) (node₀ f)
closed-agrees = agreeing λ _ → refl

weakened-agrees : ∀ M → Agrees 0 (λ d → weaken-by d M) M
weakened-agrees M = agreeing λ e → cong (λ d → weaken-by d M) (+-zero e) ∙ weaken-by-is e M

record Scoped (d : Nat) (scope : Scope) (ρ : Env) : Set where
  constructor scoped
  field
    at-index : ∀ i → Agrees d (variable-in scope i) (ρ i)
open Scoped public

module _ {scope : Scope} where
  scope-later : ∀ e → Scoped d scope ρ → Scoped (e + d) scope λ i → ρ i ⟨ shifted e ⟩
  scope-later e s = scoped λ i → later e (at-index s i)

  scope-next : Scoped d scope ρ → Scoped (suc d) scope (↑ ρ)
  scope-next s = scoped λ i → next (at-index s i)

  scope-bound : Scoped d scope ρ → Scoped (suc d) (bound-at d ∷ scope) (⇑ ρ)
  scope-bound s = scoped (bound-agrees ∷≗ at-index (scope-next s))

empty-scope : Scoped 0 [] var
empty-scope = scoped λ i → agreeing λ e → cong var (commute i e)
  where
  commute : ∀ i e → i + (e + 0) ≡ e + i
  commute zero    e = refl
  commute (suc i) e = cong suc (commute i e) ∙ +-suc e i ⁻¹
