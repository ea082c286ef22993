-- The one-pass translation keeps types: answer types (Yamamoto, §2.2), and schemes (Yamada and Asai, Theorem 1).
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Types.Onepass where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Ds.Context
open import CpsCert.Translation.Onepass
open import CpsCert.Typing.Type
open import CpsCert.Typing.Constant
open import CpsCert.Typing.Poly
import CpsCert.Typing.Ds as Ds
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Onepass.Laws
open import CpsCert.Theorems.Types.Constant
open import CpsCert.Theorems.Types.Simple

open import CpsCert.Theorems.Types.Answer using (typed-value)
open import CpsCert.Theorems.Types.Poly using (module Substituting)
open Substituting with-continuations
open Rules with-continuations using (_⊢_⦂_; _⊢ˢ_⦂_)
open Rules hiding (_⊢_⦂_; _⊢ˢ_⦂_)

private
  variable
    Γ′ R : Term

  simple-var : ∀ {i} → Γ ∋ i ⦂ τ → Simple τ → Γ ⊢ var i ⦂ τ
  simple-var entry t = ⊢var entry itself (simple-unquantified t)

  lambda : Simple σ → Simple τ → Γ ▸ σ ⊢ M ⦂ τ → Γ ⊢ lam M ⦂ σ ⇒ τ
  lambda s t = ⊢lam (simple-ok (s-arrow s t))

  -- A continuation from τ to α.
  data Continues (Γ τ α : Term) : Continuation → Set where
    static  : Simple τ → Simple α → Γ ▸ τ ⊢ K ⦂ α → Continues Γ τ α (static K)
    dynamic : Γ ⊢ K ⦂ τ ⇒ α → Continues Γ τ α (dynamic K)

  continue-typed : Continues Γ τ α κ → Value V → Γ ⊢ V ⦂ τ → Γ ⊢ continue κ V ⦂ α
  continue-typed (static _ _ j) v m = substitution j v (⊢simple m)
  continue-typed (dynamic j)    _ m = ⊢app j m

  lifted-typed : Continues Γ τ α κ → Continues (Γ ▸ σ) τ α (lifted κ)
  lifted-typed (static t a j) = static t a (body-weakens j)
  lifted-typed (dynamic j)    = dynamic (weakens j)

  -- The static continuations of the equations

  call-typed : Simple σ → Simple τ → Simple α → Simple β → Continues Γ τ α κ
             → Continues (Γ ▸ σ ⇒ (τ ⇒ α) ⇒ β) σ β (static (app (app (var 1) (var 0)) (weaken (weaken (reify κ)))))
  call-typed s t a b j =
    static s b (⊢app (⊢app (simple-var (older newest) (s-arrow s (s-arrow (s-arrow t a) b))) (simple-var newest s))
                                          (weakens (weakens (reified j))))
    where
    reified : Continues Γ τ α κ → Γ ⊢ reify κ ⦂ τ ⇒ α
    reified (static t a j) = lambda t a j
    reified (dynamic j)    = j

  bound-typed : Simple σ → Simple β → Γ ▸ σ ⊢ N ⦂ β → Continues Γ σ β (static (let′ (var 0) (weaken-body N)))
  bound-typed s b n = static s b (⊢let (⊢simple (simple-var newest s)) (body-weakens n))

  -- Each variable's translation stands for the translation of its type.
  record Fits (f : Term → Term) (Γ : Term) (ρ : Env) (Γ′ : Term) : Set where
    constructor fitting
    field
      values : All-values ρ
      stands : ∀ {i σ} → Γ ∋ i ⦂ σ → Stands Γ′ (ρ i) (f σ)
  open Fits

  fits-↑ : ∀ {f} → Fits f Γ ρ Γ′ → Fits f Γ (↑ ρ) (Γ′ ▸ σ)
  fits-↑ fits = fitting (values-↑ (values fits)) λ entry → stands-weakens (stands fits entry)

  fits-⇑ : ∀ {f} → Fits f Γ ρ Γ′ → Fits f (Γ ▸ σ) (⇑ ρ) (Γ′ ▸ f σ)
  fits-⇑ fits = fitting (values-⇑ (values fits))
    λ { newest → a-variable newest ; (older entry) → stands-weakens (stands fits entry) }

  translated-value : Value V → All-values ρ → Value (value V ρ)
  translated-value V-var   r = r _
  translated-value V-lit   _ = V-lit
  translated-value V-lam   _ = V-lam
  translated-value V-rec   _ = V-rec
  translated-value V-shift _ = V-lam
  translated-value V-con₀  _ = V-con₀
  translated-value V-con₁  _ = V-con₁
  translated-value V-con₂  _ = V-con₂

  mapped-entry : ∀ {arrow i} → Γ ∋ i ⦂ σ → map-arrows arrow Γ ∋ i ⦂ map-arrows arrow σ
  mapped-entry newest        = newest
  mapped-entry (older entry) = older (mapped-entry entry)

  entry-passes : ∀ {test i} → Γ ∋ i ⦂ σ → every test Γ ≡ true → test σ ≡ true
  entry-passes newest        ok = ∧-left _ ok
  entry-passes (older entry) ok = entry-passes entry (∧-right _ ok)

  -- λk. ⟦M⟧(m ↦ k m), from ⟦M⟧κ under the binder of k.
  whole-program : Ds M → Simple τ → Simple α → Simple β
    → (∀ {κ} → Continues (Γ ▸ τ ⇒ α) τ α κ → Γ ▸ τ ⇒ α ⊢ term M (↑ var) κ ⦂ β) → Γ ⊢ onepass M ⦂ (τ ⇒ α) ⇒ β
  whole-program m t a b body = lambda (s-arrow t a) b (transport (_ ⊢_⦂ _) (term-skips m var _ ⁻¹)
    (body (static t a (⊢app (simple-var (older newest) (s-arrow t a)) (simple-var newest t)))))

