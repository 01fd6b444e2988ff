(define (memoize f)
  (let ((table '()))
    (lambda (x)
      (let ((known (assv x table)))
        (if known
            (cdr known)
            (let ((result (f x)))
              (set! table (cons (cons x result) table))
              result))))))

(define memo-fib
  (memoize (lambda (n)
             (if (< n 2)
                 n
                 (+ (memo-fib (- n 1))
                    (memo-fib (- n 2)))))))

(display (memo-fib 3))
