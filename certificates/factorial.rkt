#lang racket
(require racket/control)
(require rackunit)
; Recursion without control. A check certifies its expression, and fails if the value is another.

(define (factorial n)
  (if (zero? n) 1 (* n (factorial (- n 1)))))

(check-equal? (factorial 3) 6)
