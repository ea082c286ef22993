;; The library functions, with Racket's order of effects.
;;
;; NAME/N is NAME when it is called with N arguments. Names that start with % are private.
;; (%list e) and (%integer e) are e in the term; the reference interpreter also
;; makes the check that Racket makes there. A function may call itself and those above it.

;;; Numbers

(define (abs n) (if (negative? n) (- n) n))
(define (sgn n) (cond [(negative? n) -1] [(zero? n) 0] [else 1]))
(define (sqr n) (* n n))
(define (square n) (* n n))
(define (even? n) (zero? (remainder n 2)))
(define (odd? n) (not (zero? (remainder n 2))))
(define (%min a b) (if (< b a) b a))
(define (%max a b) (if (< a b) b a))

(define (modulo a b)
  (let ([r (remainder a b)])
    (if (negative? (* r b)) (+ r b) r)))

(define (%gcd a b) (if (zero? b) (abs a) (%gcd b (remainder a b))))
(define (%lcm a b) (if (zero? (* a b)) 0 (abs (quotient (* a b) (%gcd a b)))))

(define (expt base power)
  (cond [(positive? power)
         (let ([half (expt base (quotient power 2))])
           (if (even? power) (* half half) (* base half half)))]
        [(zero? power) (%integer base) 1]
        [else (%unsupported "`expt` with a negative power gives a fraction")]))

