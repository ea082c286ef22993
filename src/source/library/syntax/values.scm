;; Multiple values.

(define (values/1 x) x)
(define (values/* . results) (%values results))

(define (call-with-values producer consumer) (apply consumer (%value-list (producer))))

;; Makes BINDER, which is `let*` or `%define-each`, take a list of values apart.
(define-syntax %spread
  (syntax-rules ()
    [(_ () list (binder . body) (binding ...)) (binder (binding ...) . body)]
    [(_ (name . rest) list binder (binding ...)) (%spread rest (cdr list) binder (binding ... [name (car list)]))]
    [(_ rest list binder (binding ...)) (%spread () list binder (binding ... [rest list]))]))

(define-syntax-rule (%define-each ([name value] ...)) (begin (define name value) ...))

;; The values of an expression as a list, if there are as many as the formals take.
(define-syntax %values-for
  (syntax-rules ()
    [(_ (name ...) expression)
     (let ([results (%value-list expression)])
       (%unusually (not (= (length results) (%count name ...))) (%wrong-number-of-values) results))]
    [(_ (name ... . rest) expression) (%value-list expression)]))

(define-syntax define-values
  (syntax-rules ()
    [(_ (name) expression) (define name expression)]
    [(_ formals expression)
     (begin (define results (%values-for formals expression))
            (%spread formals results (%define-each) ()))]))

(define-syntax let*-values
  (syntax-rules ()
    [(_ () . body) (let () . body)]
    [(_ ([(name) expression] clause ...) . body) (let ([name expression]) (let*-values (clause ...) . body))]
    [(_ ([formals expression] clause ...) . body)
     (let ([results (%values-for formals expression)])
       (%spread formals results (let* (let*-values (clause ...) . body)) ()))]))

(define-syntax let-values
  (syntax-rules ()
    [(_ (clause) . body) (let*-values (clause) . body)]
    [(_ clauses . body) (%let-values clauses () body)]))

(define-syntax %let-values
  (syntax-rules ()
    [(_ () () body) (let () . body)]
    [(_ () ([formals results] other ...) body) (%spread formals results (let* (%let-values () (other ...) body)) ())]
    [(_ ([formals expression] clause ...) (done ...) body)
     (let ([results (%values-for formals expression)])
       (%let-values (clause ...) (done ... [formals results]) body))]))

(define-syntax-rule (letrec-values ([formals expression] ...) . body)
  (let () (define-values formals expression) ... (let () . body)))

(define-syntax-rule (receive formals expression . body) (let*-values ([formals expression]) . body))

(define-syntax-rule (set!-values (name ...) expression)
  (let ([results (%values-for (name ...) expression)]) (%set-each (name ...) results)))

(define-syntax %set-each
  (syntax-rules ()
    [(_ () list) (void)]
    [(_ (name rest ...) list) (begin (set! name (car list)) (%set-each (rest ...) (cdr list)))]))
