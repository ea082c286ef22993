#lang racket
;; The comparisons are printed, so their order counts.
(define (less? a b) (printf "~a<~a " a b) (< a b))
(define (key a) (printf "k~a " a) (- a))
(define (scrambled count) (for/list ([i count]) (modulo (* (+ i 3) (+ i 5) 7) 23)))
(for ([l (append (permutations '(1 2 3)) '((1 2) (2 1)) (map scrambled '(0 1 4 5 9 35)))]) (println (sort l less?)))
(for ([l (append '((1 2) (2 1) (1 3 2)) (map scrambled '(1 6)))])
  (println (sort l less? #:key key))
  (println (sort l less? #:key key #:cache-keys? #t)))
(for ([l (append '((1 2) (2 1) (1 3 2) (3 1 2)) (map scrambled '(1 6)))])
  (println (vector-sort (list->vector l) less?)))
(list (eq? (vector) (vector)) (eq? (vector) #()) (eq? (vector 1) (vector 1)))
