#lang racket
(require racket/control)
; A typed printf: each directive makes the answer a function of one more argument.

(define (% show) (shift k (lambda (x) (k (show x)))))
(define (text s) s)

(((reset (string-append (% text) " is " (% number->string))) "x") 42)
