;;; Names of Guile that turn up in solutions to exercises.

;; (use-modules module ...)
;; Does nothing: a module's names are built in, or not here at all.
(define-syntax use-modules
  (syntax-rules ()
    ((_ module ...) (begin))))

;; Whether the symbol has a meaning at the program's top level.
(define (defined? name)
  (unless (symbol? name) (%expected 'defined? "a symbol" name))
  (environment-bound? (interaction-environment) name))

;; Whether the object is the value of an expression that has no useful value.
(define (unspecified? object) (eq? object #!unspecific))

;; Like current-jiffy.
(define get-internal-real-time current-jiffy)

;; The number of units of get-internal-real-time in a second.
(define internal-time-units-per-second (jiffies-per-second))

;; The value for a key that is eq? in an association list, or #f.
(define (assq-ref alist key) (cond ((assq key alist) => cdr) (else #f)))

;; The value for a key that is eqv? in an association list, or #f.
(define (assv-ref alist key) (cond ((assv key alist) => cdr) (else #f)))

;; The value for a key that is equal? in an association list, or #f.
(define (assoc-ref alist key) (cond ((assoc key alist) => cdr) (else #f)))
