; Two results from one call.
(define (divide a b) (values (quotient a b) (remainder a b)))
(define (rounds k total)
  (if (= k 0)
      total
      (call-with-values (lambda () (divide k 7))
        (lambda (whole left) (rounds (- k 1) (+ total whole left))))))
(display (rounds 10000000 0)) (newline)
