#lang racket
(require racket/control)
(let () (define a (f)) (define (f) 1) a)
