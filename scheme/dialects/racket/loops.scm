;;; `for` and its kin. Each is a %for-fold, in folding.scm, which carries some accumulators through nested loops:
;;;
;;;     (%for-fold nested? ((accumulator first) ...) (clause ...) (body ...) value next stop?)
;;;
;;; After each round `value` names the body's result. `next` gives the accumulators their new values, and if
;;; `stop?` is then true the loop ends. Every step is a tail call, so a loop runs in constant space.

;; (for ([name sequence] ...) body ...)
;; Evaluates the body for the elements of the sequences in step. A sequence is a list, a count, a vector, a
;; string, a stream, a hash table or an in- form. A clause may also be #:when, #:unless, #:break or #:final, and
;; a test.
(define-syntax for
  (syntax-rules () ((_ clauses . body) (%for #f clauses body))))

;; (for* ([name sequence] ...) body ...)
;; Like for, but each sequence is a loop inside the one before. Each for/ form has such a for*/ form.
(define-syntax for*
  (syntax-rules () ((_ clauses . body) (%for #t clauses body))))

(define-syntax %for
  (syntax-rules ()
    ((_ nested? clauses body) (%for-fold nested? ((nothing (void))) clauses body value nothing #f))))

;; (for/fold ([accumulator first] ...) ([name sequence] ...) body ...)
;; The body gives the accumulators their next values, and the last of those are the result, unless a #:result
;; follows them.
(define-syntax for/fold
  (syntax-rules () ((_ accumulators clauses . body) (%for/fold #f accumulators clauses body))))

;; (for*/fold ([accumulator first] ...) ([name sequence] ...) body ...)
;; Like for/fold, with nested loops.
(define-syntax for*/fold
  (syntax-rules () ((_ accumulators clauses . body) (%for/fold #t accumulators clauses body))))

(define-syntax %for/fold
  (syntax-rules ()
    ((_ nested? ((name first) ... #:result result) clauses body)
     (let-values (((name ...) (%for/fold nested? ((name first) ...) clauses body))) result))
    ((_ nested? accumulators clauses body) (%for-fold nested? accumulators clauses body value value #f))))

;; (for/list ([name sequence] ...) body ...)
;; A list of the results of the body.
(define-syntax for/list
  (syntax-rules () ((_ clauses . body) (%for/list #f clauses body))))

;; (for*/list ([name sequence] ...) body ...)
;; Like for/list, with nested loops.
(define-syntax for*/list
  (syntax-rules () ((_ clauses . body) (%for/list #t clauses body))))

(define-syntax %for/list
  (syntax-rules ()
    ((_ nested? clauses body)
     (reverse (%for-fold nested? ((results '())) clauses body value (cons value results) #f)))))

;; (for/vector ([name sequence] ...) body ...)
;; A vector of the results of the body.
(define-syntax for/vector
  (syntax-rules () ((_ clauses . body) (%for/vector #f clauses body))))

;; (for*/vector ([name sequence] ...) body ...)
;; Like for/vector, with nested loops.
(define-syntax for*/vector
  (syntax-rules () ((_ clauses . body) (%for/vector #t clauses body))))

(define-syntax %for/vector
  (syntax-rules ()
    ((_ nested? clauses body)
     (list->vector (%for/list nested? clauses body)))))

;; (for/sum ([name sequence] ...) body ...)
;; The sum of the results of the body.
(define-syntax for/sum
  (syntax-rules () ((_ clauses . body) (%for/sum #f clauses body))))

;; (for*/sum ([name sequence] ...) body ...)
;; Like for/sum, with nested loops.
(define-syntax for*/sum
  (syntax-rules () ((_ clauses . body) (%for/sum #t clauses body))))

(define-syntax %for/sum
  (syntax-rules ()
    ((_ nested? clauses body)
     (%for-fold nested? ((sum 0)) clauses body value (+ sum value) #f))))

;; (for/product ([name sequence] ...) body ...)
;; The product of the results of the body.
(define-syntax for/product
  (syntax-rules () ((_ clauses . body) (%for/product #f clauses body))))

;; (for*/product ([name sequence] ...) body ...)
;; Like for/product, with nested loops.
(define-syntax for*/product
  (syntax-rules () ((_ clauses . body) (%for/product #t clauses body))))

(define-syntax %for/product
  (syntax-rules ()
    ((_ nested? clauses body)
     (%for-fold nested? ((product 1)) clauses body value (* product value) #f))))

;; (for/and ([name sequence] ...) body ...)
;; Stops with #f when the body gives that, and otherwise gives its last result.
(define-syntax for/and
  (syntax-rules () ((_ clauses . body) (%for/and #f clauses body))))

;; (for*/and ([name sequence] ...) body ...)
;; Like for/and, with nested loops.
(define-syntax for*/and
  (syntax-rules () ((_ clauses . body) (%for/and #t clauses body))))

(define-syntax %for/and
  (syntax-rules ()
    ((_ nested? clauses body)
     (%for-fold nested? ((result #t)) clauses body value value (not result)))))

;; (for/or ([name sequence] ...) body ...)
;; The first result of the body that is not #f.
(define-syntax for/or
  (syntax-rules () ((_ clauses . body) (%for/or #f clauses body))))

;; (for*/or ([name sequence] ...) body ...)
;; Like for/or, with nested loops.
(define-syntax for*/or
  (syntax-rules () ((_ clauses . body) (%for/or #t clauses body))))

(define-syntax %for/or
  (syntax-rules ()
    ((_ nested? clauses body)
     (%for-fold nested? ((result #f)) clauses body value value result))))

;; (for/first ([name sequence] ...) body ...)
;; The first result of the body, or #f if there is none.
(define-syntax for/first
  (syntax-rules () ((_ clauses . body) (%for/first #f clauses body))))

;; (for*/first ([name sequence] ...) body ...)
;; Like for/first, with nested loops.
(define-syntax for*/first
  (syntax-rules () ((_ clauses . body) (%for/first #t clauses body))))

(define-syntax %for/first
  (syntax-rules ()
    ((_ nested? clauses body)
     (%for-fold nested? ((result #f)) clauses body value value #t))))

;; (for/last ([name sequence] ...) body ...)
;; The last result of the body, or #f if there is none.
(define-syntax for/last
  (syntax-rules () ((_ clauses . body) (%for/last #f clauses body))))

;; (for*/last ([name sequence] ...) body ...)
;; Like for/last, with nested loops.
(define-syntax for*/last
  (syntax-rules () ((_ clauses . body) (%for/last #t clauses body))))

(define-syntax %for/last
  (syntax-rules ()
    ((_ nested? clauses body)
     (%for-fold nested? ((result #f)) clauses body value value #f))))

;; (for/hash ([name sequence] ...) body ...)
;; An immutable hash table. The body gives each key and its datum, as two values.
(define-syntax for/hash
  (syntax-rules () ((_ clauses . body) (%for/hash #f clauses body))))

;; (for*/hash ([name sequence] ...) body ...)
;; Like for/hash, with nested loops.
(define-syntax for*/hash
  (syntax-rules () ((_ clauses . body) (%for/hash #t clauses body))))

(define-syntax %for/hash
  (syntax-rules ()
    ((_ nested? clauses body)
     (make-immutable-hash
      (reverse (%for-fold nested? ((entries '())) clauses body value (cons (%apply-values cons value) entries) #f))))))
