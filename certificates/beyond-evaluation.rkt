#lang racket
(require racket/control)
; Has a redex for each rule that evaluation never fires: eta-v, eta-let, assoc, let-1 and let-2.

(define (twice f)
  (lambda (x)
    (let ([y (let ([z (f x)]) (f z))])
      y)))

(+ 1 ((twice (lambda (n) (add1 n))) 5))
