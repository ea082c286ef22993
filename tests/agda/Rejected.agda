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

-- A batch that decodes to nonsense names its claim.
_ : verdict (λ i → Subst-identity.check (input 0 i)) (instances [] "5#7;" []) ≡ rejected-claim 7
_ = refl
