#lang racket
(require racket/control)
(define captured (shift k 1))
captured
