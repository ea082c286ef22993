-- A step-indexed logical relation from ds to any machine with two levels of continuation:
-- if the left program ends within n steps, the right one gives the same result.
--
-- Both sides number their cells alike, so worlds are related cell by cell.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Meaning.Relation where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Substitution.Laws
open import CpsCert.Delta
open import CpsCert.Grammar
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.World.Laws
open import CpsCert.Result
open import CpsCert.Ds.Context
open import CpsCert.Ds.Equivalence
open import CpsCert.Ds.Reduction
open import CpsCert.Theorems.Delta
open import CpsCert.Theorems.Ds.Grammar
open import CpsCert.Theorems.Ds.Closure
open import CpsCert.Theorems.Ds.Determinism
open import CpsCert.Theorems.Meaning.Machine

-- What the relation needs of the right side.
record Target : Set₁ where
  field
    Cont Meta : Set
    Gives     : State → Result → Set

    return   : Cont → Term → Term
    apply    : Term → Term → Cont → Term
    finish   : Term → Term             -- A value that reaches the nearest delimiter.
    inside   : Meta → Term → Term
    identity : Cont
    top      : Meta
    push     : Cont → Meta → Meta
    capture  : Cont → Term
    shift′   : Term
    Delimited : Meta → Set

  -- The first program does what the second does.
  _⇐_ : Term → Term → Set
  M ⇐ N = ∀ {w r} → Gives (w , N) r → Gives (w , M) r

  field
    shift-value   : Value shift′ × is-data shift′ ≡ false
    capture-value : ∀ C → Value (capture C) × is-data (capture C) ≡ false
    push-delimits : ∀ C S → Delimited (push C S)

    stops     : Value V → Gives (w , inside top (finish V)) (result-of w V)
    by-return : ∀ S → Value V → inside S (return identity V) ⇐ inside S (finish V)
    by-pop    : ∀ C S → Value V → inside (push C S) (finish V) ⇐ inside S (return C V)
    by-δ      : ∀ C S → Value V → δ L V ≡ just W → inside S (apply L V C) ⇐ inside S (return C W)
    by-effect : ∀ C S → Value V → Performs w (event L V W) w′
              → Gives (w′ , inside S (return C W)) r → Gives (w , inside S (apply L V C)) r
    by-shift  : ∀ C S → Delimited S → Value V → inside S (apply shift′ V C) ⇐ inside S (apply V (capture C) identity)
    by-resume : ∀ C D S → Value V → inside S (apply (capture C) V D) ⇐ inside (push D S) (return C V)

infix 4 _≤_
data _≤_ (m : Nat) : Nat → Set where
  ≤-refl : m ≤ m
  ≤-step : m ≤ n → m ≤ suc n

≤-trans : l ≤ m → m ≤ n → l ≤ n
≤-trans below ≤-refl         = below
≤-trans below (≤-step later) = ≤-step (≤-trans below later)

<⇒≤ : suc m ≤ n → m ≤ n
<⇒≤ = ≤-trans (≤-step ≤-refl)

