;; The `for` family. `data/sequences.scm` has what a clause can go through.
;;
;; Every loop is a named `let` that carries the accumulators, so a continuation that is resumed twice goes on from
;; where it was captured. NEXT and DONE are small expressions: the next turn, and the result.

(define-syntax-rule (for clauses . body)
  (%for-loop () (void) clauses body (%for-effect)))
(define-syntax-rule (for/list clauses . body)
  (%for-loop ([items '()]) (reverse items) clauses body (%for-update items (%onto items))))
(define-syntax-rule (for/sum clauses . body)
  (%for-loop ([sum 0]) sum clauses body (%for-update sum (+ sum))))
(define-syntax-rule (for/product clauses . body)
  (%for-loop ([product 1]) product clauses body (%for-update product (* product))))
(define-syntax-rule (for/and clauses . body)
  (%for-loop ([result #t]) result clauses body (%for-until result (not result))))
(define-syntax-rule (for/or clauses . body)
  (%for-loop ([result #f]) result clauses body (%for-until result result)))
(define-syntax-rule (for/first clauses . body)
  (%for-loop ([result #f]) result clauses body (%for-until result #t)))
(define-syntax-rule (for/last clauses . body)
  (%for-loop ([result #f]) result clauses body (%for-update result (begin))))
(define-syntax-rule (for/hash clauses . body)
  (%for-loop ([table (hash)]) table clauses body (%for-update table (%with-entry table))))
(define-syntax-rule (for/hasheq clauses . body)
  (%for-loop ([table (hasheq)]) table clauses body (%for-update table (%with-entry table))))
(define-syntax-rule (for/hasheqv clauses . body)
  (%for-loop ([table (hasheqv)]) table clauses body (%for-update table (%with-entry table))))
(define-syntax-rule (for/set clauses . body)
  (%for-loop ([items (set)]) items clauses body (%for-update items (set-add items))))
(define-syntax-rule (for/seteq clauses . body)
  (%for-loop ([items (seteq)]) items clauses body (%for-update items (set-add items))))
(define-syntax-rule (for/seteqv clauses . body)
  (%for-loop ([items (seteqv)]) items clauses body (%for-update items (set-add items))))
(define-syntax-rule (for/mutable-set clauses . body)
  (list->mutable-set (for/list clauses . body)))
(define-syntax-rule (for/stream clauses . body)
  (stream-lazy (%for-loop () empty-stream clauses body (%for-stream))))

(define-syntax-rule (for* clauses . body) (%for-nested (for) clauses () body))
(define-syntax-rule (for*/list clauses . body) (%for-nested (for/list) clauses () body))
(define-syntax-rule (for*/sum clauses . body) (%for-nested (for/sum) clauses () body))
(define-syntax-rule (for*/product clauses . body) (%for-nested (for/product) clauses () body))
(define-syntax-rule (for*/and clauses . body) (%for-nested (for/and) clauses () body))
(define-syntax-rule (for*/or clauses . body) (%for-nested (for/or) clauses () body))
(define-syntax-rule (for*/first clauses . body) (%for-nested (for/first) clauses () body))
(define-syntax-rule (for*/last clauses . body) (%for-nested (for/last) clauses () body))
(define-syntax-rule (for*/hash clauses . body) (%for-nested (for/hash) clauses () body))
(define-syntax-rule (for*/hasheq clauses . body) (%for-nested (for/hasheq) clauses () body))
(define-syntax-rule (for*/hasheqv clauses . body) (%for-nested (for/hasheqv) clauses () body))
(define-syntax-rule (for*/set clauses . body) (%for-nested (for/set) clauses () body))
(define-syntax-rule (for*/seteq clauses . body) (%for-nested (for/seteq) clauses () body))
(define-syntax-rule (for*/seteqv clauses . body) (%for-nested (for/seteqv) clauses () body))
(define-syntax-rule (for*/mutable-set clauses . body) (%for-nested (for/mutable-set) clauses () body))
(define-syntax-rule (for*/stream clauses . body) (%for-nested (for/stream) clauses () body))
(define-syntax-rule (for*/fold names clauses . body) (%for-nested (for/fold names) clauses () body))
(define-syntax-rule (for*/foldr names clauses . body) (%for-nested (for/foldr names) clauses () body))
(define-syntax-rule (for*/lists names clauses . body) (%for-nested (for/lists names) clauses () body))

(define-syntax for*/vector
  (syntax-rules ()
    [(_ #:length size #:fill fill clauses . body) (%for-nested (for/vector #:length size #:fill fill) clauses () body)]
    [(_ #:length size clauses . body) (%for-nested (for/vector #:length size) clauses () body)]
    [(_ clauses . body) (%for-nested (for/vector) clauses () body)]))

(define-syntax %for-nested
  (syntax-rules ()
    [(_ (head ...) () done body) (head ... done . body)]
    [(_ head ((%keyword key) test . rest) (done ...) body) (%for-nested head rest (done ... key test) body)]
    [(_ head (binding . rest) (done ...) body) (%for-nested head rest (done ... binding #:when #t) body)]))

(define-syntax for/fold
  (syntax-rules ()
    [(_ ([name start] ... #:result result) clauses . body)
     (%for-loop ([name start] ...) result clauses body (%for-values (name ...)))]
    [(_ ([name start]) clauses . body) (for/fold ([name start] #:result name) clauses . body)]
    [(_ ([name start] ...) clauses . body) (for/fold ([name start] ... #:result (values name ...)) clauses . body)]))

(define-syntax for/foldr
  (syntax-rules ()
    [(_ ([name start] ... #:result result) clauses . body)
     (let-values ([(name ...) (for/foldr ([name start] ...) clauses . body)]) result)]
    [(_ ([name start] ...) clauses . body) (%for-loop () (values start ...) clauses body (%for-right (name ...)))]))

(define-syntax for/lists
  (syntax-rules ()
    [(_ (name ... #:result result) clauses . body)
     (%for-loop ([name '()] ...) (let ([name (reverse name)] ...) result) clauses body (%for-lists (name ...)))]
    [(_ (name ...) clauses . body) (for/lists (name ... #:result (values name ...)) clauses . body)]))

(define-syntax for/vector
  (syntax-rules ()
    [(_ #:length size #:fill fill clauses . body)
     (let* ([length size] [vector (make-vector length fill)])
       (if (zero? length) vector (%for-loop ([index 0]) vector clauses body (%for-fill vector length index))))]
    [(_ #:length size clauses . body) (for/vector #:length size #:fill 0 clauses . body)]
    [(_ clauses . body) (list->vector (for/list clauses . body))]))

;;; What is done with the value of the body: (NAME argument … VALUE NEXT DONE)

(define-syntax-rule (%for-effect value next done) (begin value next))
(define-syntax-rule (%for-update name (combine ...) value next done) (let ([name (combine ... value)]) next))
(define-syntax-rule (%for-until name stop? value next done) (let ([name value]) (if stop? done next)))
(define-syntax-rule (%for-values names value next done) (let-values ([names value]) next))
(define-syntax-rule (%for-right names value next done) (let-values ([names next]) value))
(define-syntax-rule (%for-stream value next done) (stream-cons value next))

(define-syntax-rule (%for-lists (name ...) value next done)
  (let-values ([((%fresh name) ...) value]) (let ([name (cons (%fresh name) name)] ...) next)))

(define-syntax-rule (%for-fill vector length index value next done)
  (begin (vector-set! vector index value)
         (let ([index (add1 index)]) (if (= index length) done next))))

(define-syntax-rule (%onto items item) (cons item items))
(define-syntax-rule (%with-entry table entry) (let-values ([(key value) entry]) (hash-set table key value)))

;;; The loops

(define-syntax %for-loop
  (syntax-rules ()
    ;; The first sequences are evaluated before the accumulators, and outside their scope.
    [(_ ([name start] ...) result ([names sequence] . rest) body finish)
     (let ([done (lambda (name ...) result)])
       (%for-together ([names sequence] . rest) () ((name ...) body finish (start ...)) (done name ...) (done name ...)))]
    [(_ ([name start] ...) result clauses body finish)
     (let ([name start] ... [done (lambda (name ...) result)])
       (%for clauses ((name ...) body finish) (done name ...) (done name ...)))]))

(define-syntax %for
  (syntax-rules ()
    [(_ () (names body finish) next done) (%for-body body () finish next done)]
    [(_ (#:when #t . rest) . others) (%for rest . others)]
    [(_ (#:when test . rest) parts next done) (if test (%for rest parts next done) next)]
    [(_ (#:unless test . rest) parts next done) (if test next (%for rest parts next done))]
    [(_ (#:break test . rest) parts next done) (if test done (%for rest parts next done))]
    [(_ (#:final test . rest) (names body finish) next done)
     (let ([last? test]) (%for rest (names (#:final last? . body) finish) (if last? done next) done))]
    [(_ (#:do (form ...) . rest) parts next done) (let () form ... (%for rest parts next done))]
    [(_ ((%keyword key) . rest) . others) (%syntax-error key "this kind of clause is not supported")]
    [(_ clauses . others) (%for-together clauses () . others)]))

(define-syntax %for-body
  (syntax-rules ()
    [(_ () (form ...) (finish ...) next done) (finish ... (let () form ...) next done)]
    [(_ (#:break test . rest) (form ...) finish next done)
     (let () form ... (if test done (%for-body rest () finish next done)))]
    [(_ (#:final test . rest) (form ...) finish next done)
     (let () form ... (let ([last? test]) (%for-body rest () finish (if last? done next) done)))]
    [(_ (first . rest) (form ...) . others) (%for-body rest (form ... first) . others)]))

;; Gathers the clauses that advance together. Each is (SETUP [STATE START STEP] MORE? FETCH ENDED? NAMES), where
;; SETUP, FETCH and NAMES are bindings.
(define-syntax %for-together
  (syntax-rules (in-range in-naturals in-list)
    [(_ ([((%name name)) sequence] . rest) . others) (%for-together ([name sequence] . rest) . others)]
    [(_ ([(%name name) (in-range end)] . rest) . others) (%for-together ([name (in-range 0 end)] . rest) . others)]
    [(_ ([(%name name) (in-naturals)] . rest) . others) (%for-together ([name (in-naturals 0)] . rest) . others)]
    [(_ ([(%name name) (in-range start end)] . rest) (group ...) . others)
     (%for-together rest
                    (group ... (([from start] [to end]) [index from (add1 index)] (< index to) () () ([name index])))
                    . others)]
    [(_ ([(%name name) (in-naturals start)] . rest) (group ...) . others)
     (%for-together rest
                    (group ... (([from (%natural start)]) [index from (add1 index)] #t () () ([name index])))
                    . others)]
    [(_ ([(%name name) (in-list list)] . rest) (group ...) . others)
     (%for-together rest
                    (group ... (([all (%list list)]) [items all (cdr items)] (pair? items) () () ([name (car items)])))
                    . others)]
    [(_ ([names sequence] . rest) (group ...) . others)
     (%for-names names (car step) ()
                 (%for-general sequence state step rest (group ...) . others))]
    [(_ rest groups (names body finish) next done) (%for-together rest groups (names body finish names) next done)]
    [(_ rest ((([setup value] ...) [state start step] more? (fetch ...) (ended? ...) (binding ...)) ...)
        ((name ...) body finish (initial ...)) next done)
     (let* ([setup value] ... ...)
       (let loop ([name initial] ... [state start] ...)
         (if (%all-of more? ...)
             (let* (fetch ... ...)
               (%unless-ended (ended? ... ...) next
                 (let* (binding ... ...)
                   (%for rest ((name ...) body finish) (loop name ... step ...) done))))
             next)))]))

(define-syntax %for-names
  (syntax-rules ()
    [(_ (%name name) item () (k ...)) (k ... ([name (%single item)]))]
    [(_ (name ...) item () (k ...))
     (%spread (name ...) (%several (%count name ...) item) (%for-bindings (k ...)) ())]))

(define-syntax-rule (%for-bindings bindings (k ...)) (k ... bindings))

(define-syntax-rule (%for-general sequence state step rest (group ...) parts next done bindings)
  (%for-together rest
                 (group ... (([given sequence] [first (%as-needed [(not (%list? given)) (%cursor given)] [else given])])
                             [state first (cdr step)]
                             (%as-needed [(%tagged? state) (%more? state)] [else (pair? state)])
                             ([step (%as-needed [(%tagged? state) (%advance state)] [else state])])
                             ((null? step))
                             bindings))
                 parts next done))

(define-syntax %all-of
  (syntax-rules ()
    [(_ only) only]
    [(_ #t . rest) (%all-of . rest)]
    [(_ first #t . rest) (%all-of first . rest)]
    [(_ first . rest) (and first (%all-of . rest))]))

(define-syntax %unless-ended
  (syntax-rules ()
    [(_ () next body) body]
    [(_ (ended? ...) next body) (%unusually (or ended? ...) next body)]))

(define-syntax-rule (%single item) (let ([one item]) (%unusually (%is? one several) (%wrong-number-of-values) one)))

(define (%several count item)
  (%unusually (not (and (%is? item several) (= (length (%untag item)) count))) (%wrong-number-of-values) (%untag item)))
