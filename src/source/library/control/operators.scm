;; racket/control. Its `shift` and `reset` are in the core.
;;
;; An operator keeps its prompt or aborts to it, and its continuation comes under a new prompt or does not. A prompt
;; whose name has a 0 is gone once something aborts to it; any other puts itself back.

(define-alias call/prompt call-with-continuation-prompt)
(define-alias call/comp call-with-composable-continuation)
(define-alias abort/cc abort-current-continuation)
(define (new-prompt) (make-continuation-prompt-tag))

(define (%prompt0 tag body)
  (%prompt (%key tag)
           (list (lambda (results) (%unusually (not (= (length results) 1)) (%wrong-number-of-values) ((car results)))))
           body))

(define-syntax-rule (prompt first rest ...) (reset first rest ...))
(define-syntax-rule (prompt-at tag first rest ...) (%prompt (%key tag) '() (lambda () first rest ...)))
(define-syntax-rule (prompt0 first rest ...) (prompt0-at %default-tag first rest ...))
(define-syntax-rule (prompt0-at tag first rest ...) (%prompt0 tag (lambda () first rest ...)))
(define-alias reset-at prompt-at)
(define-alias reset0 prompt0)
(define-alias reset0-at prompt0-at)
(define-alias set prompt0-at)

(define (%capturing tag receiver) (%capture (%present 'call-with-composable-continuation tag) receiver))
(define (%in-place tag thunk) (%abort-with 'abort-current-continuation tag (list thunk)))

(define (%control tag f)
  (%capturing tag (lambda (segment) (%cut (%key tag) (lambda () (f (%composable segment)))))))

(define (%control0 tag f)
  (%capturing tag (lambda (segment) (%in-place tag (lambda () (f (%composable segment)))))))

(define (%shift tag f)
  (define (under-prompt segment)
    (%resumption %delimited results (%prompt (%key tag) '() (lambda () (%compose-segment segment results)))))
  (%capturing tag (lambda (segment) (%cut (%key tag) (lambda () (f (under-prompt segment)))))))

(define (%shift0 tag f)
  (define (under-prompt segment)
    (%resumption %delimited results (%prompt0 tag (lambda () (%compose-segment segment results)))))
  (%capturing tag (lambda (segment) (%in-place tag (lambda () (f (under-prompt segment)))))))

(define-syntax-rule (control-at tag k first rest ...) (%control tag (lambda (k) first rest ...)))
(define-syntax-rule (control0-at tag k first rest ...) (%control0 tag (lambda (k) first rest ...)))
(define-syntax-rule (shift-at tag k first rest ...) (%shift tag (lambda (k) first rest ...)))
(define-syntax-rule (shift0-at tag k first rest ...) (%shift0 tag (lambda (k) first rest ...)))
(define-syntax-rule (control k first rest ...) (control-at %default-tag k first rest ...))
(define-syntax-rule (control0 k first rest ...) (control0-at %default-tag k first rest ...))
(define-syntax-rule (shift0 k first rest ...) (shift0-at %default-tag k first rest ...))
(define-alias cupto control0-at)

(define (abort . results) (%in-place %default-tag (lambda () (%values results))))

(define-syntax %
  (syntax-rules ()
    [(_ body) (reset body)]
    [(_ body handler) (% body handler #:tag %default-tag)]
    [(_ body handler #:tag tag) (call-with-continuation-prompt (lambda () body) tag handler)]))

(define (fcontrol value #:tag [tag %default-tag])
  (%capturing tag (lambda (segment) (abort-current-continuation tag value (%composable segment)))))

(define (spawn f)
  (let ([tag (new-prompt)])
    (prompt0-at tag (f (lambda (receiver) (shift0-at tag k (receiver k)))))))

(define (splitter f)
  (let ([tag (new-prompt)])
    (prompt0-at tag (f (lambda (thunk) (%in-place tag thunk))
                       (lambda (receiver) (call-with-composable-continuation receiver tag))))))
