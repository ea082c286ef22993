#lang racket
(require racket/control)
; A product that drops its pending multiplications when it meets a zero.

(define (product items)
  (cond [(null? items) 1]
        [(zero? (car items)) (shift k 0)]
        [else (* (car items) (product (cdr items)))]))

(reset (product '(2 0 5)))
