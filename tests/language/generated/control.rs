//! Programs that nest all the control operators with each other and with assignment.

use super::Family;

pub const FAMILY: Family = Family {
    // `fueled` bounds the jumps that could otherwise go round for ever.
    prelude: "#lang racket/base
(require racket/control racket/generator)
(define g 0)
(define fuel 12)
(define saved values)
(define red (make-continuation-prompt-tag))
(define blue (make-continuation-prompt-tag))
(define p (make-parameter 0))
(define q (make-parameter 1 add1))
(define (note x) (display x) (display \" \") x)
(define (fueled k x) (set! fuel (sub1 fuel)) (if (< fuel 0) x (k x)))
(define (caught e) (cond [(number? e) e] [(exn:fail:contract:divide-by-zero? e) -1] [(exn:fail:contract? e) -2] [else -3]))
(define-syntax-rule (guarded e) (with-handlers ([void caught]) (prompt (prompt-at red (prompt-at blue e)))))",
    groups: &[
        &[
            "(+ E E)",
            "(- (note E) E)",
            "(if (even? E) E E)",
            "(let ([+X E]) B)",
            "(begin (set! X E) E)",
            "(reset E)",
            "(shift +K B)",
            "(shift +K (+ (fueled +K E) B))",
            "(fueled K E)",
        ],
        &["(let/cc +K B)", "(+ 1 (call/cc (lambda (+K) (+ B (fueled +K B)))))", "(let/cc k (set! saved k) E)", "(fueled saved E)"],
        &["(let/ec +K B)", "(let/ec +K (+ E (+K B)))"],
        &[
            "(prompt E)",
            "(prompt0 E)",
            "(reset0 E)",
            "(control +K (+ (fueled +K E) B))",
            "(control0 +K (+ (fueled +K E) B))",
            "(shift0 +K (+ (fueled +K E) B))",
            "(abort E)",
            "(% E (lambda (+X k) (if (number? +X) (fueled k B) 0)) #:tag red)",
            "(fcontrol E #:tag red)",
            "(spawn (lambda (f) (+ E (f (lambda (+K) B)))))",
            "(splitter (lambda (leave grab) (+ (grab (lambda (+K) B)) (leave (lambda () E)))))",
        ],
        &[
            "(prompt-at T E)",
            "(reset0-at T E)",
            "(shift-at T +K (+ (fueled +K E) B))",
            "(control-at T +K B)",
            "(shift0-at T +K B)",
            "(cupto T +K (+ (fueled +K E) B))",
            "(call/cc (lambda (+K) B) T)",
            "(call-with-composable-continuation (lambda (+K) B) T)",
            "(call-with-continuation-prompt (lambda () E) T (lambda (+X) (if (number? +X) B 0)))",
            "(abort-current-continuation T E)",
            "(if (continuation-prompt-available? T) E E)",
        ],
        &[
            "(with-handlers ([number? (lambda (+X) B)]) E)",
            "(with-handlers ([exn:fail? (lambda (e) (+ (caught e) E))]) E)",
            "(raise E)",
            "(quotient E (modulo E 2))",
            "(car E)",
            "(if (odd? E) (error 'failed \"~a\" E) E)",
        ],
        &[
            "(dynamic-wind (lambda () (display \"<N\")) (lambda () E) (lambda () (display \"N>\")))",
            "(dynamic-wind (lambda () (note (p))) (lambda () E) (lambda () (set! X (add1 (q)))))",
            "(dynamic-wind void (lambda () E) (lambda () (note E)))",
        ],
        &["(parameterize ([p E]) E)", "(parameterize ([q E] [p E]) E)", "(+ (p) (q))", "(begin (p E) E)"],
        &[
            "(let ([next (generator () (yield N) (yield (guarded E)) N)]) (+ (next) (next) (next)))",
            "(for/sum ([+X (in-generator (dynamic-wind (lambda () (note 'in)) (lambda () (yield N) (yield (p))) void))]) +X)",
        ],
    ],
    top_levels: &[(1, "(reset E)"), (2, "(reset E)"), (2, "(+ 1 E)"), (3, "(guarded E)"), (9, "(guarded E)"), (9, "(guarded E)"), (9, "(guarded E)")],
};
