;;; A recursive process. Drawn at call:factorial:6
(define (factorial n)
  (if (= n 1)
      1
      (* n (factorial (- n 1)))))

(factorial 6)
