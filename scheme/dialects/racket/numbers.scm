;;; Racket's numbers are Scheme's, but in a few places it keeps another exactness.

(define sqr square)
(define natural? exact-nonnegative-integer?)
(define exact-floor floor->exact)
(define exact-ceiling ceiling->exact)
(define exact-round round->exact)
(define exact-truncate truncate->exact)

;; The number base raised to the power exponent. A fractional power other than 1/2 is a float.
(define (expt base exponent)
  (cond ((not (and (number? base) (number? exponent))) (scheme:expt base exponent))
        ((or (eqv? exponent 0) (eqv? base 1)) 1)
        ((exact-integer? exponent) (scheme:expt base exponent))
        ((eqv? exponent 1/2) (sqrt base))
        ((and (eqv? base 0) (real? exponent) (positive? exponent)) 0)
        (else (scheme:expt base (inexact exponent)))))

;; The angle in radians whose tangent is y. With x too, the angle of the point (x, y).
(define (atan y #!optional x)
  (cond ((default-object? x) (scheme:atan y))
        ((and (eqv? y 0) (real? x) (positive? x)) 0)
        (else (scheme:atan y x))))

;; A random float between 0 and 1; or an integer from 0, or from least, up to but not including limit.
(define (random #!optional least limit)
  (cond ((default-object? least) (scheme:random))
        ((default-object? limit) (scheme:random least))
        (else (+ least (scheme:random (- limit least))))))

;; Only leaves a note: the numbers that follow are not Racket's, and --seed makes them repeat.
(define (random-seed seed)
  (%note "random-seed does nothing, and the random numbers are not Racket's; to repeat them, give triglot a seed"))

;; 1, -1 or 0, as the number is positive, negative or zero.
(define (sgn x)
  (let ((sign (cond ((positive? x) 1) ((negative? x) -1) (else x))))
    (if (exact? x) sign (inexact sign))))

;; Two values: the quotient and the remainder.
(define (quotient/remainder n d) (truncate/ n d))

;; The square root of an integer, rounded down.
(define (integer-sqrt n)
  (let-values (((root rest) (exact-integer-sqrt (exact n))))
    (if (exact? n) root (inexact root))))

;; The number of bits that the integer needs, without its sign.
(define (integer-length n)
  (let ((size (if (negative? n) (bitwise-not n) n)))
    (if (= size 0) 0 (string-length (number->string size 2)))))

;; Whether the object is an exact integer above 0.
(define (exact-positive-integer? object) (and (exact-integer? object) (positive? object)))

;; Whether the object is an integer above 0.
(define (positive-integer? object) (and (integer? object) (positive? object)))

;; Whether the object is an integer that is not below 0.
(define (nonnegative-integer? object) (and (integer? object) (not (negative? object))))

;; Whether the object is a float.
(define (flonum? object) (and (real? object) (inexact? object)))
(define inexact-real? flonum?)

;; Whether the object is an exact integer of at most 61 bits.
(define (fixnum? object) (and (exact-integer? object) (<= (integer-length object) 60)))

;; The angle in radians.
(define (degrees->radians angle) (* angle (/ pi 180)))

;; The angle in degrees.
(define (radians->degrees angle) (* angle (/ 180 pi)))

;; The complex number with the opposite imaginary part.
(define (conjugate z) (make-rectangular (real-part z) (- (imag-part z))))

;; Whole seconds since the start of 1970.
(define current-seconds current-time)

;; Whole milliseconds since the program started.
(define (current-process-milliseconds) (real-time-clock))

;; Milliseconds since the program started, with a fraction.
(define (current-inexact-monotonic-milliseconds) (* 1000 (system-clock)))
