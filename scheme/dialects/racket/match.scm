;;; Pattern matching.
;;;
;;; A pattern becomes an expression that gives #f, or a list of the values of its variables. So in
;;; (match x [(cons a _) (f a)]) the clause becomes
;;;
;;;     (let ((found (and (pair? x) (let ((a (car x))) (list a)))))
;;;       (if found (let ((a (list-ref found 0))) (f a)) next-clause))
;;;
;;; Since failure is just #f, `or` and `...` try another way without any machinery.

;; (match value [pattern body ...] ...)
;; Evaluates the body of the first clause whose pattern fits. A pattern is a name, _, a literal, a quoted or
;; quasi-quoted datum, or a list, list*, cons, vector, mcons, box, struct, ?, and, or, not, app or == of others.
;; `...` repeats, and #:when adds a test.
(define-syntax match
  (syntax-rules ()
    ((_ value (pattern . body) ...) (%match match (value) ((pattern) . body) ...))))

;; (match* (value ...) [(pattern ...) body ...] ...)
;; Like match, for several values at once.
(define-syntax match*
  (syntax-rules ()
    ((_ (value ...) clause ...) (%match match* (value ...) clause ...))))

;; (match-lambda [pattern body ...] ...)
;; A procedure that matches its one argument.
(define-syntax match-lambda
  (syntax-rules ()
    ((_ (pattern . body) ...) (lambda (argument) (%match match-lambda (argument) ((pattern) . body) ...)))))

;; (match-lambda* [pattern body ...] ...)
;; A procedure that matches the list of its arguments.
(define-syntax match-lambda*
  (syntax-rules ()
    ((_ (pattern . body) ...) (lambda arguments (%match match-lambda* (arguments) ((pattern) . body) ...)))))

;; (match-let ([pattern value] ...) body ...)
;; Like let, with a pattern in place of each name.
(define-syntax match-let
  (syntax-rules ()
    ((_ ((pattern value) ...) first more ...) (%match match-let (value ...) ((pattern ...) first more ...)))))

;; (match-let* ([pattern value] ...) body ...)
;; Like let*, with a pattern in place of each name.
(define-syntax match-let*
  (syntax-rules ()
    ((_ () first more ...) (let () first more ...))
    ((_ (binding . later) first more ...) (match-let (binding) (match-let* later first more ...)))))

;; (define/match (name parameter ...) [(pattern ...) body ...] ...)
;; Defines a procedure that matches its arguments.
(define-syntax define/match
  (syntax-rules ()
    ((_ (name parameter ...) clause ...) (define (name parameter ...) (%match name (parameter ...) clause ...)))
    ((_ (name parameter ... . rest) clause ...)
     (define (name parameter ... . rest) (%match name (parameter ... rest) clause ...)))))

;; (match-define pattern value)
;; Defines the variables of the pattern.
(define-syntax match-define (er-macro-transformer %expand-match-define))

(define (%expand-match-define form rename compare)
  (if (not (= (length form) 3))
      (%bad-syntax rename "match-define needs a pattern and a value:" form)
      (let ((variables (%pattern-variables (cadr form))))
        `(,(rename 'define-values) ,variables
          (,(rename '%match) match-define (,(caddr form)) ((,(cadr form)) (,(rename 'values) ,@variables)))))))

(define-syntax %match (er-macro-transformer %expand-match))

(define (%expand-match form rename compare)
  (define subjects (map (lambda (value) (%temporary rename)) (caddr form)))
  (define (well-formed? clause)
    (and (list? clause) (> (length clause) 1) (list? (car clause)) (= (length (car clause)) (length subjects))))
  (define (clause->code clause otherwise)
    (if (not (well-formed? clause))
        (%bad-syntax rename "a clause of match needs a pattern for each value, and a body:" clause)
        (let* ((guarded? (and (> (length clause) 3) (eq? (%plain-name (cadr clause)) '#:when)))
               (variables (%pattern-variables (cons 'and (car clause))))
               (result `(,(rename 'list) ,@variables))
               (found (%temporary rename)))
          `(,(rename 'let)
            ((,found ,(%compile-patterns
                       rename (car clause) subjects '()
                       (lambda (bound) (if guarded? `(,(rename 'and) ,(caddr clause) ,result) result)))))
            (,(rename 'if) ,found
                           (,(rename 'let) ,(%bindings-from rename variables found)
                                           ,@(if guarded? (cdddr clause) (cdr clause)))
                           ,otherwise)))))
  `(,(rename 'let) ,(map list subjects (caddr form))
    ,(fold-right clause->code `(,(rename '%no-match) (,(rename 'quote) ,(cadr form)) ,@subjects) (cdddr form))))

(define (%bindings-from rename variables list)
  (map (lambda (variable index) `(,variable (,(rename 'list-ref) ,list ,index))) variables (iota (length variables))))

(define (%no-match who . subjects)
  (raise (exn:misc:match
          (format "~a: no matching clause for ~v" who (if (= (length subjects) 1) (car subjects) subjects))
          (current-continuation-marks))))
