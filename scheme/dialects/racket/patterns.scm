;;; Turns the patterns of `match` into code: see match.scm.

;;; The least number of repeats that ... or ..2 asks for, or #f for anything else.
(define (%repeat-count form)
  (let ((name (if (symbol? form) (symbol->string form) "")))
    (cond ((member name '("..." "___")) 0)
          ((and (> (string-length name) 2) (member (substring name 0 2) '(".." "__")))
           (string->number (substring name 2)))
          (else #f))))

(define (%repeats? patterns) (and (pair? (cdr patterns)) (%repeat-count (cadr patterns))))

;;; From `(a ,b . ,c) to (list* 'a b c).
(define (%unquasi datum)
  (define (is? keyword form)
    (and (pair? form) (eq? (%plain-name (car form)) keyword) (pair? (cdr form)) (null? (cddr form))))
  (define (items rest)
    (cond ((or (not (pair? rest)) (is? 'unquote rest)) (list (%unquasi rest)))
          ((and (is? 'unquote-splicing (car rest)) (null? (cdr rest))) (list (cadar rest)))
          ((is? 'unquote-splicing (car rest)) (append (spliced (cadar rest)) (items (cdr rest))))
          (else (cons (if (%repeat-count (car rest)) (car rest) (%unquasi (car rest))) (items (cdr rest))))))
  (define (spliced pattern)
    (if (and (pair? pattern) (eq? (%plain-name (car pattern)) 'list)) (cdr pattern) (list pattern '...)))
  (cond ((is? 'unquote datum) (cadr datum))
        ((pair? datum) (cons 'list* (items datum)))
        ((vector? datum) (cons 'vector (drop-right (items (vector->list datum)) 1)))
        (else (list 'quote datum))))

;;; The patterns directly inside a pattern that is a list.
(define (%subpatterns pattern)
  (case (if (list? pattern) (%plain-name (car pattern)) 'quote)
    ((quote == not) '())
    ((quasiquote) (map %unquasi (cdr pattern)))
    ((? app) (if (pair? (cdr pattern)) (cddr pattern) '()))
    ((struct) (if (and (= (length pattern) 3) (list? (caddr pattern))) (caddr pattern) '()))
    (else (cdr pattern))))

(define (%pattern-variable? pattern)
  (and (symbol? pattern) (not (eq? (%plain-name pattern) '_)) (not (%repeat-count pattern))))

(define (%pattern-variables pattern)
  (cond ((pair? pattern) (delete-duplicates (append-map %pattern-variables (%subpatterns pattern)) eq?))
        ((%pattern-variable? pattern) (list pattern))
        (else '())))

;;; `subject` is a variable that holds the value, and `bound` lists the pattern variables that have been met.
;;; `succeed` is given a longer such list, and gives the code for what follows.
(define (%compile-pattern rename pattern subject bound succeed)
  (define (test condition) `(,(rename 'and) ,condition ,(succeed bound)))
  (define (same-as expression) (test `(,(rename 'equal?) ,subject ,expression)))
  (cond ((pair? pattern)
         (if (and (list? pattern) (symbol? (car pattern)))
             (%compile-form rename pattern subject bound succeed)
             (%bad-syntax rename "match cannot use this pattern:" pattern)))
        ((null? pattern) (%bad-syntax rename "write '() to match the empty list, not" pattern))
        ((not (symbol? pattern)) (same-as (list (rename 'quote) pattern)))
        ((%repeat-count pattern) (%bad-syntax rename "only a pattern in a list or a vector can come before" pattern))
        ((not (%pattern-variable? pattern)) (succeed bound))
        ((memq pattern bound) (same-as pattern))
        (else `(,(rename 'let) ((,pattern ,subject)) ,(succeed (cons pattern bound))))))

;;; Matches each pattern with the value of an expression.
(define (%compile-patterns rename patterns expressions bound succeed)
  (if (null? patterns)
      (succeed bound)
      (let ((subject (%temporary rename)))
        `(,(rename 'let) ((,subject ,(car expressions)))
          ,(%compile-pattern rename (car patterns) subject bound
                             (lambda (bound)
                               (%compile-patterns rename (cdr patterns) (cdr expressions) bound succeed)))))))

(define (%compile-form rename pattern subject bound succeed)
  (define parts (cdr pattern))
  (define (call name . operands) (cons (rename name) operands))
  (define (each patterns expressions) (%compile-patterns rename patterns expressions bound succeed))
  (define (all-of patterns expression) (each patterns (map (lambda (pattern) expression) patterns)))
  (define (taken-apart test . selectors)
    (with-count (length selectors)
                (lambda () (call 'and (call test subject)
                                 (each parts (map (lambda (name) (call name subject)) selectors))))))
  (define (as-list patterns expression) (each (list (cons 'list patterns)) (list expression)))
  (define (as-struct name fields) (as-list fields (call '%fields-to-match name subject (length fields))))
  (define (malformed) (%bad-syntax rename "this pattern has the wrong number of parts:" pattern))
  (define (with-count count code) (if (= (length parts) count) (code) (malformed)))
  (case (%plain-name (car pattern))
    ((quote) (with-count 1 (lambda () (call 'and (call 'equal? subject (call 'quote (car parts))) (succeed bound)))))
    ((quasiquote) (with-count 1 (lambda () (all-of (list (%unquasi (car parts))) subject))))
    ((list) (%compile-list rename (append parts '('())) subject bound succeed))
    ((list* list-rest) (if (null? parts) (malformed) (%compile-list rename parts subject bound succeed)))
    ((cons) (taken-apart 'pair? 'car 'cdr))
    ((mcons) (taken-apart 'mpair? 'mcar 'mcdr))
    ((box) (taken-apart 'box? 'unbox))
    ((vector) (call 'and (call 'vector? subject) (as-list parts (call 'vector->list subject))))
    ((and var) (all-of parts subject))
    ((or) (cons (rename 'or) (map (lambda (part) (all-of (list part) subject)) parts)))
    ((not) (call 'and (call 'not (%compile-form rename (cons 'or parts) subject bound (lambda (bound) #t)))
                 (succeed bound)))
    ((?) (if (null? parts) (malformed) (call 'and (list (car parts) subject) (all-of (cdr parts) subject))))
    ((app) (with-count 2 (lambda () (all-of (cdr parts) (list (car parts) subject)))))
    ((==) (with-count 1 (lambda () (call 'and (call 'equal? subject (car parts)) (succeed bound)))))
    ((struct) (with-count 2 (lambda () (as-struct (car parts) (%subpatterns pattern)))))
    ((regexp pregexp hash-table hash list-no-order struct*)
     (%bad-syntax rename "triglot does not support this kind of pattern:" (car pattern)))
    (else (as-struct (car pattern) parts))))

(define (%fields-to-match constructor object count)
  (let ((fields (%struct-fields constructor object)))
    (when (and fields (not (= (length fields) count)))
      (error 'match "the pattern has ~a fields, but ~v has ~a" count object (length fields)))
    fields))

;;; The last of the patterns is for the list's tail.
(define (%compile-list rename patterns subject bound succeed)
  (cond ((null? (cdr patterns)) (%compile-pattern rename (car patterns) subject bound succeed))
        ((and (%repeats? patterns) (pair? (cddr patterns)))
         (%compile-repeat rename (car patterns) (%repeats? patterns) (cddr patterns) subject bound succeed))
        (else (%compile-form rename (list 'cons (car patterns) (cons 'list* (cdr patterns))) subject bound succeed))))

(define (%compile-repeat rename pattern least later-patterns subject bound succeed)
  (let ((variables (%pattern-variables pattern))
        (element (%temporary rename))
        (rows (%temporary rename))
        (rest (%temporary rename)))
    `(,(rename '%match-repeats)
      ,subject ,least
      (,(rename '%lambda) (,element)
       ,(%compile-pattern rename pattern element '() (lambda (bound) (cons (rename 'list) variables))))
      (,(rename '%lambda) (,rows ,rest)
       ,(%compile-list
         rename later-patterns rest bound
         (lambda (bound)
           (%compile-patterns rename variables
                              (map (lambda (index) (list (rename '%column) rows index)) (iota (length variables)))
                              bound succeed)))))))

;;; Takes as many elements as fit, and then gives them back one at a time until the rest fits too. `rows` has the
;;; values of the variables for each element that is taken, the last first.
(define (%match-repeats list least match-element match-rest)
  (let take ((rest list) (rows '()) (count 0))
    (let ((row (and (pair? rest) (match-element (car rest)))))
      (or (and row (take (cdr rest) (cons row rows) (+ count 1)))
          (and (>= count least) (match-rest rows rest))))))

(define (%column rows index)
  (fold (lambda (row column) (cons (list-ref row index) column)) '() rows))
