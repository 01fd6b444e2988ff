;;; A star. With an odd number of points, the turtle can draw it without lifting the pen.
;;; To draw it: triglot star.scm -o star.svg

(define (repeat times action)
  (when (> times 0)
    (action)
    (repeat (- times 1) action)))

(define (star points size)
  (repeat points
          (lambda ()
            (forward size)
            (right (- 180 (/ 180 points))))))

(color "goldenrod")
(right 18)
(star 5 300)
