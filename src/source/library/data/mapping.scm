;; Mapping, folding and filtering, with Racket's order of effects.

(define (map/2 f l) (if (null? (%list l)) '() (cons (f (car l)) (map f (cdr l)))))
(define (for-each/2 f l) (unless (null? (%list l)) (f (car l)) (for-each f (cdr l))))
(define (foldl/3 f done l) (if (null? (%list l)) done (foldl f (f (car l) done) (cdr l))))
(define (foldr/3 f end l) (if (null? (%list l)) end (f (car l) (foldr f end (cdr l)))))
(define (fold/3 f done l) (foldl f done l))
(define (fold-right/3 f end l) (foldr f end l))
(define (fold-left/3 f done l) (if (null? (%list l)) done (fold-left f (f done (car l)) (cdr l))))

(define (append-map/2 f l) (if (null? (%list l)) '() (%append-mapped (f (car l)) (append-map f (cdr l)))))

;; `%append`, except that the last result of `append-map` need not be a list.
(define (%append-mapped a b)
  (%unusually (and (not (%list? a)) (null? b))
              a
              (if (null? (%list a)) b (cons (car a) (%append-mapped (cdr a) b)))))

(define (filter f l)
  (cond [(null? (%list l)) '()]
        [(f (car l)) (cons (car l) (filter f (cdr l)))]
        [else (filter f (cdr l))]))

(define (filter-not f l) (filter (lambda (x) (not (f x))) l))
(define (count/2 f l) (length (filter f l)))
(define (filter-map/2 f l) (%true-ones (map f l)))
(define (%true-ones l) (cond [(null? l) '()] [(car l) (cons (car l) (%true-ones (cdr l)))] [else (%true-ones (cdr l))]))

(define (partition f l)
  (let divide ([l (%list l)] [in '()] [out '()])
    (cond [(null? l) (values (reverse in) (reverse out))]
          [(f (car l)) (divide (cdr l) (cons (car l) in) out)]
          [else (divide (cdr l) in (cons (car l) out))])))

(define (andmap/2 f l)
  (cond [(null? (%list l)) #t]
        [(null? (cdr l)) (f (car l))]
        [else (and (f (car l)) (andmap f (cdr l)))]))

(define (ormap/2 f l)
  (cond [(null? (%list l)) #f]
        [(null? (cdr l)) (f (car l))]
        [else (or (f (car l)) (ormap f (cdr l)))]))

;;; Several lists at once. Racket compares their lengths before it calls the function.

;; The string is in the terms of stored certificates.
(define (%zip a b)
  (cond [(and (pair? a) (pair? b)) (cons (cons (car a) (car b)) (%zip (cdr a) (cdr b)))]
        [(and (null? a) (null? b)) '()]
        [else (%rarely (%different-lengths) "expected lists of the same length")]))

(define (%different-lengths) (%contract-failure ": all lists must have the same length"))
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

;; The first items of the lists, then the second, and so on to the end of the shortest.
(define (%shortest-rows lists)
  (if (andmap (lambda (l) (pair? l)) lists)
      (cons (map (lambda (l) (car l)) lists) (%shortest-rows (map (lambda (l) (cdr l)) lists)))
      '()))

(define (%rows lists)
  (%unusually (not (apply = (map length lists))) (%different-lengths) (%shortest-rows lists)))

(define (%on-row f) (lambda (row) (apply f row)))
(define (%folding f) (lambda (row done) (apply f (append row (list done)))))

(define (map/* f l . others) (map (%on-row f) (%rows (cons l others))))
(define (for-each/* f l . others) (for-each (%on-row f) (%rows (cons l others))))
(define (append-map/* f l . others) (append-map (%on-row f) (%rows (cons l others))))
(define (filter-map/* f l . others) (filter-map (%on-row f) (%rows (cons l others))))
(define (count/* f l . others) (count (%on-row f) (%rows (cons l others))))
(define (andmap/* f l . others) (andmap (%on-row f) (%rows (cons l others))))
(define (ormap/* f l . others) (ormap (%on-row f) (%rows (cons l others))))
(define (foldl/* f done l . others) (foldl (%folding f) done (%rows (cons l others))))
(define (foldr/* f end l . others) (foldr (%folding f) end (%rows (cons l others))))
(define (fold/* f done l . others) (foldl (%folding f) done (%shortest-rows (cons l others))))
(define (fold-right/* f end l . others) (foldr (%folding f) end (%shortest-rows (cons l others))))
(define (fold-left/* f done l . others) (foldl (lambda (row done) (apply f done row)) done (%rows (cons l others))))
