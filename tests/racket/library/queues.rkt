#lang racket
(require data/queue)
(define q (make-queue))
(list (queue? q) (queue? '()) (queue-empty? q) (non-empty-queue? q) (equal? q (make-queue)) (eq? q q))
(enqueue! q 1) (enqueue! q 2) (dequeue! q) (enqueue! q 3) (enqueue-front! q 0)
(list (queue->list q) (queue-length q) (non-empty-queue? q) (for/list ([item (in-queue q)] [same q]) (+ item same)))
(list (dequeue! q) (dequeue! q) (dequeue! q) (with-handlers ([exn:fail:contract? (λ (_) 'empty)]) (dequeue! q)) q)
