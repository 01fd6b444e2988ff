;;; Procedures on procedures, parameters, and `eval`.

;; A procedure that calls the last of the procedures, then the one before on its results, and so on.
(define (compose . procedures)
  (reduce-right (lambda (outer inner)
                  (named-lambda (composed . arguments) (%apply-values outer (apply inner arguments))))
                values
                procedures))

(define compose1 compose)

;; A procedure that gives value, whatever its arguments.
(define (const value) (named-lambda (const . arguments) value))

;; A procedure that gives the opposite of test.
(define (negate test) (lambda arguments (not (apply test arguments))))

;; A procedure that is true if all the tests are.
(define (conjoin . tests) (lambda arguments (andmap (lambda (test) (apply test arguments)) tests)))

;; A procedure that is true if any of the tests is.
(define (disjoin . tests) (lambda arguments (ormap (lambda (test) (apply test arguments)) tests)))

;; The one of the two that is not #f, or else #f.
(define (xor a b) (if a (and (not b) a) b))

;; Whether the procedure can be called with so many arguments.
(define (procedure-arity-includes? procedure count)
  (let ((arity (%arity procedure)))
    (and (>= count (car arity)) (or (not (cdr arity)) (<= count (cdr arity))))))

;;; The first call waits for more unless it gives all that the procedure could take. Later calls wait only while
;;; there are too few.
(define (%curry procedure join first-arguments)
  (define (waiting given)
    (named-lambda (curried . more)
      (let ((arguments (join given more)))
        (if (>= (length arguments) (car (%arity procedure))) (apply procedure arguments) (waiting arguments)))))
  (define (first-call . arguments)
    (if (eqv? (length arguments) (cdr (%arity procedure))) (apply procedure arguments) (waiting arguments)))
  (if (null? first-arguments) first-call (apply first-call first-arguments)))

;; A procedure that gathers arguments after these until there are enough, and then calls procedure.
(define (curry procedure . arguments) (%curry procedure append arguments))

;; Like curry, but later arguments go before these.
(define (curryr procedure . arguments) (%curry procedure (lambda (given more) (append more given)) arguments))

;; The name of a procedure, as a symbol, or #f.
(define (object-name object)
  (let ((text (format "~a" object))
        (start "#<procedure:"))
    (and (procedure? object)
         (string-prefix? text start)
         (string->symbol (substring text (string-length start) (- (string-length text) 1))))))

;; Whether the object is the value of an expression that has no useful value.
(define (void? object) (eq? object (void)))

;; The object that reading gives at the end of the input.
(define eof #!eof)

;; Whether the promise has its value yet.
(define (promise-forced? promise)
  (if (promise? promise) (%slot promise 0) (%expected 'promise-forced? "promise?" promise)))

;;; A parameter of Racket's can also be set, by calling it on a value: see library/control.scm for the rest.
(define (%settable-parameter current set-current! convert bind)
  (named-lambda (parameter #!optional request)
    (cond ((default-object? request) (current))
          ((eq? request %parameter) (cons convert bind))
          (else (set-current! (convert request))))))

;; A parameter: a procedure that gives its value, or is given a new one. parameterize changes it for a time.
(define (make-parameter value #!optional guard)
  (define default (cons #f value))
  (define (entry) (or (assq default %parameters) default))
  (%settable-parameter (lambda () (cdr (entry)))
                       (lambda (value) (set-cdr! (entry) value))
                       (if (or (default-object? guard) (not guard)) values guard)
                       (lambda (value thunk)
                         (%fluid %parameters (alist-cons default value (del-assq default %parameters)) (thunk)))))

;; A top level for eval that has only Racket's names.
(define (make-base-namespace) (%new-namespace))

;; (define-namespace-anchor name)
;; Defines the name as something that stands for this module's top level.
(define-syntax define-namespace-anchor
  (syntax-rules ()
    ((_ name) (define name (the-environment)))))

;; The top level that an anchor stands for, for eval.
(define (namespace-anchor->namespace anchor) anchor)

;; (current-namespace)
;; The parameter that holds the top level that eval uses by default.
(define current-namespace (make-parameter (interaction-environment)))

;; Evaluates data as code, in a namespace or in the current one.
(define (eval expression #!optional namespace)
  (scheme:eval expression (if (default-object? namespace) (current-namespace) namespace)))

;; (time body ...)
;; The value of the body, after printing how many milliseconds it took.
(define-syntax time
  (syntax-rules ()
    ((_ first more ...)
     (with-timings (%lambda () first more ...)
                   (%lambda (run collection real)
                     (printf "cpu time: ~a real time: ~a gc time: ~a\n" run real collection))))))

;; Ends the program. A status from 1 to 255 is a failure, and anything else a success.
(define (exit #!optional status)
  (emergency-exit (if (and (exact-integer? status) (<= 1 status 255)) status 0)))

;; Does nothing: the collector runs when it is needed.
(define (collect-garbage . request) (void))

;; The arguments that follow the program's name, as a vector.
(define (current-command-line-arguments) (list->vector (cdr (scheme:command-line))))
