;; data/queue, which most schedulers use. A queue has two cells: a list to take from, and a reversed one to add to.

(define (make-queue) (let ([front (%new '())]) (%tagged 'queue (cons front (%new '())))))
(define (queue? value) (%is? value queue))
(define (%front q) (%given (queue? q) (car (%untag q))))
(define (%back q) (%given (queue? q) (cdr (%untag q))))

(define (queue->list q) (append (%load (%front q)) (reverse (%load (%back q)))))
(define (queue-length q) (length (queue->list q)))
(define (queue-empty? q) (and (null? (%load (%front q))) (null? (%load (%back q)))))
(define (non-empty-queue? value) (and (queue? value) (not (queue-empty? value))))
(define (in-queue q) (in-list (queue->list q)))

(define (enqueue! q value) (%save (%back q) (cons value (%load (%back q)))))
(define (enqueue-front! q value) (%save (%front q) (cons value (%load (%front q)))))

(define (dequeue! q)
  (when (null? (%load (%front q)))
    (%save (%front q) (reverse (%load (%back q))))
    (%save (%back q) '()))
  (let ([items (%load (%front q))])
    (%given (pair? items)
      (%save (%front q) (cdr items))
      (car items))))
