;;; Handling exceptions. A handler runs with the handlers that were outside it.

;; Calls thunk. If it raises anything, handler is called on that, where it was raised.
(define (with-exception-handler handler thunk)
  (if (not (procedure? handler)) (%expected 'with-exception-handler "a procedure" handler))
  (%fluid %handlers (cons handler %handlers) (thunk)))

;;; The place is where the object was raised. An error object has its own, and needs none.
(define (%handle raised #!optional place)
  (let ((handler (car %handlers)))
    (%fluid %handlers (cdr %handlers)
            (%fluid %raised-at place (handler raised))
            (%handler-returned raised place))))

(define (%handle-continuable raised place)
  (let ((handler (car %handlers)))
    (%fluid %handlers (cdr %handlers) (%fluid %raised-at place (handler raised)))))

;; (guard (name (test body ...) ...) body ...)
;; Evaluates the body. If it raises anything, binds the name to that and tries the clauses as cond does.
(define-syntax guard
  (syntax-rules (else)
    ((_ (name clause ... (else last ...)) first more ...)
     (%guard (%lambda () first more ...)
             (%lambda (name raise-again) (cond clause ... (else last ...)))))
    ((_ (name clause ...) first more ...)
     (%guard (%lambda () first more ...)
             (%lambda (name raise-again) (cond clause ... (else (raise-again))))))))

;;; The clauses run outside the body, but if none fits, the object is raised again where it first was.
;;; So there are two continuations: leave and return. Each is handed a thunk to call on arrival.
(define (%guard body clauses)
  ((call/cc
    (lambda (leave)
      (define (handler raised)
        ((call/cc
          (lambda (return)
            (define (raise-again) (return (lambda () (%raise-again raised %raised-at))))
            (leave (lambda () (clauses raised raise-again)))))))
      (let ((result (%fluid %handlers (cons handler %handlers) (body))))
        (lambda () result))))))

;; The message or the irritants of an error object, as field says.
(define (access-condition condition field)
  (case field
    ((message) (error-object-message condition))
    ((irritants) (error-object-irritants condition))
    (else (%expected 'access-condition "message or irritants" field))))
