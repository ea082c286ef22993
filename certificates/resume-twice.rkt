#lang racket
(require racket/control)
; The continuation "add 2" is captured and used twice, so the result is 8.

(+ 1 (reset (+ 2 (shift k (k (k 3))))))
