#lang racket
(require "other.rkt" (rename-in racket/control [shift0 shift]) frobnicate)
(define counter 0)
counter
(define (next!) (set! counter (+ counter 1.5)) (display counter))
(next!)
counter
(define-syntax-rule (swap a b) (let ([t a]) (set! a b) (set! b t)))
(define left 1)
(swap left anything)
left
(call/cc (lambda (k) (vector #\a 1/2 #(1) #:key)))
(prompt (+ 1 (control k (k 1))))
(struct point (x y))
(point-x (point 1 2))
(define (all . items) items)
(lambda (x [y 1]) (+ x y))
(let () (check-equal? 1 1))
(/ 1 2)
(number->string 10 2)
((lambda (f) (list (f 1) (f 1 2))) list)
(reset (shift k 1))
(+ 1 2)
