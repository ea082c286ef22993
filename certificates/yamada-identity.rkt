#lang racket
(require racket/control)
; The example with which Yamada and Asai show a translation that leaves no administrative redex.

((lambda (x) x) 3)
