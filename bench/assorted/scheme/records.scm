; Making, reading and changing records.
(import (scheme base))
(define-record-type point (make-point x y) point? (x point-x set-point-x!) (y point-y))
(define (rounds k p total)
  (set-point-x! p k)
  (if (and (point? p) (> k 0))
      (rounds (- k 1) (make-point (point-y p) (point-x p)) (+ total (point-x p)))
      total))
(display (rounds 20000000 (make-point 1 2) 0)) (newline)
