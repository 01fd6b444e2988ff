;;; Mapping, folding, filtering and searching lists.
;;;
;;; A result is built by recursion and never by changing a pair, so a continuation that re-enters
;;; one of these leaves earlier results as they were. The one-list shape has a loop of its own.

;; The empty list.
(define nil '())

;; The empty list.
(define null '())

;; The empty list.
(define empty '())

;; The boolean #t.
(define true #t)

;; The boolean #f.
(define false #f)

(define (%at-end who rest result)
  (if (null? rest) result (%expected who "a list" rest)))

;; A list of the results of procedure on each element, or on the elements of several lists in step.
(define (map procedure list . more)
  (cond ((null? more) (%map-one procedure list))
        ((null? (cdr more)) (%map-two procedure list (car more)))
        (else (%map-many 'map procedure (cons list more)))))

(define (%map-one procedure list)
  (if (pair? list)
      (let ((first (procedure (car list)))
            (rest (cdr list)))
        (cond ((pair? rest)
               (let ((second (procedure (car rest))))
                 (cons first (cons second (%map-one procedure (cdr rest))))))
              ((null? rest) (cons first '()))
              (else (%expected 'map "a list" rest))))
      (if (null? list) '() (%expected 'map "a list" list))))

(define (%map-two procedure left right)
  (cond ((not (pair? left)) (%at-end 'map left '()))
        ((not (pair? right)) (%at-end 'map right '()))
        (else (let ((first (procedure (car left) (car right))))
                (cons first (%map-two procedure (cdr left) (cdr right)))))))

(define (%map-many who procedure lists)
  (let ((arguments (%cars who lists)))
    (if arguments
        (let ((first (apply procedure arguments)))
          (cons first (%map-many who procedure (%cdrs lists))))
        '())))

;; Like map, which already goes from left to right.
(define map-in-order map)

;; Like map.
(define map! map)

;; Calls procedure on each element in turn, or on the elements of several lists in step.
(define (for-each procedure list . more)
  (if (null? more)
      (%for-each-one procedure list)
      (%for-each-many procedure (cons list more))))

(define (%for-each-one procedure list)
  (cond ((pair? list)
         (procedure (car list))
         (%for-each-one procedure (cdr list)))
        ((not (null? list)) (%expected 'for-each "a list" list))))

(define (%for-each-many procedure lists)
  (let ((arguments (%cars 'for-each lists)))
    (when arguments
      (apply procedure arguments)
      (%for-each-many procedure (%cdrs lists)))))

;; Several lists become one list of rows, so that a procedure needs only its one-list loop.
(define (%rows who first more) (%map-many who list (cons first more)))

(define (%spread procedure) (lambda (row) (apply procedure row)))

;; Appends the lists that procedure gives for each element.
(define (append-map procedure list . more)
  (if (null? more)
      (%append-map procedure list)
      (%append-map (%spread procedure) (%rows 'append-map list more))))

(define (%append-map procedure list)
  (cond ((not (pair? list)) (%at-end 'append-map list '()))
        ((null? (cdr list)) (procedure (car list)))
        (else (let ((first (procedure (car list))))
                (%length 'append-map first)
                (append first (%append-map procedure (cdr list)))))))

;; Like append-map.
(define append-map! append-map)

;; Like map, but leaves out the results that are #f.
(define (filter-map procedure list . more)
  (if (null? more)
      (%filter-map procedure list)
      (%filter-map (%spread procedure) (%rows 'filter-map list more))))

(define (%filter-map procedure list)
  (if (pair? list)
      (let ((first (procedure (car list))))
        (if first
            (cons first (%filter-map procedure (cdr list)))
            (%filter-map procedure (cdr list))))
      (%at-end 'filter-map list '())))

;; A list of the elements that satisfy keep?.
(define (filter keep? list)
  (cond ((not (pair? list)) (%at-end 'filter list '()))
        ((keep? (car list)) (cons (car list) (filter keep? (cdr list))))
        (else (filter keep? (cdr list)))))

;; Like filter.
(define filter! filter)

;; A list of the elements that do not satisfy drop?. Given a value instead, it drops the first equal one.
(define (remove drop? list)
  (if (procedure? drop?)
      (%remove 'remove drop? list)
      (%remove-first drop? list)))

(define (%remove who drop? list)
  (cond ((not (pair? list)) (%at-end who list '()))
        ((drop? (car list)) (%remove who drop? (cdr list)))
        (else (cons (car list) (%remove who drop? (cdr list))))))

(define (%remove-first item list)
  (cond ((not (pair? list)) (%at-end 'remove list '()))
        ((equal? item (car list)) (cdr list))
        (else (cons (car list) (%remove-first item (cdr list))))))

;; Like remove.
(define remove! remove)

;; Two values: the elements that satisfy keep?, and those that do not.
(define (partition keep? list)
  (let loop ((rest list) (in '()) (out '()))
    (cond ((not (pair? rest))
           (%at-end 'partition rest #t)
           (values (reverse in) (reverse out)))
          ((keep? (car rest)) (loop (cdr rest) (cons (car rest) in) out))
          (else (loop (cdr rest) in (cons (car rest) out))))))

;; Like partition.
(define partition! partition)

(define (%or-equal #!optional same?) (if (default-object? same?) equal? same?))

;; A list without the elements that are equal? to item, or the same by same?.
(define (delete item list #!optional same?)
  (let ((same? (%or-equal same?)))
    (%remove 'delete (lambda (element) (same? item element)) list)))

;; Like delete.
(define delete! delete)

;; A list with only the first of each group of equal elements.
(define (delete-duplicates list #!optional same?)
  (define seen (make-equal-hash-table))
  (define (seen-before? item kept)
    (cond ((not (default-object? same?)) (any (lambda (earlier) (same? earlier item)) kept))
          ((hash-table-contains? seen item))
          (else (hash-table-set! seen item #t) #f)))
  (%length 'delete-duplicates list)
  (reverse (fold (lambda (item kept) (if (seen-before? item kept) kept (cons item kept))) '() list)))

;; Like delete-duplicates.
(define delete-duplicates! delete-duplicates)

;; Combines from the left, as (combine element so-far).
(define (fold combine initial list . more)
  (if (null? more)
      (%fold 'fold combine initial list)
      (let loop ((result initial) (lists (cons list more)))
        (let ((arguments (%cars 'fold lists (cons result '()))))
          (if arguments (loop (apply combine arguments) (%cdrs lists)) result)))))

(define (%fold who combine result list)
  (if (pair? list)
      (%fold who combine (combine (car list) result) (cdr list))
      (%at-end who list result)))

;; Combines from the left, as (combine so-far element).
(define (fold-left combine initial list . more)
  (if (null? more)
      (%fold-left 'fold-left combine initial list)
      (%fold-left 'fold-left
                  (lambda (result row) (apply combine result row))
                  initial
                  (%rows 'fold-left list more))))

(define (%fold-left who combine result list)
  (if (pair? list)
      (%fold-left who combine (combine result (car list)) (cdr list))
      (%at-end who list result)))

;; Combines from the right, as (combine element rest-combined).
(define (fold-right combine initial list . more)
  (if (null? more)
      (%fold-right 'fold-right combine initial list)
      (%fold-right 'fold-right
                   (lambda (row result) (apply combine (append row (cons result '()))))
                   initial
                   (%rows 'fold-right list more))))

(define (%fold-right who combine initial list)
  (if (pair? list)
      (combine (car list) (%fold-right who combine initial (cdr list)))
      (%at-end who list initial)))

;; Like fold, starting from the first element; initial is for an empty list. CS61A's (reduce combine list) folds left.
(define (reduce combine initial #!optional list)
  (cond ((default-object? list)
         (if (pair? initial)
             (%fold-left 'reduce combine (car initial) (cdr initial))
             (%expected 'reduce "a list that is not empty" initial)))
        ((pair? list) (%fold 'reduce combine (car list) (cdr list)))
        (else (%at-end 'reduce list initial))))

;; Like fold-left, starting from the first element; initial is for an empty list.
(define (reduce-left combine initial list)
  (if (pair? list)
      (%fold-left 'reduce-left combine (car list) (cdr list))
      (%at-end 'reduce-left list initial)))

;; Like fold-right, starting from the last element; initial is for an empty list.
(define (reduce-right combine initial list)
  (if (= (%length 'reduce-right list) 0)
      initial
      (let ((backwards (reverse list)))
        (fold combine (car backwards) (cdr backwards)))))

(define (%member-by item list same?)
  (%find-tail 'member (lambda (element) (same? item element)) list))

(define (%assoc-by key alist same?)
  (let ((found (%find-tail 'assoc (%has-key? 'assoc key same?) alist)))
    (and found (car found))))

(define (%has-key? who key same?)
  (lambda (entry)
    (if (pair? entry)
        (same? key (car entry))
        (%expected who "a pair as each element of the association list" entry))))

(define (%find-tail who wanted? list)
  (cond ((not (pair? list)) (%at-end who list #f))
        ((wanted? (car list)) list)
        (else (%find-tail who wanted? (cdr list)))))

;; The first tail of list whose car satisfies wanted?, or #f.
(define (find-tail wanted? list) (%find-tail 'find-tail wanted? list))

;; The first element that satisfies wanted?, or #f.
(define (find wanted? list)
  (let ((found (%find-tail 'find wanted? list)))
    (and found (car found))))

;; The index of the first element that satisfies wanted?, or #f.
(define (list-index wanted? list . more)
  (let loop ((lists (cons list more)) (index 0))
    (let ((arguments (%cars 'list-index lists)))
      (cond ((not arguments) #f)
            ((apply wanted? arguments) index)
            (else (loop (%cdrs lists) (+ index 1)))))))

;; The first true result of test on the elements, or #f.
(define (any test list . more)
  (if (null? more)
      (let loop ((rest list))
        (cond ((not (pair? rest)) (%at-end 'any rest #f))
              ((null? (cdr rest)) (test (car rest)))
              (else (or (test (car rest)) (loop (cdr rest))))))
      (let loop ((lists (cons list more)))
        (let ((arguments (%cars 'any lists)))
          (and arguments (or (apply test arguments) (loop (%cdrs lists))))))))

;; The last result of test on the elements, unless one is #f. On a word, a sentence of the results for its letters.
(define (every test list . more)
  (cond ((pair? more)
         (let loop ((lists (cons list more)) (result #t))
           (let ((arguments (and result (%cars 'every lists))))
             (if arguments (loop (%cdrs lists) (apply test arguments)) result))))
        ((or (pair? list) (not (word? list)))
         (let loop ((rest list))
           (cond ((not (pair? rest)) (%at-end 'every rest #t))
                 ((null? (cdr rest)) (test (car rest)))
                 (else (and (test (car rest)) (loop (cdr rest)))))))
        (else (apply sentence (map test (%items list))))))

;; How many elements satisfy test. Given only a sentence or a word, its length.
(define (count test . lists)
  (cond ((null? lists) (%length 'count (if (word? test) (%items test) test)))
        ((null? (cdr lists))
         (%fold 'count (lambda (item total) (if (test item) (+ total 1) total)) 0 (car lists)))
        (else (count (%spread test) (%rows 'count (car lists) (cdr lists))))))

;; The words of a sentence, or the letters of a word, that satisfy keep?.
(define (keep keep? whole)
  (if (word? whole)
      (apply word (filter keep? (%items whole)))
      (%remove 'keep (lambda (item) (not (keep? item))) whole)))
