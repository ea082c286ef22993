-- One step in either spelling is exactly one step in the other.
{-# OPTIONS --safe --without-K #-}
module CpsCert.Theorems.Anf.Iso where

open import CpsCert.Prelude
open import CpsCert.Reasoning
open import CpsCert.Syntax
open import CpsCert.Substitution
open import CpsCert.Delta
open import CpsCert.Grammar
open import CpsCert.Relation
open import CpsCert.World
open import CpsCert.World.Laws
open import CpsCert.Translation.Iso
import CpsCert.Anf.Reduction as Anf
import CpsCert.Cps.Reduction as Cps
open import CpsCert.Theorems.Delta
open import CpsCert.Theorems.Anf.Grammar

°-keeps-constants : Keeps-constants _°
°-keeps-constants = keeping-constants (λ _ → refl) (λ _ → refl) (λ _ _ → refl) (λ _ _ _ → refl)

♯-keeps-constants : Keeps-constants _♯
♯-keeps-constants = keeping-constants (λ _ → refl) (λ _ → refl) (λ _ _ → refl) (λ _ _ _ → refl)

private
  δ-forward : Twin as-value L L′ → Twin as-value V V′ → δ L V ≡ just W → δ L′ V′ ≡ just (W °) × Anf as-value W
  δ-forward {L} {V = V} l v result =
      cong₂ δ (fst (twins l)) (fst (twins v)) ⁻¹ ∙ δ-map °-keeps-constants L V result
    , δ-keeps anf-closed (to-anf l) (to-anf v) result

  δ-back : Twin as-value L L′ → Twin as-value V V′ → δ L′ V′ ≡ just W′ → δ L V ≡ just (W′ ♯) × Cps as-value W′
  δ-back {L′ = L′} {V′ = V′} l v result =
    let back = cong₂ δ (snd (twins l)) (snd (twins v)) ⁻¹ ∙ δ-map ♯-keeps-constants L′ V′ result
        again , w = δ-forward l v back
    in  back , transport (Twin _ _) (just-injective (again ⁻¹ ∙ result)) w

  shifted-twin : Twin (as-cont Δ) K K′ → Twin (as-cont to-id) J J′ → Twin as-value W W′ → Twin (as-term Δ)
    (delimit K (call hole-id W (lam (delimit hole-k (ret (weaken J) (var 0))))))
    (compose K′ (appk W′ (lamk (compose k (pass (weaken J′) (var 0)))) id))
  shifted-twin outer j w =
    t-delimit outer (t-call (t-id refl) w (t-lam (t-delimit (t-k refl) (t-ret (twin-weakened j) (t-var 0)))))

-- What a step of N leaves of its twin N′, and the other way.
Forward Back : Relation → Sort → Term → Term → Set
Forward R s L N′ = Σ Term λ L′ → R N′ L′ × Twin s L L′
Back    R s L′ N = Σ Term λ L → R N L × Twin s L L′

rule-forward : N Anf.↦ L → Twin s N N′ → Forward Cps._↦_ s L N′
rule-forward Anf.β-v   (t-call j (t-lam m) v)   = _ , Cps.β-v , twin-plug j 0 (twin-[] m v)
rule-forward Anf.β-rec (t-call j f@(t-rec m) v) = _ , Cps.β-rec , twin-plug j 0 (twin-[∣] m v f)
rule-forward Anf.β-let (t-ret (t-bind m) v)     = _ , Cps.β-let , twin-[] m v
rule-forward Anf.β-shift (t-delimit outer (t-call j t-shift w)) = _ , Cps.β-shift , shifted-twin outer j w
rule-forward Anf.β-reset (t-delimit j (t-ret (t-id _) v))       = _ , Cps.β-reset , t-ret j v
rule-forward (Anf.β-δ result) (t-call j l v) = let result′ , w = δ-forward l v result in _ , Cps.β-δ result′ , t-ret j w
rule-forward {L = L} Anf.η-v (t-lam (t-call {V′ = X} (t-k _) v (t-var _))) =
  let lower , same = strengthened-anf {N = L} v in
  _ , transport (λ V → lamk (appk V (var 0) k) Cps.↦ X [ var 0 ]) same Cps.η-v , lower
rule-forward {L = L} Anf.η-let (t-bind (t-ret {K′ = X} j (t-var _))) =
  let lower , same = strengthened-anf {N = L} j in
  _ , transport (λ K → cont (pass K (var 0)) Cps.↦ X [ var 0 ]) same Cps.η-let , lower

rule-back : N′ Cps.↦ L′ → Twin s N N′ → Back Anf._↦_ s L′ N
rule-back Cps.β-v   (t-call j (t-lam m) v)   = _ , Anf.β-v , twin-plug j 0 (twin-[] m v)
rule-back Cps.β-rec (t-call j f@(t-rec m) v) = _ , Anf.β-rec , twin-plug j 0 (twin-[∣] m v f)
rule-back Cps.β-let (t-ret (t-bind m) v)     = _ , Anf.β-let , twin-[] m v
rule-back Cps.β-shift (t-delimit outer (t-call j t-shift w)) = _ , Anf.β-shift , shifted-twin outer j w
rule-back Cps.β-reset (t-delimit j (t-ret (t-id _) v))       = _ , Anf.β-reset , t-ret j v
rule-back (Cps.β-δ result) (t-call j l v) = let result′ , w = δ-back l v result in _ , Anf.β-δ result′ , t-ret j w
rule-back {L′ = L′} Cps.η-v (t-lam (t-call {V = X} (t-k _) v (t-var _))) =
  let lower , same = strengthened-cps {N′ = L′} v in
  _ , transport (λ V → lam (call hole-k V (var 0)) Anf.↦ X [ var 0 ]) same Anf.η-v , lower
rule-back {L′ = L′} Cps.η-let (t-bind (t-ret {K = X} j (t-var _))) =
  let lower , same = strengthened-cps {N′ = L′} j in
  _ , transport (λ K → bind (ret K (var 0)) Anf.↦ X [ var 0 ]) same Anf.η-let , lower

step-forward : Twin s N N′ → N Anf.⟶ L → Forward Cps._⟶_ s L N′
step-forward t (here rule) = let _ , rule′ , t′ = rule-forward rule t in _ , here rule′ , t′
step-forward (t-ret j v)     (ξ₂₀ step) = let _ , image , t = step-forward j step in _ , ξ₂₀ image , t-ret t v
step-forward (t-ret j v)     (ξ₂₁ step) = let _ , image , t = step-forward v step in _ , ξ₂₁ image , t-ret j t
step-forward (t-call j v w)  (ξ₃₀ step) = let _ , image , t = step-forward j step in _ , ξ₃₂ image , t-call t v w
step-forward (t-call j v w)  (ξ₃₁ step) = let _ , image , t = step-forward v step in _ , ξ₃₀ image , t-call j t w
step-forward (t-call j v w)  (ξ₃₂ step) = let _ , image , t = step-forward w step in _ , ξ₃₁ image , t-call j v t
step-forward (t-delimit j m) (ξ₂₀ step) = let _ , image , t = step-forward j step in _ , ξ₂₀ image , t-delimit t m
step-forward (t-delimit j m) (ξ₂₁ step) = let _ , image , t = step-forward m step in _ , ξ₂₁ image , t-delimit j t
step-forward (t-bind m)      (ξ₁₀ step) = let _ , image , t = step-forward m step in _ , ξ₁₀ image , t-bind t
step-forward (t-lam m)       (ξ₁₀ step) = let _ , image , t = step-forward m step in _ , ξ₁₀ image , t-lam t
step-forward (t-rec m)       (ξ₁₀ step) = let _ , image , t = step-forward m step in _ , ξ₁₀ image , t-rec t
step-forward (t-con₁ r v)    (ξ₁₀ step) = let _ , image , t = step-forward v step in _ , ξ₁₀ image , t-con₁ r t
step-forward (t-con₂ r v w)  (ξ₂₀ step) = let _ , image , t = step-forward v step in _ , ξ₂₀ image , t-con₂ r t w
step-forward (t-con₂ r v w)  (ξ₂₁ step) = let _ , image , t = step-forward w step in _ , ξ₂₁ image , t-con₂ r v t

step-back : Twin s N N′ → N′ Cps.⟶ L′ → Back Anf._⟶_ s L′ N
step-back t (here rule) = let _ , rule′ , t′ = rule-back rule t in _ , here rule′ , t′
step-back (t-ret j v)     (ξ₂₀ step) = let _ , image , t = step-back j step in _ , ξ₂₀ image , t-ret t v
step-back (t-ret j v)     (ξ₂₁ step) = let _ , image , t = step-back v step in _ , ξ₂₁ image , t-ret j t
step-back (t-call j v w)  (ξ₃₂ step) = let _ , image , t = step-back j step in _ , ξ₃₀ image , t-call t v w
step-back (t-call j v w)  (ξ₃₀ step) = let _ , image , t = step-back v step in _ , ξ₃₁ image , t-call j t w
step-back (t-call j v w)  (ξ₃₁ step) = let _ , image , t = step-back w step in _ , ξ₃₂ image , t-call j v t
step-back (t-delimit j m) (ξ₂₀ step) = let _ , image , t = step-back j step in _ , ξ₂₀ image , t-delimit t m
step-back (t-delimit j m) (ξ₂₁ step) = let _ , image , t = step-back m step in _ , ξ₂₁ image , t-delimit j t
step-back (t-bind m)      (ξ₁₀ step) = let _ , image , t = step-back m step in _ , ξ₁₀ image , t-bind t
step-back (t-lam m)       (ξ₁₀ step) = let _ , image , t = step-back m step in _ , ξ₁₀ image , t-lam t
step-back (t-rec m)       (ξ₁₀ step) = let _ , image , t = step-back m step in _ , ξ₁₀ image , t-rec t
step-back (t-con₁ r v)    (ξ₁₀ step) = let _ , image , t = step-back v step in _ , ξ₁₀ image , t-con₁ r t
step-back (t-con₂ r v w)  (ξ₂₀ step) = let _ , image , t = step-back v step in _ , ξ₂₀ image , t-con₂ r t w
step-back (t-con₂ r v w)  (ξ₂₁ step) = let _ , image , t = step-back w step in _ , ξ₂₁ image , t-con₂ r v t

evaluation-forward : Twin s N N′ → N Anf.⟼ L → Forward Cps._⟼_ s L N′
evaluation-forward t (Anf.here rule) = let _ , rule′ , t′ = rule-forward rule t in _ , Cps.here rule′ , t′
evaluation-forward (t-delimit j m) (Anf.ξ-delimit step) =
  let _ , image , t = evaluation-forward m step in _ , Cps.ξ-compose image , t-delimit j t

operates-forward : Twin s N N′ → Anf.Operates (event L V W) N M
                 → Anf as-value V × (Anf as-value W → Forward (Cps.Operates (event (L °) (V °) (W °))) s M N′)
operates-forward (t-call j l v) (Anf.here Anf.reply) rewrite fst (twins l) | fst (twins v) =
  v , λ w → _ , Cps.here Cps.reply , t-ret j w
operates-forward (t-delimit j m) (Anf.ξ-delimit step) = let v , next = operates-forward m step in
  v , λ w → let _ , image , t = next w in _ , Cps.ξ-compose image , t-delimit j t

operates-back : Twin s N N′ → Cps.Operates (event L V W) N′ M′
              → Cps as-value V × (Cps as-value W → Back (Anf.Operates (event (L ♯) (V ♯) (W ♯))) s M′ N)
operates-back (t-call j l v) (Cps.here Cps.reply) rewrite snd (twins l) | snd (twins v) =
  v , λ w → _ , Anf.here Anf.reply , t-ret j w
operates-back (t-delimit j m) (Cps.ξ-compose step) = let v , next = operates-back m step in
  v , λ w → let _ , image , t = next w in _ , Anf.ξ-delimit image , t-delimit j t

-- The same, said with the translations, and in a world.

private
  to-° : ∀ {R} → Forward R s L N′ → Anf s L × R N′ (L °)
  to-° {R = R} (_ , step , t) = to-anf t , transport (R _) (fst (twins t) ⁻¹) step

  to-♯ : ∀ {R} → Back R s L′ N → Cps s L′ × R N (L′ ♯)
  to-♯ {R = R} (_ , step , t) = to-cps t , transport (R _) (snd (twins t) ⁻¹) step

°-step : Anf s N → N Anf.⟶ L → Anf s L × N ° Cps.⟶ L °
°-step n step = to-° {R = Cps._⟶_} (step-forward n step)

♯-step : Cps s N → N Cps.⟶ L → Cps s L × N ♯ Anf.⟶ L ♯
♯-step n step = to-♯ {R = Anf._⟶_} (step-back n step)

°-steps : Anf s N → N Anf.⟶* L → N ° Cps.⟶* L °
°-steps n (_ ∎)              = _ ∎
°-steps n (_ ⟶⟨ step ⟩ rest) = _ ⟶⟨ snd (°-step n step) ⟩ °-steps (fst (°-step n step)) rest

Anf-state Cps-state : Ending → State → Set
Anf-state Δ (w , N) = world-of anf-value w ≡ true × Anf (as-term Δ) N
Cps-state Δ (w , N) = world-of cps-value w ≡ true × Cps (as-term Δ) N

module _ {R S : Relation} (silent : ∀ {s N N′ L} → Twin s N N′ → R N L → Forward S s L N′) where
  °-acts : ∀ {a b} → Anf-state Δ a → Acting R Anf.Operates a b
         → Anf-state Δ b × Acting S Cps.Operates (map-state _° _° a) (map-state _° _° b)
  °-acts (ok , n) (silently step) = let l , image = to-° {R = S} (silent n step) in (ok , l) , silently image
  °-acts (ok , n) (acting {e = event L V W} performs step) =
    let v , next = operates-forward n step
        w , ok′ = performs-keeps anf-value (λ _ → refl) refl ok (fst (twin-ok v)) performs
        l , image = to-° {R = Cps.Operates _} (next (anf as-value W w))
    in  (ok′ , l) , acting (performs-map °-keeps-constants performs) image

  °-run : ∀ {a b} → Anf-state Δ a → Star (Acting R Anf.Operates) a b
        → Star (Acting S Cps.Operates) (map-state _° _° a) (map-state _° _° b)
  °-run good (_ ∎)              = _ ∎
  °-run good (_ ⟶⟨ step ⟩ rest) = _ ⟶⟨ snd (°-acts good step) ⟩ °-run (fst (°-acts good step)) rest

♯-acts : ∀ {a b} → Cps-state Δ a → a Cps.⟶ʷ b → Cps-state Δ b × map-state _♯ _♯ a Anf.⟶ʷ map-state _♯ _♯ b
♯-acts (ok , n) (silently step) = let l , image = ♯-step n step in (ok , l) , silently image
♯-acts (ok , n) (acting {e = event L V W} performs step) =
  let v , next = operates-back n step
      w , ok′ = performs-keeps cps-value (λ _ → refl) refl ok (snd (twin-ok v)) performs
      l , image = to-♯ {R = Anf.Operates _} (next (cps′ as-value W w))
  in  (ok′ , l) , acting (performs-map ♯-keeps-constants performs) image
