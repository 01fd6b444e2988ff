;;; rackunit's test cases and suites: see rackunit.scm.

;; (test-case name body ...)
;; Evaluates the body as one test, which ends at the first check that fails.
(define-syntax test-case
  (syntax-rules () ((_ name body ...) (%test-case (list name) (%lambda () (void) body ...)))))

;; (test-begin body ...)
;; A test-case with no name.
(define-syntax test-begin
  (syntax-rules () ((_ body ...) (%test-case '() (%lambda () (void) body ...)))))

(define (%test-case names body)
  (%run-test (append names (or (%test-names) (%suite-names))) '() body))

;; (test-equal? name actual expected)
;; A test-case that has one check-equal?
(define-syntax test-equal?
  (syntax-rules () ((_ name . operands) (test-case name (check-equal? . operands)))))

;; (test-eqv? name actual expected)
;; A test-case that has one check-eqv?
(define-syntax test-eqv?
  (syntax-rules () ((_ name . operands) (test-case name (check-eqv? . operands)))))

;; (test-eq? name actual expected)
;; A test-case that has one check-eq?
(define-syntax test-eq?
  (syntax-rules () ((_ name . operands) (test-case name (check-eq? . operands)))))

;; (test-true name value)
;; A test-case that has one check-true.
(define-syntax test-true
  (syntax-rules () ((_ name . operands) (test-case name (check-true . operands)))))

;; (test-false name value)
;; A test-case that has one check-false.
(define-syntax test-false
  (syntax-rules () ((_ name . operands) (test-case name (check-false . operands)))))

;; (test-not-false name value)
;; A test-case that has one check-not-false.
(define-syntax test-not-false
  (syntax-rules () ((_ name . operands) (test-case name (check-not-false . operands)))))

;; (test-pred name test value)
;; A test-case that has one check-pred.
(define-syntax test-pred
  (syntax-rules () ((_ name . operands) (test-case name (check-pred . operands)))))

;; (test-= name actual expected tolerance)
;; A test-case that has one check-=.
(define-syntax test-=
  (syntax-rules () ((_ name . operands) (test-case name (check-= . operands)))))

;; (test-exn name test thunk)
;; A test-case that has one check-exn.
(define-syntax test-exn
  (syntax-rules () ((_ name . operands) (test-case name (check-exn . operands)))))

;; (test-not-exn name thunk)
;; A test-case that has one check-not-exn.
(define-syntax test-not-exn
  (syntax-rules () ((_ name . operands) (test-case name (check-not-exn . operands)))))

(define %suite (%record-type 'rackunit-test-suite #(name run) 'opaque #f))

;; (test-suite name [#:before thunk] [#:after thunk] test ...)
;; A suite of checks, test cases and other suites, which run-tests evaluates.
(define-syntax test-suite
  (syntax-rules ()
    ((_ name #:before thunk test ...) (test-suite name (thunk) test ...))
    ((_ name #:after thunk test ...) (test-suite name test ... (thunk)))
    ((_ name first #:after thunk test ...) (test-suite name first test ... (thunk)))
    ((_ name test ...) (%record %suite name (%lambda () (%in-suite test) ... (void))))))

(define-syntax %in-suite
  (syntax-rules (define define-values define-syntax define-syntax-rule struct)
    ((_ (define . parts)) (define . parts))
    ((_ (define-values . parts)) (define-values . parts))
    ((_ (define-syntax . parts)) (define-syntax . parts))
    ((_ (define-syntax-rule . parts)) (define-syntax-rule . parts))
    ((_ (struct . parts)) (struct . parts))
    ((_ test) (%run-if-suite test))))

(define (%run-if-suite object)
  (when (%instance? object %suite)
    (parameterize ((%suite-names (cons (%slot object 1) (%suite-names))))
      ((%slot object 2)))))

;; (define-test-suite name test ...)
;; Defines name as a suite of that name.
(define-syntax define-test-suite
  (syntax-rules () ((_ name test ...) (define name (test-suite (symbol->string 'name) test ...)))))

;; Runs a suite, says how many of its tests succeeded, and gives the number that did not.
(define (run-tests suite #!optional verbosity)
  (unless (%instance? suite %suite) (%expected 'run-tests "a test-suite" suite))
  (let ((tally (vector 0 0 0)))
    (parameterize ((%tally tally) (%test-names #f)) (%run-if-suite suite))
    (let-values (((successes failures errors) (apply values (vector->list tally))))
      (unless (eq? verbosity 'quiet)
        (fprintf (if (= 0 failures errors) (current-output-port) (current-error-port))
                 "~a success(es) ~a failure(s) ~a error(s) ~a test(s) run\n"
                 successes failures errors (+ successes failures errors)))
      (+ failures errors))))
