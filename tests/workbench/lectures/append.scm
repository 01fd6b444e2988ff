;;; A recursion down a list. Drawn at call:join:4
(define (join front back)
  (if (null? front)
      back
      (cons (car front) (join (cdr front) back))))

(define low (list 1 2 3))
(define high (list 8 9))
(join low high)
