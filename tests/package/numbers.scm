;;; Prints the results of many operations on numbers of every size, for two builds to be compared.
;;; The sizes gather round 32 and 64 bits, where a 32-bit build is likeliest to differ.

(define seed 12345)
(define (random-bits count)
  (set! seed (modulo (+ (* seed 6364136223846793005) 1442695040888963407) (expt 2 64)))
  (if (<= count 32)
      (quotient seed (expt 2 (- 64 count)))
      (let ((top (quotient seed (expt 2 32))))
        (+ (* (random-bits (- count 32)) (expt 2 32)) top))))

(define integers
  (append-map (lambda (bits) (list (expt 2 bits) (- 1 (expt 2 bits)) (+ 1 (random-bits bits))))
              '(3 15 30 31 32 33 53 60 61 62 63 64 65 128 1000 20000)))

(define (show . results)
  (for-each (lambda (result)
              (display (if (exact-integer? result) (remainder result (expt 10 40)) result))
              (display " "))
            results)
  (newline))

(for-each
 (lambda (a)
   (show (string-length (number->string a 7)) (= a (string->number (number->string a 16) 16))
         (inexact a) (call-with-values (lambda () (exact-integer-sqrt (abs a))) +) (expt a 3) (log (abs a))
         (arithmetic-shift a 33) (arithmetic-shift a -33))
   (for-each
    (lambda (b)
      (show (+ a b) (- a b) (* a b) (quotient a b) (remainder a b) (modulo a b) (gcd a b) (< a b)
            (numerator (/ a b)) (round (/ a b)) (inexact (/ a b)) (bitwise-and a b) (bitwise-xor a b)))
    integers))
 integers)

(define floats (map (lambda (n) (* (- (random-bits 53) (expt 2 52)) (expt 2. (- (modulo n 90) 100)))) (iota 900)))
(for-each (lambda (x) (show x (exact x) (exact (round x)) (sqrt (abs x)) (/ 1 x) (* x x))) floats)

;; These come from the C library, so their last digits may differ.
(display "roughly\n")
(for-each (lambda (x) (show (sin x) (cos x) (tan x) (atan x) (exp (sin x)) (log (abs x)) (expt (abs x) 0.3))) floats)
