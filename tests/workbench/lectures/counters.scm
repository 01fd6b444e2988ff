;;; Several closures of one maker.
(define (make-counter step)
  (let ((count 0))
    (lambda ()
      (set! count (+ count step))
      count)))

(define ones (make-counter 1))
(define twos (make-counter 2))
(define tens (make-counter 10))
(define hundreds (make-counter 100))
(ones)
(ones)
(tens)
