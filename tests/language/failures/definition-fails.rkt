#lang racket
(require racket/control)
(define unused (car '()))
(define broken (quotient 1 0))
(+ broken 1)
