;;; Syntactic closures, on top of explicit renaming. A syntactic environment is a procedure that
;;; turns a symbol into the identifier that it stands for there.

;; (sc-macro-transformer procedure)
;; A transformer that calls (procedure form use-environment). Its result is read where the macro is defined.
(define-syntax sc-macro-transformer
  (syntax-rules ()
    ((_ procedure) (er-macro-transformer (%closure-transformer procedure #t)))))

;; (rsc-macro-transformer procedure)
;; A transformer that calls (procedure form macro-environment). Its result is read where the macro is used.
(define-syntax rsc-macro-transformer
  (syntax-rules ()
    ((_ procedure) (er-macro-transformer (%closure-transformer procedure #f)))))

(define (%closure-transformer procedure result-is-macros?)
  (lambda (form rename compare)
    (if result-is-macros?
        (%open-closures (procedure form values) rename)
        (%open-closures (procedure form rename) values))))

(define %syntactic-closure (list 'syntactic-closure))

;; A form whose names, other than those listed as free, mean what they do in the environment.
(define (make-syntactic-closure environment free form)
  (if (or (symbol? form) (pair? form) (vector? form))
      (vector %syntactic-closure environment free form)
      form))

;; A form whose names mean what they do in the environment.
(define (close-syntax form environment)
  (make-syntactic-closure environment '() form))

(define (%syntactic-closure? form)
  (and (vector? form) (= (vector-length form) 4) (eq? (vector-ref form 0) %syntactic-closure)))

(define (%open-closures form environment)
  (cond ((symbol? form) (environment form))
        ((pair? form)
         (cons (%open-closures (car form) environment) (%open-closures (cdr form) environment)))
        ((%syntactic-closure? form)
         (%open-closures (vector-ref form 3)
                         (lambda (name)
                           ((if (memq name (vector-ref form 2)) environment (vector-ref form 1)) name))))
        ((vector? form) (vector-map (lambda (part) (%open-closures part environment)) form))
        (else form)))

;; Whether the form is a symbol, or a syntactic closure of one.
(define (identifier? form)
  (or (symbol? form) (and (%syntactic-closure? form) (identifier? (vector-ref form 3)))))

;; Whether two identifiers, each in its own syntactic environment, mean the same.
(define (identifier=? environment identifier other-environment other)
  (%compare (%open-closures identifier environment) (%open-closures other other-environment)))
