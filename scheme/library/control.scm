;;; Continuations, dynamic-wind, multiple values and parameters.

;;; %winds is the innermost dynamic-wind under way, or #f. Each is #(before after outer depth context).

;; Calls procedure with the rest of the computation, as a procedure that can be called any number of times.
(define (call-with-current-continuation procedure)
  (%call/cc
   (lambda (resume)
     (let ((winds %winds))
       (procedure
        (named-lambda (continuation #!optional value . more)
          (if (and (eq? winds %winds) (null? more) (not (default-object? value)))
              (resume value)
              (%continue resume winds value more))))))))

(define call/cc call-with-current-continuation)
(define call/ec call-with-current-continuation)
(define call-with-escape-continuation call-with-current-continuation)

(define (%continue resume winds value more)
  (%travel %winds winds
           (lambda ()
             (cond ((eq? value %thunk-follows) (%call-within resume (car more)))
                   ((and (default-object? value) (null? more)) (resume))
                   (else (apply resume value more))))))

;;; No program can get hold of this object, so only within-continuation can ask for a thunk to be called.
(define %thunk-follows (list 'thunk-follows))

;; Abandons what is being done, and calls thunk in its place at the continuation.
(define (within-continuation continuation thunk)
  (unless (%library-procedure-named? continuation 'continuation)
    (%expected 'within-continuation "a continuation" continuation))
  (continuation %thunk-follows thunk))

;;; Gives a procedure that abandons what it is doing, comes back to the caller's handlers, parameters
;;; and dynamic bindings, and there calls a thunk, which must not return.
(define (%context)
  (let ((arrival (%call/cc (lambda (here) here))))
    (if (%continuation? arrival) arrival (arrival))))

;; Calls before, thunk and after. A continuation that leaves or enters thunk calls after or before again.
(define (dynamic-wind before thunk after)
  (before)
  (let* ((wind (vector before after %winds (+ (%wind-depth %winds) 1) (%context)))
         (result (%fluid %winds wind (thunk))))
    (after)
    result))

;;; Like a dynamic-wind that swaps the variables' values. But an interrupt may come between any two steps, and
;;; they must still be put back: see scheme/runtime/uncaught.hpp. So they change only inside the wind, and
;;; it is harmless to leave twice. `outer` holds the values to put back, while there are any.
(define (%fluid-let get-all set-all! inner body)
  (let ((outer #f))
    (define (enter)
      (set! outer (get-all))
      (set-all! inner))
    (define (leave-fluid-let)
      (when outer
        (set! inner (get-all))
        (set-all! outer)
        (set! outer #f)))
    (%fluid %winds (vector enter leave-fluid-let %winds (+ (%wind-depth %winds) 1) (%context))
            (enter)
            (let ((result (body)))
              (leave-fluid-let)
              result))))

(define (%wind-depth wind) (if wind (vector-ref wind 3) 0))

;;; The outermost wind of code that runs during expansion. It has no thunks, and refuses to be crossed.
(define (%barrier)
  (vector #f #f #f 1
          (lambda (crossing)
            (error "a continuation cannot jump into or out of a macro that is being expanded"))))

(define (%outside-every-wind wind)
  (if (and wind (vector-ref wind 0)) (%outside-every-wind (vector-ref wind 2)) wind))

;;; Moves from one wind to another, as a continuation must. It leaves winds, calling their after thunks,
;;; up to the innermost wind that the two share. Then it enters winds, calling their before thunks.
(define (%travel from to arrive)
  (define (run wind guard then)
    ((vector-ref wind 4) (lambda () ((vector-ref wind guard)) (then))))
  (cond ((eq? from to) (arrive))
        ((< (%wind-depth from) (%wind-depth to))
         (%travel from (vector-ref to 2) (lambda () (run to 0 arrive))))
        (else (run from 1 (lambda () (%travel (vector-ref from 2) to arrive))))))

;; Runs the outstanding after thunks of dynamic-wind, and ends the program.
(define (exit #!optional status)
  (%travel %winds (%outside-every-wind %winds) (lambda () (emergency-exit status))))

(define quit exit)

;; Calls consumer on the values that producer gives.
(define (call-with-values producer consumer)
  (%apply-values consumer (producer)))

(define with-values call-with-values)

;;; A parameter is a procedure. Given a request, it gives its converter and the procedure that binds it.
;;; %parameters has one entry for each parameter that is bound now.

;; A parameter: a procedure that gives its current value, which parameterize can change for a time.
(define (make-parameter value #!optional converter)
  (let* ((convert (if (default-object? converter) values converter))
         (default (list (convert value))))
    (%parameter (lambda ()
                  (let ((entry (assq default %parameters)))
                    (if entry (cdr entry) (car default))))
                convert
                (lambda (value thunk)
                  (%fluid %parameters (cons (cons default value) (del-assq default %parameters))
                          (thunk))))))

(define (%parameter current convert bind)
  (named-lambda (parameter #!optional request)
    (cond ((default-object? request) (current))
          ((eq? request %parameter) (cons convert bind))
          (else (error "a parameter takes no arguments; to change it, use parameterize")))))

(define (%parameterize parameters new-values body)
  (define (binding parameter value)
    (if (not (%library-procedure-named? parameter 'parameter))
        (%expected 'parameterize "a parameter" parameter))
    (let ((parts (parameter %parameter)))
      (cons (cdr parts) ((car parts) value))))
  (%with-parameters (map binding parameters new-values) body))

(define (%with-parameters bindings body)
  (if (null? bindings)
      (body)
      ((caar bindings) (cdar bindings) (lambda () (%with-parameters (cdr bindings) body)))))

(define-syntax %port-parameter
  (syntax-rules ()
    ((_ cell suitable? expected)
     (%parameter (lambda () cell)
                 (lambda (port) (if (suitable? port) port (%expected 'parameterize expected port)))
                 (lambda (port thunk) (%fluid cell port (thunk)))))))

;; (current-input-port)
;; The parameter that holds the port that is read by default.
(define current-input-port (%port-parameter %input-port input-port? "an input port"))

;; (current-output-port)
;; The parameter that holds the port that is written by default.
(define current-output-port (%port-parameter %output-port output-port? "an output port"))

;; (current-error-port)
;; The parameter that holds the port for messages.
(define current-error-port (%port-parameter %error-port output-port? "an output port"))
