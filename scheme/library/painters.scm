;;; Ready-made painters. The portraits are line drawings, on a grid of 100 by 100.

;; A painter that fills its frame with black.
(define black (number->painter 0))

;; A painter that fills its frame with white.
(define white (number->painter 255))

;; A painter that fills its frame with grey.
(define gray (number->painter 150))

;; A painter that shades from black at its origin to light grey at the far corner.
(define (diagonal-shading frame)
  (let ((place (%placer frame))
        (bands 32))
    ;; Each band is the whole square beyond a diagonal, so no seams show between them.
    (do ((band 0 (+ band 1)))
        ((= band bands))
      (let ((sum (/ (* 2.0 band) bands)))
        (%shade (if (< sum 1)
                    (map place (list sum 1 1 0 0) (list 0 0 1 1 sum))
                    (map place (list 1 1 (- sum 1)) (list (- sum 1) 1 1)))
                (* 0.4 sum))))))

;; A painter of the letter Z.
(define mark-of-zorro
  (%strokes->painter 100.0 '((12 88 84 90 14 12 88 10))))

;; A painter of a figure who waves.
(define wave
  (%strokes->painter 100.0
    '((42 100 36 86 42 70 30 68 18 60 0 82)
      (0 66 17 45 31 56 37 48 24 0)
      (40 0 50 30 60 0)
      (76 0 62 46 66 53 100 18)
      (100 34 73 68 58 70 64 86 58 100))))

;; A painter of a man with side whiskers and a bow tie, who looks to one side.
(define rogers
  (%strokes->painter 100.0
    '((0 0 100 0 100 100 0 100 0 0)
      (40 38 32 44 29 54 23 57 29 68 29 78 35 87 47 91 60 89 69 81 72 68 69 54 63 44 52 38 40 38)
      (33 84 42 82 52 84 56 76 55 66 51 56 53 46 60 42)
      (58 68 62 70 64 65 62 59 58 58)
      (32 73 38 75 44 73)
      (34 69 38 71 42 69 38 68 34 69)
      (31 50 36 51 42 49)
      (41 38 40 30 46 26 62 32 63 44)
      (46 26 36 30 36 20 46 26 56 20 56 30 46 26)
      (36 27 18 19 10 0)
      (62 32 84 21 92 0)
      (32 25 34 12 44 0)
      (66 30 62 13 50 0))))

;; A painter of a man with wild hair and a moustache.
(define einstein
  (%strokes->painter 100.0
    '((0 0 100 0 100 100 0 100 0 0)
      (30 48 18 44 22 53 9 55 19 62 7 70 20 73 14 85 28 82 29 94 40 87 48 97 54 88
       67 95 68 85 84 88 79 77 93 74 82 66 92 57 80 56 84 45 70 48)
      (30 48 29 62 33 75 42 80 56 80 66 76 71 63 70 48 66 35 58 27 49 24 40 27 33 36 30 48)
      (40 74 50 76 60 74)
      (42 70 50 72 58 70)
      (34 62 39 66 46 64)
      (54 64 62 67 67 62)
      (36 58 40 61 45 58 40 57 36 58)
      (55 58 60 61 64 58 60 57 55 58)
      (49 61 44 47 49 45 55 47)
      (37 37 42 43 50 44 58 43 63 37 57 39 53 37 50 39 46 37 42 39 37 37)
      (45 33 50 32 55 33)
      (38 29 35 20 14 12 8 0)
      (61 30 65 20 86 13 93 0)
      (35 20 50 10 65 20)
      (50 10 50 0))))
