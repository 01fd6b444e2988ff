;;; Numeric constants. The numeric procedures are all primitives.

;; The ratio of a circle's circumference to its diameter.
(define pi 3.141592653589793)
