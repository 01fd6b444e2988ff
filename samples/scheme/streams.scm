;;; Infinite streams: each element is computed when it is first asked for, and only then.

(define (counting-from n)
  (cons-stream n (counting-from (+ n 1))))

;; The primes are defined by themselves: a candidate is tried only against those already found.
(define primes
  (cons-stream 2 (stream-filter prime? (counting-from 3))))

(define (prime? n)
  (let try ((divisors primes))
    (let ((divisor (stream-car divisors)))
      (cond ((> (square divisor) n) #t)
            ((= (remainder n divisor) 0) #f)
            (else (try (stream-cdr divisors)))))))

;; Each row of Pascal's triangle is the row before, added to itself one place along.
(define pascal
  (cons-stream '(1)
               (stream-map (lambda (row) (map + (cons 0 row) (append row '(0))))
                           pascal)))

;; Ever better fractions for the square root of 2.
(define root-two
  (cons-stream 1 (stream-map (lambda (guess) (/ (+ guess (/ 2 guess)) 2))
                             root-two)))

(print (stream-head primes 10))
(print (stream-ref primes 999))
(for-each print (stream-head pascal 6))
(print (stream-head root-two 5))

;; A stream prints as far as it has been computed.
(print root-two)
