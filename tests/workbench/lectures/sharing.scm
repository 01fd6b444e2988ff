;;; Lists that share pairs, and lists that only look alike.
(define x (list 'a 'b))
(define same (cons x x))
(define alike (cons (list 'a 'b) (list 'a 'b)))
(define y (list 'c 'd))
(define joined (append x y))
(define tree (list (list 1 2) (list 3 (list 4 5)) 6))
