;; What SRFI 1 adds to Racket's lists, or does otherwise. Inside this file, a name that Racket has means Racket's.

(define (remove/2 drop? l) (filter-not drop? l))

;; Several lists end with the shortest.

(define-syntax-rule (%to-the-shortest (operator f l ...) usual)
  (%as-needed [(not (= (length l) ...)) (operator (%on-row f) (%shortest-rows (list l ...)))] [else usual]))

(define (map/3 f a b) (%to-the-shortest (map f a b) (map (%on-pair f) (%zip a b))))
(define (map/4 f a b c) (%to-the-shortest (map f a b c) (map (%on-triple f) (%zip a (%zip b c)))))
(define (for-each/3 f a b) (%to-the-shortest (for-each f a b) (for-each (%on-pair f) (%zip a b))))
(define (for-each/4 f a b c) (%to-the-shortest (for-each f a b c) (for-each (%on-triple f) (%zip a (%zip b c)))))
(define (append-map/3 f a b) (%to-the-shortest (append-map f a b) (append-map (%on-pair f) (%zip a b))))
(define (append-map/4 f a b c) (%to-the-shortest (append-map f a b c) (append-map (%on-triple f) (%zip a (%zip b c)))))
(define (map/* f l . others) (map (%on-row f) (%shortest-rows (cons l others))))
(define (for-each/* f l . others) (for-each (%on-row f) (%shortest-rows (cons l others))))
(define (append-map/* f l . others) (append-map (%on-row f) (%shortest-rows (cons l others))))

;; These call F on the last item first.
(define (%kept f l) (foldr (lambda (x kept) (let ([y (f x)]) (if y (cons y kept) kept))) '() l))
(define (filter-map/2 f l) (%kept f l))
(define (filter-map/* f l . others) (%kept (%on-row f) (%shortest-rows (cons l others))))

(define (partition f l)
  (let ([sides (foldr (lambda (x sides)
                        (if (f x) (cons (cons x (car sides)) (cdr sides)) (cons (car sides) (cons x (cdr sides)))))
                      '(() . ())
                      l)])
    (values (car sides) (cdr sides))))

(define (any/2 f l) (ormap f l))
(define (any/* f l . others) (ormap (%on-row f) (%shortest-rows (cons l others))))
(define (every/2 f l) (andmap f l))
(define (every/* f l . others) (andmap (%on-row f) (%shortest-rows (cons l others))))
(define (list-index/2 f l) (index-where l f))
(define (list-index/* f l . others) (index-where (%shortest-rows (cons l others)) (%on-row f)))
(define (zip l . others) (%shortest-rows (cons l others)))
(define-alias map-in-order map)

;;; Making and taking apart

(define (xcons rest first) (cons first rest))
(define (list-tabulate count f) (map f (iota count)))
(define (list-copy l) (if (pair? l) (cons (car l) (list-copy (cdr l))) l))
(define (car+cdr pair) (values (car pair) (cdr pair)))
(define (proper-list? value) (list? value))
(define (dotted-list? value) (not (list? value)))
(define (circular-list? value) #f)
(define (not-pair? value) (not (pair? value)))
(define (null-list? l) (%given (or (null? l) (pair? l)) (null? l)))
(define (length+ l) (length l))
(define (concatenate lists) (%concatenate (%list lists)))
(define (append-reverse front rest) (%reverse (%list front) rest))
(define (take-while keep? l) (takef l keep?))
(define (drop-while drop? l) (dropf l drop?))
(define (span first? l) (splitf-at l first?))
(define (break second? l) (splitf-at l (lambda (item) (not (second? item)))))
(define (unzip1 rows) (map first rows))
(define (unzip2 rows) (values (map first rows) (map second rows)))
(define (unzip3 rows) (values (map first rows) (map second rows) (map third rows)))
(define (unzip4 rows) (values (map first rows) (map second rows) (map third rows) (map fourth rows)))
(define (unzip5 rows) (values (map first rows) (map second rows) (map third rows) (map fourth rows) (map fifth rows)))

(define (list= same? . lists)
  (or (null? lists)
      (%chain (lambda (a b) (and (= (length a) (length b)) (andmap same? a b) #t)) (car lists) (cdr lists))))

;;; Folding and unfolding

(define (reduce f default l) (if (null? l) default (foldl f (car l) (cdr l))))
(define (reduce-right f default l) (if (null? l) default (%reduce f l)))
(define (%tails l) (if (pair? l) (cons l (%tails (cdr l))) '()))
(define (pair-fold f done . lists) (foldl (%folding f) done (%shortest-rows (map %tails lists))))
(define (pair-fold-right f end . lists) (foldr (%folding f) end (%shortest-rows (map %tails lists))))
(define (pair-for-each f . lists) (for-each (%on-row f) (%shortest-rows (map %tails lists))))

(define (unfold stop? f next seed [tail (lambda (seed) '())])
  (let grow ([seed seed]) (if (stop? seed) (tail seed) (cons (f seed) (grow (next seed))))))

(define (unfold-right stop? f next seed [tail '()])
  (let grow ([seed seed] [done tail]) (if (stop? seed) done (grow (next seed) (cons (f seed) done)))))

;;; Searching and deleting

(define (find f l) (findf f l))
(define (find-tail f l) (memf f l))
(define (delete x l [same? equal?]) (filter-not (lambda (item) (same? x item)) l))

(define (delete-duplicates l [same? equal?])
  (if (null? l) '() (cons (car l) (delete-duplicates (filter-not (lambda (x) (same? (car l) x)) (cdr l)) same?))))

(define (alist-cons key value entries) (cons (cons key value) entries))
(define (alist-copy entries) (list-copy entries))
(define (alist-delete key entries [same? equal?]) (filter-not (lambda (entry) (same? key (car entry))) entries))

;;; Lists as sets

(define (%among? same? x l) (and (member x l same?) #t))
(define (%within-list? same? a b) (andmap (lambda (x) (%among? same? x b)) a))
(define (lset<= same? . lists) (or (null? lists) (%chain (lambda (a b) (%within-list? same? a b)) (car lists) (cdr lists))))
(define (lset= same? . lists) (and (apply lset<= same? lists) (apply lset<= same? (reverse lists))))

(define (lset-adjoin same? l . items)
  (foldl (lambda (item l) (if (ormap (lambda (x) (same? x item)) l) l (cons item l))) l items))

(define (lset-union same? . lists) (reduce (lambda (l done) (if (null? done) l (apply lset-adjoin same? done l))) '() lists))
(define (lset-intersection same? l . others) (filter (lambda (x) (andmap (lambda (other) (%among? same? x other)) others)) l))
(define (%in-some? same? others) (lambda (x) (ormap (lambda (other) (%among? same? x other)) others)))
(define (lset-difference same? l . others) (filter-not (%in-some? same? others) l))
(define (lset-diff+intersection same? l . others) (partition (negate (%in-some? same? others)) l))

(define (lset-xor same? . lists)
  (define (either b a)
    (let-values ([(only-a both) (lset-diff+intersection same? a b)])
      (cond [(null? only-a) (lset-difference same? b a)]
            [(null? both) (append b a)]
            [else (append-reverse (lset-difference same? b both) only-a)])))
  (reduce either '() lists))

;;; Racket's pairs cannot be changed, so each linear-update variant is the plain one.

(define-alias append! append)
(define-alias append-map! append-map)
(define-alias append-reverse! append-reverse)
(define-alias break! break)
(define-alias concatenate! concatenate)
(define-alias delete! delete)
(define-alias delete-duplicates! delete-duplicates)
(define-alias drop-right! drop-right)
(define-alias filter! filter)
(define-alias map! map)
(define-alias partition! partition)
(define-alias remove! remove)
(define-alias reverse! reverse)
(define-alias span! span)
(define-alias split-at! split-at)
(define-alias take! take)
(define-alias take-while! take-while)
(define-alias lset-diff+intersection! lset-diff+intersection)
(define-alias lset-difference! lset-difference)
(define-alias lset-union! lset-union)
(define-alias lset-xor! lset-xor)
