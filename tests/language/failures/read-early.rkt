#lang racket
(require racket/control)
early
(define early 1)
