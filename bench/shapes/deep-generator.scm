; size 3000: a call/cc generator, asked for a value at each level of a deep recursion
; flags:
; flags: --frames
; flags: --scope dynamic
; flags: --scope dynamic --frames
; flags: prompt
; flags: --engine textbook
; flags: --engine textbook --scope dynamic
(define consumer #f)
(define (produce i)
  (call/cc (lambda (k) (set! resume k) (consumer i)))
  (produce (+ i 1)))
(define (resume ignored) (produce 0))
(define (next) (call/cc (lambda (k) (set! consumer k) (resume #f))))
(define (total n) (if (= n 0) 0 (+ (next) (total (- n 1)))))
; The generator starts here, near the bottom of the stack, so each jump crosses the whole recursion.
(define (run) (+ (next) (total size)))
(display (run))
(newline)
