;;; Racket's hash tables: a record around one of Scheme's. An immutable table is copied when an entry changes.

(define %table (%record-type 'hash #(kind mutable? entries) 'table #f))

(define (%new-table kind mutable? alist)
  (let ((entries (if (eq? kind 'hash) (make-equal-hash-table) (make-strong-eqv-hash-table))))
    (unless (default-object? alist)
      (for-each (lambda (entry) (hash-table-set! entries (car entry) (cdr entry))) alist))
    (%record %table kind mutable? entries)))

(define (%paired who keys-and-data)
  (cond ((null? keys-and-data) '())
        ((null? (cdr keys-and-data)) (%expected who "a datum after each key" (car keys-and-data)))
        (else (alist-cons (car keys-and-data) (cadr keys-and-data) (%paired who (cddr keys-and-data))))))

;; A new mutable table whose keys are compared with equal?, perhaps with the entries of an association list.
(define (make-hash #!optional alist) (%new-table 'hash #t alist))

;; Like make-hash, comparing with eqv?.
(define (make-hasheqv #!optional alist) (%new-table 'hasheqv #t alist))

;; Like make-hash, comparing with eq?.
(define (make-hasheq #!optional alist) (%new-table 'hasheq #t alist))

;; Like make-hash, but the table is immutable.
(define (make-immutable-hash #!optional alist) (%new-table 'hash #f alist))

;; An immutable table of the keys and data, which are given by turns.
(define (hash . keys-and-data) (%new-table 'hash #f (%paired 'hash keys-and-data)))

;; Like hash, comparing with eqv?.
(define (hasheqv . keys-and-data) (%new-table 'hasheqv #f (%paired 'hasheqv keys-and-data)))

;; Like hash, comparing with eq?.
(define (hasheq . keys-and-data) (%new-table 'hasheq #f (%paired 'hasheq keys-and-data)))

;; Whether the object is a hash table.
(define (hash? object) (and (%record? object) (eq? (%slot object 0) %table)))

(define (%entries who table) (if (hash? table) (%slot table 3) (%not-instance who %table table)))

(define (%entries-to-change who table)
  (if (and (hash? table) (%slot table 2)) (%slot table 3) (%expected who "a mutable hash table" table)))

(define (%copy-of table mutable?) (%record %table (%slot table 1) mutable? (hash-table-copy (%slot table 3))))

(define (%changed-copy who table change!)
  (unless (and (hash? table) (not (%slot table 2))) (%expected who "an immutable hash table" table))
  (let ((copy (%copy-of table #f)))
    (change! (%slot copy 3))
    copy))

(define (%look-up who table key otherwise)
  (let ((datum (hash-table-ref/default (%entries who table) key %no-entry)))
    (cond ((not (eq? datum %no-entry)) datum)
          ((procedure? otherwise) (otherwise))
          ((default-object? otherwise) (raise-arguments-error who "no value found for key" "key" key))
          (else otherwise))))

;; The datum for key. If there is none, the result of calling otherwise, or otherwise itself.
(define (hash-ref table key #!optional otherwise) (%look-up 'hash-ref table key otherwise))

;; Like hash-ref, but a missing datum is put in the table too.
(define (hash-ref! table key otherwise)
  (unless (hash-has-key? table key) (hash-set! table key (if (procedure? otherwise) (otherwise) otherwise)))
  (hash-ref table key))

;; Whether the table has an entry for key.
(define (hash-has-key? table key) (hash-table-contains? (%entries 'hash-has-key? table) key))

;; Makes datum the entry for key in a mutable table.
(define (hash-set! table key datum) (hash-table-set! (%entries-to-change 'hash-set! table) key datum))

;; Removes any entry for key from a mutable table.
(define (hash-remove! table key) (hash-table-delete! (%entries-to-change 'hash-remove! table) key))

;; Removes every entry from a mutable table.
(define (hash-clear! table) (hash-table-clear! (%entries-to-change 'hash-clear! table)))

;; Replaces the datum for key by the result of update on what hash-ref gives.
(define (hash-update! table key update #!optional otherwise)
  (hash-set! table key (update (%look-up 'hash-update! table key otherwise))))

;; An immutable table like this one, but with datum as the entry for key.
(define (hash-set table key datum)
  (%changed-copy 'hash-set table (lambda (entries) (hash-table-set! entries key datum))))

;; An immutable table like this one, but with no entry for key.
(define (hash-remove table key)
  (%changed-copy 'hash-remove table (lambda (entries) (hash-table-delete! entries key))))

;; Like hash-update!, but gives a new immutable table.
(define (hash-update table key update #!optional otherwise)
  (hash-set table key (update (%look-up 'hash-update table key otherwise))))

;; A new mutable table with the same entries.
(define (hash-copy table) (%entries 'hash-copy table) (%copy-of table #t))

;; The number of entries.
(define (hash-count table) (hash-table-size (%entries 'hash-count table)))

;; Whether the table has no entries.
(define (hash-empty? table) (= (hash-count table) 0))

;; An association list of the entries, oldest first. With a second argument that is true, it tries to sort them.
(define (hash->list table #!optional try-order?)
  (let* ((alist (hash-table->alist (%entries 'hash->list table)))
         (order (and try-order? (not (default-object? try-order?))
                     (find (lambda (entry) (every (car entry) (map car alist)))
                           (list (cons real? <) (cons symbol? symbol<?) (cons string? string<?))))))
    (when (and (not order) (> (length alist) 1))
      (%note "Racket may go through the entries of a hash table in another order"))
    (if order (sort alist (cdr order) '#:key car) alist)))

;; A list of the keys, in the order of hash->list.
(define (hash-keys table #!optional try-order?) (map car (hash->list table try-order?)))

;; A list of the data, in the order of hash->list.
(define (hash-values table #!optional try-order?) (map cdr (hash->list table try-order?)))

;; A list of the results of procedure on each key and its datum.
(define (hash-map table procedure #!optional try-order?)
  (map (lambda (entry) (procedure (car entry) (cdr entry))) (hash->list table try-order?)))

;; Calls procedure on each key and its datum.
(define (hash-for-each table procedure #!optional try-order?)
  (hash-map table procedure try-order?)
  (void))
