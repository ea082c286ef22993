;; Characters: (tagged 'char CODE). The library knows the properties of ASCII, Latin-1, Greek and Cyrillic letters, and
;; takes the ideographs and kana for letters. The reference interpreter refuses a run in which it is wrong.

(define (char? value) (%is? value char))
(define (char->integer c) (%checking char->integer ([c char? "char?"]) (%untag c)))

(define (integer->char code)
  (%given (and (%int? code) (or (<= 0 code #xD7FF) (<= #xE000 code #x10FFFF))) (%tagged 'char code)))

(define (%within? code ranges)
  (and (pair? ranges) (<= (caar ranges) code) (or (<= code (cdar ranges)) (%within? code (cdr ranges)))))

;; Whether a character lies in one of the ranges, of which the term has only the ASCII ones unless it needs more.
(define-syntax-rule (%has-property property c ascii others)
  (let* ([code (char->integer c)]
         [answer (%as-needed [(> code 127) (%within? code 'others)] [else (%within? code 'ascii)])])
    (%confirmed 'property code code answer)))

(define (char-upper-case? c)
  (%has-property upper c ((65 . 90)) ((#xC0 . #xD6) (#xD8 . #xDE) (#x391 . #x3A9) (#x400 . #x42F))))

(define (char-lower-case? c)
  (%has-property lower c ((97 . 122)) ((#xDF . #xF6) (#xF8 . #xFF) (#x3AC . #x3CE) (#x430 . #x45F))))

(define (char-alphabetic? c)
  (%has-property alphabetic c ((65 . 90) (97 . 122))
                 ((#xC0 . #xD6) (#xD8 . #xF6) (#xF8 . #x2C1) (#x391 . #x3F5) (#x400 . #x481) (#x3041 . #x3096)
                  (#x30A1 . #x30FA) (#x4E00 . #x9FFF) (#xAC00 . #xD7A3))))

(define (char-numeric? c) (%has-property numeric c ((48 . 57)) ()))
(define (char-whitespace? c) (%has-property whitespace c ((9 . 13) (32 . 32)) ((#xA0 . #xA0) (#x3000 . #x3000))))
(define (char-blank? c) (and (char-whitespace? c) (not (<= 10 (%untag c) 13))))
(define (char-graphic? c) (and (%visible? c) (not (char-whitespace? c))))
(define (char-iso-control? c) (%within? (char->integer c) '((0 . 31) (127 . 159))))
(define (%visible? c) (%has-property visible c ((32 . 126)) ((#xA0 . #xAC) (#xAE . #x10FFFF))))

(define (char-punctuation? c) (%ascii-among? c "!\"#%&'()*,-./:;?@[\\]_{}"))
(define (char-symbolic? c) (%ascii-among? c "$+<=>^`|~"))

(define (%ascii-among? c characters)
  (%unusually (and (> (char->integer c) 127) (not (char-alphabetic? c)))
              (%refuse "the Unicode categories of this character are not supported")
              (and (memv (%untag c) (%codes characters)) #t)))

(define (char-upcase c)
  (let* ([code (char->integer c)]
         [answer (%as-needed [(%within? code '((#xE0 . #xF6) (#xF8 . #xFE) (#x3B1 . #x3C9) (#x430 . #x44F))) (- code 32)]
                             [else (if (< 96 code 123) (- code 32) code)])])
    (%tagged 'char (%confirmed 'upcase code code answer))))

(define (char-downcase c)
  (let* ([code (char->integer c)]
         [answer (%as-needed [(%within? code '((#xC0 . #xD6) (#xD8 . #xDE) (#x391 . #x3A9) (#x410 . #x42F))) (+ code 32)]
                             [else (if (< 64 code 91) (+ code 32) code)])])
    (%tagged 'char (%confirmed 'downcase code code answer))))

(define-alias char-foldcase char-downcase)
(define-alias char-titlecase char-upcase)

(define (char-utf-8-length c)
  (let ([code (char->integer c)]) (cond [(< code #x80) 1] [(< code #x800) 2] [(< code #x10000) 3] [else 4])))

;;; Comparisons

(define (%folded c) (%untag (char-downcase c)))
(define (char=?/2 a b) (= (char->integer a) (char->integer b)))
(define (char<?/2 a b) (< (char->integer a) (char->integer b)))
(define (char>?/2 a b) (> (char->integer a) (char->integer b)))
(define (char<=?/2 a b) (<= (char->integer a) (char->integer b)))
(define (char>=?/2 a b) (>= (char->integer a) (char->integer b)))
(define (char=?/* c . others) (%chain char=? (%given (char? c) c) others))
(define (char<?/* c . others) (%chain char<? (%given (char? c) c) others))
(define (char>?/* c . others) (%chain char>? (%given (char? c) c) others))
(define (char<=?/* c . others) (%chain char<=? (%given (char? c) c) others))
(define (char>=?/* c . others) (%chain char>=? (%given (char? c) c) others))
(define (char-ci=?/2 a b) (= (%folded a) (%folded b)))
(define (char-ci<?/2 a b) (< (%folded a) (%folded b)))
(define (char-ci>?/2 a b) (> (%folded a) (%folded b)))
(define (char-ci<=?/2 a b) (<= (%folded a) (%folded b)))
(define (char-ci>=?/2 a b) (>= (%folded a) (%folded b)))
(define (char-ci=?/* c . others) (%chain char-ci=? (%given (char? c) c) others))
(define (char-ci<?/* c . others) (%chain char-ci<? (%given (char? c) c) others))
(define (char-ci>?/* c . others) (%chain char-ci>? (%given (char? c) c) others))
(define (char-ci<=?/* c . others) (%chain char-ci<=? (%given (char? c) c) others))
(define (char-ci>=?/* c . others) (%chain char-ci>=? (%given (char? c) c) others))
