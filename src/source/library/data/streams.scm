;; Streams: a list, `empty-stream`, (tagged 'stream (SUSPENSION . REST)), or (tagged 'lazy-stream (SUSPENSION)).

(define empty-stream (%tagged 'empty-stream #f))

(define-syntax stream-cons
  (syntax-rules ()
    [(_ #:eager first . rest) (let ([value first]) (stream-cons value . rest))]
    [(_ first #:eager rest) (%tagged 'stream (cons (%suspend first) rest))]
    [(_ first rest) (stream-cons first #:eager (stream-lazy rest))]))

(define-syntax-rule (stream-lazy expression) (%tagged 'lazy-stream (list (%suspend (stream-force expression)))))

(define-syntax stream*
  (syntax-rules ()
    [(_ rest) (stream-lazy rest)]
    [(_ first . rest) (stream-cons first (stream* . rest))]))

(define-syntax stream
  (syntax-rules ()
    [(_) empty-stream]
    [(_ first . rest) (stream-cons first (stream . rest))]))

(define (stream? value)
  (if (%tagged? value)
      (and (memq (%tag-of value) '(stream lazy-stream empty-stream range)) #t)
      (list? value)))

(define (stream-force s)
  (%given (stream? s)
    (%as-needed [(%is? s range) (%range->stream s)]
                [else (if (%is? s lazy-stream) (%demand (car (%untag s))) s)])))

(define (stream-empty? s) (let ([s (stream-force s)]) (or (null? s) (%is? s empty-stream))))

(define (stream-first s)
  (let ([s (stream-force s)]) (%given (not (stream-empty? s)) (if (pair? s) (car s) (%demand (car (%untag s)))))))

(define (stream-rest s)
  (let ([s (stream-force s)]) (%given (not (stream-empty? s)) (if (pair? s) (cdr s) (cdr (%untag s))))))

(define (stream-fold f done s) (if (stream-empty? s) done (stream-fold f (f done (stream-first s)) (stream-rest s))))
(define (stream->list s) (reverse (stream-fold (lambda (done item) (cons item done)) '() s)))
(define (stream-length s) (if (stream-empty? s) 0 (add1 (stream-length (stream-rest s)))))
(define (stream-tail s count) (if (zero? (%natural count)) s (stream-tail (stream-rest s) (sub1 count))))
(define (stream-ref s index) (stream-first (stream-tail s index)))
(define (stream-for-each f s) (for ([item (in-stream s)]) (f item)))
(define (stream-andmap f s) (for/and ([item (in-stream s)]) (f item)))
(define (stream-ormap f s) (for/or ([item (in-stream s)]) (f item)))
(define (stream-count f s) (stream-fold (lambda (count item) (if (f item) (add1 count) count)) 0 s))

(define (stream-take s count)
  (cond [(zero? (%natural count)) empty-stream]
        [else (%given (not (stream-empty? s)) (stream-cons (stream-first s) (stream-take (stream-rest s) (sub1 count))))]))

(define (stream-map f s)
  (if (stream-empty? s) empty-stream (stream-cons (f (stream-first s)) (stream-map f (stream-rest s)))))

(define (stream-filter keep? s)
  (stream-force s)
  (stream-lazy (let search ([s s])
                 (cond [(stream-empty? s) empty-stream]
                       [(keep? (stream-first s)) (stream-cons (stream-first s) (search (stream-rest s)))]
                       [else (search (stream-rest s))]))))

(define (stream-append . streams)
  (let join ([streams streams])
    (cond [(null? streams) empty-stream]
          [(null? (cdr streams)) (car streams)]
          [(stream-empty? (car streams)) (join (cdr streams))]
          [else (stream-cons (stream-first (car streams)) (join (cons (stream-rest (car streams)) (cdr streams))))])))

(define (stream-add-between s separator)
  (if (stream-empty? s)
      empty-stream
      (stream-cons (stream-first s)
                   (if (stream-empty? (stream-rest s))
                       empty-stream
                       (stream-cons separator (stream-add-between (stream-rest s) separator))))))
