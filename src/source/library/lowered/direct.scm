;; The control operators of a program that has no prompt but `reset`, and no wind or mark. These are in terms alone.

;; A continuation takes a thunk, and runs it in the place of the capture.
(define (%direct-capture-default receiver) ((shift k (k (lambda () (receiver k))))))
(define (%direct-jump-default segment thunk) (shift dropped (segment thunk)))

;; An escape that crosses no prompt is such a jump.
(define (%direct-escape receiver) (%direct-capture-default receiver))
(define (%direct-leave way-out thunk) (%direct-jump-default way-out thunk))
(define (%direct-can-leave? way-out) #t)

(define (%direct-has-prompt? key) (%eq? key 'default))
(define (%direct-mark key default) default)
(define (%direct-marks key) '())
