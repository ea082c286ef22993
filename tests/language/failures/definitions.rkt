#lang racket
(require racket/control)
early
(define early 1)
(letrec ([a b] [b 1]) a)
(let () (define a (f)) (define (f) 1) a)
(define unused (car '()))
(define broken (quotient 1 0))
(+ broken 1)
(define captured (shift k 1))
(define resumed (+ 1 (shift k (k 1))))
resumed
(reset (define (get) later)
       (define first-effect (shift k (cons 1 (k get))))
       (define second-effect (shift k (cons 2 (k (if #f get 0)))))
       (define later (shift k (cons 3 (k 0))))
       '())
