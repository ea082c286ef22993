; Type-directed partial evaluation with shift and reset, after Tsushima and Asai.

(residualize (lambda (x) ((lambda (f) f) x)) '(A -> A))

(residualize (lambda (f) (f (shift k (k (shift j (j (+ 1 2)))))))
             '((I / A -> C / B) / A -> C / B))

(residualize (lambda (f) (f (shift k (k (k (+ 1 2))))))
             '((I / A -> B / I) / A -> B / I))

; A printf, first with pure arrows and then with effectful ones.
(define (str x) x)
(define (% show) (shift k (lambda (x) (k (show x)))))

(residualize (lambda (f) (reset (f (cons (% str) (f (cons " is " (% str)))))))
             '(((S * S) -> S) -> (S -> (S -> S))))

(residualize (lambda (f) (reset (f (cons (% str) (f (cons " is " (% str)))))))
             '(((S * S) / A -> S / A) / A -> (S / A -> (S / A -> S / A) / A) / A))

; The algorithm as the paper prints it finds no scope for the first of these, and leaves x unbound in the second.
(residualize (lambda (f) (reset (f 1))) '((I / A -> A / B) -> B))

(residualize (lambda (f) (lambda (x) (reset (f x))))
             '((I / A -> A / B) / C -> (I -> B) / C))
