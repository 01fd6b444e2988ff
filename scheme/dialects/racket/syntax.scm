;;; Racket's small macros, and parameters that have a default or a keyword.

;; (define-syntax name (syntax-rules (literal ...) [pattern template] ...))
;; Defines a macro.
(define-syntax define-syntax
  (syntax-rules (lambda λ)
    ((_ (name . parameters) . body) (%refuse-procedural-macro))
    ((_ name (lambda . more)) (%refuse-procedural-macro))
    ((_ name (λ . more)) (%refuse-procedural-macro))
    ((_ name transformer) (scheme:define-syntax name transformer))))

(define-syntax %refuse-procedural-macro
  (syntax-rules ()
    ((_) (syntax-error "a macro that is a procedure on syntax objects, as with syntax-case or syntax-parse, is \
not supported; use syntax-rules or define-syntax-rule"))))

;; (define-syntax-rule (name pattern ...) template)
;; Defines a macro that has one rule.
(define-syntax define-syntax-rule
  (syntax-rules ()
    ((_ (name . pattern) template)
     (scheme:define-syntax name (syntax-rules () ((name . pattern) template))))))

;; (let/cc name body ...)
;; Evaluates the body with the name bound to its continuation.
(define-syntax let/cc
  (syntax-rules ()
    ((_ name first more ...) (call/cc (%lambda (name) first more ...)))))

;; (let/ec name body ...)
;; The same as let/cc.
(define-syntax let/ec
  (syntax-rules ()
    ((_ name first more ...) (let/cc name first more ...))))

;; (begin0 first more ...)
;; Evaluates each in turn, and gives the first value.
(define-syntax begin0
  (syntax-rules ()
    ((_ first more ...) (let ((result first)) more ... result))))

;; (local [definition ...] body ...)
;; Evaluates the body where the definitions hold.
(define-syntax local
  (syntax-rules ()
    ((_ (definition ...) first more ...) (let () definition ... (let () first more ...)))))

;; (block form ...)
;; Evaluates the forms, whose definitions are their own.
(define-syntax block
  (syntax-rules ()
    ((_ form ...) (let () (void) form ...))))

;; (letrec-values ([(name ...) value] ...) body ...)
;; Like let-values, but the values see all the names.
(define-syntax letrec-values
  (syntax-rules ()
    ((_ ((names value) ...) first more ...) (let () (define-values names value) ... (let () first more ...)))))

;; (set!-values (name ...) expression)
;; Assigns each name one of the values of the expression.
(define-syntax set!-values
  (syntax-rules ()
    ((_ (name ...) expression)
     (let ((results (%apply-values list expression)))
       (begin (set! name (car results)) (set! results (cdr results))) ...
       (void)))))

;; (parameterize* ([parameter value] ...) body ...)
;; Like parameterize, but each value sees the parameters before it.
(define-syntax parameterize*
  (syntax-rules ()
    ((_ () first more ...) (let () first more ...))
    ((_ (binding . later) first more ...) (parameterize (binding) (parameterize* later first more ...)))))

;; (thunk body ...)
;; A procedure of no arguments.
(define-syntax thunk
  (syntax-rules ()
    ((_ first more ...) (lambda () first more ...))))

;; (nand test ...)
;; The opposite of and.
(define-syntax nand
  (syntax-rules ()
    ((_ test ...) (not (and test ...)))))

;; (nor test ...)
;; The opposite of or.
(define-syntax nor
  (syntax-rules ()
    ((_ test ...) (not (or test ...)))))

