#lang racket
(define (factorial n) (if (zero? n) 1 (* n (factorail (sub1 n)))))
(lenght '())
(− 2 1)
(%append '() '())
()
(if 1 2)
(let ([x]) x)
(let ([x 1] [x 2]) x)
(lambda (x) (define y 1))
(let () (define y 1) (define y 2) y)
(+ 1 (define z 1))
(shift (k) 1)
(reset)
(cond [else 1] [#t 2])
(case 1 [1 2])
(map shift '(1))
,x
`,@x
(car . 1)
(define (broken))
(broken)
'fine
