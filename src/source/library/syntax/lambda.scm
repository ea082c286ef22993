;; Optional and keyword arguments. The procedure takes a list of those that may be missing, and takes it apart.

(define-syntax-rule (%lambda formals . body) (%formals formals (keywords more) () () () () () body))

;; Goes through the formals, gathering the required and the optional arguments, the required and the allowed
;; keywords, and a binding for each name in order, so that a default sees the names before it.
(define-syntax %formals
  (syntax-rules ()
    [(_ ((%keyword key) [(%name name) default] . rest) (keywords more) fixed optional needed (allowed ...) (binding ...) body)
     (%formals rest (keywords more) fixed optional needed (allowed ... key)
               (binding ... [name (let ([given (assq (%keyword-name key) keywords)]) (if given (cdr given) default))])
               body)]
    [(_ ((%keyword key) (%name name) . rest) (keywords more) fixed optional (needed ...) (allowed ...) (binding ...) body)
     (%formals rest (keywords more) fixed optional (needed ... key) (allowed ... key)
               (binding ... [name (cdr (assq (%keyword-name key) keywords))])
               body)]
    [(_ ((%name name) . rest) lists (fixed ...) () needed allowed (binding ...) body)
     (%formals rest lists (fixed ... (%fresh name)) () needed allowed (binding ... [name (%fresh name)]) body)]
    [(_ ([(%name name) default] . rest) (keywords more) fixed (optional ...) needed allowed (binding ...) body)
     (%formals rest (keywords more) fixed (optional ... name) needed allowed
               (binding ... [name (if (null? more) default (car more))] [more (if (null? more) more (cdr more))])
               body)]
    [(_ () (keywords more) (fixed ...) () needed allowed bindings body)
     (%procedure (%count fixed ...) needed allowed keywords (fixed ...) () bindings body)]
    [(_ () (keywords more) (fixed ...) (optional ...) needed allowed (binding ... unused) body)
     (%procedure (%count fixed ... optional ...) needed allowed keywords (fixed ...) (more) (binding ... unused) body)]
    [(_ (%name rest) (keywords more) fixed optional needed allowed (binding ...) body)
     (%procedure #f needed allowed keywords fixed (more) (binding ... [rest more]) body)]
    [(_ formals . others)
     (%syntax-error formals "expected a name, `[name default]` after the required ones, or a keyword and one of those")]))

(define-syntax %procedure
  (syntax-rules ()
    [(_ most () () keywords (fixed ...) (more ...) bindings body)
     (%flexible ((%count fixed ...) most () ()) (fixed ... more ...) (let* bindings . body))]
    [(_ most needed allowed keywords (fixed ...) (more ...) bindings body)
     (%flexible ((%count fixed ...) most needed allowed) (keywords fixed ... more ...) (let* bindings . body))]))

;; Keyword arguments are passed under symbols.
(define-syntax-rule (%keyword-name key) (%str-to-sym (%untag 'key)))
