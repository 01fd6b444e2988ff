; Reads a variable that was bound `depth` calls ago. Run it under dynamic scope, and then call start.
(define (count-up n total) (if (= n 0) total (count-up (- n 1) (+ total step))))
(define (descend depth) (if (= depth 0) (count-up rounds 0) (+ 0 (descend (- depth 1)))))
(define rounds 50000000)
(define step 0)
(define (start depth step) (descend depth))
