;;; Streams: a stream is the empty list, or a pair whose cdr is a promise of a stream.
;;;
;;; A procedure that walks a stream calls itself in tail position and has no inner loop. Then no
;;; variable holds the head, and the elements that it has passed can be collected.

;; The stream with no elements.
(define the-empty-stream '())

;; The stream with no elements.
(define stream-nil '())

;; The stream with no elements.
(define empty-stream '())

;; The rest of a stream, computed if it has not been yet.
(define (stream-cdr stream)
  (if (pair? stream)
      (force (cdr stream))
      (%expected 'stream-cdr "a stream that is not empty" stream)))

;; Like stream-cdr.
(define stream-rest stream-cdr)

;; Like stream-cdr.
(define cdr-stream stream-cdr)

;; Whether object may be the cdr of a list or a stream: a pair, the empty list or a promise.
(define (scheme-valid-cdr? object)
  (or (pair? object) (null? object) (promise? object)))

(define (%at-stream-end who rest result)
  (if (null? rest) result (%expected who "a stream" rest)))

;; A stream of the objects.
(define (stream . objects) (list->stream objects))

;; A stream of the elements of list.
(define (list->stream list)
  (if (pair? list)
      (cons-stream (car list) (list->stream (cdr list)))
      (%at-end 'list->stream list '())))

;; A list of the elements of stream, or of no more than limit of them.
(define (stream->list stream #!optional limit)
  (unless (default-object? limit) (%check-count 'stream->list limit))
  (%stream-elements 'stream->list stream (if (default-object? limit) -1 limit) '()))

;; It does not force the tail of the last element that it takes.
(define (%stream-elements who stream limit taken)
  (cond ((= limit 0) (reverse taken))
        ((not (pair? stream)) (%at-stream-end who stream (reverse taken)))
        (else (%stream-elements who
                                (if (= limit 1) '() (force (cdr stream)))
                                (- limit 1)
                                (cons (car stream) taken)))))

;; A list of the first k elements of stream.
(define (stream-head stream k)
  (%check-count 'stream-head k)
  (let ((elements (%stream-elements 'stream-head stream k '())))
    (if (= (length elements) k)
        elements
        (%expected 'stream-head (format #f "a stream of at least ~a elements" k) stream))))

;; What is left of stream after its first k elements.
(define (stream-tail stream k)
  (%check-count 'stream-tail k)
  (%stream-skip 'stream-tail stream k #f))

;; The element of stream at index k, counting from 0.
(define (stream-ref stream k)
  (%check-count 'stream-ref k)
  (%stream-skip 'stream-ref stream k #t))

(define (%stream-skip who stream k element?)
  (cond ((and (= k 0) (not element?)) stream)
        ((not (pair? stream)) (%expected who "more of the stream" stream))
        ((= k 0) (car stream))
        (else (%stream-skip who (force (cdr stream)) (- k 1) element?))))

;; The number of elements in a stream that ends.
(define (stream-length stream) (%stream-count stream 0))

(define (%stream-count stream total)
  (if (pair? stream)
      (%stream-count (force (cdr stream)) (+ total 1))
      (%at-stream-end 'stream-length stream total)))

;; The last pair of a stream that ends.
(define (stream-last-pair stream)
  (if (and (pair? stream) (pair? (force (cdr stream))))
      (stream-last-pair (force (cdr stream)))
      stream))

;; A stream of the results of procedure on each element, or on those of several streams in step.
(define (stream-map procedure stream . more)
  (cond ((null? more) (%stream-map-one procedure stream))
        ((null? (cdr more)) (%stream-map-two procedure stream (car more)))
        (else (%stream-map-many procedure (cons stream more)))))

(define (%stream-map-one procedure stream)
  (if (pair? stream)
      (cons-stream (procedure (car stream)) (%stream-map-one procedure (force (cdr stream))))
      (%at-stream-end 'stream-map stream '())))

(define (%stream-map-two procedure left right)
  (cond ((not (pair? left)) (%at-stream-end 'stream-map left '()))
        ((not (pair? right)) (%at-stream-end 'stream-map right '()))
        (else (cons-stream (procedure (car left) (car right))
                           (let ((left-rest (force (cdr left))))
                             (%stream-map-two procedure left-rest (force (cdr right))))))))

(define (%stream-map-many procedure streams)
  (let ((arguments (%cars 'stream-map streams)))
    (if arguments
        (cons-stream (apply procedure arguments) (%stream-map-many procedure (map stream-cdr streams)))
        '())))

;; Calls procedure on each element in turn, or on those of several streams in step.
(define (stream-for-each procedure stream . more)
  (%stream-walk procedure (if (null? more) stream (%stream-map-many list (cons stream more))) (pair? more)))

(define (%stream-walk procedure stream spread?)
  (cond ((pair? stream)
         (if spread? (apply procedure (car stream)) (procedure (car stream)))
         (%stream-walk procedure (force (cdr stream)) spread?))
        ((not (null? stream)) (%expected 'stream-for-each "a stream" stream))))

;; A stream of the elements that satisfy keep?.
(define (stream-filter keep? stream)
  (cond ((not (pair? stream)) (%at-stream-end 'stream-filter stream '()))
        ((keep? (car stream)) (cons-stream (car stream) (stream-filter keep? (force (cdr stream)))))
        (else (stream-filter keep? (force (cdr stream))))))

;; A stream of the elements of each of the streams in turn.
(define (stream-append . streams)
  (if (null? streams) '() (%stream-append (car streams) (cdr streams))))

(define (%stream-append stream later)
  (cond ((null? later) stream)
        ((pair? stream) (cons-stream (car stream) (%stream-append (force (cdr stream)) later)))
        (else (%stream-append (%at-stream-end 'stream-append stream (car later)) (cdr later)))))
