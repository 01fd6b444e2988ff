;;; Sierpinski's triangle: a triangle with a half-size copy of itself at each corner.
;;; To draw it: triglot sierpinski.scm -o sierpinski.svg

;; Walks round a triangle, and does something at each corner on the way.
(define (triangle side at-corner)
  (do ((corner 0 (+ corner 1)))
      ((= corner 3))
    (at-corner)
    (forward side)
    (left 120)))

(define (sierpinski side depth)
  (when (> depth 0)
    (triangle side (lambda () (sierpinski (/ side 2) (- depth 1))))))

(right 90)
(sierpinski 400 6)
