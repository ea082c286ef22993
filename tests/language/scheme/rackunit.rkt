#lang racket/base
(require racket/control (only-in racket/list first))
(module+ test
  (require rackunit)
  (define sample '(1 2))
  (check-equal? (later) 'defined "a submodule runs last"))
(define (later) 'defined)
(displayln (first '(outer)))
(module+ test
  (test-case "several" (check-true (pair? sample)) (check-false (null? sample)))
  (test-begin (check-eq? (first sample) 1) (check equal? sample '(1 2))))
