;; Continuations, prompts and winds, from the operators of `core/action.rs`.

;; A tag is (tagged 'prompt-tag (KEY . SUFFIX)), where the suffix is what is printed of its name.
(define %default-tag (%tagged 'prompt-tag '(default . ":default")))
(define (default-continuation-prompt-tag) %default-tag)
(define (continuation-prompt-tag? value) (%is? value prompt-tag))

(define (make-continuation-prompt-tag [name #f])
  (%tagged 'prompt-tag (cons (%new #f) (if name (string-append ":" (symbol->string name)) ""))))

(define (%key tag) (%given (continuation-prompt-tag? tag) (car (%untag tag))))
(define (continuation-prompt-available? tag) (%has-prompt? (%key tag)))

;; The key of a tag, if the continuation has a prompt with it.
(define (%present who tag)
  (%unusually (not (continuation-prompt-available? tag))
              (raise (%exception struct:exn:fail:contract:continuation
                                 (format "~a: no corresponding prompt in the continuation\n  tag: ~e" who tag)))
              (%key tag)))

;; A procedure that evaluates BODY with RESULTS bound to a thunk, which gives its arguments.
(define-syntax-rule (%resumption name results body)
  (%named name (case-lambda [(value) (let ([results (lambda () value)]) body)]
                            [arguments (let ([results (lambda () (%values arguments))]) body)])))

(define (continuation? value) (%has-name? value '%continuation))

(define (call-with-current-continuation/1 f)
  (%capture-default (lambda (segment) (f (%resumption %continuation results (%jump-default segment results))))))

(define (call-with-current-continuation/2 f tag)
  (%capture (%present 'call-with-current-continuation tag)
            (lambda (segment)
              (f (%resumption %continuation results (%jump (%present '|continuation application| tag) segment results))))))

(define (call-with-escape-continuation f)
  (%escape (lambda (way-out)
             (f (%resumption %continuation results
                  (%unusually (not (%can-leave? way-out))
                              (raise (%exception struct:exn:fail:contract:continuation
                                                 "continuation application: attempt to jump into an escape continuation"))
                              (%leave way-out results)))))))

(define-alias call/cc call-with-current-continuation)
(define-alias call/ec call-with-escape-continuation)
(define-syntax-rule (let/cc k first rest ...) (call/cc (lambda (k) first rest ...)))
(define-syntax-rule (let/ec k first rest ...) (call/ec (lambda (k) first rest ...)))

(define (%composable segment) (%resumption %continuation results (%compose-segment segment results)))

(define (call-with-composable-continuation f [tag %default-tag])
  (%capture (%present 'call-with-composable-continuation tag) (lambda (segment) (f (%composable segment)))))

(define (call-with-continuation-prompt f [tag %default-tag] [handler #f] . arguments)
  (%prompt (%key tag)
           (if handler (list (lambda (results) (apply handler results))) '())
           (lambda () (%as-needed [(pair? arguments) (apply f arguments)] [else (f)]))))

;; The default handler takes one thunk, and runs it under the prompt again.
(define (%abort-with who tag results)
  (%abort (%present who tag)
          results
          (lambda () (%unusually (not (= (length results) 1)) (%wrong-number-of-values) ((car results))))))

(define (abort-current-continuation tag . results) (%abort-with 'abort-current-continuation tag results))

(define (dynamic-wind before thunk after)
  (%given (andmap (lambda (f) (procedure-arity-includes? f 0)) (list before thunk after))
    (%wind (lambda () (before)) (lambda () (thunk)) (lambda () (after)))))
