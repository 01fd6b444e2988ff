;;; racket/trace. It indents a call by how many traced calls are waiting for it, so that a learner can tell an
;;; iterative process, whose calls stay in one column, from a recursive one.

;; (trace name ...)
;; Makes the named procedures print each call after a >, and its result after a <.
(define-syntax trace
  (syntax-rules ()
    ((_ name ...) (begin (set! name (%traced-as-racket 'name name)) ...))))

;; (trace-define (name parameter ...) body ...)
;; Defines a procedure, and traces it.
(define-syntax trace-define
  (syntax-rules ()
    ((_ (name . parameters) . body) (trace-define name (lambda parameters . body)))
    ((_ name value) (define name (%traced-as-racket 'name value)))))

;; (trace-let name ([parameter value] ...) body ...)
;; Like a named let, but its calls are traced.
(define-syntax trace-let
  (syntax-rules ()
    ((_ name ((parameter value) ...) . body)
     ((let () (trace-define (name parameter ...) . body) name) value ...))))

;;; The depth of the innermost traced call, and the position at which its procedure is running.
(define %traced-call (make-parameter (cons -1 #f)))

(define (%traced-as-racket name procedure)
  (unless (procedure? procedure) (%expected 'trace "a procedure" procedure))
  (let ((original (%untraced procedure)))
    (named-lambda (traced . arguments)
      (let ((outer (%traced-call)))
        (cond ((and (pair? arguments) (eq? (car arguments) %untraced)) original)
              ((eqv? (cdr outer) (%position))  ; It is a tail call, whose result will be shown by its caller.
               (%show-call (car outer) name arguments)
               (apply original arguments))
              (else (%show-call (+ (car outer) 1) name arguments)
                    (%call-traced (cons (+ (car outer) 1) #f) original arguments)))))))

(define (%call-traced call procedure arguments)
  (define (start)
    (set-cdr! call (%position))
    (apply procedure arguments))
  (let ((result (parameterize ((%traced-call call)) (%apply-values values (%apply-values start (values))))))
    (%show-results (car call) (%apply-values list result))
    result))

(define (%trace-margin mark depth)
  (let ((marks (string-append* (make-list 6 (string-append mark " ")))))
    (if (< depth 10)
        (substring marks 0 (+ depth 1))
        (format "~a[~a] " (substring marks 0 7) depth))))

(define (%show-call depth name arguments)
  (let* ((margin (%trace-margin ">" depth))
         (column (string-length margin))
         (line (format "~a(~a)" margin (string-join (cons (symbol->string name) (map ~v arguments))))))
    (displayln (if (<= (string-length line) %line-width)
                   line
                   (format "~a(~a\n~a~a" margin name (make-string (+ column 1) #\space)
                           (substring (%pretty-list arguments "~v" column 0 1) 1))))))

(define (%show-results depth results)
  (let* ((margin (%trace-margin "<" depth))
         (column (string-length margin)))
    (displayln (string-append margin (string-join (map (lambda (result) (%pretty-text result "~v" column 0)) results)
                                                  (string-append "\n" (make-string column #\space)))))))
