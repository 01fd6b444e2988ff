;;; Searching with amb, which chooses a value and comes back for another if the rest then fails.
;;;
;;; Give each letter a different digit, so that this sum is right:
;;;
;;;       T W O
;;;     + T W O
;;;     -------
;;;     F O U R

(define (require condition)
  (if (not condition) (amb)))

(define (one-of choices)
  (require (pair? choices))
  (amb (car choices) (one-of (cdr choices))))

(define (digit-other-than . taken)
  (one-of (lset-difference = (iota 10) taken)))

(define (number . digits)
  (fold (lambda (digit total) (+ (* total 10) digit)) 0 digits))

;; Each requirement comes as early as it can, so a bad choice is dropped before more are made.
(define (solve)
  (let* ((o (digit-other-than))
         (r (digit-other-than o)))
    (require (= r (remainder (+ o o) 10)))
    (let* ((w (digit-other-than o r))
           (u (digit-other-than o r w))
           (t (digit-other-than o r w u 0))
           (f (digit-other-than o r w u t 0)))
      (require (= (* 2 (number t w o)) (number f o u r)))
      (number t w o))))

;; Failing on purpose after each answer finds them all.
(if-fail (let ((two (solve)))
           (printf "~a + ~a = ~a~%" two two (+ two two))
           (amb))
         (printf "There are no more.~%"))
