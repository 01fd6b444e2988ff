;;; A procedure that outlives the call that made it. Under lexical scope it keeps that call's frame.
;;; Under dynamic scope the frame has gone by the time it runs, and `amount` is unbound.
;;; To see both: triglot compare scope-adder.scm

(define (make-adder amount)
  (lambda (number) (+ number amount)))

(define add-five (make-adder 5))

(display (add-five 10))
(newline)
