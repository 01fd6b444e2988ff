;;; A memoised procedure. Drawn at call:lookup:5
(define (lookup key table)
  (assv key table))

(define (memoise f)
  (let ((table '()))
    (lambda (x)
      (let ((known (lookup x table)))
        (if known
            (cdr known)
            (let ((result (f x)))
              (set! table (cons (cons x result) table))
              result))))))

(define fib
  (memoise (lambda (n)
             (if (< n 2)
                 n
                 (+ (fib (- n 1)) (fib (- n 2)))))))

(fib 3)
