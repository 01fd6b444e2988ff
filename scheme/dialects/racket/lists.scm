;;; The procedures of racket/list that Scheme lacks, or has with another meaning.

(define (%first-pair who list)
  (if (pair? list) list (%expected who "a list that is not empty" list)))

;; The last element of a list.
(define (last list) (car (last-pair (%first-pair 'last list))))

(define (%same-lengths who lists)
  (unless (apply = (map (lambda (list) (%length who list)) lists))
    (%raise-contract-error (format "~a: all lists must have same size" who))))

;; A list of the results of procedure on each element, or on the elements of several lists of one length.
(define (map procedure list . more)
  (cond ((null? more) (%map-one procedure list))
        (else (%same-lengths 'map (cons list more))
              (apply scheme:map procedure list more))))

;; A list of the results of procedure on 0 and so on, up to n - 1.
(define (build-list n procedure)
  (%check-count 'build-list n)
  (map procedure (iota n)))

;; A list of the numbers from start, or from 0, up to but not including end.
(define (range start #!optional end step)
  (cond ((default-object? end) (range 0 start 1))
        ((default-object? step) (range start end 1))
        (else (let next ((position start) (numbers '()))
                (if (%in-range? position end step)
                    (next (+ position step) (cons position numbers))
                    (reverse numbers))))))

;; Like range, but it includes the end.
(define (inclusive-range start end #!optional step) (stream->list (in-inclusive-range start end step)))

;; A list of all that is in a tree of pairs, other than pairs and empty lists.
(define (flatten tree)
  (let gather ((tree tree) (later '()))
    (cond ((null? tree) later)
          ((pair? tree) (gather (car tree) (gather (cdr tree) later)))
          (else (cons tree later)))))

;; Like append, but the last argument is a list of more lists.
(define (append* . lists) (apply append (apply list* lists)))

;; A list with the separator between each two elements.
(define (add-between list separator)
  (if (null? list) '() (cdr (append-map (lambda (element) (cons separator (cons element '()))) list))))

;; A list with value in place of the element at index k.
(define (list-set list k value) (list-update list k (const value)))

;; A list with the result of update in place of the element at index k.
(define (list-update list k update)
  (let ((element (list-ref list k)))
    (append (take list k) (cons (update element) (list-tail list (+ k 1))))))

;; A list without the first element that is equal? to item, or the same by same?.
(define (remove item list #!optional same?)
  (let ((same? (%or-equal same?)))
    (remf (lambda (element) (same? item element)) list)))

;; Like remove, comparing with eq?.
(define (remq item list) (remove item list eq?))

;; Like remove, comparing with eqv?.
(define (remv item list) (remove item list eqv?))

;; A list without any element that is among the items.
(define (remove* items list #!optional same?)
  (filter-not (lambda (element) (any (lambda (item) ((%or-equal same?) item element)) items)) list))

;; Like remove*, comparing with eq?.
(define (remq* items list) (remove* items list eq?))

;; A list without the first element that satisfies test.
(define (remf test list)
  (let-values (((before rest) (break test list)))
    (if (null? rest) list (append before (cdr rest)))))

;; A list of the elements that do not satisfy test.
(define (filter-not test list) (%remove 'filter-not test list))

;; (remove-duplicates list [same?] [#:key key])
;; A list with only the first of each group of equal elements.
(define (remove-duplicates list . more)
  (let-values (((tests options) (break keyword? more)))
    (%check-options 'remove-duplicates options '(#:key))
    (let ((key (%option options '#:key #f))
          (same? (apply %or-equal tests)))
      (if key
          (delete-duplicates list (lambda (a b) (same? (key a) (key b))))
          (apply delete-duplicates list tests)))))

;; (check-duplicates list [same?] [#:key key])
;; The first element that is equal? to an earlier one, or #f.
(define (check-duplicates list . more)
  (let-values (((tests options) (break keyword? more)))
    (%check-options 'check-duplicates options '(#:key))
    (let next ((rest list) (seen '()))
      (and (pair? rest)
           (let ((key ((%option options '#:key values) (car rest))))
             (if (member key seen (apply %or-equal tests)) (car rest) (next (cdr rest) (cons key seen))))))))

;; The first element that satisfies test, or #f.
(define (findf test list) (find test list))

;; The first tail of list whose first element satisfies test, or #f.
(define (memf test list) (find-tail test list))

;; The first pair in a list of pairs whose car satisfies test, or #f.
(define (assf test alist) (find (lambda (entry) (test (car entry))) alist))

;; The index of the first element that is equal? to item, or #f.
(define (index-of list item #!optional same?)
  (index-where list (lambda (element) ((%or-equal same?) element item))))

;; The index of the first element that satisfies test, or #f.
(define (index-where list test) (list-index test list))

;; The indexes of all the elements that are equal? to item.
(define (indexes-of list item)
  (filter-map (lambda (element index) (and (equal? element item) index)) list (iota (length list))))

;; Whether the second list starts with the elements of the first.
(define (list-prefix? prefix list)
  (or (null? prefix) (and (pair? list) (equal? (car prefix) (car list)) (list-prefix? (cdr prefix) (cdr list)))))

;; The elements before the first that fails test.
(define (takef list test) (take-while test list))

;; The list from the first element that fails test.
(define (dropf list test) (drop-while test list))

;; Two values: those of takef and dropf.
(define (splitf-at list test) (span test list))

(define (%best who better? score list)
  (let next ((rest (cdr (%first-pair who list))) (best (car list)) (best-score (score (car list))))
    (if (null? rest)
        best
        (let ((this-score (score (car rest))))
          (if (better? this-score best-score)
              (next (cdr rest) (car rest) this-score)
              (next (cdr rest) best best-score))))))

;; The first element for which score is least.
(define (argmin score list) (%best 'argmin < score list))

;; The first element for which score is greatest.
(define (argmax score list) (%best 'argmax > score list))

;; (sort list less? [#:key key])
;; A sorted copy of a list. Equal elements keep their order.
(define (sort list less? . options)
  (%check-options 'sort options '(#:key #:cache-keys?))
  (%length 'sort list)
  (let ((key (%option options '#:key #f)))
    (scheme:sort list (if key (lambda (a b) (less? (key a) (key b))) less?))))

;; A list of the elements in a random order.
(define (shuffle list)
  (map cdr (sort (map (lambda (element) (cons (random) element)) list) < '#:key car)))

;; A list of lists, each of the elements that have one key.
(define (group-by key list #!optional same?)
  (let next ((rest list) (groups '()))
    (if (null? rest)
        (reverse (map (lambda (group) (reverse (cdr group))) groups))
        (let* ((this-key (key (car rest)))
               (group (assoc this-key groups (%or-equal same?))))
          (when group (set-cdr! group (cons (car rest) (cdr group))))
          (next (cdr rest) (if group groups (cons (cons this-key (cons (car rest) '())) groups)))))))

;; Every list that takes one element from each of the lists.
(define (cartesian-product . lists)
  (fold-right (lambda (choices rests)
                (append-map (lambda (choice) (map (lambda (rest) (cons choice rest)) rests)) choices))
              '(())
              lists))

;; Every list of some of the elements in their order, or of just size of them.
(define (combinations list #!optional size)
  (cond ((default-object? size)
         (fold (lambda (element subsets)
                 (append subsets (map (lambda (subset) (append subset (cons element '()))) subsets)))
               '(())
               list))
        ((= size 0) '(()))
        ((null? list) '())
        (else (append (map (lambda (rest) (cons (car list) rest)) (combinations (cdr list) (- size 1)))
                      (combinations (cdr list) size)))))

;; Every ordering of the elements.
(define (permutations list)
  (let orderings ((list list))
    (if (null? list)
        '(())
        (append-map (lambda (k)
                      (map (lambda (rest) (append rest (cons (list-ref list k) '())))
                           (orderings (append (take list k) (list-tail list (+ k 1))))))
                    (reverse (iota (length list)))))))
