;;; MIT Scheme's advice to its compiler. Its procedures are in the usual dialect.

;; (declare advice ...)
;; Does nothing, at top level or in a body.
(define-syntax declare
  (syntax-rules ()
    ((_ advice ...) (begin))))
