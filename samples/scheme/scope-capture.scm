;;; Why lexical scope won. `scale-all` hands a procedure to `transform`, and both of them happen to
;;; use the name `n`. Under dynamic scope the callee's n hides the caller's, and the answer is wrong.
;;; To see where: triglot compare scope-capture.scm

(define (transform procedure items n)
  (if (= n 0)
      '()
      (cons (procedure (car items))
            (transform procedure (cdr items) (- n 1)))))

(define (scale-all items n)
  (transform (lambda (item) (* item n)) items (length items)))

(display (scale-all '(1 2 3) 10))
(newline)
