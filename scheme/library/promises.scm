;;; Promises, and the thunks of normal order. Slot 0 of either says whether it has been forced, and
;;; slot 1 is its content: see scheme/data/objects.hpp.

;; The value of a promise, which is worked out only the first time. Anything else is its own value.
(define (force promise)
  (cond ((not (promise? promise)) promise)
        ((%slot promise 0) (%slot promise 1))
        (else (%fulfil promise (%slot promise 1)))))

(define (%fulfil promise content)
  (cond ((promise? content) (force content))
        ((pair? content) (%take-over promise ((car content))))
        (else (%settle promise (content)))))

;;; Running a promise's procedure may have forced that same promise. Then the first value stands.
(define (%settle promise value)
  (cond ((%slot promise 0) (%slot promise 1))
        ((promise? (%slot promise 1)) (%settle (%slot promise 1) value))
        (else (%set-slot! promise 0 #t)
              (%set-slot! promise 1 value)
              value)))

;;; For delay-force, whose promise has the value of the next promise. Forcing that one recursively would
;;; make a long chain use a long stack. So this promise takes the next one's procedure, points the next
;;; one at itself, and is forced again by a tail call.
(define (%take-over promise next)
  (cond ((not (promise? next)) (%settle promise next))
        ((%slot next 0) (%settle promise (%slot next 1)))
        ((%slot promise 0) (%slot promise 1))
        ((promise? (%slot promise 1)) (%take-over (%slot promise 1) next))
        ((promise? (%slot next 1)) (%take-over promise (%slot next 1)))
        ((eq? promise next) (force promise))
        (else (%set-slot! promise 1 (%slot next 1))
              (%set-slot! next 1 promise)
              (force promise))))

;;; The rest is for normal order: see scheme/lowering/passes/normal_order.cpp.
(define (%actual-value object)
  (cond ((not (%thunk? object)) object)
        ((%slot object 0) (%slot object 1))
        (else (let ((value (%actual-value ((%slot object 1)))))
                (%set-slot! object 0 #t)
                (%set-slot! object 1 value)
                value))))

(define (%operand-for procedure operand)
  (if (compound-procedure? procedure) (%make-thunk operand) (%actual-value (operand))))

(define (%rest-list operands)
  (if (any %thunk? operands) (%make-thunk (lambda () (map %actual-value operands))) operands))
