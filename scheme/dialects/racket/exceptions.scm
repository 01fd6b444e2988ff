;;; Racket's exceptions are structs. A built-in that fails still raises one of Scheme's error objects, which
;;; becomes such a struct when a handler is given it.

(define %exn (%record-type 'exn #(message continuation-marks) 'exception #f))

(define (%exception-type name parent) (%record-type name #(message continuation-marks) 'exception parent))

(define %exn:fail (%exception-type 'exn:fail %exn))
(define %exn:fail:contract (%exception-type 'exn:fail:contract %exn:fail))
(define %exn:fail:contract:arity (%exception-type 'exn:fail:contract:arity %exn:fail:contract))
(define %exn:fail:contract:divide-by-zero (%exception-type 'exn:fail:contract:divide-by-zero %exn:fail:contract))
(define %exn:fail:contract:variable (%exception-type 'exn:fail:contract:variable %exn:fail:contract))
(define %exn:fail:filesystem (%exception-type 'exn:fail:filesystem %exn:fail))
(define %exn:fail:user (%exception-type 'exn:fail:user %exn:fail))
(define %exn:misc:match (%exception-type 'exn:misc:match %exn:fail))

(define (%exception-constructor type)
  (let ((constructor (named-lambda (exn message marks) (%record type message marks))))
    (%note-constructor constructor type)
    constructor))

;; Whether the object is the exception for any exception.
(define (exn? object) (%instance? object %exn))

;; (exn message marks)
;; The struct for any exception.
(define exn (%exception-constructor %exn))
(define make-exn exn)

;; Whether the object is the exception for any error.
(define (exn:fail? object) (%instance? object %exn:fail))

;; (exn:fail message marks)
;; The struct for any error.
(define exn:fail (%exception-constructor %exn:fail))
(define make-exn:fail exn:fail)

;; Whether the object is the exception for a wrong argument.
(define (exn:fail:contract? object) (%instance? object %exn:fail:contract))

;; (exn:fail:contract message marks)
;; The struct for a wrong argument.
(define exn:fail:contract (%exception-constructor %exn:fail:contract))
(define make-exn:fail:contract exn:fail:contract)

;; Whether the object is the exception for a wrong number of arguments.
(define (exn:fail:contract:arity? object) (%instance? object %exn:fail:contract:arity))

;; Whether the object is the exception for a division by zero.
(define (exn:fail:contract:divide-by-zero? object) (%instance? object %exn:fail:contract:divide-by-zero))

;; Whether the object is the exception for a variable with no value.
(define (exn:fail:contract:variable? object) (%instance? object %exn:fail:contract:variable))

;; Whether the object is the exception for a file that cannot be used.
(define (exn:fail:filesystem? object) (%instance? object %exn:fail:filesystem))

;; Whether the object is the exception for what raise-user-error raises.
(define (exn:fail:user? object) (%instance? object %exn:fail:user))

;; (exn:fail:user message marks)
;; The struct for what raise-user-error raises.
(define exn:fail:user (%exception-constructor %exn:fail:user))
(define make-exn:fail:user exn:fail:user)

;; Whether the object is the exception for a match in which no clause fits.
(define (exn:misc:match? object) (%instance? object %exn:misc:match))

;; (exn:misc:match message marks)
;; The struct for a match in which no clause fits.
(define exn:misc:match (%exception-constructor %exn:misc:match))

;; Always #f, since no program can catch Ctrl-C.
(define (exn:break? object) #f)

;;; Its one field says whether the exception's message is worded as Racket would word it.
(define %marks (%record-type 'continuation-mark-set #(in-rackets-words?) 'opaque #f))

;; What an exception's constructor takes after the message.
(define (current-continuation-marks) (%record %marks #t))

;; The marks of an exception.
(define (exn-continuation-marks exception)
  (if (exn? exception) (%slot exception 2) (%not-instance 'exn-continuation-marks %exn exception)))

;; The message of an exception.
(define (exn-message exception)
  (unless (exn? exception) (%not-instance 'exn-message %exn exception))
  (let ((marks (%slot exception 2)))
    (when (and (%instance? marks %marks) (not (%slot marks 1)))
      (%note (format "Racket words this message differently: ~a" (%slot exception 1)))))
  (%slot exception 1))

;; The message of an exception, and a newline.
(define (exn->string exception)
  (%note "Racket's exn->string adds the calls that were under way")
  (string-append (exn-message exception) "\n"))

(define (%as-exception raised)
  (if (error-object? raised)
      (let* ((message (condition/report-string raised))
             (kind (%error-kind raised))
             (reworded (if (memq kind '(raised divide-by-zero)) message (%in-rackets-words message))))
        (%record (case kind
                   ((divide-by-zero) %exn:fail:contract:divide-by-zero)
                   ((arity) %exn:fail:contract:arity)
                   ((variable) %exn:fail:contract:variable)
                   ((contract) %exn:fail:contract)
                   ((file) %exn:fail:filesystem)
                   (else %exn:fail))
                 (or reworded message)
                 (%record %marks (and reworded #t))))
      raised))

;;; From "car: expected a pair, but got 1" to Racket's three lines, or #f if they are not known.
(define (%in-rackets-words message)
  (let* ((colon (string-search-forward ": expected " message 0))
         (comma (and colon (string-search-forward ", but got " message colon)))
         (who (and comma (substring message 0 colon)))
         (expected (and comma (substring message (+ colon 11) comma)))
         (contract (cond ((not comma) #f)
                         ((string-suffix? expected "?") expected)
                         ((member who '("first" "rest" "last")) "(and/c list? (not/c empty?))")
                         ((member who '("<" ">" "<=" ">=" "max" "min" "abs")) "real?")
                         ((equal? expected "a pair") (and (member who '("car" "cdr")) "pair?"))
                         ((equal? expected "a list") (and (member who '("length" "reverse" "map")) "list?"))
                         (else (assoc-ref '(("a number" . "number?") ("a real number" . "real?")
                                            ("an integer" . "integer?") ("a string" . "string?")
                                            ("a symbol" . "symbol?") ("a vector" . "vector?")
                                            ("a mutable pair" . "mpair?"))
                                          expected)))))
    (and contract (%contract-violation who contract (substring message (+ comma 10))))))

(define (%contract-violation who expected given)
  (format "~a: contract violation\n  expected: ~a\n  given: ~a" who expected given))

;; (with-handlers ([test handler] ...) body ...)
;; Evaluates the body. If it raises anything that satisfies a test, that test's handler is called on it instead.
(define-syntax with-handlers
  (syntax-rules ()
    ((_ ((test handler) ...) first more ...)
     (%with-handlers (list (cons test handler) ...) (%lambda () first more ...)))))

;; (with-handlers* ([test handler] ...) body ...)
;; The same as with-handlers.
(define-syntax with-handlers*
  (syntax-rules ()
    ((_ handlers first more ...) (with-handlers handlers first more ...))))

;;; Unlike `guard`, it does not go back into the body if no test fits, but raises the object again from outside.
(define (%with-handlers handlers body)
  (define (dispatch raised place)
    (let* ((exception (%as-exception raised))
           (found (find (lambda (entry) ((car entry) exception)) handlers)))
      (if found ((cdr found) exception) (%raise-again raised place))))
  ((call/cc
    (lambda (leave)
      (define (handler raised)
        (let ((place %raised-at))
          (leave (lambda () (dispatch raised place)))))
      (let ((result (%fluid %handlers (cons handler %handlers) (body))))
        (lambda () result))))))

;; Calls thunk. If it raises anything, handler is called on that, where it was raised, and must jump out.
(define (call-with-exception-handler handler thunk)
  (with-exception-handler (lambda (raised) (handler (%as-exception raised))) thunk))

;; Hands the object to the nearest handler.
(define (raise object #!optional barrier?) (scheme:raise object))

(define (%error-message first more)
  (cond ((and (symbol? first) (null? more)) (format "error: ~a" first))
        ((and (symbol? first) (string? (car more))) (format "~a: ~a" first (apply format more)))
        ((string? first) (string-join (cons first (map (lambda (value) (format "~e" value)) more))))
        (else (%expected 'error "string?" (if (symbol? first) (car more) first)))))

;; Raises an exn:fail. It takes a message and values to print after it, or a symbol and then the arguments of
;; format.
(define (error first . more)
  (raise (exn:fail (%error-message first more) (current-continuation-marks))))

;; Like error, but raises an exn:fail:user.
(define (raise-user-error first . more)
  (raise (exn:fail:user (%error-message first more) (current-continuation-marks))))

(define (%raise-contract-error message)
  (raise (%record %exn:fail:contract message (%record %marks #f))))

;; Reports that the procedure was given value, and not what it expected.
(define (raise-argument-error who expected value)
  (raise (exn:fail:contract (%contract-violation who expected (format "~e" value)) (current-continuation-marks))))

;; Like raise-argument-error, in older words.
(define (raise-type-error who expected value)
  (raise (exn:fail:contract (format "~a: expected argument of type <~a>; given: ~e" who expected value)
                            (current-continuation-marks))))

;; Reports a fault in the arguments. After the message come labels, each with its value.
(define (raise-arguments-error who message . details)
  (define (lines details)
    (if (null? details) '() (cons (format "\n  ~a: ~e" (car details) (cadr details)) (lines (cddr details)))))
  (raise (exn:fail:contract (apply string-append (format "~a: ~a" who message) (lines details))
                            (current-continuation-marks))))
