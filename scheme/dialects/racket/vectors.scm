;;; The procedures of racket/vector that Scheme lacks, or has with another meaning.

;; A new vector of n elements, each the fill or 0.
(define (make-vector n #!optional fill) (scheme:make-vector n (if (default-object? fill) 0 fill)))

;; A vector of the results of procedure on 0 and so on, up to n - 1.
(define (build-vector n procedure) (list->vector (build-list n procedure)))

;; Puts the result of procedure in place of each element, and gives the vector.
(define (vector-map! procedure vector . more)
  (vector-copy! vector 0 (apply vector-map procedure vector more))
  vector)

;; A vector of the elements that satisfy keep?.
(define (vector-filter keep? vector) (list->vector (filter keep? (vector->list vector))))

;; A new vector of the first k elements.
(define (vector-take vector k) (vector-copy vector 0 k))

;; A new vector of all but the first k elements.
(define (vector-drop vector k) (vector-copy vector k))

;; The index of the first element that is equal? to item, or #f.
(define (vector-member item vector) (index-of (vector->list vector) item))

;; (vector-sort vector less? [#:key key])
;; A sorted copy of a vector.
(define (vector-sort vector less? . options) (list->vector (apply sort (vector->list vector) less? options)))

;; (vector-sort! vector less? [#:key key])
;; Sorts a vector in place.
(define (vector-sort! vector less? . options) (vector-copy! vector 0 (apply vector-sort vector less? options)))
