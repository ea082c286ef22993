-- Every rule of ds keeps a result, and every equation of `equivalent` keeps it in both directions.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Meaning.Rules where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Delta
open import CpsCert.Grammar
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.Result
open import CpsCert.Ds.Context
open import CpsCert.Ds.Equivalence
open import CpsCert.Ds.Reduction
open import CpsCert.Theorems.Chain
open import CpsCert.Theorems.Delta
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Ds.Closure
open import CpsCert.Theorems.Ds.Determinism
open import CpsCert.Theorems.Meaning.Machine
open import CpsCert.Theorems.Meaning.Relation
open import CpsCert.Theorems.Meaning.Direct

private
  rule-⟨⟩ : (∀ i → Value (θ i)) → M ↦ N → M ⟨ θ ⟩ ↦ N ⟨ θ ⟩
  rule-⟨⟩ {θ} vs (β-v {V} {B} v)         = transport (app (lam B) V ⟨ θ ⟩ ↦_) ([]-commutes B V) (β-v (value-⟨ vs ⟩ v))
  rule-⟨⟩ {θ} vs (β-rec {V} {B} v)       =
    transport (app (rec B) V ⟨ θ ⟩ ↦_) ([∣]-commutes B V (rec B)) (β-rec (value-⟨ vs ⟩ v))
  rule-⟨⟩ {θ} vs (β-let {V} {B} v)       = transport (let′ V B ⟨ θ ⟩ ↦_) ([]-commutes B V) (β-let (value-⟨ vs ⟩ v))
  rule-⟨⟩ {θ} vs (β-δ {V} {L} v result)  = β-δ (value-⟨ vs ⟩ v) (δ-map ⟨⟩-keeps-constants L V result)
  rule-⟨⟩ {θ} vs (β-reset v)             = β-reset (value-⟨ vs ⟩ v)
  rule-⟨⟩ {θ} vs (β-shift {M} {J} {V} split v) =
    transport (λ B → reset M ⟨ θ ⟩ ↦ reset (app (V ⟨ θ ⟩) (lam (reset B))))
      ((captured-⟨⟩ {⇑ θ} (V-var ∷≗ λ i → value-weakened (vs i)) split ∙ cong (_⟦ var 0 ⟧) (weaken-past J)) ⁻¹)
      (β-shift (splits-⟨⟩ vs split) (value-⟨ vs ⟩ v))

  -- After any substitution of values, the first term evaluates to the second.
  Leads : Relation
  Leads M N = ∀ {θ} → (∀ i → Value (θ i)) → M ⟨ θ ⟩ ⟼* N ⟨ θ ⟩

  by-rule′ : M ↦ N → Leads M N
  by-rule′ rule vs = one (here (rule-⟨⟩ vs rule))

  -- L runs as `let x = M in N` does.
  Runs : (L M N : Term) → Set
  Runs L M N = ∀ {θ} → (∀ i → Value (θ i)) →
    Σ Kont λ F → plug F (M ⟨ θ ⟩) ≡ L ⟨ θ ⟩ × ∀ {V} → Value V → plug F V ⟼* N ⟨ V • θ ⟩

  let-runs : ∀ M N → Runs (let′ M N) M N
  let-runs M N _ = bound _ ∷ [] , refl , λ v → let-step v N

  procedure-⟨⟩ : Value V → is-procedure V ≡ true → is-data (V ⟨ θ ⟩) ≡ false
  procedure-⟨⟩ V-lam   _ = refl
  procedure-⟨⟩ V-rec   _ = refl
  procedure-⟨⟩ V-shift _ = refl
  procedure-⟨⟩ V-con₁  _ = refl
  procedure-⟨⟩ (V-con₀ {c}) is with arity c
  ... | suc _ = refl
  procedure-⟨⟩ (V-con₂ {c = c}) is with builds c in built
  ... | false = refl
  procedure-⟨⟩ (V-con₂ {c = `cons})   () | true
  procedure-⟨⟩ (V-con₂ {c = `tagged}) () | true

