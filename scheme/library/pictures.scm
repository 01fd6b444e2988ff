;;; The picture language of SICP 2.2.4. A painter is a procedure that draws itself in a frame.
;;;
;;; The book leaves vectors, segments and frames as exercises, so a program may have its own, in any
;;; representation. The painters here therefore use the program's constructors and selectors where it
;;; has defined them. The built-in selectors take pairs, lists and Scheme vectors alike.

(define (%part who what object index size)
  (cond ((and (vector? object) (= (vector-length object) size)) (vector-ref object index))
        ((not (pair? object)) (%expected who what object))
        ((= index 0) (car object))
        ((and (list? object) (= (length object) size)) (list-ref object index))
        ((= size 2) (cdr object))
        (else (%part who what (cdr object) (- index 1) (- size 1)))))

;; The vector from the origin to the point (x, y).
(define (make-vect x y) (cons x y))

;; The x coordinate of a vector.
(define (xcor-vect vect) (%part 'xcor-vect "a vector from make-vect" vect 0 2))

;; The y coordinate of a vector.
(define (ycor-vect vect) (%part 'ycor-vect "a vector from make-vect" vect 1 2))

(define (%vect x y) ((%programs-own 'make-vect make-vect) x y))
(define (%x vect) ((%programs-own 'xcor-vect xcor-vect) vect))
(define (%y vect) ((%programs-own 'ycor-vect ycor-vect) vect))

;; The sum of two vectors.
(define (add-vect a b) (%vect (+ (%x a) (%x b)) (+ (%y a) (%y b))))

;; The difference of two vectors.
(define (sub-vect a b) (%vect (- (%x a) (%x b)) (- (%y a) (%y b))))

;; The vector, made factor times as long.
(define (scale-vect factor vect) (%vect (* factor (%x vect)) (* factor (%y vect))))

;; Like make-vect.
(define (vect x y) (%vect x y))

;; The vector of no length.
(define zero-vector (make-vect 0 0))

;; Like xcor-vect.
(define vect-x xcor-vect)

;; Like ycor-vect.
(define vect-y ycor-vect)

;; Like xcor-vect.
(define vector-xcor xcor-vect)

;; Like ycor-vect.
(define vector-ycor ycor-vect)

;; Like add-vect.
(define vector-add add-vect)

;; Like sub-vect.
(define vector-sub sub-vect)

;; Like scale-vect.
(define vector-scale scale-vect)

;; The segment between the ends of two vectors.
(define (make-segment start end) (cons start end))

;; Like make-segment.
(define (segment start end) ((%programs-own 'make-segment make-segment) start end))

;; The vector to the start of a segment.
(define (start-segment segment) (%part 'start-segment "a segment" segment 0 2))

;; The vector to the end of a segment.
(define (end-segment segment) (%part 'end-segment "a segment" segment 1 2))

;; The segments that join each of the vectors to the next.
(define (vects->segments vects)
  (if (= (%length 'vects->segments vects) 0)
      '()
      (map (%programs-own 'make-segment make-segment) vects (cdr vects))))

;; Like start-segment.
(define segment-start start-segment)

;; Like end-segment.
(define segment-end end-segment)

;; The parallelogram with a corner at origin and these two edges.
(define (make-frame origin edge1 edge2) (list origin edge1 edge2))

;; Like make-frame.
(define (frame origin edge1 edge2) (%frame origin edge1 edge2))

;; The corner of a frame.
(define (origin-frame frame) (%part 'origin-frame "a frame" frame 0 3))

;; The edge of a frame that the x axis is mapped to.
(define (edge1-frame frame) (%part 'edge1-frame "a frame" frame 1 3))

;; The edge of a frame that the y axis is mapped to.
(define (edge2-frame frame) (%part 'edge2-frame "a frame" frame 2 3))

;; Like origin-frame.
(define frame-origin origin-frame)

;; Like edge1-frame.
(define frame-edge1 edge1-frame)

;; Like edge2-frame.
(define frame-edge2 edge2-frame)

(define (%frame origin edge1 edge2) ((%programs-own 'make-frame make-frame) origin edge1 edge2))

;; A procedure from the x and y of a point in the unit square to its place in frame, as (x . y).
(define (%placer frame)
  (let ((origin ((%programs-own 'origin-frame origin-frame) frame))
        (edge1 ((%programs-own 'edge1-frame edge1-frame) frame))
        (edge2 ((%programs-own 'edge2-frame edge2-frame) frame)))
    (let ((x0 (%x origin)) (x1 (%x edge1)) (x2 (%x edge2))
          (y0 (%y origin)) (y1 (%y edge1)) (y2 (%y edge2)))
      (lambda (x y)
        (cons (+ x0 (* x x1) (* y x2))
              (+ y0 (* x y1) (* y y2)))))))

;; A procedure that takes a vector in the unit square to its place in frame.
(define (frame-coord-map frame)
  (let ((place (%placer frame)))
    (lambda (vect)
      (let ((point (place (%x vect) (%y vect))))
        (%vect (car point) (cdr point))))))

;; Draws a line between the ends of two vectors, or from (x1, y1) to (x2, y2).
(define (draw-line from to #!optional x2 y2)
  (if (default-object? y2)
      (%draw-line (%x from) (%y from) (%x to) (%y to))
      (%draw-line from to x2 y2)))

;; Draws painter in a square of its own, beside those painted before.
(define (paint painter . options)
  (unless (procedure? painter) (%expected 'paint "a painter" painter))
  (dynamic-wind %begin-picture
                (lambda () (painter (%frame (%vect 0.0 0.0) (%vect 1.0 0.0) (%vect 0.0 1.0))))
                %end-picture)
  (void))

;; Like paint.
(define paint-hi-res paint)

;; Like paint.
(define paint-hires paint)

;; Each stroke is a list of coordinates, x1 y1 x2 y2 and so on, in a square of this size.
(define (%strokes->painter size strokes)
  (lambda (frame)
    (let ((place (%placer frame)))
      (define (point rest) (place (/ (car rest) size) (/ (cadr rest) size)))
      (define (draw from rest)
        (when (pair? rest)
          (let ((to (point rest)))
            (%draw-line (car from) (cdr from) (car to) (cdr to))
            (draw to (cddr rest)))))
      (for-each (lambda (stroke) (draw (point stroke) (cddr stroke))) strokes))))

(define (%stroke vects)
  (append-map (lambda (vect) (list (%x vect) (%y vect))) vects))

;; A painter that draws a list of segments, given in the unit square.
(define (segments->painter segments)
  (%length 'segments->painter segments)
  (let ((start (%programs-own 'start-segment start-segment))
        (end (%programs-own 'end-segment end-segment)))
    (%strokes->painter 1 (map (lambda (segment) (%stroke (list (start segment) (end segment)))) segments))))

;; A painter that joins up a list of vectors, given in the unit square.
(define (vects->painter vects)
  (%strokes->painter 1 (if (= (%length 'vects->painter vects) 0) '() (list (%stroke vects)))))

;; A painter that fills its frame with a grey, from 0 for black to 255 for white.
(define (number->painter level)
  (unless (and (real? level) (<= 0 level 255)) (%expected 'number->painter "a number from 0 to 255" level))
  (lambda (frame)
    (%shade (map (%placer frame) '(0 1 1 0) '(0 0 1 1)) (/ level 255))))

;; Draws painter in the part of the frame that has this origin, and edges that end at the two corners.
(define (transform-painter painter origin corner1 #!optional corner2)
  (if (default-object? corner2)
      ;; Early versions of Racket's library take the painter afterwards.
      (lambda (later) (transform-painter later painter origin corner1))
      (%transform 'transform-painter painter
                  (%x origin) (%y origin) (%x corner1) (%y corner1) (%x corner2) (%y corner2))))

(define (%transform who painter x0 y0 x1 y1 x2 y2)
  (unless (procedure? painter) (%expected who "a painter" painter))
  (lambda (frame)
    (let* ((place (%placer frame))
           (origin (place x0 y0)))
      (define (edge corner) (%vect (- (car corner) (car origin)) (- (cdr corner) (cdr origin))))
      (painter (%frame (%vect (car origin) (cdr origin)) (edge (place x1 y1)) (edge (place x2 y2)))))))

;; A procedure from a frame to the part of it that has this origin, and edges that end at the two corners.
(define (make-relative-frame origin corner1 corner2)
  (transform-painter identity origin corner1 corner2))

;; The painter, upside down.
(define (flip-vert painter) (%transform 'flip-vert painter 0 1 1 1 0 0))

;; The painter, as in a mirror.
(define (flip-horiz painter) (%transform 'flip-horiz painter 1 0 0 0 1 1))

;; The painter, turned a quarter of the way round, anticlockwise.
(define (rotate90 painter) (%transform 'rotate90 painter 1 0 1 1 0 0))

;; The painter, turned half way round.
(define (rotate180 painter) (%transform 'rotate180 painter 1 1 0 1 1 0))

;; The painter, turned a quarter of the way round, clockwise.
(define (rotate270 painter) (%transform 'rotate270 painter 0 1 0 0 1 1))

;; A painter that draws each of the painters over the one before.
(define (superpose . painters)
  (lambda (frame) (for-each (lambda (painter) (painter frame)) painters)))

;; A painter with left in the left half of its frame, and right in the other.
(define (beside left right)
  (superpose (%transform 'beside left 0 0 0.5 0 0 1)
             (%transform 'beside right 0.5 0 1 0 0.5 1)))

;; A painter with bottom in the lower half of its frame, and top in the upper.
(define (below bottom top)
  (superpose (%transform 'below bottom 0 0 1 0 0 0.5)
             (%transform 'below top 0 0.5 1 0.5 0 1)))

;; A painter with three painters side by side.
(define (beside3 left middle right)
  (superpose (%transform 'beside3 left 0 0 1/3 0 0 1)
             (%transform 'beside3 (beside middle right) 1/3 0 1 0 1/3 1)))

;; A painter with three painters one above another, from the top down.
(define (above3 top middle bottom)
  (superpose (%transform 'above3 (below middle top) 0 1/3 1 1/3 0 1)
             (%transform 'above3 bottom 0 0 1 0 0 1/3)))
