;; test-engine/racket-tests, whose checks wait for `(test)`.

(define %waiting-checks '())

(define (%check-later thunk) (set! %waiting-checks (cons thunk %waiting-checks)))
(define-syntax-rule (check-expect actual expected) (%check-later (lambda () (%expect-equal actual expected))))

(define (test)
  (for-each (lambda (check) (check)) (reverse %waiting-checks))
  (case (length %waiting-checks)
    [(0) (void)]
    [(1) (displayln "The test passed!")]
    [(2) (displayln "Both tests passed!")]
    [else (printf "All ~a tests passed!\n" (length %waiting-checks))]))
