;; rackunit. A check that fails is reported, and the run goes on.

(define-syntax-rule (%verdict holds? pattern value ...)
  (%unusually (not holds?) (%check-failed (format pattern value ...)) (void)))

(define (check-equal? actual expected [message #f]) (%expect-equal actual expected))
(define (check-eqv? actual expected [message #f]) (%expect-same actual expected))
(define (check-eq? actual expected [message #f]) (%expect-same actual expected))
(define (check-true actual [message #f]) (%expect-same actual #t))
(define (check-false actual [message #f]) (%expect-same actual #f))
(define (check-not-false actual [message #f]) (%expect-true actual))
(define (check-not-equal? a b [message #f]) (%verdict (not (equal? a b)) "check failed: both values are ~s" a))
(define (check-not-eqv? a b [message #f]) (%verdict (not (eqv? a b)) "check failed: both values are ~s" a))
(define (check-not-eq? a b [message #f]) (%verdict (not (eq? a b)) "check failed: both values are ~s" a))
(define (check-pred test value [message #f]) (%expect-true-of (test value) value))
(define (%expect-true-of result value) (%verdict result "check failed: the test does not hold of ~s" value))
(define (check-= a b margin [message #f]) (%verdict (<= (abs (- a b)) margin) "check failed: ~s is too far from ~s" a b))
(define (fail [message ""]) (%verdict #f "check failed: ~a" message))
(define (fail-check [message ""]) (fail message))

;; With an arrow, it is SRFI 78's.
(define-syntax check
  (%word-rules (=>)
    [(_ actual => expected) (check-equal? actual expected)]
    [(_ actual (=> same?) expected) (check same? actual expected)]
    [(_ related? a b message ...)
     (let* ([test related?] [first a] [second b] [result (test first second)])
       (%verdict result "check failed: the test does not hold of ~s and ~s" first second))]))

(define-syntax check-match
  (syntax-rules ()
    [(_ actual pattern) (check-match actual pattern #t)]
    [(_ actual pattern test)
     (let* ([value actual] [result (match value [pattern test] [_ #f])])
       (%verdict result "check failed: ~s does not match" value))]))

(define (check-exn expected? thunk [message #f])
  (let ([result (with-handlers ([expected? (lambda (raised) #t)] [exn:fail? (lambda (raised) #f)]) (thunk) #f)])
    (%verdict result "check failed: the expected exception was not raised")))

(define (check-not-exn thunk [message #f])
  (let ([result (with-handlers ([exn? (lambda (raised) #f)]) (thunk) #t)])
    (%verdict result "check failed: an exception was raised")))

(define-syntax-rule (test-begin form ...) (let () (void) form ...))
(define-syntax-rule (test-case name form ...) (let () name (test-begin form ...)))
(define-syntax-rule (test-check name . operands) (test-case name (check . operands)))
(define-syntax-rule (test-equal? name . operands) (test-case name (check-equal? . operands)))
(define-syntax-rule (test-eqv? name . operands) (test-case name (check-eqv? . operands)))
(define-syntax-rule (test-eq? name . operands) (test-case name (check-eq? . operands)))
(define-syntax-rule (test-= name . operands) (test-case name (check-= . operands)))
(define-syntax-rule (test-true name . operands) (test-case name (check-true . operands)))
(define-syntax-rule (test-false name . operands) (test-case name (check-false . operands)))
(define-syntax-rule (test-not-false name . operands) (test-case name (check-not-false . operands)))
(define-syntax-rule (test-pred name . operands) (test-case name (check-pred . operands)))
(define-syntax-rule (test-exn name . operands) (test-case name (check-exn . operands)))
(define-syntax-rule (test-not-exn name . operands) (test-case name (check-not-exn . operands)))

(define-syntax-rule (define-check (name parameter ...) form ...)
  (define (name parameter ... [message #f]) (let () form ...) (void)))

(define-syntax-rule (define-simple-check (name parameter ...) form ...)
  (define-check (name parameter ...) (let ([result (let () form ...)]) (%verdict result "check failed: ~a" 'name))))

(define-syntax define-binary-check
  (syntax-rules ()
    [(_ (name test a b)) (define-simple-check (name a b) (test a b))]
    [(_ (name a b) form ...) (define-simple-check (name a b) form ...)]))
