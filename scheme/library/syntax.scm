;;; Derived forms. %lambda makes a procedure that the views pass over, since the program did not write it.

;; (default-object? parameter)
;; Whether an #!optional parameter was left out.
(define-syntax default-object?
  (syntax-rules ()
    ((_ parameter) (eq? parameter #!default))))

;; (receive (name ...) expression body ...)
;; Binds the names to the values of the expression.
(define-syntax receive
  (syntax-rules ()
    ((_ formals expression first more ...)
     (%apply-values (%lambda formals first more ...) expression))))

;; (parameterize ((parameter value) ...) body ...)
;; Gives the parameters new values while the body runs.
(define-syntax parameterize
  (syntax-rules ()
    ((_ ((parameter value) ...) first more ...)
     (%parameterize (list parameter ...) (list value ...) (%lambda () first more ...)))))

;; (fluid-let ((name value) ...) body ...)
;; Assigns variables that already exist while the body runs, and then puts their values back.
(define-syntax fluid-let
  (syntax-rules ()
    ((_ ((name value) ...) first more ...)
     (%fluid-let (%lambda () (list name ...))
                 (%lambda (new) (begin (set! name (car new)) (set! new (cdr new))) ... #t)
                 (list value ...)
                 (%lambda () first more ...)))))

;; (and-let* ((name value) ...) body ...)
;; Like let*, but gives #f as soon as a value is #f. A clause may also be just (test).
(define-syntax and-let*
  (syntax-rules ()
    ((_ ()) #t)
    ((_ () body ...) (let () body ...))
    ((_ ((name value))) value)
    ((_ ((test))) test)
    ((_ (name)) name)
    ((_ ((name value) . more) body ...) (let ((name value)) (and name (and-let* more body ...))))
    ((_ ((test) . more) body ...) (and test (and-let* more body ...)))
    ((_ (name . more) body ...) (and name (and-let* more body ...)))))