module With-answers where
  private
    -- τ*, made total: a derivation may pass through ill-formed types, which become `int`.
    starred starred-result : Term → Σ Term Simple

    _* : Term → Term
    τ * = fst (starred τ)

    sure : ∀ τ → Simple (τ *)
    sure τ = snd (starred τ)

    starred (σ ⇒ R)           = _ , s-arrow (snd (starred σ)) (snd (starred-result R))
    starred (pair σ τ)        = _ , s-pair (snd (starred σ)) (snd (starred τ))
    starred (list τ)          = _ , s-list (snd (starred τ))
    starred (opaque′ (int i)) = _ , s-base (b-opaque {i})
    starred bool-type         = _ , s-base b-bool
    starred string-type       = _ , s-base b-string
    starred symbol-type       = _ , s-base b-symbol
    starred unit-type         = _ , s-base b-unit
    starred answer            = _ , s-base b-answer
    starred _                 = _ , s-base b-int

    starred-result (effect τ α β) = _ , s-arrow (s-arrow (snd (starred τ)) (snd (starred α))) (snd (starred β))
    starred-result _              = _ , s-base b-int

    arrow : Term → Term → Term
    arrow σ R = σ ⇒ continued R

    Answers = types false true λ _ → false

    agrees        : ∀ τ → answer-type τ ≡ true → map-arrows arrow τ ≡ τ *
    result-agrees : ∀ R → is-effect Answers R ≡ true → R ⋆ ≡ fst (starred-result R)

    agrees (σ ⇒ R) ok with answer-type σ in first | is-effect Answers R in rest
    ... | true | true = cong₂ _⇒_ (agrees σ first) (result-agrees R rest)
    agrees (pair σ τ)        ok = cong₂ pair (agrees σ (∧-left _ ok)) (agrees τ (∧-right _ ok))
    agrees (list τ)          ok = cong list (agrees τ ok)
    agrees (opaque′ (int _)) _  = refl
    agrees int-type          _  = refl
    agrees bool-type         _  = refl
    agrees string-type       _  = refl
    agrees symbol-type       _  = refl
    agrees unit-type         _  = refl
    agrees answer            _  = refl

    result-agrees (effect τ α β) ok = let t , rest = ∧-split (answer-type τ) ok in
      cong₂ _⇒_ (cong₂ _⇒_ (agrees τ t) (agrees α (∧-left _ rest))) (agrees β (∧-right _ rest))

    keeps-data : Keeps-data _*
    keeps-data = keeping-data refl refl refl refl refl (λ _ _ → refl) (λ _ → refl)

    curried : ∀ {σs} → Curried with-answers σs γ τ → Curried with-continuations (map _* σs) (γ *) (τ *)
    curried result              = result
    curried (answer-arrow rest) = continuation-arrow (curried rest)

    shift-typed : Shift-type τ → Γ ⊢ translated-shift ⦂ τ *
    shift-typed (shift-type {τ₁} {τ₂} {τ₃} {τ₄} {τ₅}) =
      lambda body (s-arrow outer (sure τ₅)) (lambda outer (sure τ₅)
        (⊢app (⊢app (simple-var (older newest) body)
                    (lambda (sure τ₁) (s-arrow inner (sure τ₃)) (lambda inner (sure τ₃)
                      (⊢app (simple-var newest inner)
                            (⊢app (simple-var (older (older newest)) outer) (simple-var (older newest) (sure τ₁)))))))
              (lambda (sure τ₄) (sure τ₄) (simple-var newest (sure τ₄)))))
      where
      body  = sure ((τ₁ ⇒ effect τ₂ τ₃ τ₃) ⇒ effect τ₄ τ₄ τ₅)
      outer = s-arrow (sure τ₁) (sure τ₂)
      inner = s-arrow (sure τ₂) (sure τ₃)

    on-term  : Γ Ds.⊢ M ⦂ effect τ α β → Fits _* Γ ρ Γ′ → Continues Γ′ (τ *) (α *) κ → Γ′ ⊢ term M ρ κ ⦂ β *
    on-value : Γ Ds.⊢ᵛ V ⦂ τ → Fits _* Γ ρ Γ′ → Γ′ ⊢ value V ρ ⦂ τ *
    on-body  : Γ Ds.⊢ M ⦂ effect τ α β → Fits _* Γ ρ Γ′ → Γ′ ⊢ lam (term M (↑ ρ) (dynamic (var 0))) ⦂ (τ * ⇒ α *) ⇒ β *

    on-term {ρ = ρ} {κ = κ} (Ds.⊢value v) fits j = transport (_ ⊢_⦂ _) (term-value (typed-value v) ρ κ ⁻¹)
      (continue-typed j (translated-value (typed-value v) (values fits)) (on-value v fits))
    on-term (Ds.⊢app {σ = σ} {τ} {α} {β} {γ} m n) fits j = on-term m fits
      (static (sure (σ ⇒ effect τ α β)) (sure γ)
        (on-term n (fits-↑ fits) (call-typed (sure σ) (sure τ) (sure α) (sure β) j)))
    on-term (Ds.⊢let {σ = σ} {β} m n) fits j =
      on-term m fits (bound-typed (sure σ) (sure β) (on-term n (fits-⇑ fits) (lifted-typed j)))
    on-term (Ds.⊢reset {σ = σ} {τ} m) fits j =
      ⊢let (⊢simple (on-term m fits (static (sure σ) (sure σ) (simple-var newest (sure σ)))))
           (continue-typed (lifted-typed j) V-var (simple-var newest (sure τ)))

    on-body {τ = τ} {α} {β} m fits = let j = s-arrow (sure τ) (sure α) in
      lambda j (sure β) (on-term m (fits-↑ fits) (dynamic (simple-var newest j)))

    on-value {τ = τ} (Ds.⊢var entry) fits = stands-for (stands fits entry) itself (simple-unquantified (sure τ))
    on-value (Ds.⊢lit {a})           _    = transport (_ ⊢ lit a ⦂_) (literal-map keeps-data a ⁻¹) ⊢lit
    on-value {τ = τ} (Ds.⊢lam m)     fits = ⊢lam (simple-ok (sure τ)) (on-body m (fits-⇑ fits))
    on-value {τ = τ} (Ds.⊢rec m)     fits = ⊢rec (simple-ok (sure τ)) (on-body m (fits-⇑ (fits-⇑ fits)))
    on-value (Ds.⊢shift type)        _    = shift-typed type
    on-value {τ = τ} (Ds.⊢con (holding₀ left)) _ =
      ⊢con (simple-ok (sure τ)) (holding₀ (leaves-map keeps-data curried left))
    on-value {τ = τ} (Ds.⊢con (holding₁ v left)) fits =
      ⊢con (simple-ok (sure τ)) (holding₁ (on-value v fits) (leaves-map keeps-data curried left))
    on-value {τ = τ} (Ds.⊢con (holding₂ v w left)) fits =
      ⊢con (simple-ok (sure τ)) (holding₂ (on-value v fits) (on-value w fits) (leaves-map keeps-data curried left))

    starred-entry : ∀ {i} → every answer-type Γ ≡ true → Γ ∋ i ⦂ σ → Γ ⋆ ∋ i ⦂ σ *
    starred-entry {σ = σ} ok entry = transport (_ ∋ _ ⦂_) (agrees σ (entry-passes entry ok)) (listed entry)
      where
      listed : ∀ {i} → Γ′ ∋ i ⦂ τ → Γ′ ⋆ ∋ i ⦂ map-arrows arrow τ
      listed newest        = newest
      listed (older entry) = older (mapped-entry entry)

  translated : ∀ R → every answer-type Γ ≡ true → computation-type R ≡ true → Ds M → Γ Ds.⊢ M ⦂ R
    → Γ ⋆ ⊢ onepass M ⦂ R ⋆
  translated {Γ} {M} R@(effect τ α β) context type d m = transport (Γ ⋆ ⊢ onepass M ⦂_) (result-agrees R type ⁻¹)
    (whole-program d (sure τ) (sure α) (sure β)
      (on-term m (fits-↑ (fitting variables λ entry → a-variable (starred-entry context entry)))))

