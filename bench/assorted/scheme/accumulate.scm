; Built-in procedures passed to higher-order ones.
(define (accumulate combine start items)
  (if (null? items) start (combine (car items) (accumulate combine start (cdr items)))))
(define (compose f g) (lambda (x) (f (g x))))
(define numbers (iota 1000))
(define (pipeline) (accumulate + 0 (map car (accumulate cons '() (map (compose list abs) numbers)))))
(define (rounds k total) (if (= k 0) total (rounds (- k 1) (+ total (pipeline)))))
(display (rounds 10000 0)) (newline)
