;; Boxes, mutable pairs and promises.

;; A box is (tagged 'box (CELL MUTABLE?)).
(define (box value) (%tagged 'box (list (%new value) #t)))
(define (box-immutable value) (%tagged 'box (list (%new value) #f)))
(define (box? value) (%is? value box))
(define (%mutable? box-or-vector) (cadr (%untag box-or-vector)))
(define (%mutable-box? value) (and (box? value) (%mutable? value)))
(define (unbox b) (%checking unbox ([b box? "box?"]) (%load (car (%untag b)))))

(define (set-box! b value)
  (%checking set-box! ([b %mutable-box? "(and/c box? (not/c immutable?))"]) (%save (car (%untag b)) value)))

(define (box-cas! b old new) (and (eq? (unbox b) old) (begin (set-box! b new) #t)))

;; A mutable pair is (tagged 'mpair (CELL . CELL)).
(define (mcons first rest) (%tagged 'mpair (cons (%new first) (%new rest))))
(define (mpair? value) (%is? value mpair))
(define (mcar p) (%checking mcar ([p mpair? "mpair?"]) (%load (car (%untag p)))))
(define (mcdr p) (%checking mcdr ([p mpair? "mpair?"]) (%load (cdr (%untag p)))))
(define (set-mcar! p value) (%checking set-mcar! ([p mpair? "mpair?"]) (%save (car (%untag p)) value)))
(define (set-mcdr! p value) (%checking set-mcdr! ([p mpair? "mpair?"]) (%save (cdr (%untag p)) value)))

;;; A suspension is a cell that holds (waiting . THUNK), (running) or (done . VALUE).

(define-syntax-rule (%suspend expression) (%new (cons 'waiting (lambda () expression))))

(define (%demand cell)
  (let ([state (%load cell)])
    (cond [(%eq? (car state) 'done) (cdr state)]
          [else (%unusually (%eq? (car state) 'running)
                            (%refuse "forcing a promise or a stream again, before it has a value, is not supported")
                            (begin (%save cell '(running))
                                   (let ([value ((cdr state))]) (%save cell (cons 'done value)) value)))])))

;; A promise is (tagged 'promise (SUSPENSION)), whose value is a list of results.
(define-syntax-rule (delay first rest ...) (%tagged 'promise (list (%suspend (%value-list (let () first rest ...))))))
(define-syntax-rule (lazy first rest ...) (delay (force (let () first rest ...))))
(define-syntax-rule (delay/strict first rest ...) (let ([promise (delay first rest ...)]) (force promise) promise))

(define (promise? value) (%is? value promise))
(define (%promise-state promise) (%given (promise? promise) (%load (car (%untag promise)))))
(define (promise-forced? promise) (%eq? (car (%promise-state promise)) 'done))
(define (promise-running? promise) (%eq? (car (%promise-state promise)) 'running))
(define (force value) (if (promise? value) (%values (%demand (car (%untag value)))) value))
