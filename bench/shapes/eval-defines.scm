; size 3000: eval defines many names in one frame, and then reads each
; flags:
; flags: --scope dynamic
; flags: --engine textbook
; flags: --engine textbook --scope dynamic
(define (name i) (string->symbol (string-append "v" (number->string i))))
(define (run)
  (define here (the-environment))
  (for-each (lambda (i) (eval (list 'define (name i) i) here)) (iota size))
  (apply + (map (lambda (i) (eval (name i) here)) (iota size))))
(display (run))
(newline)
