;;; Sorting and searching. The sort is a stable merge sort that changes no pair, so a comparison
;;; may leave it or re-enter it through a continuation.

;; A sorted copy of a list or a vector. Equal elements keep their order.
(define (sort sequence less?)
  (cond ((and (procedure? sequence) (not (procedure? less?))) (sort less? sequence))
        ((vector? sequence) (list->vector (sort (vector->list sequence) less?)))
        ((null? sequence) '())
        (else (%sort-up sequence (%length 'sort sequence) less?))))

;; Like sort, but puts the result back into the list or vector too.
(define (sort! sequence less?)
  (let ((sorted (sort sequence less?)))
    (if (vector? sequence)
        (vector-copy! sequence 0 sorted)
        (pair-for-each (lambda (to from) (set-car! to (car from))) sequence sorted))
    sequence))

;; Like sort.
(define merge-sort sort)

;; Like sort, with the comparison first.
(define (list-sort less? list) (sort list less?))

;;; A merge that conses as it goes reverses its result. So the first n elements are sorted upwards
;;; by merging two halves that were sorted downwards, and the other way round.

(define (%sort-up list n less?)
  (cond ((= n 1) (cons (car list) '()))
        ((= n 2)
         (let ((a (car list)) (b (cadr list)))
           (if (less? b a) (cons b (cons a '())) (cons a (cons b '())))))
        (else
         (let* ((half (quotient n 2))
                (early (%sort-down list half less?)))
           (let merge ((early early)
                       (late (%sort-down (list-tail list half) (- n half) less?))
                       (result '()))
             (cond ((null? early) (append-reverse late result))
                   ((null? late) (append-reverse early result))
                   ((less? (car late) (car early)) (merge (cdr early) late (cons (car early) result)))
                   (else (merge early (cdr late) (cons (car late) result)))))))))

(define (%sort-down list n less?)
  (cond ((= n 1) (cons (car list) '()))
        ((= n 2)
         (let ((a (car list)) (b (cadr list)))
           (if (less? b a) (cons a (cons b '())) (cons b (cons a '())))))
        (else
         (let* ((half (quotient n 2))
                (early (%sort-up list half less?)))
           (let merge ((early early)
                       (late (%sort-up (list-tail list half) (- n half) less?))
                       (result '()))
             (cond ((null? early) (append-reverse late result))
                   ((null? late) (append-reverse early result))
                   ((less? (car late) (car early)) (merge early (cdr late) (cons (car late) result)))
                   (else (merge (cdr early) late (cons (car early) result)))))))))

;; The element of a sorted vector for which (compare key element) is 0, or #f. Negative means earlier.
(define (vector-binary-search vector key compare)
  (let search ((low 0) (high (%shortest 'vector-binary-search (list vector))))
    (and (< low high)
         (let* ((middle (quotient (+ low high) 2))
                (order (compare key (vector-ref vector middle))))
           (cond ((< order 0) (search low middle))
                 ((> order 0) (search (+ middle 1) high))
                 (else (vector-ref vector middle)))))))
