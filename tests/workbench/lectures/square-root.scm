;;; Nested helpers. Drawn at call:close?
(define (root x)
  (define (close? guess)
    (< (abs (- (* guess guess) x)) 0.001))
  (define (improve guess)
    (/ (+ guess (/ x guess)) 2))
  (define (try guess)
    (if (close? guess)
        guess
        (try (improve guess))))
  (try 1.0))

(root 2)