module With-schemes (o : Term) (closed : Over (λ _ → false) o) where
  private
    module Source = Rules plain using (_⊢_⦂_; _⊢ˢ_⦂_)

    _* : Term → Term
    τ * = τ ⋆[ o ]

    answers : Simple o
    answers = as-simple closed

    sure : Simple τ → Simple (τ *)
    sure (s-var ok)    = s-var ok
    sure (s-base b)    = transport Simple (snd (snd (snd (base-facts b))) _ ⁻¹) (s-base b)
    sure (s-arrow s t) = s-arrow (sure s) (s-arrow (s-arrow (sure t) answers) answers)
    sure (s-pair s t)  = s-pair (sure s) (sure t)
    sure (s-list t)    = s-list (sure t)

    -- The translation of types commutes with substitution.

    the-arrow : ∀ f → is-arrow f ≡ true → f ≡ op-arrow
    the-arrow op-arrow _ = refl

    *-under : ∀ θ θ′ → (∀ n i → ⇑[ n ] θ i * ≡ ⇑[ n ] θ′ i) → ∀ τ → (τ ⟨ θ ⟩) * ≡ τ * ⟨ θ′ ⟩
    *-under θ θ′ same = go 0
      where
      go   : ∀ n τ → (τ ⟨ ⇑[ n ] θ ⟩) * ≡ τ * ⟨ ⇑[ n ] θ′ ⟩
      last : ∀ m n τ → (τ ⟨ ⇑[ m ] (⇑[ n ] θ) ⟩) * ≡ τ * ⟨ ⇑[ m ] (⇑[ n ] θ′) ⟩

      last m n τ = cong _* (⟨⟩-cong τ (⇑-+ m n)) ⁻¹ ∙ go (m + n) τ ∙ ⟨⟩-cong (τ *) (⇑-+ m n)

      go n (var i)         = same n i
      go n (lit _)         = refl
      go n (node₀ _)       = refl
      go n (node₁ f σ)     = cong (node₁ f) (last (binders f) n σ)
      go n (node₃ f σ τ α) = cong₃ (node₃ f) (go n σ) (go n τ) (last (binders f) n α)
      go n (node₂ f σ τ) with is-arrow f in is
      ... | false = cong₂ (node₂ f) (go n σ) (last (binders f) n τ)
      ... | true rewrite the-arrow f is = cong₃ (λ σ τ o → σ ⇒ (τ ⇒ o) ⇒ o) (go n σ) (go n τ) (closed-⟨⟩ closed _ ⁻¹)

    *-weaken : ∀ τ → weaken τ * ≡ weaken (τ *)
    *-weaken τ = cong _* (weaken-is τ)
      ∙ *-under _ _ (λ n i → transport (λ V → V * ≡ V) (snd (still-variable n 1 i) ⁻¹) refl) τ ∙ weaken-is (τ *) ⁻¹

    *-[] : ∀ τ σ → (τ [ σ ]) * ≡ τ * [ σ * ]
    *-[] τ σ = cong _* ([]-is τ σ) ∙ *-under (σ • var) (σ * • var) lifted′ τ ∙ []-is (τ *) (σ *) ⁻¹
      where
      lifted′ : ∀ n i → ⇑[ n ] (σ • var) i * ≡ ⇑[ n ] (σ * • var) i
      lifted′ zero    = refl ∷≗ λ _ → refl
      lifted′ (suc n) = refl ∷≗ λ i → *-weaken (⇑[ n ] (σ • var) i) ∙ cong weaken (lifted′ n i)

    *-instance : σ ≽ τ → σ * ≽ τ *
    *-instance itself                           = itself
    *-instance (instantiate {τ} {σ} earlier ok) =
      transport (_ ≽_) (*-[] τ σ ⁻¹) (instantiate (*-instance earlier) (simple-ok (sure (over σ ok))))

    keeps-data : Keeps-data _*
    keeps-data = keeping-data refl refl refl refl refl (λ _ _ → refl) (λ _ → refl)

    curried : ∀ {σs} → Curried plain σs γ τ → Curried with-continuations (map _* σs) (γ *) (τ *)
    curried result             = result
    curried (plain-arrow rest) = continuation-arrow (curried rest)

    -- In a context of schemes, every term has a simple type.

    Schemes : Term → Set
    Schemes Γ = ∀ {i σ} → Γ ∋ i ⦂ σ → Scheme σ

    infixl 5 _and′_
    _and′_ : Schemes Γ → Scheme σ → Schemes (Γ ▸ σ)
    (_   and′ s) newest        = s
    (all and′ _) (older entry) = all entry

    schemes-weakened : Schemes Γ → Schemes (weaken Γ)
    schemes-weakened {Γ} all entry = let σ , entry′ , same = weakened-entry Γ entry in
      transport Scheme (weaken-is σ ⁻¹ ∙ same) (scheme-⟨⟩ (renamed 1) (all entry′))

    regular        : Schemes Γ → Γ Source.⊢ M ⦂ τ → Simple τ
    regular-scheme : Schemes Γ → Γ Source.⊢ˢ M ⦂ σ → Scheme σ

    regular all (⊢var entry special whole) with scheme-instance (all entry) special
    ... | mono t = t
    regular         _   (⊢lit {a})  = literal-simple a
    regular {τ = τ} _   (⊢lam ok _) = over τ ok
    regular {τ = τ} _   (⊢rec ok _) = over τ ok
    regular {τ = τ} _   (⊢con ok _) = over τ ok
    regular         all (⊢app m _)  = snd (arrow-parts (regular all m))
    regular         all (⊢let m n)  = regular (all and′ regular-scheme all m) n

    regular-scheme all (⊢simple m)       = mono (regular all m)
    regular-scheme all (⊢generalise _ m) = poly (regular-scheme (schemes-weakened all) m)

    fits-generalised : Fits _* Γ ρ Γ′ → Fits _* (weaken Γ) ρ (weaken Γ′)
    fits-generalised {Γ} fits = fitting (values fits) λ entry → let σ , entry′ , same = weakened-entry Γ entry in
      transport (Stands _ _) (*-weaken σ ⁻¹ ∙ cong _* same) (stands-generalised (stands fits entry′))

    on-term   : Γ Source.⊢ M ⦂ τ → Ds M → Schemes Γ → Fits _* Γ ρ Γ′ → Continues Γ′ (τ *) o κ → Γ′ ⊢ term M ρ κ ⦂ o
    on-value  : Γ Source.⊢ V ⦂ τ → Dv V → Schemes Γ → Fits _* Γ ρ Γ′ → Γ′ ⊢ value V ρ ⦂ τ *
    on-scheme : Γ Source.⊢ˢ V ⦂ σ → Dv V → Schemes Γ → Fits _* Γ ρ Γ′ → Γ′ ⊢ˢ value V ρ ⦂ σ *
    on-body   : Γ Source.⊢ M ⦂ τ → Ds M → Schemes Γ → Fits _* Γ ρ Γ′
      → Γ′ ⊢ lam (term M (↑ ρ) (dynamic (var 0))) ⦂ (τ * ⇒ o) ⇒ o

    on-term {ρ = ρ} {κ = κ} m (d-value v) all fits j = transport (_ ⊢_⦂ _) (term-value (is-a-value v) ρ κ ⁻¹)
      (continue-typed j (value-is-value v (values fits)) (on-value m v all fits))
    on-term (⊢app m n) (d-app d e) all fits j = let s , t = arrow-parts (regular all m) in
      on-term m d all fits (static (sure (regular all m)) answers
        (on-term n e all (fits-↑ fits) (call-typed (sure s) (sure t) answers answers j)))
    on-term (⊢let (⊢simple m) n) (d-let d e) all fits j = on-term m d all fits
      (bound-typed (sure (regular all m)) answers
        (on-term n e (all and′ mono (regular all m)) (fits-⇑ fits) (lifted-typed j)))
    on-term {ρ = ρ} {κ = κ} (⊢let {M = V} {N = N} m@(⊢generalise v _) n) (d-let d e) all fits j =
      transport (_ ⊢_⦂ _) ((term-value v ρ _ ∙ bound-arrives N ρ κ (value V ρ)) ⁻¹)
        (⊢let (on-scheme m (as-dv d v) all fits)
          (on-term n e (all and′ regular-scheme all m) (fits-⇑ fits) (lifted-typed j)))
    on-term (⊢con _ ()) (d-app _ _)
    on-term (⊢con _ ()) (d-let _ _)
    on-term (⊢con _ ()) (d-reset _)

    on-scheme (⊢simple m)       v all fits = ⊢simple (on-value m v all fits)
    on-scheme (⊢generalise _ m) v all fits =
      ⊢generalise (value-is-value v (values fits)) (on-scheme m v (schemes-weakened all) (fits-generalised fits))

    on-body m d all fits = let j = s-arrow (sure (regular all m)) answers in
      lambda j answers (on-term m d all (fits-↑ fits) (dynamic (simple-var newest j)))

    on-value m@(⊢var entry special _) _ all fits =
      stands-for (stands fits entry) (*-instance special) (simple-unquantified (sure (regular all m)))
    on-value (⊢lit {a}) _ _ _ = transport (_ ⊢ lit a ⦂_) (literal-map keeps-data a ⁻¹) ⊢lit
    on-value {τ = τ} (⊢lam ok m) (d-lam d) all fits = let f = over τ ok in
      ⊢lam (simple-ok (sure f)) (on-body m d (all and′ mono (fst (arrow-parts f))) (fits-⇑ fits))
    on-value {τ = τ} (⊢rec ok m) (d-rec d) all fits = let f = over τ ok in
      ⊢rec (simple-ok (sure f)) (on-body m d (all and′ mono f and′ mono (fst (arrow-parts f))) (fits-⇑ (fits-⇑ fits)))
    on-value {τ = τ} (⊢con ok (holding₀ left)) _ _ _ =
      ⊢con (simple-ok (sure (over τ ok))) (holding₀ (leaves-map keeps-data curried left))
    on-value {τ = τ} (⊢con ok (holding₁ m left)) (d-con₁ _ v) all fits =
      ⊢con (simple-ok (sure (over τ ok))) (holding₁ (on-value m v all fits) (leaves-map keeps-data curried left))
    on-value {τ = τ} (⊢con ok (holding₂ m n left)) (d-con₂ _ v w) all fits = ⊢con (simple-ok (sure (over τ ok)))
      (holding₂ (on-value m v all fits) (on-value n w all fits) (leaves-map keeps-data curried left))

  translated : every closed-scheme Γ ≡ true → Ds M → Rules._⊢_⦂_ plain Γ M τ → Γ ⋆[ o ] ⊢ onepass M ⦂ (τ ⋆[ o ] ⇒ o) ⇒ o
  translated {Γ} context d m = whole-program d (sure (regular all m)) answers answers
    (on-term m d all (fits-↑ (fitting variables λ entry → a-variable (mapped-entry entry))))
    where
    all : Schemes Γ
    all {σ = σ} entry = scheme 0 σ (entry-passes entry context)
