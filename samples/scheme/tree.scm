;;; A tree is a trunk with two smaller trees on top.
;;; To draw it: triglot tree.scm -o tree.svg

;; It leaves the turtle where it found it, so the caller need not know what it did.
(define (tree size depth)
  (when (> depth 0)
    (color (if (> depth 3) "saddlebrown" "forestgreen"))
    (pensize (/ size 12))
    (pendown)
    (forward size)
    (left 28)
    (tree (* size 0.72) (- depth 1))
    (right 48)
    (tree (* size 0.78) (- depth 1))
    (left 20)
    (penup)
    (backward size)))

(tree 120 10)
