#lang racket/base
;; As modules.rkt, for programs that differ only after a common beginning. Each form is evaluated under a prompt and
;; printed, as in a module, but all in one namespace: expanding the imports anew would cost far more than running them.

(current-namespace (make-base-namespace))

(define (print-values . results)
  (for-each (current-print) results)
  (apply values results))

(define (run form)
  (call-with-continuation-prompt (lambda () (call-with-values (lambda () (eval form)) print-values))))

(for ([file (current-command-line-arguments)])
  (define forms (with-input-from-file file (lambda () (read-line) (for/list ([form (in-port read)]) form))))
  (with-output-to-file (string-append file ".out")
    (lambda ()
      (with-handlers ([void (lambda (raised) (printf "\nUNCAUGHT ~a\n" raised))])
        (for-each run forms)))))
