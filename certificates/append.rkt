#lang racket
(require racket/control)
; Appends by capturing "cons the elements back on". The answer type changes from a list to a function.

(define (prefix items)
  (if (null? items)
      (shift k k)
      (cons (car items) (prefix (cdr items)))))

((reset (prefix '(1 2))) '(3 4))
