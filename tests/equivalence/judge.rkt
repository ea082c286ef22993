#lang racket
;; Reads pairs of programs, each a function of f, g, x and y, and prints the number of each pair that differs.
(require racket/control)
(define-namespace-anchor anchor)
(define namespace (namespace-anchor->namespace anchor))

;; What the procedures of the context have been called with, latest first.
(define calls '())
(define (hidden value)
  (cond [(procedure? value) 'procedure]
        [(pair? value) (cons (hidden (car value)) (hidden (cdr value)))]
        [else value]))
(define (noted name arguments result)
  (set! calls (cons (cons name (hidden arguments)) calls))
  (when (> (length calls) 200) (error 'context "too many calls"))
  result)

(define (any name) (lambda arguments (noted name arguments (length calls))))
(define (procedures name)
  (list (any name)
        (lambda arguments (noted name arguments (any 'result)))
        (lambda (a) (noted name (list a) a))
        (lambda (a b) (noted name (list a b) b))
        (lambda (a) (noted name (list a) (lambda (b) (noted 'second (list b) 1))))
        (lambda arguments (noted name arguments 0) (shift k (list (k 1) (k #f))))
        (lambda arguments (noted name arguments 0) (shift k 'aborted))
        (lambda (a . others) (noted name (list a) (if (procedure? a) (apply a others) a)))
        #f
        5))
(define data (list 0 1 -3 #f '() '(1 2) '(1 . 2) "a" 'a add1))

;; A result is data and calls. A procedure in it is called in each way.
(define (observed value depth)
  (cond [(pair? value) (cons (observed (car value) depth) (observed (cdr value) depth))]
        [(not (procedure? value)) value]
        [(zero? depth) 'procedure]
        [else (for/list ([arguments '(() (2) (2 3) (2 3 4))])
                (attempt (lambda () (apply value arguments)) (sub1 depth)))]))
(define (attempt thunk depth)
  (define before calls)
  (with-handlers ([exn:fail? (lambda (_) (set! calls before) 'failure)])
    (let ([value (reset (thunk))]) (list (observed value depth) calls))))

(define (behaviour forms)
  (define function (eval `(let () ,@forms) namespace))
  (for*/list ([(f i) (in-indexed (procedures 'f))] [(g j) (in-indexed (procedures 'g))] [turn 3])
    (set! calls '())
    (define (datum n) (list-ref data (if (zero? turn) (modulo n 2) (modulo n (length data)))))
    (attempt (lambda () (function f g (datum (+ i j turn)) (datum (+ i (* 3 j turn))))) 2)))

(for ([pair (file->list "pairs")] [number (in-naturals)])
  (unless (equal? (behaviour (first pair)) (behaviour (second pair)))
    (displayln number)))
