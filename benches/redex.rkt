#lang racket
;; The peer for the benchmark: the evaluation steps of `ds` as a PLT Redex model.
;; Usage: racket redex.rkt CERTIFICATE. Runs the certificate's first program, and prints its steps, the seconds
;; that they took, and its value.
(require redex/reduction-semantics)

(define-language ds
  (M ::= V (app M M) (let M M) (reset M))
  (V ::= (var natural) (lam M) (rec M) shift (int integer) (con variable V ...))
  (J ::= hole (app J M) (app V J) (let J M))
  (E ::= hole (app E M) (app V E) (let E M) (reset E)))

;; The values that evaluation substitutes are closed, so nothing is lifted.
(define (substitute body index value)
  (match body
    [`(var ,found) (if (= found index) value body)]
    [`(lam ,inner) `(lam ,(substitute inner (+ index 1) value))]
    [`(rec ,inner) `(rec ,(substitute inner (+ index 2) value))]
    [`(let ,bound ,inner) `(let ,(substitute bound index value) ,(substitute inner (+ index 1) value))]
    [(? list?) (for/list ([part body]) (substitute part index value))]
    [_ body]))

(define (truth test) (if test '(con true) '(con false)))

;; The constants that the benchmark's programs use.
(define (delta constant argument)
  (match* (constant argument)
    [(`(con add (int ,left)) `(int ,right)) `(int ,(+ left right))]
    [(`(con sub (int ,left)) `(int ,right)) `(int ,(- left right))]
    [(`(con mul (int ,left)) `(int ,right)) `(int ,(* left right))]
    [(`(con less (int ,left)) `(int ,right)) (truth (< left right))]
    [(`(con num-eq (int ,left)) `(int ,right)) (truth (= left right))]
    [(`(con if ,then ,otherwise) test) (if (equal? test '(con false)) otherwise then)]
    [((or `(con ,(or 'add 'sub 'mul 'less 'num-eq 'if)) `(con if ,_)) _) (append constant (list argument))]))

(define step
  (reduction-relation
   ds
   (==> (app (lam M) V) ,(substitute (term M) 0 (term V)) beta-v)
   (==> (app (rec M) V) ,(substitute (substitute (term M) 1 (term (rec M))) 0 (term V)) beta-rec)
   (==> (app (con variable V_held ...) V) ,(delta (term (con variable V_held ...)) (term V)) delta)
   (==> (let V M) ,(substitute (term M) 0 (term V)) beta-let)
   (==> (reset (in-hole J (app shift V))) (reset (app V (lam (reset (in-hole J (var 0)))))) beta-shift)
   (==> (reset V) V beta-reset)
   with
   [(--> (in-hole E redex) (in-hole E result)) (==> redex result)]))

(define (first-program items)
  (let next ([items items] [names (hash)])
    (define (expand term) (if (list? term) (map expand term) (hash-ref names term term)))
    (match (first items)
      [`(def ,name ,term) (next (rest items) (hash-set names name (expand term)))]
      [`(program ,_ ,term) (expand term)])))

(define program (first-program (cddr (call-with-input-file (vector-ref (current-command-line-arguments) 0) read))))
(define start (current-inexact-milliseconds))
(let run ([term program] [steps 0])
  (match (apply-reduction-relation step term)
    [(list next) (run next (+ steps 1))]
    ['() (printf "~a ~a ~s\n" steps (/ (- (current-inexact-milliseconds) start) 1000) term)]))
