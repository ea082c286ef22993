-- Reduction keeps a result without procedures, and equivalent terms have the same results.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Meaning.Results where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Grammar
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.Result
open import CpsCert.Ds.Context
open import CpsCert.Ds.Equivalence
open import CpsCert.Ds.Reduction
open import CpsCert.Theorems.Chain
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Ds.Closure
open import CpsCert.Theorems.Meaning.Machine
open import CpsCert.Theorems.Meaning.Rules

module Keeping where
  open Rules ⊤

  private
    on-values : Dv V → Dv W → Contracts V W → V ≲ᵛ W
    on-values (d-lam _) w (η-v _) = η-contracts w (inl tt)
    on-values (d-lam _) _ (compute ())

    on-terms : Ds M → Ds N → Contracts M N → M ≲ N
    on-terms m n rule with is-η rule in is
    ... | false = fst (keeps-both m (rule , is))
    on-terms m n (η-v v) | true = ≲-value (η-contracts (as-dv n v) (inl tt))

  keeps : ∀ {s s′} → Ds-state s → s ⟶ʷ* s′ → without-procedures r ≡ true → s ⇓ r → s′ ⇓ r
  keeps good (_ ∎)              plain evaluates = evaluates
  keeps good (_ ⟶⟨ step ⟩ rest) plain evaluates = keeps (ds-⟶ʷ good step) rest plain (after good step evaluates)
    where
    after : ∀ {s s′} → Ds-state s → s ⟶ʷ s′ → s ⇓ _ → s′ ⇓ _
    after (ok , m) (silently step)        =
      ≲-result (Everywhere.term on-terms on-values m (ds-⟶ m step) step) ok λ _ → plain
    after _        (acting performs step) = ⇓-after (acting performs step)

module Equating where
  open Rules ⊥

  private
    dv-equates : Dv V → Equates V W → Dv W
    dv-equates v                   (by-rule (rule , _)) = dv-contracts v rule
    dv-equates (d-lam (d-app l _)) (η-procedure v _)    = dv-strengthened l v

    ds-equates : Ds M → Equates M N → Ds N
    ds-equates (d-value v)           rule                 = d-value (dv-equates v rule)
    ds-equates m                     (by-rule (rule , _)) = ds-contracts m rule
    ds-equates (d-reset m)           (reset-last _ _)     = m
    ds-equates (d-reset (d-let m n)) (reset-past _ _)     = d-let m (d-reset n)
    ds-equates (d-let (d-app (d-value (d-con₂ room yes no)) test) n) (if-split _) =
      d-app (d-app (d-value (d-con₂ room (d-lam (ds-weakened (ds-[] n yes))) (d-lam (ds-weakened (ds-[] n no))))) test)
            (d-value (d-con₀ _))

    both-values : Dv V → Dv W → Equates V W → V ≲ᵛ W × W ≲ᵛ V
    both-values (d-lam _) w (η-procedure _ is) = η-contracts w (inr is) , η-expands w is
    both-values (d-lam _) _ (by-rule (η-v _ , ()))
    both-values (d-lam _) _ (by-rule (compute () , _))

    reversed : ∀ {R} → Anywhere R M N → Anywhere (λ M N → R N M) N M
    reversed (here rule) = here rule
    reversed (ξ₁₀ step)  = ξ₁₀ (reversed step)
    reversed (ξ₂₀ step)  = ξ₂₀ (reversed step)
    reversed (ξ₂₁ step)  = ξ₂₁ (reversed step)
    reversed (ξ₃₀ step)  = ξ₃₀ (reversed step)
    reversed (ξ₃₁ step)  = ξ₃₁ (reversed step)
    reversed (ξ₃₂ step)  = ξ₃₂ (reversed step)

    module Forth = Everywhere (λ m _ rule → fst (equates-both m rule)) (λ v w rule → fst (both-values v w rule))
    module Back  = Everywhere {λ M N → Equates N M} (λ _ m rule → snd (equates-both m rule))
                                                    (λ w v rule → snd (both-values v w rule))

    exactly-when : world-of ds-value w ≡ true → Ds M → Star (Anywhere Equates) M N
                 → ((w , M) ⇓ r → (w , N) ⇓ r) × ((w , N) ⇓ r → (w , M) ⇓ r)
    exactly-when ok m (_ ∎)              = (λ same → same) , (λ same → same)
    exactly-when ok m (_ ⟶⟨ step ⟩ rest) =
      let n = Anywhere-keeps.term ds-equates dv-equates m step
          onward , backward = exactly-when ok n rest
      in  onward ∘ ≲-result (Forth.term m n step) ok absurd
        , ≲-result (Back.term n m (reversed step)) ok absurd ∘ backward

    in-context : ∀ {R} C → Star (Anywhere R) M N → Star (Anywhere R) (C ⦅ M ⦆) (C ⦅ N ⦆)
    in-context (var _)         _     = _ ∎
    in-context (lit _)         _     = _ ∎
    in-context (node₁ _ L)     steps = in-node₁ (in-context L steps)
    in-context (node₂ _ L M)   steps = in-node₂ (in-context L steps) (in-context M steps)
    in-context (node₃ _ L M N) steps = in-node₃ (in-context L steps) (in-context M steps) (in-context N steps)
    in-context (node₀ f)       steps with is-hole f
    ... | true  = steps
    ... | false = _ ∎

  same : ∀ C → world-of ds-value w ≡ true → Ds (C ⦅ M ⦆) → Ds (C ⦅ N ⦆) → M ≈ N → (w , C ⦅ M ⦆) ⇓ r → (w , C ⦅ N ⦆) ⇓ r
  same C ok m n (_ , these , those) =
    snd (exactly-when ok n (in-context C those)) ∘ fst (exactly-when ok m (in-context C these))
