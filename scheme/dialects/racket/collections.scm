;;; The collections that `require` knows. A Racket module has every name in this folder whatever it requires, so
;;; most need say no more than that they exist. One lists its exports if it changes what a name means, or if files
;;; in #lang sicp ask for it with #%require. It may also set! one of the printer's settings, or be the same-as another.

(define-library (racket))
(define-library (racket/base))
(define-library (racket/block))
(define-library (racket/bool))
(define-library (racket/exn))
(define-library (racket/file))
(define-library (racket/format))
(define-library (racket/function))
(define-library (racket/list))
(define-library (racket/local))
(define-library (racket/match))
(define-library (racket/math))
(define-library (racket/port))
(define-library (racket/pretty))
(define-library (racket/promise))
(define-library (racket/sequence))
(define-library (racket/stream))
(define-library (racket/string))
(define-library (racket/vector))
(define-library (scheme))
(define-library (scheme/base))
(define-library (scheme/list))
(define-library (scheme/math))
(define-library (scheme/match))
(define-library (scheme/promise))
(define-library (scheme/string))
(define-library (srfi/2))
(define-library (srfi/8))
(define-library (srfi/9))
(define-library (srfi/11))
(define-library (srfi/16))
(define-library (srfi/69))
(define-library (sicp-pict))

(define-library (rackunit)
  (export check-equal? check-eqv? check-eq? check-not-equal? check-not-eqv? check-not-eq? check check-true
          check-false check-not-false check-pred check-= check-within check-exn check-not-exn check-match fail
          fail-check define-check define-simple-check define-binary-check test-case test-begin test-equal?
          test-eqv? test-eq? test-true test-false test-not-false test-pred test-= test-exn test-not-exn
          test-suite define-test-suite))

(define-library (rackunit/text-ui) (export run-tests))

(define-library (racket/trace) (export trace untrace trace-define trace-let))
(define-library (trace) (same-as racket/trace))
(define-library (mzlib/trace) (same-as racket/trace))

(define-library (compatibility/mlist))
(define-library (racket/mpair))
(define-library (scheme/mpair))

(define-library (rnrs/mutable-pairs-6) (export (rename %set-either-car! set-car!) (rename %set-either-cdr! set-cdr!)))

(define-library (srfi/1)
  (export (rename scheme:remove remove) (rename scheme:first first) (rename scheme:last last)))

(define-library (srfi/27) (export (rename scheme:random random-integer) (rename scheme:random random-real)))

(define-library (data/queue)
  (export (rename %make-queue make-queue) (rename %queue? queue?) (rename %queue-empty? queue-empty?)
          (rename %non-empty-queue? non-empty-queue?) (rename %queue-length queue-length)
          (rename %queue->list queue->list) (rename %queue->list in-queue) (rename %enqueue! enqueue!)
          (rename %enqueue-front! enqueue-front!) (rename %dequeue! dequeue!)))

(define-library (math/number-theory)
  (export (rename %prime? prime?) (rename %next-prime next-prime) (rename %divides? divides?)
          (rename %coprime? coprime?) (rename %modular-expt modular-expt) (rename %factorial factorial)
          (rename %binomial binomial) (rename %fibonacci fibonacci)))

(define-library (math/base)
  (export (rename %sum sum) (rename %euler euler.0) (rename %random-between random-integer)
          (rename scheme:random random-natural)))

(define-library (errortrace))

;;; In Racket these give cons, list, quote and the rest other meanings, which make mutable pairs. Here an ordinary
;;; pair can change already, so only the printing needs to.
(define-library (r5rs)
  (set! %prints-all-pairs-as-mutable #t)
  (export (rename %display-without-braces display) (rename %write-without-braces write)))

(define-library (sicp) (same-as r5rs))
(define-library (neil/sicp) (same-as r5rs))
(define-library (rnrs/base-6) (set! %prints-all-pairs-as-mutable #t))
(define-library (r5rs/init) (set! %prints-curly-pairs #f) (same-as r5rs))

;;; The picture language had this name on PLaneT.
(define-library (soegaard/sicp))
