;;; Just enough of a test library for r7rs_suite.sh. The suite imports it under this name.
(define-library (chibi test)
  (export test test-assert test-error test-values test-begin test-end)
  (import (scheme base) (scheme complex) (scheme process-context) (scheme write))
  (begin
    (define passed 0)
    (define failed 0)
    (define open-groups 0)

    (define (test-begin . name)
      (set! open-groups (+ open-groups 1)))

    (define (test-end . name)
      (set! open-groups (- open-groups 1))
      (when (= open-groups 0)
        (for-each display (list passed " of " (+ passed failed) " tests pass\n"))
        (exit (= failed 0))))

    ;; The suite writes many inexact answers to only a few places.
    (define (near? expected actual)
      (or (eqv? expected actual)
          (<= (abs (- expected actual)) (* 1e-5 (if (zero? expected) 1 (abs expected))))))

    (define (same? expected actual)
      (or (equal? expected actual)
          (and (number? expected) (inexact? expected) (number? actual) (inexact? actual)
               (near? (real-part expected) (real-part actual))
               (near? (imag-part expected) (imag-part actual)))))

    (define (check source expected thunk)
      (let ((actual (guard (raised ((error-object? raised) (list 'error (error-object-message raised)))
                                   (else (list 'raised raised)))
                      (thunk))))
        (cond ((same? expected actual) (set! passed (+ passed 1)))
              (else (set! failed (+ failed 1))
                    (display "FAIL ") (write source)
                    (display "\n  expected ") (write expected)
                    (display "\n  but got  ") (write actual)
                    (newline)))))

    (define-syntax test
      (syntax-rules ()
        ((_ name expected expression) (test expected expression))
        ((_ expected expression) (check 'expression expected (lambda () expression)))))

    (define-syntax test-assert
      (syntax-rules ()
        ((_ name ... expression) (test #t (and expression #t)))))

    (define-syntax test-error
      (syntax-rules ()
        ((_ name ... expression) (test #t (guard (raised (else #t)) expression #f)))))

    (define-syntax test-values
      (syntax-rules ()
        ((_ name ... expected expression)
         (test (call-with-values (lambda () expected) list)
               (call-with-values (lambda () expression) list)))))))
