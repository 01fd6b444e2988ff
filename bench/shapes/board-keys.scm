; size 200: equal? hash keys that differ only near their ends: boards of 20 by 20, as lists and as vectors
; flags:
; flags: --engine textbook
(define (board i)
  (append (map (lambda (row) (make-list 20 0)) (iota 19))
          (list (append (make-list 19 0) (list i)))))
(define (count-found make-key)
  (let ((table (make-equal-hash-table)))
    (for-each (lambda (i) (hash-table-set! table (make-key i) i)) (iota size))
    (count (lambda (i) (eqv? i (hash-table-ref/default table (make-key i) #f))) (iota size))))
(display (list (count-found board)
               (count-found (lambda (i) (list->vector (map list->vector (board i)))))))
(newline)
