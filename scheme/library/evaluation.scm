;;; Environments, loading, and tools for watching a program run.

;; The program's global environment.
(define user-initial-environment (interaction-environment))

(define system-global-environment user-initial-environment)

;; An environment that has only what R5RS defines.
(define (scheme-report-environment #!optional version)
  (%open-environment '(scheme r5rs)))

;; An environment that has only the keywords of R5RS.
(define (null-environment #!optional version)
  (%open-environment
   '(only (scheme r5rs) ... => _ and begin case cond define define-syntax delay do else if lambda let let*
          let-syntax letrec letrec-syntax or quasiquote quote set! syntax-rules)
   '(only (scheme base) unquote unquote-splicing)))

;;; The top-level loop of `load`. It is here, and not in C++, so that a continuation can pass through it.
(define (%run-loop loop)
  (%fluid %loading (+ %loading 1)
          (let next ((last (begin)))
            (let ((form (%compile-next loop)))
              (if form
                  (let ((value (form)))
                    (%echo loop value)
                    (next value))
                  last)))))

(define (%load-each files . environment)
  (for-each (lambda (file) (apply load file environment)) files))

;;; A file that is required has echoed its own last value.
(define (%run-required loop)
  (%run-loop loop)
  (void))

;;; For a Racket module that is loaded or required by a file that is not one.
(define (%run-module-for loop module top-level all?)
  (%run-loop loop)
  (%show-names module top-level all?))

;;; No continuation can leave code that runs while a form is being expanded, so that code starts afresh.
;;; If it fails, a handler outside is given what it raised, but only once it has left its own winds.
(define (%isolated procedure arguments)
  (let ((barrier (%barrier)))
    (define (give-up raised)
      (let ((place %raised-at))
        (%travel %winds barrier (lambda () (%fluid %handlers '() (%raise-again raised place))))))
    (%fluid %handlers (if (null? %handlers) '() (list give-up))
            (%fluid %winds barrier
                    (%fluid %choices '()
                            (%fluid %processes #f (apply procedure arguments)))))))

;;; Calls the after thunks of a computation that has been given up, from wind outwards: see
;;; scheme/runtime/uncaught.hpp. Each runs where its dynamic-wind was called, and no other process runs.
(define (%leave-winds wind only-fluid-lets?)
  (let ((after (and wind (vector-ref wind 1))))
    (when after
      (if (or (not only-fluid-lets?) (%library-procedure-named? after 'leave-fluid-let))
          (%call/cc (lambda (back)
                      ((vector-ref wind 4) (lambda () (%fluid %processes #f (after)) (back #t))))))
      (%leave-winds (vector-ref wind 2) only-fluid-lets?))))

;; (time expression)
;; The value of the expression. How long it took is reported on standard error.
(define-syntax time
  (syntax-rules ()
    ((_ expression) (%time (%lambda () expression)))))

(define (%time thunk)
  (let* ((start (current-jiffy))
         (result (thunk))
         (seconds (/ (- (current-jiffy) start) (jiffies-per-second))))
    (%message (string-append ";; " (number->string (/ (round (* seconds 100000)) 100.0)) " ms"))
    result))

;; (trace name ...)
;; Makes the named procedures print each call and its result.
(define-syntax trace
  (syntax-rules ()
    ((_ name ...) (begin (set! name (%traced 'name name)) ...))))

;; (untrace name ...)
;; Undoes trace.
(define-syntax untrace
  (syntax-rules ()
    ((_ name ...) (begin (set! name (%untraced name)) ...))))

(define %trace-depth (make-parameter 0))

(define (%traced name procedure)
  (define (report depth mark value)
    (fresh-line)
    (display (make-string (* 2 (min depth 30)) #\space))
    (display mark)
    (write value)
    (newline))
  (if (not (procedure? procedure)) (%expected 'trace "a procedure" procedure))
  (let ((original (%untraced procedure)))
    (named-lambda (traced . arguments)
      (if (and (pair? arguments) (eq? (car arguments) %untraced))
          original
          (let ((depth (%trace-depth)))
            (report depth "" (cons name arguments))
            (let ((result (parameterize ((%trace-depth (+ depth 1))) (apply original arguments))))
              (report depth "=> " result)
              result))))))

(define (%untraced procedure)
  (if (%library-procedure-named? procedure 'traced) (procedure %untraced) procedure))

;; (expect expression result)
;; Shows the expression's value, and whether it is the result, which is not evaluated.
(define-syntax expect
  (syntax-rules ()
    ((_ expression result) (%expect 'expression expression 'result))))

(define (%expect expression value result)
  (for-each display
            (list "scm> " (write-to-string expression) "; received " (write-to-string value) ", "
                  (if (equal? value result) "success" (string-append "but expected " (write-to-string result)))
                  "\n")))
