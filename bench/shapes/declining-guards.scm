; size 3000: raise through nested guards that decline
; flags:
; flags: --frames
; flags: --scope dynamic
; flags: --engine textbook
; flags: --engine textbook --scope dynamic
(define (nest n)
  (if (= n 0)
      (raise 'bottom)
      (+ 1 (guard (e ((string? e) 0)) (nest (- n 1))))))
(display (guard (e ((symbol? e) e)) (nest size)))
(newline)
