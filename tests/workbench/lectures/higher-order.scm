;;; Procedures as arguments and as results. Drawn at call:square
(define (compose f g)
  (lambda (x) (f (g x))))
(define (make-adder n)
  (lambda (x) (+ x n)))
(define (square x) (* x x))

(define add-3 (make-adder 3))
(define add-5 (make-adder 5))
(define square-then-add (compose add-3 square))
(square-then-add 4)
