;;; A metacircular evaluator: a small Scheme, in Scheme. Eval takes an expression apart, apply makes a
;;; frame and evaluates a body in it, and each calls the other.

;;; An environment is a list of frames, and a frame is a cell that holds an association list.

(define (extend names arguments environment)
  (cons (make-cell (map cons names arguments)) environment))

(define (binding name environment)
  (cond ((null? environment) (error "Unbound variable:" name))
        ((assq name (cell-contents (car environment))))
        (else (binding name (cdr environment)))))

(define (define! name value environment)
  (let ((frame (car environment)))
    (set-cell-contents! frame (alist-cons name value (cell-contents frame)))))

(define-record-type closure
  (make-closure parameters body environment)
  closure?
  (parameters closure-parameters)
  (body closure-body)
  (environment closure-environment))

(define (evaluate expression environment)
  (define (value-of part) (evaluate part environment))
  (cond ((symbol? expression) (cdr (binding expression environment)))
        ((not (pair? expression)) expression)
        (else
         (case (first expression)
           ((quote) (second expression))
           ((if) (value-of (if (value-of (second expression)) (third expression) (fourth expression))))
           ((lambda) (make-closure (second expression) (cddr expression) environment))
           ((define) (define! (second expression) (value-of (third expression)) environment))
           ((set!) (set-cdr! (binding (second expression) environment) (value-of (third expression))))
           ((begin) (evaluate-body (cdr expression) environment))
           (else (call (value-of (first expression)) (map value-of (cdr expression)) environment))))))

(define (evaluate-body expressions environment)
  (cond ((null? (cdr expressions)) (evaluate (car expressions) environment))
        (else (evaluate (car expressions) environment)
              (evaluate-body (cdr expressions) environment))))

;; The whole difference between the two kinds of scope is which environment a call extends.
(define scope 'lexical)

(define (call procedure arguments caller)
  (if (closure? procedure)
      (evaluate-body (closure-body procedure)
                     (extend (closure-parameters procedure)
                             arguments
                             (if (eq? scope 'lexical) (closure-environment procedure) caller)))
      (apply procedure arguments)))

(define (run . program)
  (evaluate-body program
                 (extend '(+ - * = < cons car cdr null?)
                         (list + - * = < cons car cdr null?)
                         '())))

(print (run '(define factorial (lambda (n) (if (= n 0) 1 (* n (factorial (- n 1))))))
            '(factorial 25)))

(define (puzzle)
  (run '(define x 'global)
       '(define show (lambda () x))
       '((lambda (x) (show)) 'local)))

(print scope (puzzle))
(set! scope 'dynamic)
(print scope (puzzle))
