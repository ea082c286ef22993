#lang racket
(require racket/control)
; Backtracking: each choice runs the rest of the computation once for each alternative.

(define (either a b) (shift k (append (k a) (k b))))

(reset (list (+ (either 10 20) (either 1 2))))
