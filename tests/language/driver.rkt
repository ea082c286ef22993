#lang racket
;; Runs each file named on the command line, and writes its values to FILE.out, one on a line.
;; A file without a language line is run form by form, as in a REPL.

(define (run-module path)
  ;; Compiling instantiates Racket's own modules, whose values are not wanted.
  (module-declared? path #t)
  (parameterize ([current-print writeln])
    (dynamic-require path #f)))

(define (run-forms file)
  (parameterize ([current-namespace (make-base-namespace)])
    (for ([form (file->list file)])
      (define value (eval form))
      (unless (void? value) (writeln value)))))

(for ([file (current-command-line-arguments)])
  (with-output-to-file (string-append file ".out")
    (lambda ()
      (with-handlers ([exn:fail? (lambda (failure) (displayln (exn-message failure)))])
        (if (string-prefix? (file->string file) "#lang")
            (run-module (string->path file))
            (run-forms file))))))
