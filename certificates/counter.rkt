#lang racket
(require racket/control)

;; Both resumptions assign the same cell.
(let ([count 0])
  (reset (shift k (k 1) (k 2))
         (set! count (add1 count))
         (display "tick "))
  count)
