;;; The square limit, after Escher: a figure that shrinks towards the edges, for ever if we let it.
;;; To draw it: triglot square-limit.scm -o square-limit.svg

;; Puts two smaller copies next to a painter, then two next to each of those, and so on.
(define (splitter place pair-up)
  (define (split painter depth)
    (if (= depth 0)
        painter
        (let ((smaller (split painter (- depth 1))))
          (place painter (pair-up smaller smaller)))))
  split)

(define split-right (splitter beside below))
(define split-up (splitter below beside))

(define (corner painter depth)
  (if (= depth 0)
      painter
      (let ((upper (split-up painter (- depth 1)))
            (outer (split-right painter (- depth 1))))
        (below (beside painter (below outer outer))
               (beside (beside upper upper) (corner painter (- depth 1)))))))

;; Four corners, reflected so that the largest figures meet in the middle.
(define (square-limit painter depth)
  (let* ((top-right (corner painter depth))
         (top (beside (flip-horiz top-right) top-right)))
    (below (flip-vert top) top)))

(paint (square-limit wave 4))
