; Type-directed partial evaluation without control, after Tsushima and Asai.

(residualize/name (lambda (x) (lambda (f) (f ((lambda (a) a) x))))
                  '(A -> ((A -> B) -> B)))

; By name the unused call goes. By value it stays, since it may have an effect.
(residualize/name (lambda (x) ((lambda (y) 1) (x 2))) '((I -> A) -> I))
(residualize/value (lambda (x) ((lambda (y) 1) (x 2))) '((I -> A) -> I))

(define (power x n)
  (if (zero? n) 1 (* x (power x (- n 1)))))

(residualize/value (lambda (x) (power x 5)) '(I -> I))
