#lang racket
(require racket/control)
; A counter without mutation: the answer is a function of the current count.

(define (tick) (shift k (lambda (count) ((k count) (+ count 1)))))

((reset (let* ([first (tick)]
               [second (tick)])
          (lambda (count) (list first second count))))
 5)
