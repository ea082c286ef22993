;; `struct` and its relatives. `data/structs.scm` has the representation.
;;
;; The name of a struct type describes it as (TYPE PREDICATE CONSTRUCTOR ((FIELD ACCESSOR MUTABLE?) …) (NAME …)), with
;; the inherited fields first, and last the names that the form defines.

(define-syntax struct
  (syntax-rules ()
    [(_ name (%name parent) fields option ...) (%struct-parent name parent fields () (option ...))]
    [(_ name fields option ...) (%struct-parent name #f fields () (option ...))]))

(define-syntax define-struct
  (syntax-rules ()
    [(_ (name parent) fields option ...) (%struct-parent name parent fields ((%join name "make-" name)) (option ...))]
    [(_ name fields option ...) (%struct-parent name #f fields ((%join name "make-" name)) (option ...))]))

(define-syntax %struct-parent
  (syntax-rules ()
    [(_ name #f fields makers options) (%struct-options options (name #f () fields) makers #f #f #f)]
    [(_ name (%struct (type predicate constructor inherited names)) fields makers options)
     (%struct-options options (name type inherited fields) makers #f #f #f)]
    [(_ name parent . others) (%syntax-error parent "this is not a struct type")]))

(define-syntax %struct-options
  (%word-rules (prop:procedure)
    [(_ () (name parent inherited fields) makers style mutable procedure)
     (%struct-fields fields mutable () (name parent inherited makers style procedure))]
    [(_ (#:transparent . rest) parts makers style . others) (%struct-options rest parts makers transparent . others)]
    [(_ (#:inspector #f . rest) . others) (%struct-options (#:transparent . rest) . others)]
    [(_ (#:prefab . rest) (name #f . parts) makers style . others)
     (%struct-options rest (name #f . parts) makers prefab . others)]
    [(_ (#:mutable . rest) parts makers style mutable procedure) (%struct-options rest parts makers style #t procedure)]
    [(_ (#:property prop:procedure value . rest) parts makers style mutable procedure)
     (%struct-options rest parts makers style mutable (value))]
    [(_ (#:constructor-name maker . rest) parts makers . others) (%struct-options rest parts (maker) . others)]
    [(_ (#:extra-constructor-name maker . rest) parts makers . others) (%struct-options rest parts (maker) . others)]
    [(_ (#:authentic . rest) . others) (%struct-options rest . others)]
    [(_ (#:sealed . rest) . others) (%struct-options rest . others)]
    [(_ (option . rest) parts . others)
     (begin (%syntax-error option "this option of `struct` is not supported; the only property is `prop:procedure`")
            (%struct-options () parts . others))]))

;; Makes (FIELD ACCESSOR MUTABLE? SETTER …) of each field.
(define-syntax %struct-fields
  (syntax-rules ()
    [(_ () mutable done parts) (%struct-definitions done . parts)]
    [(_ ((%name field) . rest) #f (done ...) (name . parts))
     (%struct-fields rest #f (done ... (field (%join name name "-" field) #f)) (name . parts))]
    [(_ ((%name field) . rest) #t done parts) (%struct-fields ([field #:mutable] . rest) #t done parts)]
    [(_ ([field] . rest) . others) (%struct-fields (field . rest) . others)]
    [(_ ([field #:mutable] . rest) mutable (done ...) (name . parts))
     (%struct-fields rest mutable
                     (done ... (field (%join name name "-" field) #t (%join name "set-" name "-" field "!")))
                     (name . parts))]
    [(_ (field . rest) . others) (%syntax-error field "expected a field: `name` or `[name #:mutable]`")]))

(define-syntax %struct-definitions
  (syntax-rules ()
    [(_ ((field accessor mutable setter ...) ...) name parent ((old reader changes) ...) (maker ...) style procedure)
     (begin
       (define (%join type "struct:" name)
         (list* (%struct-key name style) 'name parent 'style '(changes ... mutable ...) '(old ...)
                (%struct-procedure procedure (%count old ...))))
       (define ((%fresh name) old ... field ...)
         (%instance (%join type "struct:" name) (old changes) ... (field mutable) ...))
       (define maker (%named maker (lambda (old ... field ...) ((%fresh name) old ... field ...)))) ...
       (define ((%join name name "?") value) (%instance? value (%join type "struct:" name)))
       (%struct-accessors (%join name name "?") (old ...) (field accessor mutable setter ...) ...)
       (define-syntax name
         (%struct-name (%fresh name)
                       ((%join type "struct:" name) (%join name name "?") (%fresh name)
                        ((old reader changes) ... (field accessor mutable) ...)
                        (name maker ... (%join name name "?") accessor ... setter ... ...)))))]))

(define-syntax %struct-key
  (%word-rules (prefab)
    [(_ name prefab) 'name]
    [(_ name style) (%type-identity)]))

;; A list of the procedure, or of the position of the field that holds it; or an empty one.
(define-syntax %struct-procedure
  (syntax-rules ()
    [(_ #f inherited) '()]
    [(_ (value) inherited) (list (let ([given value]) (if (%int? given) (+ inherited given) given)))]))

(define-syntax-rule (%instance type (value mutable) ...)
  (%tagged 'struct (list (%identity) type (%stored mutable value) ...)))

(define-syntax %stored
  (syntax-rules ()
    [(_ #t value) (%new value)]
    [(_ #f value) value]))

(define-syntax %field
  (syntax-rules ()
    [(_ fields ()) (car fields)]
    [(_ fields (skipped other ...)) (%field (cdr fields) (other ...))]))

(define-syntax %struct-accessors
  (syntax-rules ()
    [(_ predicate before) (begin)]
    [(_ predicate (before ...) (field accessor #f) other ...)
     (begin
       (define (accessor instance)
         (%checking accessor ([instance predicate (symbol->string 'predicate)])
           (%field (cddr (%untag instance)) (before ...))))
       (%struct-accessors predicate (before ... field) other ...))]
    [(_ predicate (before ...) (field accessor #t setter) other ...)
     (begin
       (define (accessor instance)
         (%checking accessor ([instance predicate (symbol->string 'predicate)])
           (%load (%field (cddr (%untag instance)) (before ...)))))
       (define (setter instance value)
         (%checking setter ([instance predicate (symbol->string 'predicate)])
           (%save (%field (cddr (%untag instance)) (before ...)) value)))
       (%struct-accessors predicate (before ... field) other ...))]))

(define-syntax struct-copy
  (syntax-rules ()
    [(_ (%struct (type predicate constructor ((field accessor mutable) ...) names)) original change ...)
     (let ([source original])
       (%given (predicate source)
         (%struct-copy (change ...) () source constructor (field ...) (accessor ...))))]
    [(_ name . others) (%syntax-error name "this is not a struct type")]))

(define-syntax %struct-copy
  (syntax-rules ()
    [(_ () changes source constructor (field ...) (accessor ...))
     (constructor (%copied field (accessor source) changes) ...)]
    [(_ ([field #:parent parent value] . rest) . others) (%struct-copy ([field value] . rest) . others)]
    [(_ ([field value] . rest) (change ...) source constructor fields accessors)
     (%if-spelled-among field fields
       (let ([new value]) (%struct-copy rest (change ... [field new]) source constructor fields accessors))
       (%syntax-error field "the struct type has no such field"))]))

(define-syntax %copied
  (syntax-rules ()
    [(_ field old ()) old]
    [(_ field old ([changed new] . rest)) (%if-spelled-among field (changed) new (%copied field old rest))]))

;; SRFI 9. A field that the constructor does not take starts as #f.
(define-syntax define-record-type
  (syntax-rules ()
    [(_ name (%name maker) predicate (field . procedures) ...)
     (define-record-type name (maker field ...) predicate (field . procedures) ...)]
    [(_ (name) . rest) (define-record-type name . rest)]
    [(_ name (maker given ...) predicate (field accessor setter ...) ...)
     (begin
       (define type (list (%type-identity) 'name #f #f (list (%has-setter? setter ...) ...) '()))
       (define (maker given ...)
         (%tagged 'struct (list (%identity) type
                                (%record-field (setter ...) (%if-among field (given ...) field #f)) ...)))
       (define (predicate value) (%instance? value type))
       (%record-accessors predicate () (field accessor setter ...) ...))]))

(define-syntax %has-setter?
  (syntax-rules ()
    [(_) #f]
    [(_ setter) #t]))

(define-syntax %record-field
  (syntax-rules ()
    [(_ () value) value]
    [(_ (setter) value) (%new value)]))

(define-syntax %record-accessors
  (syntax-rules ()
    [(_ predicate done) (%struct-accessors predicate () . done)]
    [(_ predicate (done ...) (field accessor) . rest) (%record-accessors predicate (done ... (field accessor #f)) . rest)]
    [(_ predicate (done ...) (field accessor setter) . rest)
     (%record-accessors predicate (done ... (field accessor #t setter)) . rest)]))
