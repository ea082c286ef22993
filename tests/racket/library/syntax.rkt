#lang racket
(require srfi/9 (only-in srfi/8 receive))
(struct point (x [y #:mutable]) #:transparent)
(struct pixel point (colour) #:constructor-name make-pixel)
(define-struct secret (code))
(struct shown secret (part) #:transparent)
(struct message (text) #:prefab)
(define-record-type cell (make-cell a b) cell? (a cell-a) (b cell-b set-cell-b!))
(let ([p (point 1 2)] [c (make-cell 1 2)])
  (set-point-y! p 3) (set-cell-b! c 4)
  (list p (struct-copy point p [x 0]) (point-x (make-pixel 1 2 3)) (struct? p) (struct->vector p) (cell? c) (cell-a c) (cell-b c)))
(list (make-secret 1) (shown 1 2) (make-pixel 1 2 3)) (message "a") (writeln (list (shown 1 2) (message "a") (point "a" 'b)))
(define (fresh-type) (struct t ()) (cons t t?))
(let ([a (fresh-type)] [b (fresh-type)]) (list ((cdr a) ((car a))) ((cdr a) ((car b)))))
(define (classify value)
  (match value
    [(or 0 "zero" #\0 'zero) 'zero]
    [(list a a) (list 'twice a)]
    [(list 'head x ..2 'last) x]
    [(list (cons k v) ...) (list k v)]
    [(list-no-order 'needle others ...) others]
    [(list-rest a b 'end) b]
    [`(1 ,@(list a b) ,c ...) (list a b c)]
    [(list before ... '/ after ...) (list before after)]
    [(vector a b ___) b]
    [(box (and x (not 1))) x]
    [(mcons a _) a]
    [(struct* point ([y (? even? y)])) y]
    [(point x _) #:when (> x 5) 'far]
    [(struct point (x y)) (=> next) (if (= x y) (next) 'near)]
    [(hash-table ('a x)) x]
    [(and (? string?) (app string-length n)) n]
    [(== 7) 'seven]
    [_ 'other]))
(map classify (list #\0 '(1 1) '(head 1 2 last) '(head 1 last) '((a . 1)) '(1 needle 2) '(1 2 . end) '(1 2 3 4) '(a / b / c) #(1 2 3)
                    (box 2) (box 1) (mcons 1 2) (point 1 2) (point 9 1) (point 2 1) (point 1 1) (hash 'a 1) "abc" 7 car))
(list (match* (1 2) [(a a) 1] [(a b) b]) ((match-lambda [(list a) a]) '(1)) ((match-lambda* [(list a b) b]) 1 2) ((match-lambda** [(a 2) a]) 1 2))
(list (match-let ([(list a) '(1)] [b 2]) (+ a b)) (match-let* ([a 1] [(list b) (list a)]) b) (match/values (values 1 2) [(a b) b]))
(list (match-let-values ([(a (list b)) (values 1 '(2))]) b) (match-let*-values ([(a) 1] [(b) a]) b) (match-letrec ([(list f) (list (λ () f))]) 1))
(match-define (list first-one (vector others ...)) (list 1 #(2 3)))
(match-define-values (left right) (values first-one others))
(define/match (total l [start 0]) [('() s) s] [((cons a d) s) (total d (+ a s))])
(list left (total right))
(list (for/sum ([i 3]) i) (for/product ([i '(2 3)]) i) (for/and ([i 2]) i) (for/or ([i 2]) i) (for/first ([i 2]) i) (for/last ([i 2]) i) (for/vector ([i 2]) i))
(list (for*/sum ([i 3] [j i]) j) (for*/product ([i '(2 3)]) i) (for*/and ([i 2]) i) (for*/or ([i 2]) i) (for*/first ([i 2] [j i]) i) (for*/last ([i 2]) i))
(list (for/hash ([i 1]) (values i i)) (for/hasheq ([i 1]) (values i i)) (for/hasheqv ([i 1]) (values i i)) (for/set ([i 1]) i) (for/seteq ([i 1]) i) (for/seteqv ([i 1]) i))
(list (for*/hash ([i 1]) (values i i)) (for*/hasheq ([i 1]) (values i i)) (for*/hasheqv ([i 1]) (values i i)) (for*/set ([i 1]) i) (for*/seteq ([i 1]) i) (for*/seteqv ([i 1]) i))
(list (for/mutable-set ([i 1]) i) (for*/mutable-set ([i 1]) i) (for*/vector #:length 3 #:fill 'x ([i 1] [j 2]) j) (for/foldr ([l '()]) ([i 3]) (cons i l)) (for*/foldr ([l '()]) ([i 2] [j 2]) (cons j l)))
(for/lists (a b) ([i 2]) (values i (- i))) (for*/lists (a #:result (length a)) ([i 2] [j 2]) i) (for*/fold ([a 0] [b 1]) ([i 2] [j 2]) (values b (+ a b)))
(list (for*/list ([i 3] #:final (= i 1) [j 2]) (list i j)) (for/list ([i 5] #:unless (odd? i) #:do [(define j (* i i))]) #:break (> j 5) j) (for/list () 1))
(for* ([i 2] [j 2]) #:final (= j 1) (display j)) (for ([i 3] [c "ab"]) (display c))
(list (do ([i 0 (add1 i)] [fixed 1]) ((= i 2) fixed)) (local [(define x 1)] x) (receive (a . b) (values 1 2) b) (#%app + 1 2) (#%expression 1))
(let-values ([(a b) (values 1 2)] [(c) 3]) (let*-values ([(a b) (values b a)]) (letrec-values ([(f g) (values (λ () (g)) (λ () a))]) (set!-values (b c) (values c b)) (list (f) b c))))
(define-values (one two) (values 1 2))
(define-syntax-rule (swap! a b) (let ([one a]) (set! a b) (set! b one)))
(define-syntax exchange! (make-rename-transformer #'swap!))
(exchange! one two)
(letrec-syntax ([my-or (syntax-rules () [(_) #f] [(_ e r ...) (let ([t e]) (if t t (my-or r ...)))])]) (let ([t one]) (my-or #f t)))
(let-syntax ([f (syntax-rules () [(_ (a b ...) ... #(v ...) . z) '((b ... a) ... v ... z)])]) (f (1 2 3) (4) #(5) . 6))
(list `#(1 ,one ,@(list two)) `#&,one `(1 `(2 ,(3 ,one))) ''a '(1 . ,2) (begin0 1 2))
