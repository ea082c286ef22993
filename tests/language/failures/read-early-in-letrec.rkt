#lang racket
(require racket/control)
(letrec ([a b] [b 1]) a)
