//! Programs that mix state, output, macros, `match`, structs and loops with `shift` and `reset`.

use super::Family;

pub const FAMILY: Family = Family {
    // `fueled` bounds second resumptions, which inside loops would take exponential time.
    prelude: "#lang racket/base
(require (only-in racket/control shift reset) racket/match racket/promise racket/stream racket/function racket/list racket/set racket/port)
(define g 0)
(define fuel 40)
(define (fueled k x) (set! fuel (sub1 fuel)) (if (< fuel 0) x (k x)))
(define b (box 1))
(define v (vector 1 2 3))
(define h (make-hash))
(struct point (x [y #:mutable]) #:transparent)
(struct pixel point (z))
(define p (point 1 2))
(define (note x) (display x) (display \" \") x)
(define (flexible a [o (note 7)] #:key [key (+ a o)] . rest) (apply + a o key rest))
(define pick (case-lambda [() 0] [(a) a] [(a b . more) (- b a)]))
(define-syntax-rule (twice e) (let ([t e]) (+ t e)))
(define-syntax-rule (bump! x e) (let ([t x]) (set! x (remainder (+ t e) 100)) t))
(define-syntax sum (syntax-rules (and) [(_) 0] [(_ and e r ...) (sum e r ...)] [(_ e r ...) (let ([t e]) (+ t (sum r ...)))]))",
    groups: &[
        &[
            "(+ E E)",
            "(- E E E)",
            "(if (> E E) E E)",
            "(if (<= X E X) E E)",
            "(let ([+X E]) B)",
            "(reset E)",
            "(shift +K B)",
            "(shift +K (+ (+K E) (fueled +K B)))",
            "(K E)",
            "((lambda (+X) B) E)",
        ],
        &[
            "(begin (set! X E) E)",
            "(+ X (begin (set! X E) X) X)",
            "(begin0 X (set! X E))",
            "(let ([+X N] [t E]) (set! +X (+ +X t)) B)",
            "(letrec ([f (lambda () +X)] [+X E]) (+ B (f)))",
            "(let () (define (f) +X) (define +X E) (define y B) (+ y (f)))",
            "(let () (define +X E) (define (f) +X) (+ B (f)))",
            "(case E [(0 1) E] [(2) E] [else X])",
        ],
        &["(note E)", "(begin (printf \"~a:~s;\" E (list E \"s\" #\\c)) E)", "(begin (print (vector E p)) E)"],
        &[
            "(begin (set-box! b E) (unbox b))",
            "(begin (vector-set! v (modulo E 3) E) (vector-ref v (modulo E 3)))",
            "(begin (hash-update! h (modulo E 3) (lambda (+X) B) 0) (hash-ref h 1 (lambda () E)))",
            "(let ([m (mcons E E)]) (set-mcar! m E) (+ (mcar m) (mcdr m)))",
            "(begin (set-point-y! p E) (point-y (struct-copy point p [x E])))",
            "(set-count (set E E E))",
            "(if (equal? (point E 1) (point E 1)) E E)",
            "(numerator (+ (/ E 3) 1/2))",
            "(char->integer (string-ref (number->string E) 0))",
        ],
        &["(twice E)", "(bump! X E)", "(let ([t E]) (sum t and E t))"],
        &[
            "(match (list E E) [(list 0 +X) B] [(list +X +X) B] [(list _ (? even? +X)) #:when (odd? E) B] [_ E])",
            "(match (pixel E E E) [(pixel 1 _ +X) B] [(point +X (or 0 1)) B] [(point _ +X) B])",
            "(match (list E E E) [(list (? even? a) ... +X) (apply + B a)] [`(,a . ,(app length +X)) (+ a B)])",
        ],
        &[
            "(flexible E)",
            "(flexible E #:key E E E)",
            "(apply flexible (list E E))",
            "(+ (pick) (pick E) (pick E E))",
            "(let ([f (lambda (+X . more) (apply + B more))]) (+ (f E) (f E N)))",
            "(let-values ([(+X y) (values E E)]) (+ y B))",
            "(call-with-values (lambda () (values E E)) -)",
            "(let ([f (lambda (+X) B)]) (if (and (procedure? f) (eq? f f)) (f E) 0))",
            "((compose add1 (curry - E)) E)",
            "(if K E E)",
        ],
        &[
            "(for/sum ([+X (list E N)]) B)",
            "(for/fold ([a E]) ([+X (in-range 2)] #:when (< E 7)) (- B a))",
            "(length (for*/list ([i 2] [+X v] #:break (> B 6)) i))",
            "(do ([i 0 (add1 i)] [+X E B]) ((= i 2) +X))",
            "(foldl - 0 (map (lambda (+X) B) (list E N)))",
            "(let ([d (delay (reset E))]) (+ (force d) E (force d)))",
            "(stream-ref (stream (reset E) (reset E)) 1)",
        ],
    ],
    top_levels: &[(8, "(reset E)"), (8, "(list (reset E) (reset E))"), (2, "(reset E)"), (8, "(set! g (reset E))")],
};
