#lang racket
(require racket/control)
; A generator hands out a value together with the rest of its work.

(define (yield value) (shift k (cons value k)))

(let* ([one (reset (yield 'a) (yield 'b) 'done)]
       [two ((cdr one) (void))])
  (list (car one) (car two) ((cdr two) (void))))
