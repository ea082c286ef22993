;; Making lists and taking them apart. (%list e) is e, after Racket's check that it is a list.

(define (list/* . items) items)
(define (list*/* first . others) (%in-front first others))
(define (cons*/* first . others) (%in-front first others))
(define (%in-front first others) (if (null? others) first (cons first (%in-front (car others) (cdr others)))))

(define (list? l) (if (pair? l) (list? (cdr l)) (null? l)))
(define (length l) (%checking length ([l %list? "list?"]) (if (null? l) 0 (add1 (length (cdr l))))))
(define (%append a b) (%checking append ([a %list? "list?"]) (if (null? a) b (cons (car a) (%append (cdr a) b)))))
(define (append/* . lists) (%concatenate lists))
(define (append* first . others) (%concatenate (%in-front first others)))
(define (%reduce f l) (if (null? (cdr (%list l))) (car l) (f (car l) (%reduce f (cdr l)))))
(define (%concatenate lists) (if (null? lists) '() (%reduce (lambda (a b) (append a b)) lists)))
(define (%reverse l done) (if (null? l) done (%reverse (cdr l) (cons (car l) done))))
(define (reverse l) (%checking reverse ([l %list? "list?"]) (%reverse l '())))
(define (last l) (if (null? (cdr (%list l))) (car l) (last (cdr l))))
(define (last-pair l) (if (pair? (cdr l)) (last-pair (cdr l)) l))
(define (sixth l) (list-ref (%list l) 5))
(define (seventh l) (list-ref (%list l) 6))
(define (eighth l) (list-ref (%list l) 7))
(define (ninth l) (list-ref (%list l) 8))
(define (tenth l) (list-ref (%list l) 9))

(define (list-tail l n) (if (zero? n) l (list-tail (cdr l) (sub1 n))))
(define (drop l n) (list-tail l n))

(define (list-ref l n)
  (%unusually (and (%list? l) (natural? n) (%shorter? l (add1 n)))
              (raise-arguments-error 'list-ref "index too large for list" "index" n "in" l)
              (car (list-tail l n))))

(define (%shorter? l n) (and (positive? n) (or (null? l) (%shorter? (cdr l) (sub1 n)))))
(define (take l n) (if (zero? n) '() (cons (car l) (take (cdr l) (sub1 n)))))
(define (split-at l n) (values (take l n) (drop l n)))
(define (%pairs-in l) (if (pair? l) (add1 (%pairs-in (cdr l))) 0))
(define (take-right l n) (drop l (%natural (- (%pairs-in l) (%natural n)))))
(define (drop-right l n) (take l (%natural (- (%pairs-in l) (%natural n)))))
(define (split-at-right l n) (values (drop-right l n) (take-right l n)))
(define (takef l keep?) (if (and (pair? l) (keep? (car l))) (cons (car l) (takef (cdr l) keep?)) '()))
(define (dropf l drop?) (if (and (pair? l) (drop? (car l))) (dropf (cdr l) drop?) l))
(define (splitf-at l first?) (let ([front (takef l first?)]) (values front (drop l (length front)))))
(define (takef-right l keep?) (reverse (takef (reverse l) keep?)))
(define (dropf-right l drop?) (reverse (dropf (reverse l) drop?)))
(define (splitf-at-right l last?) (let ([front (dropf-right l last?)]) (values front (drop l (length front)))))

(define (list-update l n f) (if (zero? n) (cons (f (car l)) (cdr (%list l))) (cons (car l) (list-update (cdr l) (sub1 n) f))))
(define (list-set l n value) (list-update l n (lambda (old) value)))

(define (take-common-prefix a b [same? equal?])
  (if (and (pair? a) (pair? b) (same? (car a) (car b)))
      (cons (car a) (take-common-prefix (cdr a) (cdr b) same?))
      '()))

(define (split-common-prefix a b [same? equal?])
  (let ([prefix (take-common-prefix a b same?)])
    (values prefix (drop a (length prefix)) (drop b (length prefix)))))

(define (drop-common-prefix a b [same? equal?])
  (let-values ([(prefix a b) (split-common-prefix a b same?)]) (values a b)))

(define (list-prefix? a b [same? equal?]) (= (length a) (length (take-common-prefix a (%list b) same?))))

(define (%flatten tree done)
  (cond [(null? tree) done]
        [(pair? tree) (%flatten (car tree) (%flatten (cdr tree) done))]
        [else (cons tree done)]))
(define (flatten tree) (%flatten tree '()))

(define (add-between l separator #:before-first [before '()] #:before-last [last-one separator]
                     #:after-last [after '()] #:splice? [splice? #f])
  (let ([spliced (lambda (part) (if splice? part (list part)))])
    (append before
            (let between ([l (%list l)])
              (cond [(or (null? l) (null? (cdr l))) l]
                    [else (cons (car l) (append (spliced (if (null? (cddr l)) last-one separator)) (between (cdr l))))]))
            after)))

;;; Ranges

(define (range/2 from to) (if (< from to) (cons from (range (add1 from) to)) '()))
(define (range/1 to) (range 0 to))
(define (range/3 from to step)
  (if (if (negative? step) (< to from) (< from to))
      (cons from (range (+ from step) to step))
      '()))

(define (inclusive-range from to [step 1])
  (if (if (negative? step) (< from to) (< to from)) '() (cons from (inclusive-range (+ from step) to step))))

;; The string is in the terms of stored certificates.
(define (%natural n)
  (%given (%int? n) (if (negative? n) (%rarely (%misuse) "expected a natural number, given" n) n)))

(define (iota/1 count) (range 0 (%natural count)))
(define (iota/2 count from) (range from (+ from (%natural count))))
(define (iota/3 count from step) (map (lambda (index) (+ from (* index step))) (iota count)))
(define (make-list count x) (if (zero? (%natural count)) '() (cons x (make-list (sub1 count) x))))
(define (build-list count f) (map f (iota count)))

;;; Arrangements

(define (cartesian-product . lists)
  (foldr (lambda (l rests) (append-map (lambda (x) (map (lambda (rest) (cons x rest)) rests)) l)) '(()) lists))

(define (combinations l [size #f])
  (if size
      (%combinations (%list l) (%natural size))
      (foldl (lambda (x done) (append done (map (lambda (some) (append some (list x))) done))) '(()) l)))

(define (%combinations l size)
  (cond [(zero? size) '(())]
        [(null? l) '()]
        [else (append (map (lambda (rest) (cons (car l) rest)) (%combinations (cdr l) (sub1 size)))
                      (%combinations (cdr l) size))]))

;; In the order of Ord-Smith's algorithm, which leaves the end of the list alone for as long as it can.
(define (permutations l) (map reverse (%permutations (reverse l))))

(define (%permutations l)
  (if (null? l)
      '(())
      (append-map (lambda (choice) (map (lambda (rest) (cons (car choice) rest)) (%permutations (cdr choice))))
                  (%selections l))))
