#lang racket
(require rackunit)
(check-equal? (+ 1 1) 3)
(check-true 1)
(check-not-false #f)
(check-eq? '(1) '(1))
(check-equal? car car)
(check-equal? 1 (car '()))
(check-equal? '(1 "a") (list 1 "a"))
