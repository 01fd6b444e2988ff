; size 1000: parallel-execute of many processes on one serializer
; flags:
; flags: --frames
; flags: --engine textbook
(define total 0)
(define protect (make-serializer))
(define (deposit) (set! total (+ total 1)))
(apply parallel-execute (map (lambda (i) (protect deposit)) (iota size)))
(display total)
(newline)
