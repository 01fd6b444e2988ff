;;; Lists that come round.
(define (make-cycle items)
  (set-cdr! (last-pair items) items)
  items)

(define ring (make-cycle (list 'a 'b 'c)))
(define lasso (cons 1 (cons 2 (make-cycle (list 3 4 5)))))
(define knot (list 'x 'y))
(set-car! (cdr knot) knot)
