;; What a check of any system wants of a value.

(define (%expect-equal actual expected) (%expect (equal? actual expected) actual expected))
(define (%expect-same actual expected) (%expect (eqv? actual expected) actual expected))

(define (%expect holds? actual expected)
  (%unusually (not holds?) (%check-failed (format "check failed: expected ~s, but the value is ~s" expected actual)) (void)))

(define (%expect-true actual) (%unusually (not actual) (%check-failed "check failed: the value is #f") (void)))
