;;; The sequences that `for` goes through. Each is a list or a stream.

(define (%sequence->stream sequence)
  (cond ((or (pair? sequence) (stream? sequence)) sequence)
        ((exact-nonnegative-integer? sequence) (in-range sequence))
        ((vector? sequence) (in-vector sequence))
        ((string? sequence) (string->list sequence))
        ((hash? sequence) (in-hash sequence))
        ((mpair? sequence) (mlist->list sequence))
        (else (%expected 'for "a sequence" sequence))))

;; Whether `for` can go through the object.
(define (sequence? object)
  (or (stream? object) (exact-nonnegative-integer? object) (vector? object) (string? object) (hash? object)
      (mlist? object)))

;; A list of the elements of a sequence.
(define (sequence->list sequence) (stream->list (%sequence->stream sequence)))

(define (%in-range? position end step) (if (< step 0) (> position end) (< position end)))

(define (%count-from position more? step)
  (stream-lazy (if (more? position)
                   (%stream-pair position (%count-from (+ position step) more? step))
                   empty-stream)))

;; A stream of the numbers from start, or from 0, up to but not including end.
(define (in-range start #!optional end step)
  (cond ((default-object? end) (in-range 0 start 1))
        ((default-object? step) (in-range start end 1))
        (else (%count-from start (lambda (position) (%in-range? position end step)) step))))

;; Like in-range, but it includes the end.
(define (in-inclusive-range start end #!optional step)
  (let ((step (if (default-object? step) 1 step)))
    (%count-from start (lambda (position) (if (< step 0) (>= position end) (<= position end))) step)))

;; The endless stream of the integers from start, or from 0.
(define (in-naturals #!optional start)
  (%count-from (if (default-object? start) 0 start) (const #t) 1))

;; The list itself.
(define (in-list list) (%length 'in-list list) list)

;; The elements of a mutable list.
(define (in-mlist mlist) (mlist->list mlist))

;; The elements of a vector, each read when the loop comes to it.
(define (in-vector vector #!optional start end step)
  (stream-map (lambda (index) (vector-ref vector index))
              (in-range (if (default-object? start) 0 start)
                        (if (or (default-object? end) (not end)) (vector-length vector) end)
                        step)))

;; The characters of a string.
(define (in-string string . range) (apply string->list string range))

;; The stream itself.
(define (in-stream stream) (if (stream? stream) stream (%expected 'in-stream "a stream" stream)))

;; A sequence of one value.
(define (in-value value) (list value))

;; Each element of the sequence and its index, as two values.
(define (in-indexed sequence)
  (let from ((rest (%sequence->stream sequence)) (index 0))
    (stream-lazy (if (stream-empty? rest)
                     empty-stream
                     (%stream-pair (values (stream-first rest) index) (from (stream-rest rest) (+ index 1)))))))

;; The elements of a sequence, again and again.
(define (in-cycle sequence)
  (let ((once (%sequence->stream sequence)))
    (if (stream-empty? once) once (stream-append once (stream-lazy (in-cycle once))))))

;; Each key of a hash table and its datum, as two values.
(define (in-hash table) (hash-map table values))

;; The keys of a hash table.
(define (in-hash-keys table) (hash-keys table))

;; The data of a hash table.
(define (in-hash-values table) (hash-values table))

;; The lines of a port, or of the current input.
(define (in-lines . port)
  (stream-lazy (let ((line (apply read-line port)))
                 (if (eof-object? line) empty-stream (%stream-pair line (apply in-lines port))))))
