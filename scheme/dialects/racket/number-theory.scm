;;; The part of math/number-theory and math/base that exercises borrow. As in queues.scm, the names are hidden.

(define (%modular-expt base exponent modulus)
  (cond ((= exponent 0) (modulo 1 modulus))
        ((even? exponent) (%modular-expt (modulo (square base) modulus) (quotient exponent 2) modulus))
        (else (modulo (* base (%modular-expt base (- exponent 1) modulus)) modulus))))

;;; The Miller-Rabin test of SICP's exercise 1.28. These witnesses expose every composite number below 10^24.
(define (%prime? integer)
  (define n (abs integer))
  (define witnesses '(2 3 5 7 11 13 17 19 23 29 31 37 41))
  (define (passes? witness)
    (let halve ((exponent (- n 1)))
      (let ((power (%modular-expt witness exponent n)))
        (cond ((= power (- n 1)) (< exponent (- n 1)))
              ((not (= power 1)) #f)
              (else (or (odd? exponent) (halve (quotient exponent 2))))))))
  (cond ((not (exact-integer? n)) (%expected 'prime? "an exact integer" integer))
        ((< n 2) #f)
        ((find (lambda (witness) (%divides? witness n)) witnesses) => (curry = n))
        (else (andmap passes? witnesses))))

(define (%divides? d n) (and (not (= d 0)) (= (remainder n d) 0)))

(define (%coprime? . integers) (= (apply gcd integers) 1))

(define (%next-prime n) (if (%prime? (+ n 1)) (+ n 1) (%next-prime (+ n 1))))

(define (%factorial n)
  (%check-count 'factorial n)
  (fold * 1 (iota n 1)))

(define (%binomial n k) (if (> k n) 0 (/ (%factorial n) (%factorial k) (%factorial (- n k)))))

(define (%fibonacci n)
  (%check-count 'fibonacci n)
  (do ((a 0 b) (b 1 (+ a b)) (left n (- left 1))) ((= left 0) a)))

(define (%sum numbers) (fold + 0 numbers))

(define %euler (exp 1))

(define (%random-between least limit) (random least limit))
