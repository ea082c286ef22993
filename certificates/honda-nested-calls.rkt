#lang racket
(require racket/control)
; The running example of Honda, Yamamoto and Asai. Going to CPS and back names each call:
; let x = g h in let y = x a in f y.

(define (nested f g h a) (f ((g h) a)))

(nested add1 (lambda (m) (lambda (n) (* m n))) 6 7)
