; size 10000: hash keys that differ only in their high bits: multiples of 2^44, of 2^100 and of 0.5
; flags:
; flags: --engine textbook
(define (count-keys table step)
  (do ((i 0 (+ i 1)))
      ((= i size) (hash-table-count table))
    (hash-table-set! table (* i step) i)))
(for-each (lambda (step)
            (display (list (count-keys (make-equal-hash-table) step)
                           (count-keys (make-strong-eqv-hash-table) step)))
            (newline))
          (list (expt 2 44) (expt 2 100) 0.5))
