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

;; (let-values (((name ...) expression) ...) body ...)
;; Like let, for expressions that give several values.
(define-syntax let-values
  (syntax-rules ()
    ((_ ((formals expression) ...) first more ...)
     (%let-values ((formals expression) ...) () first more ...))))

(define-syntax %let-values
  (syntax-rules ()
    ((_ () done body ...) (let*-values done body ...))
    ((_ ((formals expression) binding ...) (done ...) body ...)
     (let ((result expression))
       (%let-values (binding ...) (done ... (formals result)) body ...)))))

;; (let*-values (((name ...) expression) ...) body ...)
;; Like let-values, but each expression sees the names before it.
(define-syntax let*-values
  (syntax-rules ()
    ((_ () first more ...) (let () first more ...))
    ((_ ((formals expression) . bindings) first more ...)
     (receive formals expression (let*-values bindings first more ...)))))

;; (define-values (name ...) expression)
;; Defines each name as one of the values of the expression.
(define-syntax define-values
  (syntax-rules ()
    ((_ formals expression) (%define-values formals () () expression))))

(define-syntax %define-values
  (syntax-rules ()
    ((_ (name . more) (done ...) (position ...) expression)
     (%define-values more (done ... (name value (+ position ...))) (1 position ...) expression))
    ((_ () ((name value index) ...) positions expression)
     (begin (define all (receive (value ...) expression (vector value ...)))
            (define name (vector-ref all index)) ...))
    ((_ last ((name value index) ...) (position ...) expression)
     (begin (define all (receive (value ... . rest) expression (vector value ... rest)))
            (define name (vector-ref all index)) ...
            (define last (vector-ref all (+ position ...)))))))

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
     (%fluid-let ((name value) ...) () first more ...))))

(define-syntax %fluid-let
  (syntax-rules ()
    ((_ ((name value) binding ...) (done ...) body ...)
     (%fluid-let (binding ...) (done ... (name other value)) body ...))
    ((_ () ((name other value) ...) body ...)
     (let ((other value) ...)
       (let ((swap! (%lambda () (let ((old name)) (set! name other) (set! other old)) ... #t)))
         (dynamic-wind swap! (%lambda () body ...) swap!))))))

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