;; (implies test consequence)
;; The consequence if the test is true, and otherwise #t.
(define-syntax implies
  (syntax-rules ()
    ((_ test consequence) (if test consequence #t))))

;;; For the macros that are procedures. A name that another macro has inserted comes to them as a symbol that is
;;; not interned, so they compare its text.

(define (%plain-name form)
  (and (symbol? form) (string->symbol (symbol->string form))))

(define (%temporary rename) (rename (string->uninterned-symbol "temporary")))

(define (%bad-syntax rename message form) (list (rename 'syntax-error) message form))

;;; (lambda (x [y 1] #:key [key car]) ...) comes here. Positional parameters with defaults become #!optional ones.
;;; If there are keywords, the procedure takes a list, and picks those out of it first.
(define-syntax %lambda-with-defaults (er-macro-transformer %expand-lambda-with-defaults))

(define (%expand-lambda-with-defaults form rename compare)
  (define options (%temporary rename))
  (define (default-of formal) (if (pair? formal) (cadr formal) #f))
  (define (has-default? formal) (and (list? formal) (= (length formal) 2) (symbol? (car formal))))
  (define (or-default value formal)
    `(,(rename 'if) (,(rename 'default-object?) ,value) ,(default-of formal) ,value))
  (define (keyword-binding keyword formal)
    (let ((quoted (list (rename 'quote) keyword))
          (value (%temporary rename)))
      (if (pair? formal)
          `(,(car formal) (,(rename 'let) ((,value (,(rename '%option) ,options ,quoted)))
                                          ,(or-default value formal)))
          `(,formal (,(rename '%required-option) ,options ,quoted)))))
  (define (finish positional bindings keywords)
    (let ((plain `(,positional (,(rename 'let*) ,bindings ,@(cddr form)))))
      (if (null? keywords)
          (cons (rename 'lambda) plain)
          `(,(rename 'lambda) ,(rename 'arguments)
            (,(rename '%apply-with-options) (,(rename 'quote) ,keywords) ,(rename 'arguments)
                                            (,(rename '%lambda) (,options) (,(rename '%lambda) ,@plain)))))))
  (let next ((formals (cadr form)) (positional '()) (bindings '()) (keywords '()))
    (cond ((not (pair? formals)) (finish (append-reverse positional formals) (reverse bindings) keywords))
          ((keyword? (car formals))
           (let ((keyword (%plain-name (car formals)))
                 (formal (and (pair? (cdr formals)) (cadr formals))))
             (if (or (symbol? formal) (has-default? formal))
                 (next (cddr formals) positional (cons (keyword-binding keyword formal) bindings)
                       (cons keyword keywords))
                 (%bad-syntax rename "a parameter must follow the keyword" keyword))))
          ((has-default? (car formals))
           (let ((given (rename (string->uninterned-symbol (symbol->string (caar formals))))))
             (next (cdr formals) (list* given '#!optional positional)
                   (cons (list (caar formals) (or-default given (car formals))) bindings) keywords)))
          ((symbol? (car formals)) (next (cdr formals) (cons (car formals) positional) bindings keywords))
          (else (%bad-syntax rename "a parameter is a name or [name default], not" (car formals))))))

;;; Options are a list in which each keyword is followed by its value.

(define (%apply-with-options keywords arguments procedure-for-options)
  (let next ((rest arguments) (positional '()) (options '()))
    (cond ((null? rest) (apply (procedure-for-options options) (reverse positional)))
          ((not (keyword? (car rest))) (next (cdr rest) (cons (car rest) positional) options))
          ((and (memq (car rest) keywords) (pair? (cdr rest)))
           (next (cddr rest) positional (list* (car rest) (cadr rest) options)))
          (else (%raise-contract-error (format "the procedure takes no argument with the keyword ~a" (car rest)))))))

(define (%option options keyword #!optional default)
  (cond ((null? options) default)
        ((eq? (car options) keyword) (cadr options))
        (else (%option (cddr options) keyword default))))

(define (%required-option options keyword)
  (let ((value (%option options keyword)))
    (if (default-object? value)
        (%raise-contract-error (format "the procedure needs an argument with the keyword ~a" keyword))
        value)))

;;; For the procedures of this folder. Racket's own may take keywords that these do not.
(define (%check-options who options keywords)
  (cond ((null? options) #t)
        ((not (and (keyword? (car options)) (pair? (cdr options))))
         (%expected who "a keyword and its value after the other arguments" (car options)))
        ((memq (car options) keywords) (%check-options who (cddr options) keywords))
        (else (%refuse (format "~a with ~a" who (car options)) "rarer keyword arguments"))))

;; Whether the object is a keyword, such as #:key.
(define (keyword? object)
  (and (symbol? object) (scheme:string-prefix? "#:" (symbol->string object))))
