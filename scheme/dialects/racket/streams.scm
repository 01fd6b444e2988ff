;;; Racket's streams. Unlike SICP's, they put off their first element as well as their rest, and every list is a
;;; stream too. Any other is a record that holds a promise of either the empty list, or a pair of a promise of the
;;; first element and the rest of the stream.

(define %stream (%record-type 'stream #(promise) 'opaque #f))

(define (%lazy-stream? object) (and (%record? object) (eq? (%slot object 0) %stream)))

(define (%stream-of-cell cell) (%record %stream (make-promise cell)))

(define (%stream-pair first rest) (%stream-of-cell (cons (%done first) rest)))

;;; make-promise would hand back an element that is itself a promise.
(define (%done value) (if (promise? value) (scheme:delay value) (make-promise value)))

;;; What stream-map makes is the exception. Racket does not keep its elements, but calls the procedure each time
;;; that one is wanted, so in place of a promise it has a list of a procedure that gives the element.
(define (%element cell) (if (pair? (car cell)) ((caar cell)) (force (car cell))))

;;; Racket's stream-map, stream-filter and stream-append look one step ahead, and give empty-stream itself at the end.
;;; So the rest of one of theirs may be a promise of a stream.
(define (%rest cell) (force (cdr cell)))

(define (%unless-empty stream make) (if (stream-empty? stream) empty-stream (make stream)))

(define (%cell-of who stream)
  (cond ((%lazy-stream? stream) (force (%slot stream 1)))
        ((pair? stream) (cons (%done (car stream)) (cdr stream)))
        ((null? stream) '())
        (else (%expected who "a stream" stream))))

(define (%pair-of who stream)
  (let ((cell (%cell-of who stream)))
    (if (pair? cell) cell (%expected who "a stream that is not empty" stream))))

(define (%promise-of stream)
  (if (%lazy-stream? stream) (%slot stream 1) (make-promise (%cell-of 'stream-cons stream))))

;; The stream with no elements.
(define empty-stream (%stream-of-cell '()))

;; (stream-lazy stream)
;; A stream that evaluates the expression when it is first looked at.
(define-syntax stream-lazy
  (syntax-rules ()
    ((_ stream) (%record %stream (delay-force (%promise-of stream))))))

;; (stream-cons first rest)
;; A stream. Neither operand is evaluated until it is needed.
(define-syntax stream-cons
  (syntax-rules ()
    ((_ first rest) (%stream-of-cell (cons (scheme:delay first) (stream-lazy rest))))
    ((_ #:eager first rest) (%stream-pair first (stream-lazy rest)))))

;; (stream element ...)
;; A stream of the elements, each evaluated when it is needed.
(define-syntax stream
  (syntax-rules ()
    ((_) empty-stream)
    ((_ first more ...) (%stream-of-cell (cons (scheme:delay first) (stream more ...))))))

;; (stream* element ... rest)
;; Like stream, but the last operand is the rest of it.
(define-syntax stream*
  (syntax-rules ()
    ((_ rest) (stream-lazy rest))
    ((_ first more ...) (stream-cons first (stream* more ...)))))

;; Whether the object is a stream or a list.
(define (stream? object) (or (%lazy-stream? object) (list? object)))

;; Whether the stream has no elements.
(define (stream-empty? stream) (null? (%cell-of 'stream-empty? stream)))

;; The first element of a stream.
(define (stream-first stream) (%element (%pair-of 'stream-first stream)))

;; A stream without its first element.
(define (stream-rest stream) (%rest (%pair-of 'stream-rest stream)))

;; What is left of a stream after its first k elements.
(define (stream-tail stream k)
  (%check-count 'stream-tail k)
  (if (= k 0) stream (stream-tail (%rest (%pair-of 'stream-tail stream)) (- k 1))))

;; The element of a stream at index k, counting from 0.
(define (stream-ref stream k)
  (%check-count 'stream-ref k)
  (let ((cell (%pair-of 'stream-ref stream)))
    (if (= k 0) (%element cell) (stream-ref (%rest cell) (- k 1)))))

;; A stream of the first k elements.
(define (stream-take stream k)
  (%check-count 'stream-take k)
  (stream-lazy (if (= k 0)
                   empty-stream
                   (let ((cell (%pair-of 'stream-take stream)))
                     (%stream-of-cell (cons (car cell) (stream-take (%rest cell) (- k 1))))))))

;; Combines the elements from the left, as (combine so-far element).
(define (stream-fold combine result stream)
  (if (stream-empty? stream)
      result
      (stream-fold combine (combine result (stream-first stream)) (stream-rest stream))))

;; A list of the elements of a stream that ends.
(define (stream->list stream) (reverse (stream-fold xcons '() stream)))

;; The number of elements in a stream that ends.
(define (stream-length stream)
  (let next ((rest stream) (total 0))
    (if (stream-empty? rest) total (next (stream-rest rest) (+ total 1)))))

;; How many elements satisfy test.
(define (stream-count test stream)
  (stream-fold (lambda (total element) (if (test element) (+ total 1) total)) 0 stream))

;; Calls procedure on each element in turn.
(define (stream-for-each procedure stream)
  (unless (stream-empty? stream)
    (procedure (stream-first stream))
    (stream-for-each procedure (stream-rest stream))))

;; The first result of test on the elements that is not #f.
(define (stream-ormap test stream)
  (and (not (stream-empty? stream))
       (or (test (stream-first stream)) (stream-ormap test (stream-rest stream)))))

;; The last result of test on the elements, unless one is #f.
(define (stream-andmap test stream)
  (let next ((rest stream) (result #t))
    (if (or (not result) (stream-empty? rest)) result (next (stream-rest rest) (test (stream-first rest))))))

;; A stream of the results of procedure on each element. It is called again each time that an element is used.
(define (stream-map procedure stream)
  (%unless-empty stream
                 (lambda (stream)
                   (%stream-of-cell (cons (list (lambda () (procedure (stream-first stream))))
                                          (scheme:delay (stream-map procedure (stream-rest stream))))))))

;; A stream of the elements that satisfy keep?.
(define (stream-filter keep? stream)
  (%unless-empty stream (lambda (stream) (stream-lazy (%from-first-kept keep? stream)))))

(define (%from-first-kept keep? stream)
  (cond ((stream-empty? stream) empty-stream)
        ((keep? (stream-first stream))
         (%stream-of-cell (cons (car (%cell-of 'stream-filter stream)) (stream-filter keep? (stream-rest stream)))))
        (else (%from-first-kept keep? (stream-rest stream)))))

;; A stream of the elements of each of the streams in turn.
(define (stream-append . streams)
  (cond ((null? streams) empty-stream)
        ((null? (cdr streams)) (car streams))
        ((stream-empty? (car streams)) (apply stream-append (cdr streams)))
        (else (%stream-of-cell
               (cons (list (lambda () (stream-first (car streams))))
                     (scheme:delay (apply stream-append (stream-rest (car streams)) (cdr streams))))))))
