#lang racket
; Literals, comments and quotation, and how values are written.
(list #t #true #f #false -0 +7 #x-1F #b101 #o17 #e12 007)
'(a . (b . (c . ())))
'(1 2 . 3)
(1 . < . 2)
{list [+ 1 2] #;(ignored) #;#;1 2 #| a #| b |# |# 4}
''a
'`(a ,b ,@c)
'(|a b| || |.| |1| 1+ |+i| |1/2| a#b |#a| #%a a\|b |a\b| A |1e3| |+inf.0| |a;| - ... 1/ +. e1 inf.0)
"\a\b\t\n\v\f\r\e\0\177\x41\u03bb\U1F600\uD83D\uDE00\'\"\\ \u00AD\u200B\u2028\uE000 e\u0301"
"one \
two
three"
(list (void) (cons 1 (void)) null empty true false)
(let ([x 1] [l '(2 3)]) `(a ,x ,@l ,@'() b (,x . ,x) ,@l))
(let ([x 1]) `(1 ,@(list x) . ,x))
(let ([x 1]) `(a `(b ,(c ,x ,@(list x x)) ,@d)))
`(1 ,@2)
(let ([unquote 1]) `(a ,b))
`,(+ 1 2)
(let ([quote -]) '1)
(define (named x) x)
(list named car)
