;;; rackunit. A check that fails raises a %failure. The check itself, or the test case around it, catches that and
;;; reports it on standard error, and the program goes on.

;;; Its details are an association list, from a label such as "actual" to text.
(define %failure (%record-type 'check-failure #(message marks details) 'exception %exn:fail))

;;; The names of the test case and the suites that are running, innermost first, or #f outside any test case.
(define %test-names (make-parameter #f))

;;; While run-tests is at work, the names of its suites, and a vector that counts successes, failures and errors.
(define %suite-names (make-parameter '()))
(define %tally (make-parameter #f))

(define (%count! index)
  (when (%tally) (vector-set! (%tally) index (+ (vector-ref (%tally) index) 1))))

(define (%report-test names details raised)
  (define failed? (%instance? raised %failure))
  (define rule (make-string 20 #\-))
  (%count! (if failed? 1 2))
  (eprintf "~a\n" rule)
  (when (pair? names) (eprintf "~a\n" (string-join (map ~a (reverse names)) " > ")))
  (eprintf "~a\n" (if failed? "FAILURE" "ERROR"))
  (for-each (lambda (detail) (eprintf "~a~a\n" (~a (car detail) ":" '#:min-width 12) (cdr detail)))
            (if failed? (%slot raised 3) details))
  (unless failed?
    (eprintf "\n~a\n" (cond ((error-object? raised) (condition/report-string raised))
                            ((exn? raised) (%slot raised 1))
                            (else (format "~v was raised" raised)))))
  (eprintf "~a\n" rule))

(define (%run-test names details body)
  (%guard (lambda ()
            (let ((result (parameterize ((%test-names names) (%tally #f)) (body))))
              (%count! 0)
              result))
          (lambda (raised raise-again) (%report-test names details raised))))

;;; The checks that are under way, as details for a failure: a check may be made of other checks.
(define %check-details (make-parameter #f))

;;; `body` evaluates the operands, so that an error in one is reported as the check's.
(define (%check name place body)
  (let ((details (or (%check-details) `(("name" . ,name) ("location" . ,place)))))
    (define (run) (parameterize ((%check-details details)) (body)))
    (if (%test-names) (run) (%run-test (%suite-names) details run))
    (void)))

(define (%fail-check message . details)
  (raise (%record %failure "check failure" (current-continuation-marks)
                  (append (or (%check-details) '())
                          (if (or (default-object? message) (not message))
                              '()
                              (list (cons "message" (format "~s" message))))
                          (map (lambda (detail) (cons (car detail) (format "~v" (cdr detail))))
                               (%paired 'check details))))))

(define (%compare-check same? actual expected #!optional message)
  (unless (same? actual expected) (%fail-check message "actual" actual "expected" expected)))

(define (%value-check test value #!optional message)
  (unless (test value) (%fail-check message "params" (list value))))

(define (%close-enough? actual expected tolerance)
  (cond ((and (number? actual) (number? expected)) (<= (magnitude (- actual expected)) tolerance))
        ((and (pair? actual) (pair? expected))
         (and (%close-enough? (car actual) (car expected) tolerance)
              (%close-enough? (cdr actual) (cdr expected) tolerance)))
        ((and (vector? actual) (vector? expected))
         (%close-enough? (vector->list actual) (vector->list expected) tolerance))
        (else (equal? actual expected))))

(define (%tolerance-check actual expected tolerance #!optional message)
  (unless (%close-enough? actual expected tolerance)
    (%fail-check message "actual" actual "expected" expected "tolerance" tolerance)))

;;; A list of what thunk raises, or the empty list.
(define (%raised-by thunk)
  (unless (procedure? thunk) (%expected 'check-exn "a procedure of no arguments" thunk))
  (with-handlers (((const #t) list)) (thunk) '()))

(define (%exception-check test thunk #!optional message)
  (define (fits? raised)
    (if (regexp? test) (and (exn:fail? raised) (regexp-match? test (%slot raised 1))) (test raised)))
  (define (or-else text) (if (default-object? message) text message))
  (let ((raised (%raised-by thunk)))
    (cond ((null? raised) (%fail-check (or-else "No exception raised")))
          ((not (fits? (car raised))) (%fail-check (or-else "Wrong exception raised") "exception" (car raised))))))

(define (%no-exception-check thunk #!optional message)
  (let ((raised (%raised-by thunk)))
    (when (pair? raised)
      (%fail-check (if (default-object? message) "Exception raised" message) "exception" (car raised)))))

;;; Each check is a macro, so that it can catch an error in its operands. Where its name is used as a variable,
;;; it has the value of the %value-of- beside it.

;; (check-equal? actual expected [message])
;; Checks that the two are equal?
(define-syntax check-equal?
  (syntax-rules ()
    ((_ actual expected . message)
     (%checking check-equal? (%compare-check equal? actual expected . message)))))
(define (%value-of-check-equal? . operands) (%checking check-equal? (apply %compare-check equal? operands)))

;; (check-eqv? actual expected [message])
;; Checks that the two are eqv?
(define-syntax check-eqv?
  (syntax-rules ()
    ((_ actual expected . message)
     (%checking check-eqv? (%compare-check eqv? actual expected . message)))))
(define (%value-of-check-eqv? . operands) (%checking check-eqv? (apply %compare-check eqv? operands)))

;; (check-eq? actual expected [message])
;; Checks that the two are eq?
(define-syntax check-eq?
  (syntax-rules ()
    ((_ actual expected . message)
     (%checking check-eq? (%compare-check eq? actual expected . message)))))
(define (%value-of-check-eq? . operands) (%checking check-eq? (apply %compare-check eq? operands)))

;; (check-not-equal? actual other [message])
;; Checks that the two are not equal?
(define-syntax check-not-equal?
  (syntax-rules ()
    ((_ actual other . message)
     (%checking check-not-equal? (%compare-check (negate equal?) actual other . message)))))
(define (%value-of-check-not-equal? . operands)
  (%checking check-not-equal? (apply %compare-check (negate equal?) operands)))

;; (check-not-eqv? actual other [message])
;; Checks that the two are not eqv?
(define-syntax check-not-eqv?
  (syntax-rules ()
    ((_ actual other . message)
     (%checking check-not-eqv? (%compare-check (negate eqv?) actual other . message)))))
(define (%value-of-check-not-eqv? . operands) (%checking check-not-eqv? (apply %compare-check (negate eqv?) operands)))

;; (check-not-eq? actual other [message])
;; Checks that the two are not eq?
(define-syntax check-not-eq?
  (syntax-rules ()
    ((_ actual other . message)
     (%checking check-not-eq? (%compare-check (negate eq?) actual other . message)))))
(define (%value-of-check-not-eq? . operands) (%checking check-not-eq? (apply %compare-check (negate eq?) operands)))

;; (check test actual expected [message])
;; Checks that test is true of the two.
(define-syntax check
  (syntax-rules ()
    ((_ test actual expected . message)
     (%checking check (%compare-check test actual expected . message)))))
(define (%value-of-check . operands) (%checking check (apply %compare-check operands)))

;; (check-true value [message])
;; Checks that the value is #t.
(define-syntax check-true
  (syntax-rules ()
    ((_ value . message)
     (%checking check-true (%value-check (curry eq? #t) value . message)))))
(define (%value-of-check-true . operands) (%checking check-true (apply %value-check (curry eq? #t) operands)))

;; (check-false value [message])
;; Checks that the value is #f.
(define-syntax check-false
  (syntax-rules ()
    ((_ value . message)
     (%checking check-false (%value-check not value . message)))))
(define (%value-of-check-false . operands) (%checking check-false (apply %value-check not operands)))

;; (check-not-false value [message])
;; Checks that the value is not #f.
(define-syntax check-not-false
  (syntax-rules ()
    ((_ value . message)
     (%checking check-not-false (%value-check values value . message)))))
(define (%value-of-check-not-false . operands) (%checking check-not-false (apply %value-check values operands)))

;; (check-pred test value [message])
;; Checks that test is true of the value.
(define-syntax check-pred
  (syntax-rules ()
    ((_ test value . message)
     (%checking check-pred (%value-check test value . message)))))
(define (%value-of-check-pred . operands) (%checking check-pred (apply %value-check operands)))

;; (check-= actual expected tolerance [message])
;; Checks that two numbers differ by no more than the tolerance.
(define-syntax check-=
  (syntax-rules ()
    ((_ actual expected tolerance . message)
     (%checking check-= (%tolerance-check actual expected tolerance . message)))))
(define (%value-of-check-= . operands) (%checking check-= (apply %tolerance-check operands)))

;; (check-within actual expected tolerance [message])
;; Checks that the two are equal?, but for numbers in them that are within the tolerance.
(define-syntax check-within
  (syntax-rules ()
    ((_ actual expected tolerance . message)
     (%checking check-within (%tolerance-check actual expected tolerance . message)))))
(define (%value-of-check-within . operands) (%checking check-within (apply %tolerance-check operands)))

;; (check-exn test thunk [message])
;; Checks that thunk raises something that satisfies test, or whose message fits it if it is a #rx.
(define-syntax check-exn
  (syntax-rules ()
    ((_ test thunk . message)
     (%checking check-exn (%exception-check test thunk . message)))))
(define (%value-of-check-exn . operands) (%checking check-exn (apply %exception-check operands)))

;; (check-not-exn thunk [message])
;; Checks that thunk raises nothing.
(define-syntax check-not-exn
  (syntax-rules ()
    ((_ thunk . message)
     (%checking check-not-exn (%no-exception-check thunk . message)))))
(define (%value-of-check-not-exn . operands) (%checking check-not-exn (apply %no-exception-check operands)))

(define-syntax %checking
  (syntax-rules ()
    ((_ name test) (%check 'name (%place) (%lambda () test)))))

;; (check-match value pattern [test])
;; Checks that the value fits a pattern of match, and that any test is true.
(define-syntax check-match
  (syntax-rules ()
    ((_ value pattern test ...)
     (%checking check-match
                (let ((actual value))
                  (unless (match actual (pattern (and test ...)) (_ #f))
                    (%fail-check #f "actual" actual "pattern" 'pattern)))))))

;; (fail [message])
;; A check that always fails.
(define-syntax fail
  (syntax-rules () ((_ . message) (%checking fail (fail-check . message)))))

;; Makes the check that is under way fail.
(define (fail-check #!optional message) (%fail-check message))

;; (define-check (name parameter ...) body ...)
;; Defines a check, which fails if its body calls fail-check or makes a check that fails.
(define-syntax define-check
  (syntax-rules ()
    ((_ (name parameter ...) . body)
     (define name (%as-check 'name (length '(parameter ...)) (%lambda (parameter ...) . body))))))

(define (%as-check name count procedure)
  (lambda arguments
    (%check name (%place) (lambda () (apply procedure (take arguments (min count (length arguments))))))))

;; (define-simple-check (name parameter ...) body ...)
;; Defines a check, which fails if its body gives #f.
(define-syntax define-simple-check
  (syntax-rules ()
    ((_ (name parameter ...) . body)
     (define-check (name parameter ...)
       (unless (let () . body) (%fail-check #f "params" (list parameter ...)))))))

;; (define-binary-check (name test actual expected))
;; Defines a check, which fails unless test is true of its two arguments. It may have a body in place of the test.
(define-syntax define-binary-check
  (syntax-rules ()
    ((_ (name test actual expected)) (define-binary-check (name actual expected) (test actual expected)))
    ((_ (name actual expected) . body)
     (define-check (name actual expected) (%compare-check (%lambda (actual expected) . body) actual expected)))))
