;; racket/generator. A generator runs under a prompt with the key `yield`, and a parameter says which one is running.

(define-syntax-rule (generator formals first rest ...) (%generator (%named generator (lambda formals first rest ...))))
(define-syntax-rule (infinite-generator first rest ...) (generator () (let loop () first rest ... (loop))))

;; The cell holds (STATE . NEXT), where NEXT takes the list of the arguments of the next call.
(define (%generator start)
  (define cell (%new #f))
  (define (finish results)
    (%save cell (cons 'done (lambda (arguments) (%given (null? arguments) (%values results)))))
    (%values results))
  (define (run arguments)
    (%with-parameters (list (cons 'yielder cell)) (lambda () (finish (%value-list (apply start arguments))))))
  (%save cell (cons 'fresh run))
  (%named %generator
          (lambda arguments
            (let ([state (%load cell)])
              (%as-needed
               [(and (pair? arguments) (%is? (car arguments) ask-state)) (car state)]
               [(and (%eq? (car state) 'running) (null? arguments)) (%contract-failure ": cannot call a running generator")]
               [else (unless (%eq? (car state) 'done) (%save cell (cons 'running (cdr state))))
                     (%prompt 'yield (list (lambda (results) (%values results))) (lambda () ((cdr state) arguments)))])))))

(define (yield . results)
  (let ([cell (%parameter-value 'yielder #f)])
    (%unusually (not (and cell (%has-prompt? 'yield)))
                (if cell (%misuse) (error 'yield "must be called in the context of a generator"))
                (%capture 'yield
                          (lambda (segment)
                            (%save cell (cons 'suspended (lambda (arguments) (%jump 'yield segment (lambda () (%values arguments))))))
                            (%abort 'yield results (lambda () #f)))))))

(define (generator? value) (%has-name? value '%generator))
(define (generator-state g) (%checking generator-state ([g generator? "generator?"]) (g (%tagged 'ask-state #f))))

(define-syntax in-generator
  (syntax-rules ()
    [(_ #:arity count . body) (in-generator . body)]
    [(_ first rest ...) (%in-generator (generator () first rest ... (%tagged 'finished #f)))]))

(define (%in-generator g)
  (define (next)
    (%lazy-cursor #t (let ([item (%item (%value-list (g)))]) (if (%is? item finished) '() (cons item (next))))))
  (%sequence (next)))

(define (sequence->generator sequence) (generator () (for ([item sequence]) (yield item))))
(define (sequence->repeated-generator sequence) (sequence->generator (in-cycle sequence)))