module Rules (Lax : Set) where
  open Refining Lax public

  private
    lefts : Envs n θ ρ → ∀ i → Value (θ i)
    lefts envs i = left-value (envs i)

    rights : Envs n θ ρ → ∀ i → Value (ρ i)
    rights envs i = right-value (envs i)

    joined : Leads M L → Leads N L → Ds L → M ≲ N
    joined left right l =
      refines λ envs → steps-comp (left (lefts envs)) (right (rights envs)) (under-envs (itself l) envs)

    run-alike : Runs L M N → Runs L′ M N → Ds M → Ds N → L ≲ L′
    run-alike left right m n = refines λ envs →
      let F , is , steps = left (lefts envs) ; F′ , is′ , steps′ = right (rights envs) in
      transport₂ (Comp _) is is′ (frames-comp F F′ (under-envs (itself m) envs) λ below v →
        steps-comp (steps (left-value v)) (steps′ (right-value v)) (under-envs (itself n) (v ∷≗ envs-≤ below envs)))

  Both : Relation
  Both M N = M ≲ N × N ≲ M

  private
    as-let : Ds (let′ M N) → Runs L M N → Both L (let′ M N)
    as-let {M} {N} (d-let m n) runs = run-alike runs (let-runs M N) m n , run-alike (let-runs M N) runs m n

  keeps-both : Ds M → Keeps M N → Both M N
  keeps-both m (compute rule , _) =
    joined (by-rule′ rule) (λ _ → _ ∎) (ds-↦ m rule) , joined (λ _ → _ ∎) (by-rule′ rule) (ds-↦ m rule)
  keeps-both m (η-let , _) = let forth , back′ = as-let m λ _ → [] , refl , λ _ → _ ∎ in back′ , forth
  keeps-both m (rule@(let-assoc {M = M} {N}) , _) = as-let (ds-contracts m rule) λ {θ} _ →
    bound _ ∷ bound _ ∷ [] , refl , λ v →
      map-star _ ξ-let (let-step v M) ▹ none (cong (let′ _) (weaken-body-⟨⟩ N ⁻¹))
  keeps-both m (rule@(let-operator {N = N} _) , _) = as-let (ds-contracts m rule) λ _ →
    operator _ ∷ [] , refl , λ _ → none (cong (app _) (weaken-⟨⟩ N ⁻¹))
  keeps-both m (rule@(let-operand {V} f _) , _) = as-let (ds-contracts m rule) λ vs →
    operand _ (value-⟨ vs ⟩ f) ∷ [] , refl , λ _ → none (cong₂ app (weaken-⟨⟩ V ⁻¹) refl)

  -- η

  private
    η-step : Value W → ∀ V → app (lam (app (weaken V) (var 0)) ⟨ θ ⟩) W ⟼ app (V ⟨ θ ⟩) W
    η-step {W} {θ} w V = transport (λ L → app (lam (app (weaken V) (var 0)) ⟨ θ ⟩) W ⟼ app L W) (weaken-⟨⟩ V)
                                   (lam-step w (app (weaken V) (var 0)))

  η-contracts : Dv V → Lax ⊎ is-procedure V ≡ true → lam (app (weaken V) (var 0)) ≲ᵛ V
  η-contracts {V} v allowed = refinesᵛ λ envs → let f = value-under (itselfᵛ v) envs in
    function V-lam (right-value f) refl (plainly allowed) λ below _ E E′ stack stack′ a →
      entering (η-step (left-value a) V) (_ ∎) (call-comp (val-≤ (<⇒≤ below) f) a) E E′ stack stack′
    where
    plainly : Lax ⊎ is-procedure V ≡ true → Lax ⊎ is-data (V ⟨ ρ ⟩) ≡ false
    plainly (inl lax) = inl lax
    plainly (inr is)  = inr (procedure-⟨⟩ (is-a-value v) is)

  η-expands : Dv V → is-procedure V ≡ true → V ≲ᵛ lam (app (weaken V) (var 0))
  η-expands {V} v is = refinesᵛ λ envs → let f = value-under (itselfᵛ v) envs in
    function (left-value f) V-lam (procedure-⟨⟩ (is-a-value v) is)
      (inr refl) λ below _ E E′ stack stack′ a related stacks →
      right-back (back stack′ E′ (one (η-step (right-value a) V)))
                 (calls below f E E′ stack stack′ a related stacks)

  -- The two further equations

  private
    -- Related tests choose the same branch.
    conditional : ∀ F F′ {V₁ V₂ W₁ W₂} → Val n V W → Comp n (put F V₁) (put F′ W₁) → Comp n (put F V₂) (put F′ W₂)
                → Comp n (put F (app (con₂ `if V₁ V₂) V)) (put F′ (app (con₂ `if W₁ W₂) W))
    conditional {n} {V} {W} F F′ {V₁} {V₂} {W₁} {W₂} test yes no = computing′ λ E E′ stack stack′ related stacks →
      agreeing λ worlds wanted ends →
        run (in-contexts
          (chosen (call-fires stack (F ∷ E) V-con₂ (left-value test) ends)) E E′ stack stack′ related stacks)
            worlds wanted ends
      where
      branch : ∀ b → Comp n (put F (if b then V₂ else V₁)) (put F′ (if b then W₂ else W₁))
      branch true  = no
      branch false = yes

      chosen : con₂ `if V₁ V₂ ≡ shift ⊎ Σ World (λ w′ → Σ Term (Fires w w′ (app (con₂ `if V₁ V₂) V)))
             → Comp n (put F (app (con₂ `if V₁ V₂) V)) (put F′ (app (con₂ `if W₁ W₂) W))
      chosen (inr (_ , _ , operating () _))
      chosen (inr (_ , _ , computing (β-δ _ result))) with inspect V in sees
      ... | just d = steps-comp
        (one (in-kont (F ∷ []) (here (β-δ (left-value test) (cong (map-maybe _) sees)))))
        (one (in-kont (F′ ∷ []) (here (β-δ (right-value test)
          (cong (map-maybe _) (alike-inspect (Respects.examine (respecting n) test (cong is-just sees)) ∙ sees))))))
        (branch (is-false d))

    branches : Dv V → Ds N → Both (let′ V N) (app (lam (weaken (N [ V ]))) (con₀ `unit))
    branches {V} {N} v n = joined bound′ forced (ds-[] n v) , joined forced bound′ (ds-[] n v)
      where
      bound′ : Leads (let′ V N) (N [ V ])
      bound′ = by-rule′ (β-let {V} {N} (is-a-value v))

      forced : Leads (app (lam (weaken (N [ V ]))) (con₀ `unit)) (N [ V ])
      forced = by-rule′ (transport (app (lam (weaken (N [ V ]))) (con₀ `unit) ↦_) (weaken-[] (N [ V ]) _) (β-v V-con₀))

    alike : Primitive L → Ds L → Envs n θ ρ → Alike (Val n) (L ⟨ θ ⟩) (L ⟨ ρ ⟩)
    alike C-con₀ _                        envs = alike-con₀ _
    alike C-con₁ (d-value (d-con₁ _ v))   envs = alike-con₁ _ (value-under (itselfᵛ v) envs)
    alike C-con₂ (d-value (d-con₂ _ v w)) envs =
      alike-con₂ _ (value-under (itselfᵛ v) envs) (value-under (itselfᵛ w) envs)

    -- A primitive is called under a `reset` with the frames F, and outside it with the frames G.
    module Past-reset (c : Primitive L) (l : Ds L) (w : Dv W) where
      leaving : ∀ F G → Envs n θ ρ → (∀ {V V′} → Val n V V′ → Comp n (reset (plug F V)) (plug G V′))
              → Comp n (reset (plug F (app L W ⟨ θ ⟩))) (plug G (app L W ⟨ ρ ⟩))
      leaving F G envs rest = computing′ λ E E′ stack stack′ related stacks →
        transport (Meet _ _ ∘ whole stack′) (plug-++ G E′ _)
          (primitive-call F (G ++ E′) (E ∷ stack) stack′ (alike c l envs) (value-under (itselfᵛ w) envs) λ v →
             transport (Meet _ _ ∘ whole stack′) (plug-++ G E′ _ ⁻¹)
               (in-contexts (rest v) E E′ stack stack′ related stacks))

      entering′ : ∀ F G → Envs n θ ρ → (∀ {V V′} → Val n V V′ → Comp n (plug G V) (reset (plug F V′)))
                → Comp n (plug G (app L W ⟨ θ ⟩)) (reset (plug F (app L W ⟨ ρ ⟩)))
      entering′ {n} {ρ = ρ} F G envs rest = computing′ λ E E′ stack stack′ related stacks →
        let on-left : ∀ {M M′} N → M ≡ M′ → Meet n (whole stack M) N → Meet n (whole stack M′) N
            on-left N = transport λ M → Meet n (whole stack M) N
        in  on-left _ (plug-++ G E _)
              (primitive-call (G ++ E) F stack (E′ ∷ stack′) (alike c l envs) (value-under (itselfᵛ w) envs) λ v →
                 on-left _ (plug-++ G E _ ⁻¹) (in-contexts (rest v) E E′ stack stack′ related stacks))

  equates-both : Ds M → Equates M N → Both M N
  equates-both m (by-rule rule) = keeps-both m rule
  equates-both (d-value (d-lam (d-app l _))) (η-procedure v is) =
    ≲-value (η-contracts (dv-strengthened l v) (inr is)) , ≲-value (η-expands (dv-strengthened l v) is)
  equates-both (d-let (d-app (d-value (d-con₂ _ yes no)) test) n) (if-split w) =
      refines (λ envs → conditional (bound _) (operator _) (value-under (itselfᵛ (as-dv test w)) envs)
                          (under-envs (fst (branches yes n)) envs) (under-envs (fst (branches no n)) envs))
    , refines (λ envs → conditional (operator _) (bound _) (value-under (itselfᵛ (as-dv test w)) envs)
                          (under-envs (snd (branches yes n)) envs) (under-envs (snd (branches no n)) envs))
  equates-both (d-reset (d-app l m)) (reset-last c w) =
      refines (λ envs → leaving [] [] envs λ v → steps-comp (one (here (β-reset (left-value v)))) (_ ∎) (value-comp v))
    , refines (λ envs → entering′ [] [] envs λ v → steps-comp (_ ∎) (one (here (β-reset (right-value v))))
      (value-comp v))
    where open Past-reset c l (as-dv m w)
  equates-both (d-reset (d-let {N = N} (d-app l m) n)) (reset-past c w) =
      refines (λ envs → leaving (bound _ ∷ []) (bound _ ∷ []) envs λ v →
        steps-comp (map-star _ ξ-reset (let-step (left-value v) N)) (let-step (right-value v) (reset N)) (body v envs))
    , refines (λ envs → entering′ (bound _ ∷ []) (bound _ ∷ []) envs λ v →
        steps-comp (let-step (left-value v) (reset N)) (map-star _ ξ-reset (let-step (right-value v) N)) (body v envs))
    where
    open Past-reset c l (as-dv m w)

    body : ∀ {i V V′} → Val i V V′ → Envs i θ ρ → Comp i (reset N ⟨ V • θ ⟩) (reset N ⟨ V′ • ρ ⟩)
    body v envs = under-envs (itself (d-reset n)) (v ∷≗ envs)
