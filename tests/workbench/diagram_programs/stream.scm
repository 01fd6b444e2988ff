(define (integers-from n)
  (cons-stream n (integers-from (+ n 1))))

(define naturals (integers-from 1))
(display (stream-ref naturals 2))
