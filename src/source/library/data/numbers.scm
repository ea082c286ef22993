;; Exact numbers. A fraction is (tagged 'ratio (NUMERATOR . DENOMINATOR)), in lowest terms.

(define (+/* . numbers) (apply + numbers))
(define (*/* . numbers) (apply * numbers))
(define (-/* first . others) (if (null? others) (- first) (- first (apply + others))))
(define (min/* first . others) (apply min first others))
(define (max/* first . others) (apply max first others))
(define (gcd/* . numbers) (apply gcd numbers))
(define (lcm/* . numbers) (apply lcm numbers))
(define (=/* first . others) (%chain (lambda (a b) (= a b)) (%number first) others))
(define (</* first . others) (%chain (lambda (a b) (< a b)) (%number first) others))
(define (>/* first . others) (%chain (lambda (a b) (> a b)) (%number first) others))
(define (<=/* first . others) (%chain (lambda (a b) (<= a b)) (%number first) others))
(define (>=/* first . others) (%chain (lambda (a b) (>= a b)) (%number first) others))

;; Whether each is related to the next. All are compared, since Racket checks them all.
(define (%chain related? first others)
  (or (null? others)
      (let* ([holds? (related? first (car others))] [rest? (%chain related? (car others) (cdr others))])
        (and holds? rest?))))

(define (abs n) (if (negative? n) (- n) n))
(define (sgn n) (cond [(negative? n) -1] [(zero? n) 0] [else 1]))
(define (sqr n) (* n n))
(define (square n) (* n n))
(define (even? n) (%checking even? ([n integer? "integer?"]) (zero? (remainder n 2))))
(define (odd? n) (%checking odd? ([n integer? "integer?"]) (not (zero? (remainder n 2)))))
(define (%min a b) (if (< b a) b a))
(define (%max a b) (if (< a b) b a))
(define-alias magnitude abs)

(define (modulo a b)
  (%unusually (and (%int? a) (%eq? b 0))
              (%division-by-zero 'modulo)
              (let ([r (remainder a b)])
                (if (negative? (* r b)) (+ r b) r))))

(define (quotient/remainder a b) (values (quotient a b) (remainder a b)))

(define (%gcd a b)
  (%unusually (or (%is? a ratio) (%is? b ratio))
              (/ (%gcd (numerator a) (numerator b)) (lcm (denominator a) (denominator b)))
              (if (zero? b) (abs a) (%gcd b (remainder a b)))))

(define (%lcm a b)
  (%unusually (or (%is? a ratio) (%is? b ratio))
              (abs (/ (* a b) (%gcd a b)))
              (if (zero? (* a b)) 0 (abs (quotient (* a b) (%gcd a b))))))

;; The strings here and in `/` are in the terms of stored certificates, so they cannot be reworded.
(define (expt base power)
  (%unusually (%is? power ratio)
              (if (%eq? (denominator power) 2) (expt (sqrt base) (numerator power)) (%needs-floats "this power"))
              (cond [(positive? power)
                     (let ([half (expt base (quotient power 2))])
                       (if (even? power) (* half half) (* base half half)))]
                    [(zero? power) (%number base) 1]
                    [else (%rarely (/ 1 (expt base (- power))) "`expt` with a negative power gives a fraction")])))

(define (//2 a b)
  (%unusually (not (and (%int? a) (%int? b) (not (zero? b)) (zero? (remainder a b))))
              (%divide a b)
              (if (zero? (remainder a b))
                  (quotient a b)
                  (%stuck "this division gives a fraction; `quotient` gives an integer"))))

(define (//* first . others) (if (null? others) (/ 1 first) (foldl (lambda (b a) (/ a b)) first others)))

(define (%divide a b)
  (%checking / ([a number? "number?"] [b number? "number?"])
    (%unusually (%eq? b 0)
                (%division-by-zero '/)
                (%ratio (* (%above a) (%below b)) (* (%below a) (%above b))))))

(define (%ratio above below)
  (let* ([common (%common-divisor above below)]
         [common (if (eq? (negative? common) (negative? below)) common (- common))])
    (if (= below common)
        (quotient above common)
        (%tagged 'ratio (cons (quotient above common) (quotient below common))))))

(define (%common-divisor a b) (if (zero? b) a (%common-divisor b (remainder a b))))
(define (%above n) (if (%int? n) n (car (%untag n))))
(define (%below n) (if (%int? n) 1 (cdr (%untag n))))
(define (numerator n) (%given (number? n) (%above n)))
(define (denominator n) (%given (number? n) (%below n)))

(define (floor n) (if (%int? (%number n)) n (quotient (- (%above n) (modulo (%above n) (%below n))) (%below n))))
(define (ceiling n) (- (floor (- n))))
(define (truncate n) (quotient (numerator n) (%below n)))

(define (round n)
  (let ([up (floor (+ n 1/2))])
    (if (and (= (%below n) 2) (odd? up)) (sub1 up) up)))

(define-alias exact-floor floor)
(define-alias exact-ceiling ceiling)
(define-alias exact-round round)
(define-alias exact-truncate truncate)

(define (integer-sqrt n)
  (%unusually (negative? n)
              (%needs-floats "the root of a negative number")
              (let improve ([guess n])
                (let ([better (if (zero? guess) 0 (quotient (+ guess (quotient n guess)) 2))])
                  (if (< better guess) (improve better) guess)))))

(define (integer-sqrt/remainder n) (let ([root (integer-sqrt n)]) (values root (- n (* root root)))))

(define (sqrt n)
  (let ([root (/ (integer-sqrt (numerator n)) (integer-sqrt (denominator n)))])
    (%unusually (not (= (* root root) n)) (%needs-floats "this root") root)))

(define (%needs-floats what) (%refuse (string-append what " is not an exact fraction, and floats are not supported")))

(define (real? value) (number? value))
(define (rational? value) (number? value))
(define (complex? value) (number? value))
(define (exact-rational? value) (number? value))
(define (exact? n) (%number n) #t)
(define (inexact? n) (%number n) #f)
(define (inexact->exact n) (%number n))
(define (flonum? value) #f)
(define (inexact-real? value) #f)
(define (exact-nonnegative-integer? value) (and (%int? value) (not (negative? value))))
(define (exact-positive-integer? value) (and (%int? value) (positive? value)))
(define (negative-integer? value) (and (%int? value) (negative? value)))
(define (nonpositive-integer? value) (and (%int? value) (not (positive? value))))
(define (byte? value) (and (%int? value) (<= 0 value 255)))
(define (fixnum? value) (and (%int? value) (<= -1152921504606846976 value 1152921504606846975)))
(define-alias natural? exact-nonnegative-integer?)
(define-alias nonnegative-integer? exact-nonnegative-integer?)
(define-alias positive-integer? exact-positive-integer?)

(define (order-of-magnitude n)
  (%given (positive? n)
    (cond [(< n 1) (sub1 (order-of-magnitude (* n 10)))]
          [(< n 10) 0]
          [else (add1 (order-of-magnitude (/ n 10)))])))

;;; Bits

(define (%half n) (quotient (if (negative? n) (sub1 n) n) 2))

(define (%bitwise combine a b)
  (let ([bit (if (combine (odd? a) (odd? b)) 1 0)])
    (if (and (<= -1 a 0) (<= -1 b 0))
        (- bit)
        (+ bit (* 2 (%bitwise combine (%half a) (%half b)))))))

(define (%fold-bits combine start numbers) (foldl (lambda (n done) (%bitwise combine n done)) start numbers))
(define (bitwise-and . numbers) (%fold-bits (lambda (a b) (and a b)) -1 numbers))
(define (bitwise-ior . numbers) (%fold-bits (lambda (a b) (or a b)) 0 numbers))
(define (bitwise-xor . numbers) (%fold-bits xor 0 numbers))
(define (bitwise-not n) (%given (%int? n) (- -1 n)))
(define (bitwise-bit-set? n index) (odd? (arithmetic-shift n (- (%natural index)))))
(define (bitwise-bit-field n from to) (modulo (arithmetic-shift n (- from)) (expt 2 (%natural (- to from)))))
(define (arithmetic-shift n by) (%given (and (%int? n) (%int? by)) (floor (* n (expt 2 by)))))
(define (integer-length n) (if (<= -1 n 0) 0 (add1 (integer-length (%half n)))))

;;; Text

(define (number->string/1 n) (%unusually (%is? n ratio) (number->string n 10) (%int-to-str n)))

(define (number->string/2 n radix)
  (%given (memv radix '(2 8 10 16))
    (cond [(not (%int? (%number n)))
           (string-append (number->string (%above n) radix) "/" (number->string (%below n) radix))]
          [(= radix 10) (%int-to-str n)]
          [(negative? n) (string-append "-" (number->string (- n) radix))]
          [(< n radix) (%code-to-str (%str-ref "0123456789abcdef" n))]
          [else (string-append (number->string (quotient n radix) radix) (number->string (remainder n radix) radix))])))

(define (string->number text [radix 10])
  (%checking string->number ([text string? "string?"])
    (let* ([codes (%codes text)]
           [sign (and (pair? codes) (cond [(= (car codes) 45) -1] [(= (car codes) 43) 1] [else #f]))]
           [above (%read-digits (if sign (cdr codes) codes) radix #f)]
           [below (if (and (pair? (cdr above)) (= (cadr above) 47))
                      (%read-digits (cddr above) radix #f)
                      (cons 1 (cdr above)))])
      (if (and (car above) (car below) (null? (cdr below)))
          (and (positive? (car below)) (%ratio (* (or sign 1) (car above)) (car below)))
          (%unusually (%may-be-inexact? text) (%needs-floats "the number in this string") #f)))))

;; The number at the start of the codes, or #f, in front of the rest.
(define (%read-digits codes radix done)
  (let ([digit (and (pair? codes) (%digit (car codes)))])
    (if (and digit (< digit radix))
        (%read-digits (cdr codes) radix (+ digit (* radix (or done 0))))
        (cons done codes))))

(define (%digit code)
  (cond [(< code 48) #f] [(< code 58) (- code 48)] [(< 96 code 103) (- code 87)] [(< 64 code 71) (- code 55)] [else #f]))

;; Whether Racket might read a text that is no exact fraction as a number all the same.
(define (%may-be-inexact? text)
  (let ([characters (string->list (string-downcase text))])
    (or (member text '("+i" "-i" "+inf.0" "-inf.0" "+nan.0" "-nan.0"))
        (and (pair? characters)
             (memv (car characters) (string->list "0123456789+-.#"))
             (ormap (lambda (c) (char<=? #\0 c #\9)) characters)
             (or (eqv? (car characters) #\#)
                 (and (andmap (lambda (c) (memv c (string->list "0123456789+-./#@edfsli"))) characters)
                      (ormap (lambda (c) (memv c (string->list ".#@i"))) characters)
                      #t)
                 (and (andmap (lambda (c) (memv c (string->list "0123456789+-/edfsl"))) characters)
                      (char<=? #\0 (last characters) #\9)
                      (ormap (lambda (c) (memv c (string->list "edfsl"))) characters)))))))

(define (real->decimal-string n [digits 2])
  (let* ([scale (expt 10 digits)]
         [scaled (round (* (abs n) scale))]
         [fraction (substring (number->string (+ scale (remainder scaled scale))) 1)])
    (string-append (if (negative? n) "-" "") (number->string (quotient scaled scale)) "." fraction)))
