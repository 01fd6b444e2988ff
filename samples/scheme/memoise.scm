;;; A memoiser: it wraps a procedure, and remembers each answer in a table that only the wrapper sees.

(define (memoise procedure)
  (let ((answers (make-equal-hash-table)))
    (lambda arguments
      (hash-table-ref answers arguments
                      (lambda ()
                        (let ((answer (apply procedure arguments)))
                          (hash-table-set! answers arguments answer)
                          answer))))))

(define calls 0)

;; The number of ways across a grid of streets, going only east and north.
(define (routes east north)
  (set! calls (+ calls 1))
  (if (or (= east 0) (= north 0))
      1
      (+ (routes (- east 1) north)
         (routes east (- north 1)))))

(define (try size)
  (set! calls 0)
  (let ((answer (routes size size)))
    (printf "~a by ~a: ~a routes, in ~a calls~%" size size answer calls)))

(try 10)

;; The recursive calls look up the name `routes`, so they too now go through the table.
(set! routes (memoise routes))
(try 10)
(try 50)