(define (//2 a b)
  (if (zero? (remainder a b))
      (quotient a b)
      (%unsupported "this division gives a fraction; `quotient` gives an integer")))

(define (number->string/1 n) (%int-to-str n))

;;; Functions

(define (identity x) x)
(define (values/1 x) x)
(define (%compose f g) (lambda (x) (f (g x))))

;;; Equality

(define (%equal? a b)
  (if (and (pair? a) (pair? b))
      (and (%equal? (car a) (car b)) (%equal? (cdr a) (cdr b)))
      (%atom-eq a b)))

;;; Lists

(define (list? l) (if (pair? l) (list? (cdr l)) (null? l)))
(define (length l) (if (null? (%list l)) 0 (add1 (length (cdr l)))))
(define (%append a b) (if (null? (%list a)) b (cons (car a) (%append (cdr a) b))))
(define (%reverse l done) (if (null? (%list l)) done (%reverse (cdr l) (cons (car l) done))))
(define (reverse l) (%reverse l '()))
(define (last l) (if (null? (cdr (%list l))) (car l) (last (cdr l))))
(define (list-tail l n) (if (zero? n) l (list-tail (cdr l) (sub1 n))))
(define (drop l n) (list-tail l n))
(define (list-ref l n) (car (list-tail l n)))
(define (take l n) (if (zero? n) '() (cons (car l) (take (cdr l) (sub1 n)))))

(define (%flatten tree done)
  (cond [(null? tree) done]
        [(pair? tree) (%flatten (car tree) (%flatten (cdr tree) done))]
        [else (cons tree done)]))
(define (flatten tree) (%flatten tree '()))

(define (range/2 from to) (if (< from to) (cons from (range (add1 from) to)) '()))
(define (range/1 to) (range 0 to))
(define (range/3 from to step)
  (if (if (negative? step) (< to from) (< from to))
      (cons from (range (+ from step) to step))
      '()))

(define (%natural n) (if (negative? n) (error "expected a natural number, given" n) n))
(define (iota/1 count) (range 0 (%natural count)))
(define (iota/2 count from) (range from (+ from (%natural count))))
(define (make-list count x) (if (zero? (%natural count)) '() (cons x (make-list (sub1 count) x))))

;;; Searching

(define (member/2 x l) (cond [(null? l) #f] [(equal? x (car l)) l] [else (member x (cdr l))]))
(define (memv x l) (cond [(null? l) #f] [(eqv? x (car l)) l] [else (memv x (cdr l))]))
(define (memq x l) (cond [(null? l) #f] [(eq? x (car l)) l] [else (memq x (cdr l))]))
(define (assoc/2 x l) (cond [(null? l) #f] [(equal? x (caar l)) (car l)] [else (assoc x (cdr l))]))
(define (assv x l) (cond [(null? l) #f] [(eqv? x (caar l)) (car l)] [else (assv x (cdr l))]))
(define (assq x l) (cond [(null? l) #f] [(eq? x (caar l)) (car l)] [else (assq x (cdr l))]))
(define (findf f l) (cond [(null? l) #f] [(f (car l)) (car l)] [else (findf f (cdr l))]))

(define (remove/2 x l)
  (cond [(null? (%list l)) '()]
        [(equal? x (car l)) (cdr l)]
        [else (cons (car l) (remove x (cdr l)))]))

;;; Mapping and folding

(define (map/2 f l) (if (null? (%list l)) '() (cons (f (car l)) (map f (cdr l)))))
(define (append-map/2 f l) (if (null? (%list l)) '() (append (f (car l)) (append-map f (cdr l)))))
(define (for-each/2 f l) (unless (null? (%list l)) (f (car l)) (for-each f (cdr l))))
(define (foldl/3 f done l) (if (null? (%list l)) done (foldl f (f (car l) done) (cdr l))))
(define (foldr/3 f end l) (if (null? (%list l)) end (f (car l) (foldr f end (cdr l)))))
(define (fold/3 f done l) (foldl f done l))
(define (fold-right/3 f end l) (foldr f end l))
(define (fold-left/3 f done l) (if (null? (%list l)) done (fold-left f (f done (car l)) (cdr l))))
(define (build-list count f) (map f (iota count)))
(define (%reduce f l) (if (null? (cdr (%list l))) (car l) (f (car l) (%reduce f (cdr l)))))
(define (%concatenate lists) (if (null? lists) '() (%reduce (lambda (a b) (append a b)) lists)))

(define (filter f l)
  (cond [(null? (%list l)) '()]
        [(f (car l)) (cons (car l) (filter f (cdr l)))]
        [else (filter f (cdr l))]))
(define (filter-not f l) (filter (lambda (x) (not (f x))) l))
(define (count/2 f l) (length (filter f l)))

(define (andmap/2 f l)
  (cond [(null? (%list l)) #t]
        [(null? (cdr l)) (f (car l))]
        [else (and (f (car l)) (andmap f (cdr l)))]))

(define (ormap/2 f l)
  (cond [(null? (%list l)) #f]
        [(null? (cdr l)) (f (car l))]
        [else (or (f (car l)) (ormap f (cdr l)))]))

;;; Several lists at once. Racket compares their lengths before it calls the function.

(define (%zip a b)
  (cond [(and (pair? a) (pair? b)) (cons (cons (car a) (car b)) (%zip (cdr a) (cdr b)))]
        [(and (null? a) (null? b)) '()]
        [else (error "expected lists of the same length")]))

(define (%on-pair f) (lambda (p) (f (car p) (cdr p))))
(define (%on-triple f) (lambda (p) (f (car p) (cadr p) (cddr p))))

(define (map/3 f a b) (map (%on-pair f) (%zip a b)))
(define (map/4 f a b c) (map (%on-triple f) (%zip a (%zip b c))))
(define (for-each/3 f a b) (for-each (%on-pair f) (%zip a b)))
(define (for-each/4 f a b c) (for-each (%on-triple f) (%zip a (%zip b c))))
(define (append-map/3 f a b) (append-map (%on-pair f) (%zip a b)))
(define (append-map/4 f a b c) (append-map (%on-triple f) (%zip a (%zip b c))))
(define (andmap/3 f a b) (andmap (%on-pair f) (%zip a b)))
(define (ormap/3 f a b) (ormap (%on-pair f) (%zip a b)))
(define (foldl/4 f done a b) (foldl (lambda (p done) (f (car p) (cdr p) done)) done (%zip a b)))
(define (foldr/4 f end a b) (foldr (lambda (p end) (f (car p) (cdr p) end)) end (%zip a b)))
