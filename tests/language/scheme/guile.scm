#!/usr/bin/guile -s
!#
(define-module (example) #:use-module (ice-9 control))
(use-modules ((ice-9 control) #:select (shift reset)) (srfi srfi-1))
(display (reset (1+ (shift k (k (k 1))))))
(newline)
(with-test-prefix "shift" (pass-if-equal "iota" '(1 2) (iota 2 1)))
(define (main) (filter 1))
(define (filter x) (list 'own x))
(write (main))