-- If `Lax` holds, a procedure on the left may be data on the right, and only results without procedures count.
module Logical (target : Target) (Lax : Set) where
  open Target target

  data Shape (Calls : Relation) : Relation where
    same-lit   : ∀ a → Shape Calls (lit a) (lit a)
    same-atom′ : ∀ c → (arity c == 0) ≡ true → Shape Calls (con₀ c) (con₀ c)
    same-built : ∀ c {V′ W′} → builds c ≡ true → Shape Calls V V′ → Shape Calls W W′
      → Shape Calls (con₂ c V W) (con₂ c V′ W′)
    procedure  : Value V → Value W → is-data V ≡ false → Lax ⊎ is-data W ≡ false → Calls V W → Shape Calls V W

  Wanted : Result → Set
  Wanted r = Lax → without-procedures r ≡ true

  record Agree (Calls : Relation) (n : Nat) (M N : Term) : Set where
    constructor agreeing
    field
      run : ∀ {w w′ r} → Worlds (Shape Calls) w w′ → Wanted r → Ends n w M r → Gives (w′ , N) r
  open Agree public

  Fun    : Nat → Relation
  Stacks : Nat → Stack → Meta → Set
  Konts  : Nat → Kont → (Term → Term) → Set

  Val Meet Later : Nat → Relation
  Val   n = Shape (Fun n)
  Meet  n = Agree (Fun n) n
  -- The left side is sure to take a step.
  Later n = Agree (Fun n) (suc n)

  Calls : Nat → Relation
  Calls n V W = ∀ {A B} E C stack S → Val n A B → Konts n E (return C) → Stacks n stack S
              → Later n (whole stack (plug E (app V A))) (inside S (apply W B C))

  Finishes : Nat → Stack → Meta → Set
  Finishes n stack S = ∀ {V W} → Val n V W → Meet n (whole stack V) (inside S (finish W))

  Returns : Nat → Kont → (Term → Term) → Set
  Returns n E f = ∀ {V W} stack S → Val n V W → Stacks n stack S → Meet n (whole stack (plug E V)) (inside S (f W))

  Fun zero    _ _ = ⊤
  Fun (suc n) V W = Fun n V W × Calls n V W

  Stacks zero    []      _ = ⊤
  Stacks zero    (_ ∷ _) S = Delimited S
  Stacks (suc n) stack   S = Stacks n stack S × Finishes (suc n) stack S

  Konts zero    _ _ = ⊤
  Konts (suc n) E f = Konts n E f × Returns (suc n) E f

  private variable
    F G   : Relation
    E     : Kont
    stack : Stack
    S     : Meta
    f     : Term → Term
    A B   : Term

  -- Smaller indices

  map-shape : (∀ {V W} → F V W → G V W) → Shape F V W → Shape G V W
  map-shape f (same-lit a)             = same-lit a
  map-shape f (same-atom′ c is)        = same-atom′ c is
  map-shape f (same-built c is v w)    = same-built c is (map-shape f v) (map-shape f w)
  map-shape f (procedure v w p q call′) = procedure v w p q (f call′)

  fun-≤ : m ≤ n → Fun n V W → Fun m V W
  fun-≤ ≤-refl         related = related
  fun-≤ (≤-step below) related = fun-≤ below (fst related)

  val-≤ : m ≤ n → Val n V W → Val m V W
  val-≤ below = map-shape (fun-≤ below)

  konts-≤ : m ≤ n → Konts n E f → Konts m E f
  konts-≤ ≤-refl         related = related
  konts-≤ (≤-step below) related = konts-≤ below (fst related)

  stacks-≤ : m ≤ n → Stacks n stack S → Stacks m stack S
  stacks-≤ ≤-refl         related = related
  stacks-≤ (≤-step below) related = stacks-≤ below (fst related)

  Envs : Nat → Env → Env → Set
  Envs n θ ρ = ∀ i → Val n (θ i) (ρ i)

  envs-≤ : m ≤ n → Envs n θ ρ → Envs m θ ρ
  envs-≤ below envs i = val-≤ below (envs i)

  left-value : Shape F V W → Value V
  left-value (same-lit _)          = V-lit
  left-value (same-atom′ _ _)      = V-con₀
  left-value (same-built _ _ _ _)  = V-con₂
  left-value (procedure v _ _ _ _) = v

  right-value : Shape F V W → Value W
  right-value (same-lit _)          = V-lit
  right-value (same-atom′ _ _)      = V-con₀
  right-value (same-built _ _ _ _)  = V-con₂
  right-value (procedure _ w _ _ _) = w

  -- Steps on either side

  at-once : Agree F 0 M N
  at-once = agreeing λ _ _ ()

  sooner : Agree F (suc n) M N → Agree F n M N
  sooner agree = agreeing λ worlds wanted ends → run agree worlds wanted (ends-later ends)

  left-step : ∀ stack E → M ⟼ M′ → Agree F n (whole stack (plug E M′)) N → Agree F (suc n) (whole stack (plug E M)) N
  left-step stack E step agree = agreeing λ worlds wanted ends →
    run agree worlds wanted (ends-after (in-stack stack (in-kont E (map-evaluating computing step))) ends)

  left-steps : ∀ stack E → M ⟼* M′ → Agree F n (whole stack (plug E M′)) N → Agree F n (whole stack (plug E M)) N
  left-steps stack E (_ ∎)              agree = agree
  left-steps stack E (_ ⟶⟨ step ⟩ rest) agree = sooner (left-step stack E step (left-steps stack E rest agree))

  right-back : N ⇐ N′ → Agree F n M N′ → Agree F n M N
  right-back back agree = agreeing λ worlds wanted ends → back (run agree worlds wanted ends)

  private
    now : ∀ n → (∀ {m} → suc m ≡ n → Later m M N) → Meet n M N
    now zero    _     = at-once
    now (suc n) later = agreeing λ (cells , output) →
      run (later refl) (pointwise-map (map-shape fst) cells , pointwise-map (map-shape fst) output)

  -- Continuations

  konts : ∀ E f → (∀ {m} → m ≤ n → Returns m E f) → Konts n E f
  konts {zero}  E f returns = tt
  konts {suc n} E f returns = konts E f (λ below → returns (≤-step below)) , returns ≤-refl

  returning : Konts n E f → Returns n E f
  returning {zero}  _       _ _ _ _ = at-once
  returning {suc n} related         = snd related

  konts-back : ∀ {g} → (∀ {W} S → Value W → inside S (g W) ⇐ inside S (f W)) → Konts n E f → Konts n E g
  konts-back {E = E} {g} back related = konts E g λ below stack S v stacks →
    right-back (back S (right-value v)) (returning (konts-≤ below related) stack S v stacks)

  finishing : Stacks n stack S → Finishes n stack S
  finishing {zero}  _       _ = at-once
  finishing {suc n} related   = snd related

  konts-empty : Konts n [] finish
  konts-empty = konts [] finish λ _ _ _ v stacks → finishing stacks v

  konts-identity : Konts n [] (return identity)
  konts-identity = konts-back by-return konts-empty

  stacks-push : ∀ S′ → Delimited S′ → (∀ {W} → Value W → inside S′ (finish W) ⇐ inside S (f W))
              → Konts n E f → Stacks n stack S → Stacks n (E ∷ stack) S′
  stacks-push {n = zero} _ delimited _ _ _ = delimited
  stacks-push {S} {n = suc n} {E} {stack} S′ delimited pop outer rest =
    stacks-push S′ delimited pop (fst outer) (fst rest) , λ v →
      sooner (left-step stack E (here (β-reset (left-value v)))
        (right-back (pop (right-value v)) (snd outer stack S v rest)))

  private
    delimited : Stacks n (E ∷ stack) S → Delimited S
    delimited {zero}  related = related
    delimited {suc n} related = delimited {n} (fst related)

  -- Functions. A function's body may assume that the function is related, at the smaller index.

  function : Value V → Value W → is-data V ≡ false → Lax ⊎ is-data W ≡ false
           → (∀ {m} → suc m ≤ n → Val m V W → Calls m V W) → Val n V W
  function {V} {W} v w p q body = procedure v w p q (related _ body)
    where
    related : ∀ n → (∀ {m} → suc m ≤ n → Val m V W → Calls m V W) → Fun n V W
    related zero    _    = tt
    related (suc n) body =
      let earlier = related n λ below → body (≤-step below) in earlier , body ≤-refl (procedure v w p q earlier)

  -- Constants

  private
    data-of : ∀ {b} {x : Datum} → b ≡ false → is-just (if b then just x else nothing) ≡ false
    data-of refl = refl

    alike-values : Alike (Shape F) V W → Value V × Value W
    alike-values (alike-lit _)      = V-lit , V-lit
    alike-values (alike-con₀ _)     = V-con₀ , V-con₀
    alike-values (alike-con₁ _ _)   = V-con₁ , V-con₁
    alike-values (alike-con₂ _ _ _) = V-con₂ , V-con₂

    alike-≤ : Alike (Val (suc n)) V W → Alike (Val n) V W
    alike-≤ (alike-lit a)      = alike-lit a
    alike-≤ (alike-con₀ c)     = alike-con₀ c
    alike-≤ (alike-con₁ c v)   = alike-con₁ c (map-shape fst v)
    alike-≤ (alike-con₂ c v w) = alike-con₂ c (map-shape fst v) (map-shape fst w)

    not-shift : Alike F shift W → ⊥
    not-shift ()

    -- A constant neither captures nor drops its continuation, so only the return has to be related.
    primitive-later : Respects (Val n) → ∀ E C stack S → Alike (Val n) L L′ → Val n A B
      → (∀ {V W} → Val n V W → Meet n (whole stack (plug E V)) (inside S (return C W)))
      → Later n (whole stack (plug E (app L A))) (inside S (apply L′ B C))
    primitive-later {n} {L} {L′} {A} {B} respects E C stack S l a returns = agreeing λ worlds wanted ends →
      fired l worlds wanted ends (call-fires stack E (fst (alike-values l)) (left-value a) ends)
      where
      fired : ∀ {L} → Alike (Val n) L L′ → Worlds (Val n) w w′ → Wanted r
        → Ends (suc n) w (whole stack (plug E (app L A))) r
            → L ≡ shift ⊎ Σ World (λ w₁ → Σ Term (Fires w w₁ (app L A))) → Gives (w′ , inside S (apply L′ B C)) r
      fired l _ _ _ (inl refl) = absurd (not-shift l)
      fired l worlds wanted ends (inr (_ , _ , rule@(computing (β-δ _ result)))) =
        let _ , result′ , v = δ-respects respects l a result
        in  by-δ C S (right-value a) result′
              (run (returns v) worlds wanted (ends-after (in-stack stack (in-kont E (here rule))) ends))
      fired l worlds wanted ends (inr (_ , _ , rule@(operating performs _))) =
        let _ , _ , performs′ , v , worlds′ = performs-respects respects worlds l a performs
        in  by-effect C S (right-value a) performs′
              (run (returns v) worlds′ wanted (ends-after (in-stack stack (in-kont E (here rule))) ends))

    examining : Shape F V W → is-data V ≡ true → Alike (Shape F) V W
    examining (same-lit a)          _  = alike-lit a
    examining (same-atom′ c _)      _  = alike-con₀ c
    examining (same-built c _ v w)  _  = alike-con₂ c v w
    examining (procedure _ _ p _ _) is = true≢false is p

  respecting : ∀ n → Respects (Val n)

  private
    constant-calls : ∀ n → Alike (Val n) V W → Calls n V W
    constant-calls n alike E C stack S a related stacks =
      primitive-later (respecting n) E C stack S alike a λ v → returning related stack S v stacks

    constant-fun : ∀ n → Alike (Val n) V W → Fun n V W
    constant-fun zero    _     = tt
    constant-fun (suc n) alike = constant-fun n (alike-≤ alike) , constant-calls n (alike-≤ alike)

    constant : ∀ n → Alike (Val n) V W → is-data V ≡ false → Val n V W
    constant n alike p = procedure (fst (alike-values alike)) (snd (alike-values alike)) p
                                   (inr (cong is-just (alike-inspect alike) ∙ p)) (constant-fun n alike)

    constant₀ : ∀ n c → Val n (con₀ c) (con₀ c)
    constant₀ n c with arity c == 0 in is
    ... | true  = same-atom′ c is
    ... | false = constant n (alike-con₀ c) (data-of is)

    constant₂ : ∀ n c {V′ W′} → Val n V V′ → Val n W W′ → Val n (con₂ c V W) (con₂ c V′ W′)
    constant₂ n c v w with builds c in is
    ... | true  = same-built c is v w
    ... | false = constant n (alike-con₂ c v w) (data-of is)

  respecting n = record
    { examine    = examining
    ; build-lit  = same-lit
    ; build-con₀ = constant₀ n
    ; build-con₁ = λ _ v → constant n (alike-con₁ _ v) refl
    ; build-con₂ = λ _ → constant₂ n _
    }

  primitive-call : ∀ E C stack S → Alike (Val n) L L′ → Val n A B
    → (∀ {V W} → Val n V W → Meet n (whole stack (plug E V)) (inside S (return C W)))
    → Meet n (whole stack (plug E (app L A))) (inside S (apply L′ B C))
  primitive-call E C stack S l a returns = sooner (primitive-later (respecting _) E C stack S l a returns)

  -- Calls

  calls : suc m ≤ n → Val n V W → Calls m V W
  calls {m} {V = V} below v with is-data V in is
  ... | true = constant-calls m (examining (val-≤ (<⇒≤ below) v) is)
  calls below (procedure _ _ _ _ related) | false = snd (fun-≤ below related)
  calls {m} below (same-atom′ c _)        | false = constant-calls m (alike-con₀ c)
  calls {m} below (same-built c _ v w)    | false =
    constant-calls m (alike-con₂ c (val-≤ (<⇒≤ below) v) (val-≤ (<⇒≤ below) w))

  calling : ∀ E C stack S → Val n V W → Val n A B → Konts n E (return C) → Stacks n stack S
          → Meet n (whole stack (plug E (app V A))) (inside S (apply W B C))
  calling {n} E C stack S v a related stacks = now n λ { {m} refl →
    calls {m} ≤-refl v E C stack S (map-shape fst a) (fst related) (fst stacks) }

  -- A free variable is stuck as a function, and so needs no closing.
  open-envs : Envs n var var
  open-envs i = function V-var V-var refl (inr refl) λ _ _ E _ stack _ a _ _ → agreeing λ _ _ ends →
    stuck (call-fires stack E V-var (left-value a) ends)
    where
    stuck : ∀ {X : Set} → var i ≡ shift ⊎ Σ World (λ w′ → Σ Term (Fires w w′ (app (var i) A))) → X
    stuck (inr (_ , _ , computing (β-δ _ ())))
    stuck (inr (_ , _ , operating () _))

  shifts : Val n shift shift′
  shifts = function V-shift (fst shift-value) refl (inr (snd shift-value)) λ _ _ → capturing
    where
    continuation : ∀ E C → Konts m E (return C) → Val m (reified E) (capture C)
    continuation E C related = function V-lam (fst (capture-value C)) refl (inr (snd (capture-value C)))
      λ below _ E′ D stack S a outer stacks →
        left-step stack E′ (resumes E (left-value a)) (right-back (by-resume C D S (right-value a))
          (returning (konts-≤ (<⇒≤ below) related) (E′ ∷ stack) (push D S) a
                     (stacks-push (push D S) (push-delimits D S) (by-pop D S) outer stacks)))

    capturing : Calls m shift shift′
    capturing E C []           S a _       _      = agreeing λ _ _ → undelimited E (left-value a)
    capturing {m} E C (E′ ∷ stack) S a related stacks =
      left-step stack E′ (captures E (left-value a))
        (right-back (by-shift C S (delimited {m} {E′} {stack} stacks) (right-value a))
        (calling [] identity (E′ ∷ stack) S a (continuation E C related) konts-identity stacks))

  -- Results

  private
    hidden : Value V → is-data V ≡ false → hide V ≡ hole
    hidden V-var   _ = refl
    hidden V-lam   _ = refl
    hidden V-rec   _ = refl
    hidden V-shift _ = refl
    hidden V-con₁  _ = refl
    hidden V-con₀  p rewrite p = refl
    hidden (V-con₂ {c = c}) p with builds c
    ... | false = refl

    same-hidden : Shape F V W → (Lax → without is-hole (hide V) ≡ true) → hide V ≡ hide W
    same-hidden (same-lit _)     _ = refl
    same-hidden (same-atom′ _ _) _ = refl
    same-hidden (same-built c is v w) plain rewrite is =
      cong₂ (con₂ c) (same-hidden v (∧-left _ ∘ plain)) (same-hidden w (∧-right _ ∘ plain))
    same-hidden (procedure v w p (inr q) _)   _     = hidden v p ∙ hidden w q ⁻¹
    same-hidden (procedure v _ p (inl lax) _) plain = true≢false (plain lax) (cong (without is-hole) (hidden v p))

    all-hidden : ∀ {xs ys} → Pointwise (Shape F) xs ys → (Lax → all-of (without is-hole) (map hide xs) ≡ true)
               → map hide xs ≡ map hide ys
    all-hidden []       _     = refl
    all-hidden (v ∷ vs) plain = cong₂ _∷_ (same-hidden v (∧-left _ ∘ plain)) (all-hidden vs (∧-right _ ∘ plain))

    same-result : Shape F V W → Worlds (Shape F) w w′ → Wanted r → Ends n w V r → Gives (w′ , inside top (finish W)) r
    same-result v _ _ (next step _) = value-rests (left-value v) step
    same-result {w = w} v (cells , output) wanted (stop _ refl) = transport (Gives _) (cong₂ _,_
        (cong₂ world (all-hidden cells (∧-left _ ∘ in-world)) (all-hidden output (∧-right _ ∘ in-world)))
        (same-hidden v (∧-right _ ∘ wanted)) ⁻¹) (stops (right-value v))
      where
      in-world : Lax → world-of (without is-hole) (map-world hide w) ≡ true
      in-world = ∧-left _ ∘ wanted

  stacks-top : ∀ n → Stacks n [] top
  stacks-top zero    = tt
  stacks-top (suc n) = stacks-top n , λ v → agreeing (same-result v)

  -- A program and its world are related to their translations at every index, so the translation gives its result.
  adequate : ∀ f → (∀ {n V} → Dv V → Val n (V ⟨ var ⟩) (f V)) → (∀ n → Meet n (M ⟨ var ⟩) N)
           → world-of ds-value w ≡ true → Wanted r → (w , M) ⇓ r → Gives (map-world f w , N) r
  adequate {M} {w = w@(world cells output)} {r} f values related′ ok wanted evaluates =
    run (related′ steps)
      (pointwise-all cells related (∧-left _ ok) , pointwise-all output related (∧-right _ ok)) wanted
        (transport (λ M → Ends steps w M r) (⟨var⟩ M ⁻¹) (snd (counted evaluates)))
    where
    steps = fst (counted evaluates)

    related : ∀ V → ds-value V ≡ true → Val steps V (f V)
    related V is = transport (λ U → Val steps U (f V)) (⟨var⟩ V) (values (dv V is))
