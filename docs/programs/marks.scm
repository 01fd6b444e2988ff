(define (count-if wanted? items)
  (cond ((null? items) 0)
        ((wanted? (car items)) (+ 1 (count-if wanted? (cdr items))))
        (else (count-if wanted? (cdr items)))))

(define (at-least pass)
  (lambda (mark) (>= mark pass)))

(define (passes pass . marks)
  (count-if (at-least pass) marks))
