#lang racket
(require racket/control)
; The identity is used at two types, which takes let-polymorphism.

(let ([id (lambda (x) x)])
  ((id id) 1))
