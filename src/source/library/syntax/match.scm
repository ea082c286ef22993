;; `match` and its relatives.
;;
;; `%pattern` brings a pattern to one of a few simple forms, and `%match` makes the code for those. A macro that has
;; more to do takes a continuation (NAME argument …), and adds its result as the last argument.

(define-syntax-rule (match subject [pattern . body] ...)
  (let ([value subject]) (%clauses (%no-match 'match value) (value) [(pattern) . body] ...)))

(define-syntax-rule (match* (subject ...) clause ...) (%match* match* (subject ...) () clause ...))

(define-syntax %match*
  (syntax-rules ()
    [(_ who () (value ...) clause ...) (%clauses (%no-matches 'who (list value ...)) (value ...) clause ...)]
    [(_ who (subject . rest) (done ...) . clauses) (let ([value subject]) (%match* who rest (done ... value) . clauses))]))

(define-syntax-rule (match/values subject [(pattern ...) . body] ...)
  (let ([results (%value-list subject)])
    (%clauses (%no-matches 'match/values results) (results) [((list pattern ...)) . body] ...)))

(define-syntax-rule (match-lambda [pattern . body] ...)
  (lambda (value) (%clauses (%no-match 'match-lambda value) (value) [(pattern) . body] ...)))

(define-syntax-rule (match-lambda* [pattern . body] ...)
  (lambda value (%clauses (%no-match 'match-lambda* value) (value) [(pattern) . body] ...)))

(define-syntax-rule (match-lambda** [(pattern ...) . body] clause ...)
  (%match-lambda** (pattern ...) () [(pattern ...) . body] clause ...))

(define-syntax %match-lambda**
  (syntax-rules ()
    [(_ () (value ...) . clauses) (lambda (value ...) (%match* match-lambda** () (value ...) . clauses))]
    [(_ (pattern . rest) (done ...) . clauses) (%match-lambda** rest (done ... value) . clauses)]))

(define-syntax match-let
  (syntax-rules ()
    [(_ ([pattern subject]) . body) (let ([value subject]) (%clauses (%no-match 'match-let value) (value) [(pattern) . body]))]
    [(_ ([pattern subject] ...) . body) (%match* match-let (subject ...) () [(pattern ...) . body])]))

(define-syntax match-let*
  (syntax-rules ()
    [(_ () . body) (let () . body)]
    [(_ ([pattern subject] . rest) . body)
     (let ([value subject]) (%clauses (%no-match 'match-let* value) (value) [(pattern) (match-let* rest . body)]))]))

(define-syntax-rule (match-let-values ([(pattern ...) subject] ...) . body)
  (%match* match-let-values ((%value-list subject) ...) () [((list pattern ...) ...) . body]))

(define-syntax-rule (match-let*-values ([(pattern ...) subject] ...) . body)
  (match-let* ([(list pattern ...) (%value-list subject)] ...) . body))

(define-syntax-rule (match-letrec ([pattern subject] ...) . body)
  (let () (match-define pattern subject) ... (let () . body)))

(define-syntax-rule (match-define pattern subject) (%variables (pattern) () () (%match-define pattern subject)))

(define-syntax-rule (match-define-values (pattern ...) subject) (match-define (list pattern ...) (%value-list subject)))

(define-syntax-rule (%match-define pattern subject (name ...))
  (begin
    (define parts
      (let ([value subject]) (%clauses (%no-match 'match-define value) (value) [(pattern) (list name ...)])))
    (%spread (name ...) parts (%define-each) ())))

(define-syntax-rule (define/match header clause ...) (define header (%match-header header () clause ...)))

;; Gathers the parameters of a header, which may be curried.
(define-syntax %match-header
  (syntax-rules ()
    [(_ (%name name) values . clauses) (%match* name () values . clauses)]
    [(_ (head) values . clauses) (%match-header head values . clauses)]
    [(_ (head formal ... (%keyword key)) values . clauses) (%match-header (head formal ...) values . clauses)]
    [(_ (head formal ... [name default]) values . clauses) (%match-header (head formal ...) (name . values) . clauses)]
    [(_ (head formal ... name) values . clauses) (%match-header (head formal ...) (name . values) . clauses)]
    [(_ (head formal ... . rest) values . clauses) (%match-header (head formal ...) (rest . values) . clauses)]))

(define-syntax %clauses
  (syntax-rules ()
    [(_ failure values) (%rarely failure)]
    [(_ failure (value ...) [(pattern ...) . body])
     (%match ((value pattern) ...) () (%then (%guarded (%rarely failure) . body)) (%rarely failure))]
    [(_ failure (value ...) [(pattern ...) . body] . rest)
     (let ([next-clause (lambda () (%clauses failure (value ...) . rest))])
       (%match ((value pattern) ...) () (%then (%guarded (next-clause) . body)) (next-clause)))]))

(define-syntax %guarded
  (%word-rules (=>)
    [(_ fail (=> name) . body) (let ([name (lambda () fail)]) (%guarded fail . body))]
    [(_ fail #:when test . body) (if test (%guarded fail . body) fail)]
    [(_ fail . body) (let () . body)]))

(define-syntax-rule (%then expression bound) expression)

(define-syntax %pattern
  (%word-rules (_ quote quasiquote var and or not ? app == list list-rest list* list-no-order cons mcons vector box
                hash-table struct struct* regexp pregexp %quasi %simple)
    [(_ _ (k ...)) (k ... (%and))]
    [(_ (%simple simple) (k ...)) (k ... simple)]
    [(_ (%repeat least) k) (%syntax-error least "this must follow a pattern in a list")]
    [(_ (%name name) (k ...)) (k ... (%var name))]
    [(_ (var name) (k ...)) (k ... (%var name))]
    [(_ (quote datum) (k ...)) (k ... (%equal 'datum))]
    [(_ (quasiquote datum) k) (%quasi-pattern datum k)]
    [(_ (%quasi datum) k) (%quasi-pattern datum k)]
    [(_ (and pattern ...) (k ...)) (k ... (%and pattern ...))]
    [(_ (or pattern ...) (k ...)) (k ... (%or pattern ...))]
    [(_ (not pattern ...) (k ...)) (k ... (%not (or pattern ...)))]
    [(_ (== value) (k ...)) (k ... (%equal value))]
    [(_ (== value same?) k) (%pattern (? (lambda (given) (same? value given))) k)]
    [(_ (cons first rest) (k ...)) (k ... (%parts pair? (car first) (cdr rest)))]
    [(_ (mcons first rest) (k ...)) (k ... (%parts mpair? (mcar first) (mcdr rest)))]
    [(_ (box held) (k ...)) (k ... (%parts box? (unbox held)))]
    [(_ (vector . items) (k ...)) (k ... (%parts vector? (vector->list (list . items))))]
    [(_ (list item ...) k) (%pattern (list* item ... '()) k)]
    [(_ (list-rest . items) k) (%pattern (list* . items) k)]
    [(_ (list* rest) k) (%pattern rest k)]
    [(_ (list* item (%repeat least) . rest) (k ...)) (k ... (%repeated item least (list* . rest)))]
    [(_ (list* item . rest) k) (%pattern (cons item (list* . rest)) k)]
    [(_ (list-no-order) k) (%pattern '() k)]
    [(_ (list-no-order item (%repeat least)) (k ...)) (k ... (%repeated item least (list* '())))]
    [(_ (list-no-order item . rest) (k ...)) (k ... (%some (cons item (list-no-order . rest))))]
    [(_ (hash-table (key value) ...) (k ...))
     (k ... (%parts hash? (%entries (list-no-order (cons key value) ... _ ___))))]
    [(_ (hash-table (key value) ... repeat) (k ...))
     (k ... (%parts hash? (hash->list (list-no-order (cons key value) ... repeat))))]
    [(_ (struct name (part ...)) k) (%struct-pattern name (part ...) k)]
    [(_ (struct name _) k) (%pattern (struct* name ()) k)]
    [(_ (struct* (%struct (type predicate constructor ((field accessor mutable) ...) names)) ([chosen part] ...)) (k ...))
     (k ... (%parts predicate ((%copied chosen (%syntax-error chosen "the struct type has no such field")
                                        ([field accessor] ...))
                               part) ...))]
    [(_ ((%struct (type predicate constructor fields names)) part ...) k)
     (%struct-parts fields (part ...) (%parts predicate) k)]
    [(_ (? test pattern ...) (k ...)) (k ... (%and (%simple (%parts test)) pattern ...))]
    [(_ (app function pattern) (k ...)) (k ... (%apply function pattern))]
    [(_ (app function pattern ...) (k ...))
     (k ... (%apply (lambda (value) (%value-list (function value))) (list pattern ...)))]
    [(_ (regexp . rest) k) (%syntax-error rest "patterns with regular expressions are not supported")]
    [(_ (pregexp . rest) k) (%pattern (regexp . rest) k)]
    [(_ () k) (%pattern '() k)]
    [(_ (head . rest) k) (%syntax-error head "this is no kind of pattern, and no struct type")]
    [(_ #(item ...) k) (%pattern (vector item ...) k)]
    [(_ literal (k ...)) (k ... (%equal 'literal))]))

(define-syntax %struct-pattern
  (syntax-rules ()
    [(_ (%struct (type predicate constructor fields names)) parts k) (%struct-parts fields parts (%parts predicate) k)]
    [(_ name parts k) (%syntax-error name "this is not a struct type")]))

(define-syntax %struct-parts
  (syntax-rules ()
    [(_ () () done (k ...)) (k ... done)]
    [(_ ((field accessor mutable) . fields) (part . parts) (done ...) k)
     (%struct-parts fields parts (done ... (accessor part)) k)]
    [(_ fields parts done k) (%syntax-error parts "this pattern has the wrong number of fields for its struct type")]))

(define-syntax %quasi-pattern
  (%word-rules (unquote unquote-splicing list)
    [(_ (unquote pattern) k) (%pattern pattern k)]
    [(_ ((unquote-splicing pattern)) k) (%pattern pattern k)]
    [(_ ((unquote-splicing (list item ...)) . rest) k) (%pattern (list* item ... (%quasi rest)) k)]
    [(_ ((unquote-splicing pattern) . rest) k) (%syntax-error pattern "only a `list` pattern can be spliced in here")]
    [(_ (item (%repeat least) . rest) (k ...)) (k ... (%repeated (%quasi item) least (%quasi rest)))]
    [(_ (first . rest) k) (%pattern (cons (%quasi first) (%quasi rest)) k)]
    [(_ #(item ...) (k ...)) (k ... (%parts vector? (vector->list (%quasi (item ...)))))]
    [(_ #&held k) (%pattern (box (%quasi held)) k)]
    [(_ datum (k ...)) (k ... (%equal 'datum))]))

;; (%match ((EXPRESSION PATTERN) …) (BOUND …) CONTINUATION FAIL). An expression has no effect, and FAIL is small.
(define-syntax %match
  (syntax-rules ()
    [(_ () bound (k ...) fail) (k ... bound)]
    [(_ ((value pattern) . rest) bound k fail) (%pattern pattern (%match-simple value rest bound k fail))]))

(define-syntax %match-simple
  (%word-rules (%var %equal %and %or %not %parts %apply %repeated %some)
    [(_ value rest bound k fail (%and)) (%match rest bound k fail)]
    [(_ value rest bound k fail (%var name))
     (%if-among name bound
       (if (equal? name value) (%match rest bound k fail) fail)
       (let ([name value]) (%match rest (name . bound) k fail)))]
    [(_ value rest bound k fail (%equal expected)) (if (equal? expected value) (%match rest bound k fail) fail)]
    [(_ (compound ...) . others) (let ([part (compound ...)]) (%match-simple part . others))]
    [(_ value rest bound k fail (%and pattern ...)) (%match ((value pattern) ... . rest) bound k fail)]
    [(_ value rest bound k fail (%parts test (accessor pattern) ...))
     (if (test value) (%match (((accessor value) pattern) ... . rest) bound k fail) fail)]
    [(_ value rest bound k fail (%apply function pattern))
     (let ([result (function value)]) (%match ((result pattern) . rest) bound k fail))]
    [(_ value rest bound k fail (%not pattern))
     (let ([otherwise (lambda () (%match rest bound k fail))])
       (%match ((value pattern)) bound (%then fail) (otherwise)))]
    [(_ value rest bound k fail (%or)) fail]
    [(_ value rest bound k fail (%or first other ...))
     (%variables (first) bound () (%match-either value (first other ...) rest bound k fail))]
    [(_ value rest bound k fail (%repeated item least tail))
     (%variables (item) bound () (%match-repeated value item least tail rest bound k fail))]
    [(_ value rest bound k fail (%some pattern))
     (let try ([choices (%selections value)])
       (if (null? choices) fail (%match (((car choices) pattern) . rest) bound k (try (cdr choices)))))]))

(define-syntax-rule (%match-either value patterns rest bound k fail (name ...))
  (let ([matched (lambda (name ...) (%match rest (name ... . bound) k fail))])
    (%match-first value patterns bound (matched name ...) fail)))

(define-syntax %match-first
  (syntax-rules ()
    [(_ value (only) bound success fail) (%match ((value only)) bound (%then success) fail)]
    [(_ value (first . others) bound success fail)
     (let ([next (lambda () (%match-first value others bound success fail))])
       (%match ((value first)) bound (%then success) (next)))]))

;; Takes as many items as match, and gives them back one by one while the rest fails.
(define-syntax %match-repeated
  (%word-rules (list* quote %quasi unquote)
    [(_ value item least (%quasi ()) . others) (%match-repeated value item least (list* '()) . others)]
    [(_ value (%quasi (unquote item)) . others) (%match-repeated value item . others)]
    [(_ value (%name item) 0 (list* '()) rest bound k fail (name))
     (if (list? value) (%match ((value name) . rest) bound k fail) fail)]
    [(_ value item least tail rest bound k fail (name ...))
     (let repeat ([items value] [count 0] [retry (lambda () fail)] [(%fresh name) '()] ...)
       (let ([stop (lambda ()
                     (if (< count least)
                         (retry)
                         (let ([name (reverse (%fresh name))] ...)
                           (%match ((items tail) . rest) (name ... . bound) k (retry)))))])
         (if (pair? items)
             (%match (((car items) item)) bound
                     (%then (repeat (cdr items) (add1 count) stop (cons name (%fresh name)) ...))
                     (stop))
             (stop))))]))

;; (%variables (PATTERN …) (BOUND …) (FOUND …) CONTINUATION) finds the names that the patterns bind afresh.
(define-syntax %variables
  (syntax-rules ()
    [(_ () bound found (k ...)) (k ... found)]
    [(_ (pattern . rest) bound found k) (%pattern pattern (%simple-variables rest bound found k))]))

(define-syntax %simple-variables
  (%word-rules (%var %and %or %parts %apply %repeated %some)
    [(_ rest bound (found ...) k (%var name))
     (%if-among name bound (%variables rest bound (found ...) k) (%variables rest (name . bound) (found ... name) k))]
    [(_ rest bound found k (%and pattern ...)) (%variables (pattern ... . rest) bound found k)]
    [(_ rest bound found k (%or first other ...)) (%variables (first . rest) bound found k)]
    [(_ rest bound found k (%parts test (accessor pattern) ...)) (%variables (pattern ... . rest) bound found k)]
    [(_ rest bound found k (%apply function pattern)) (%variables (pattern . rest) bound found k)]
    [(_ rest bound found k (%repeated item least tail)) (%variables (item tail . rest) bound found k)]
    [(_ rest bound found k (%some pattern)) (%variables (pattern . rest) bound found k)]
    [(_ rest bound found k other) (%variables rest bound found k)]))

;; Each item of a list in front of the others.
(define (%selections items)
  (if (and (pair? items) (list? items))
      (cons items (map (lambda (other) (list* (car other) (car items) (cdr other))) (%selections (cdr items))))
      '()))

(define (%no-match who value)
  (raise (%exception struct:exn:misc:match (format "~a: no matching clause for ~e" who value))))

(define (%no-matches who results)
  (if (= (length results) 1)
      (%no-match who (car results))
      (raise (%exception struct:exn:misc:match (%inexact (format ": no matching clause for ~e" results))))))
