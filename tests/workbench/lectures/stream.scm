;;; A stream, partly forced.
(define (integers-from n)
  (cons-stream n (integers-from (+ n 1))))

(define (scale stream factor)
  (cons-stream (* factor (stream-car stream))
               (scale (stream-cdr stream) factor)))

(define naturals (integers-from 1))
(define evens (scale naturals 2))
(stream-ref evens 2)
