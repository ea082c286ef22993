;; An instance is (tagged 'struct (IDENTITY TYPE FIELD …)), with a cell for each mutable field.
;;
;; A type is (KEY NAME PARENT STYLE MUTABLES INHERITED . PROCEDURE). The style is #f, `transparent` or `prefab`.
;; MUTABLES says of every field whether it has a cell, and INHERITED has an item for each field of the parent.

(define (%type-of instance) (cadr (%untag instance)))
(define (%type-name type) (symbol->string (cadr type)))
(define (%style type) (cadddr type))
(define (%inherited type) (length (cadr (cddddr type))))

(define (%instance? value type)
  (and (%is? value struct)
       (let ascend ([own (%type-of value)])
         (or (%eq? (car own) (car type)) (and (caddr own) (ascend (caddr own)))))))

(define (%transparent? type) (and (%style type) (or (not (caddr type)) (%transparent? (caddr type)))))
(define (%partly-visible? type) (and type (or (%style type) (%partly-visible? (caddr type))) #t))

(define (%fields instance)
  (let gather ([fields (cddr (%untag instance))] [mutables (car (cddddr (%type-of instance)))])
    (if (null? fields)
        '()
        (cons (%as-needed [(car mutables) (%load (car fields))] [else (car fields)])
              (gather (cdr fields) (cdr mutables))))))

;; The fields, with HIDDEN for each run of those that an opaque type declares.
(define (%visible-fields instance hidden)
  (let gather ([type (%type-of instance)] [fields (%fields instance)] [done '()] [hiding? #f])
    (cond [(not type) done]
          [(%style type) (gather (caddr type) (take fields (%inherited type)) (append (drop fields (%inherited type)) done) #f)]
          [else (gather (caddr type) (take fields (%inherited type)) (if hiding? done (cons hidden done)) #t)])))

(define (struct? value) (and (%is? value struct) (%partly-visible? (%type-of value))))

(define (struct->vector instance)
  (%given (%is? instance struct)
    (list->vector (cons (string->symbol (string-append "struct:" (%type-name (%type-of instance))))
                        (%visible-fields instance '...)))))

;; A list of what `prop:procedure` says for a value, or an empty one.
(define (%procedure-property value)
  (let ascend ([type (and (%is? value struct) (%type-of value))])
    (cond [(not type) '()]
          [(null? (cddr (cddddr type))) (ascend (caddr type))]
          [else (cddr (cddddr type))])))
