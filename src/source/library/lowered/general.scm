;; Every control operator, by `shift` and `reset`. These are in terms alone.
;;
;; The program runs under one `reset`, whose answer is a function of the *stack*: a list of the prompts, winds and
;; marks around it, the innermost first. A frame is (KEY DATA . K), where K is the continuation just outside it, as far
;; as the next frame. Every K takes a thunk to run in the place of its capture, and then a stack.
;;
;;   KEY                      DATA
;;   a prompt's tag           a list of its handler, or an empty one
;;   a mark's key             its value
;;   wind                     (IDENTITY BEFORE . AFTER)
;;   seam                     nothing: a continuation was composed here

(define-syntax-rule (%with-stack (k stack) body) ((shift k (lambda (stack) body))))
(define-syntax-rule (%continue k stack expression) ((k (lambda () expression)) stack))
(define-syntax-rule (%continue-outside stack expression) (%continue (cddar stack) (cdr stack) expression))

(define (%start thunk stack)
  ((reset (let ([value (thunk)])
            (lambda (stack) (if (null? stack) value (%continue-outside stack value)))))
   stack))

(define (%push key data thunk) (%with-stack (k stack) (%start thunk (cons (list* key data k) stack))))
(define (%frame key stack) (cond [(null? stack) #f] [(%eq? (caar stack) key) (car stack)] [else (%frame key (cdr stack))]))

(define (%general-run thunk) (%start (lambda () (%general-reset thunk)) '()))
(define (%general-reset thunk) (%push 'default '() thunk))
(define (%general-prompt key handler thunk) (%push key handler thunk))
(define (%general-with-mark key value thunk) (%push key value thunk))
(define (%general-has-prompt? key) (%with-stack (k stack) (%continue k stack (and (%frame key stack) #t))))

(define (%general-mark key default)
  (%with-stack (k stack) (%continue k stack (let ([frame (%frame key stack)]) (if frame (cadr frame) default)))))

(define (%general-marks key)
  (%with-stack (k stack)
    (%continue k stack (let gather ([stack stack])
                         (cond [(null? stack) '()]
                               [(%eq? (caar stack) key) (cons (cadar stack) (gather (cdr stack)))]
                               [else (gather (cdr stack))])))))

(define (%general-wind before thunk after)
  (before)
  (let ([value (%push 'wind (list* (%new #f) before after) thunk)])
    (after)
    value))

;;; Leaving

;; Drops frames until the prompt is the innermost, and gives that stack to ARRIVE. At a wind that is not among SHARED, it
;; runs AFTER in the wind's own continuation, and then RETRY, since the stack may be another by then.
(define (%unwind key stack shared retry arrive)
  (cond [(%eq? (caar stack) key) (arrive stack)]
        [(and (%eq? (caar stack) 'wind) (not (memq (caadar stack) shared)))
         (%continue-outside stack (begin ((cdr (cdadar stack))) (retry)))]
        [else (%unwind key (cdr stack) shared retry arrive)]))

(define (%general-cut key thunk)
  (%with-stack (k stack)
    (%unwind key stack '() (lambda () (%general-cut key thunk)) (lambda (stack) (%start thunk stack)))))

(define (%general-abort key results thunk)
  (%with-stack (k stack)
    (%unwind key stack '()
             (lambda () (%general-abort key results thunk))
             (lambda (stack)
               (if (null? (cadar stack)) (%start thunk stack) (%continue-outside stack ((car (cadar stack)) results)))))))

(define (%general-escape receiver)
  (let ([key (%new #f)]) (%push key (list (lambda (thunk) (thunk))) (lambda () (receiver key)))))

(define (%general-leave key thunk) (%general-abort key thunk thunk))
(define (%general-can-leave? key) (%general-has-prompt? key))

;;; Capturing. A segment is (K . FRAMES), with the outermost frame first.

(define (%frames-within key stack done) (if (%eq? (caar stack) key) done (%frames-within key (cdr stack) (cons (car stack) done))))

(define (%general-capture key receiver)
  (%with-stack (k stack) (%continue k stack (receiver (cons k (%frames-within key stack '()))))))

(define (%general-capture-default receiver) (%general-capture 'default receiver))

(define (%general-shift receiver)
  (%with-stack (k stack)
    (let* ([frames (%frames-within 'default stack '())]
           [resume (lambda (value)
                     (%with-stack (outer stack)
                       (%rewind frames '() k (lambda () value) (cons (list* 'default '() outer) stack))))]
           [body (lambda () (receiver resume))])
      (%unwind 'default stack '() (lambda () (%general-cut 'default body)) (lambda (stack) (%start body stack))))))

;;; Entering

;; Puts FRAMES on the stack, running BEFORE for each wind that is not among SHARED, and gives the thunk to K.
(define (%rewind frames shared k thunk stack)
  (cond [(null? frames) ((k thunk) stack)]
        [(and (%eq? (caar frames) 'wind) (not (memq (caadar frames) shared)))
         (%continue (cddar frames) stack
                    (begin ((car (cdadar frames)))
                           (%with-stack (outside stack)
                             (%rewind (cdr frames) shared k thunk (cons (list* 'wind (cadar frames) outside) stack)))))]
        [else (%rewind (cdr frames) shared k thunk (%add-frame (car frames) stack))]))

;; Two seams in a row become one, so that a loop which composes in tail position keeps a short stack.
(define (%add-frame frame stack)
  (if (and (%eq? (car frame) 'seam) (%eq? (caar stack) 'seam))
      (let ([inner (cddr frame)] [outer (car stack)])
        (cons (list* 'seam #f (lambda (thunk) (lambda (stack) ((inner thunk) (cons outer stack))))) (cdr stack)))
      (cons frame stack)))

(define (%general-compose-segment segment thunk)
  (%with-stack (k stack) (%rewind (cdr segment) '() (car segment) thunk (%add-frame (list* 'seam #f k) stack))))

(define (%winds frames)
  (cond [(null? frames) '()]
        [(%eq? (caar frames) 'wind) (cons (caadar frames) (%winds (cdr frames)))]
        [else (%winds (cdr frames))]))

(define (%common a b) (if (and (pair? a) (pair? b) (%eq? (car a) (car b))) (cons (car a) (%common (cdr a) (cdr b))) '()))

;; The winds that both continuations start with are neither left nor entered.
(define (%general-jump key segment thunk)
  (%with-stack (k stack)
    (let ([shared (%common (%winds (cdr segment)) (%winds (%frames-within key stack '())))])
      (%unwind key stack shared
               (lambda () (%general-jump key segment thunk))
               (lambda (stack) (%rewind (cdr segment) shared (car segment) thunk stack))))))

(define (%general-jump-default segment thunk) (%general-jump 'default segment thunk))
