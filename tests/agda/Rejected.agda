-- Checks that must fail, on inputs that no well-formed certificate can hold.
{-# OPTIONS --safe --without-K #-}
module Rejected where

open import CpsCert

fails : {A : Set} → Check A → Set
fails check = passes check ≡ false

ds-call anf-call cps-call : Term
ds-call  = app (var 0) (var 1)
anf-call = call hole-k (var 0) (var 1)
cps-call = appk (var 0) (var 1) k

-- The equations hold of all well-formed inputs, so each gets one outside its grammar.

_ : fails (Reflect-2.check anf-call)
_ = refl

_ : fails (Anf-reflect-2.check (ret hole-k (lam (ret hole-id (var 0)))))
_ = refl

_ : fails (Iso-1.check (delimit hole-k anf-call))
_ = refl

_ : fails (Iso-2.check (compose k cps-call))
_ = refl

_ : fails (Subst-cps.check anf-call anf-call)
_ = refl

_ : fails (Subst-anf.check cps-call (lamk (pass id (var 0))))
_ = refl

_ : fails (Plug-cps.check (ret hole-id (var 0)) hole-k)
_ = refl

_ : fails (Plug-anf.check (pass id (var 0)) k)
_ = refl

_ : fails (Colon-fill.check ds-call k)
_ = refl

_ : fails (Subst-colon.check ds-call ds-call hole-k)
_ = refl

_ : fails (Plug-colon.check ds-call hole-id hole-k)
_ = refl

_ : fails (Subst-identity.check (con₂ `add (var 0) (var 1)))
_ = refl

_ : fails (Subst-context.check (app ds-call hole) (var 0) (var 0))
_ = refl

_ : fails (Subst-embed.check anf-call (con₁ `cons anf-call))
_ = refl

_ : fails (Onepass-subst-value.check ds-call (var 0))
_ = refl

_ : fails (Onepass-subst.check ds-call (var 0) (reset (var 0)))
_ = refl

_ : fails (Onepass-subst-tail.check ds-call (var 0) ds-call)
_ = refl

_ : fails (Onepass-subst-kappa.check ds-call shift (var 0))
_ = refl

_ : fails (Onepass-subst-k.check ds-call (lam shift))
_ = refl

_ : fails (Context-subst.check (reset hole) (var 0))
_ = refl

_ : fails (Onepass-context.check hole ds-call (var 0))
_ = refl

_ : fails (F-cps-subst.check (list (var 0)) (var 0))
_ = refl

-- Without its grammar, Lemma 18 is false, and the comparison sees it.
_ : fails (equal {ds-call [ ds-call ] ∶∶ hole-k} {(ds-call ∶∶ hole-k) [ ds-call ‡ ]})
_ = refl

-- Whatever breaks the code of terms is no claim of the certificate, and fails.
batch : _ → Verdict
batch code = verdict (λ i → Subst-identity.check (input 0 i)) (instances (op-app ∷ []) code [])

_ : batch "3vvC7;" ≡ accepted-claims 1
_ = refl

_ : map batch ("Zv7;" ∷ "3 v7;" ∷ "5#7;" ∷ "vv1C7;" ∷ "vC7;" ∷ "v7;v" ∷ "v7;8" ∷ "v97,7;" ∷ "55296,s7;" ∷ "v1:7;" ∷ [])
  ≡ map (λ _ → rejected-claim 0) (text "0123456789")
_ = refl

_ : decoded [] "v;v;" ≡ garbage
_ = refl

-- The same for the code of steps.
returns : _ → Bool
returns code = passes (Reduces-ds.check (reset (var 0)) (var 0) (as-steps (groups (beta-reset ∷ []) code)))

_ : map returns ("r;" ∷ "!r;" ∷ "1r;" ∷ "r" ∷ "r;1" ∷ "r;;" ∷ "r1.;" ∷ [])
  ≡ true ∷ false ∷ false ∷ false ∷ false ∷ false ∷ false ∷ []
_ = refl

-- A theorem about two instances cannot be had from one.
_ : map number (counting 2 (instances [] "v7;" [])) ≡ 7 ∷ 0 ∷ []
_ = refl
