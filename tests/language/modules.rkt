#lang racket/base
;; Runs each module named on the command line as `racket FILE` would, and writes what it prints to FILE.out.
;; One process serves them all, because starting Racket costs far more than a small program does.

(for ([file (current-command-line-arguments)])
  (define path (path->complete-path file))
  (with-output-to-file (string-append file ".out")
    (lambda ()
      (with-handlers ([void (lambda (raised) (printf "\nUNCAUGHT ~a\n" raised))])
        (dynamic-require path #f)
        (when (module-declared? `(submod ,path main) #t)
          (dynamic-require `(submod ,path main) #f))))))
