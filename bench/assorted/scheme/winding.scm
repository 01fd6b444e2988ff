; Escapes through dynamic-wind.
(define crossings 0)
(define (cross!) (set! crossings (+ crossings 1)))
(define (visit k)
  (call-with-current-continuation
   (lambda (escape) (dynamic-wind cross! (lambda () (if (odd? k) (escape 1) 2)) cross!))))
(define (rounds k total) (if (= k 0) total (rounds (- k 1) (+ total (visit k)))))
(display (rounds 500000 0)) (newline)
(display crossings) (newline)
