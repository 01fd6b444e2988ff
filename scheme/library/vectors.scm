;;; Mapping over vectors and strings.

(define (%shortest who vectors)
  (apply min (map (lambda (vector)
                    (if (vector? vector) (vector-length vector) (%expected who "a vector" vector)))
                  vectors)))

(define (%column vectors index)
  (map (lambda (vector) (vector-ref vector index)) vectors))

;; The results are gathered in a list, so a continuation that re-enters makes a vector of its own.
(define (%tabulate n procedure)
  (let loop ((index 0) (results '()))
    (if (= index n)
        (list->vector (reverse results))
        (loop (+ index 1) (cons (procedure index) results)))))

;; A vector of the results of procedure on 0, 1, and so on below n.
(define (make-initialized-vector n procedure)
  (%check-count 'make-initialized-vector n)
  (%tabulate n procedure))

;; A vector of the results of procedure on each element, or on those of several vectors in step.
(define (vector-map procedure vector . more)
  (if (and (null? more) (vector? vector))
      (%tabulate (vector-length vector) (lambda (index) (procedure (vector-ref vector index))))
      (let ((vectors (cons vector more)))
        (%tabulate (%shortest 'vector-map vectors)
                   (lambda (index) (apply procedure (%column vectors index)))))))

;; Calls procedure on each element in turn, or on those of several vectors in step.
(define (vector-for-each procedure vector . more)
  (if (and (null? more) (vector? vector))
      (do ((index 0 (+ index 1)))
          ((= index (vector-length vector)))
        (procedure (vector-ref vector index)))
      (let* ((vectors (cons vector more))
             (size (%shortest 'vector-for-each vectors)))
        (do ((index 0 (+ index 1)))
            ((= index size))
          (apply procedure (%column vectors index))))))

(define (%character-lists who strings)
  (map (lambda (string) (if (string? string) (string->list string) (%expected who "a string" string)))
       strings))

;; A string of the results of procedure on each character, or on those of several strings in step.
(define (string-map procedure string . more)
  (let ((results (apply map procedure (%character-lists 'string-map (cons string more)))))
    (for-each (lambda (result)
                (unless (char? result) (%expected 'string-map "a character from the procedure" result)))
              results)
    (list->string results)))

;; Calls procedure on each character in turn, or on those of several strings in step.
(define (string-for-each procedure string . more)
  (if (and (null? more) (string? string))
      (let ((size (string-length string)))
        (do ((index 0 (+ index 1)))
            ((= index size))
          (procedure (string-ref string index))))
      (apply for-each procedure (%character-lists 'string-for-each (cons string more)))))
