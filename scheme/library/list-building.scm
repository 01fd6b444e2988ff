;;; The rest of SRFI 1: making lists, splitting them, and lists as sets.

;; Like cons, with the arguments the other way round.
(define (xcons rest first) (cons first rest))

;; Two values: the car and the cdr of pair.
(define (car+cdr pair)
  (if (pair? pair)
      (values (car pair) (cdr pair))
      (%expected 'car+cdr "a pair" pair)))

(define (%check-count who n)
  (unless (and (exact-integer? n) (>= n 0))
    (%expected who "an exact integer, 0 or more" n)))

;; A list of the results of procedure on 0, 1, and so on below n.
(define (list-tabulate n procedure)
  (%check-count 'list-tabulate n)
  (map procedure (iota n)))

;; Like list-tabulate.
(define make-initialized-list list-tabulate)

;; A list of the objects that goes round for ever.
(define (circular-list . objects)
  (append! objects objects))

;; Whether the lists all have the same length, and elements that are the same by same?.
(define (list= same? . lists)
  (%each-to-next? (lambda (left right)
                    (and (= (%length 'list= left) (%length 'list= right))
                         (every same? left right)))
                  lists))

(define (%each-to-next? related? items)
  (or (null? items)
      (and (every related? items (cdr items)) #t)))

;; A list of lists: the first elements of each list, then the second ones, and so on.
(define (zip list . more) (%rows 'zip list more))

;; The first element of each list.
(define (unzip1 lists) (map car lists))

;; Two values: the first element of each list, and the second.
(define (unzip2 lists) (values (map car lists) (map cadr lists)))

;; Three values: the first element of each list, the second, and the third.
(define (unzip3 lists) (values (map car lists) (map cadr lists) (map caddr lists)))

;; Two values: the first k elements of list, and the rest.
(define (split-at list k) (values (take list k) (drop list k)))

;; Like split-at.
(define split-at! split-at)

;; Two values: the leading elements that satisfy test, and the rest.
(define (span test list) (%span 'span test list values))

;; Two values: the elements before the first that satisfies test, and the rest.
(define (break test list) (%span 'break (lambda (item) (not (test item))) list values))

;; The leading elements that satisfy test.
(define (take-while test list) (%span 'take-while test list (lambda (front rest) front)))

;; What follows the leading elements that satisfy test.
(define (drop-while test list)
  (or (%find-tail 'drop-while (lambda (item) (not (test item))) list) '()))

(define (%span who test list receive)
  (let loop ((rest list) (front '()))
    (cond ((not (pair? rest)) (receive (reverse front) (%at-end who rest '())))
          ((test (car rest)) (loop (cdr rest) (cons (car rest) front)))
          (else (receive (reverse front) rest)))))

;; A list of (value seed) for seed, (next seed) and so on, until (stop? seed).
(define (unfold stop? value next seed #!optional make-tail)
  (let loop ((seed seed) (results '()))
    (if (stop? seed)
        (append-reverse results (if (default-object? make-tail) '() (make-tail seed)))
        (let ((result (value seed)))
          (loop (next seed) (cons result results))))))

;; Like unfold, but builds the list from its end.
(define (unfold-right stop? value next seed #!optional tail)
  (let loop ((seed seed) (results (if (default-object? tail) '() tail)))
    (if (stop? seed)
        results
        (let ((result (value seed)))
          (loop (next seed) (cons result results))))))

;; Like fold, on the tails of the lists instead of their elements.
(define (pair-fold combine initial list . more)
  (let loop ((result initial) (tails (cons list more)))
    (if (%cars 'pair-fold tails)
        (let ((rests (%cdrs tails)))
          (loop (apply combine (append tails (cons result '()))) rests))
        result)))

;; Like fold-right, on the tails of the lists instead of their elements.
(define (pair-fold-right combine initial list . more)
  (let recur ((tails (cons list more)))
    (if (%cars 'pair-fold-right tails)
        (apply combine (append tails (cons (recur (%cdrs tails)) '())))
        initial)))

;; Like for-each, on the tails of the lists instead of their elements.
(define (pair-for-each procedure list . more)
  (let loop ((tails (cons list more)))
    (when (%cars 'pair-for-each tails)
      (let ((rests (%cdrs tails)))
        (apply procedure tails)
        (loop rests)))))

;; The association list with a new first entry.
(define (alist-cons key datum alist) (cons (cons key datum) alist))

;; The association list without its entries for key.
(define (alist-delete key alist #!optional same?)
  (%remove 'alist-delete (%has-key? 'alist-delete key (%or-equal same?)) alist))

;; Like alist-delete.
(define alist-delete! alist-delete)

(define (%subset? same? small large)
  (every (lambda (item) (member item large same?)) small))

;; Whether each list is a subset of the next.
(define (lset<= same? . lists)
  (%each-to-next? (lambda (left right) (%subset? same? left right)) lists))

;; Whether the lists all have the same elements, in any order.
(define (lset= same? . lists)
  (%each-to-next? (lambda (left right)
                    (and (%subset? same? left right)
                         (%subset? (lambda (a b) (same? b a)) right left)))
                  lists))

;; The list, with those of the items that it lacks added at the front.
(define (lset-adjoin same? list . items)
  (fold (lambda (item set)
          (if (any (lambda (element) (same? element item)) set) set (cons item set)))
        list
        items))

;; The elements that are in any of the lists.
(define (lset-union same? . lists)
  (reduce (lambda (list set) (if (null? set) list (apply lset-adjoin same? set list))) '() lists))

;; The elements of list that are in all the others.
(define (lset-intersection same? list . others)
  (filter (lambda (item) (every (lambda (other) (member item other same?)) others)) list))

;; The elements of list that are in none of the others.
(define (lset-difference same? list . others)
  (remove (lambda (item) (any (lambda (other) (member item other same?)) others)) list))

;; The elements that are in an odd number of the lists.
(define (lset-xor same? . lists)
  (reduce (lambda (list set) (append (lset-difference same? set list) (lset-difference same? list set)))
          '()
          lists))
