;;; Hash table operations that take procedures, and tables with two keys.

(define %no-entry (list 'no-entry))

(define (%checked-table who table)
  (if (hash-table? table) table (%expected who "a hash table" table)))

(define (%entry who table key fail)
  (let ((datum (hash-table-ref/default (%checked-table who table) key %no-entry)))
    (cond ((not (eq? datum %no-entry)) datum)
          (fail (fail))
          (else (%expected who "a key that is in the table" key)))))

;; The entry for key, passed to succeed if that is given. If there is none, the result of calling fail.
(define (hash-table-ref table key #!optional fail succeed)
  (if (and (not (default-object? succeed)) (hash-table? table) (hash-table-contains? table key))
      (succeed (hash-table-ref/default table key #f))
      (%entry 'hash-table-ref table key (and (not (default-object? fail)) fail))))

;; Replaces the entry for key by the result of update on it, or on the result of fail if there is none.
(define (hash-table-update! table key update #!optional fail)
  (hash-table-set! table key
                   (update (%entry 'hash-table-update! table key (and (not (default-object? fail)) fail)))))

;; Replaces the entry for key by the result of update on it, or on default if there is none.
(define (hash-table-update!/default table key update default)
  (unless (hash-table? table) (%expected 'hash-table-update!/default "a hash table" table))
  (hash-table-set! table key (update (hash-table-ref/default table key default))))

;; Calls procedure on each key and its datum, oldest first.
(define (hash-table-walk table procedure)
  (for-each (lambda (entry) (procedure (car entry) (cdr entry)))
            (hash-table->alist (%checked-table 'hash-table-walk table))))

;; Combines the entries, as (combine key datum so-far).
(define (hash-table-fold table combine initial)
  (fold (lambda (entry result) (combine (car entry) (cdr entry) result))
        initial
        (hash-table->alist (%checked-table 'hash-table-fold table))))

;; The number of entries, or of those whose key and datum satisfy test.
(define (hash-table-count table #!optional test)
  (cond ((default-object? test) (hash-table-size (%checked-table 'hash-table-count table)))
        ((procedure? table) (and (%checked-table 'hash-table-count test) (hash-table-count test table)))
        (else (count (lambda (entry) (test (car entry) (cdr entry)))
                     (hash-table->alist (%checked-table 'hash-table-count table))))))

;;; A table with the program's own equivalence stores its keys by eqv?, and has a finder:
;;; #(same? hash buckets), where buckets is a table from each hash to the stored keys that have it.

(define (%make-own-table same? . options)
  (let ((table (make-strong-eqv-hash-table))
        (hash (or (find procedure? options) (lambda (key) 0))))
    (%set-finder! table (vector same? hash (make-strong-eqv-hash-table)))
    table))

(define (%alist->own-table alist . options)
  (let ((table (apply %make-own-table options)))
    (for-each (lambda (entry)
                (unless (hash-table-contains? table (car entry))
                  (hash-table-set! table (car entry) (cdr entry))))
              alist)
    table))

(define (%copy-own-table table . mutable?)
  (let ((finder (%finder table)))
    (%alist->own-table (hash-table->alist table) (vector-ref finder 0) (vector-ref finder 1))))

(define (%forget-keys! table)
  (hash-table-clear! (vector-ref (%finder table) 2)))

;;; Calls receiver on the buckets, the key's hash, its bucket, and the bucket from the like key on, or #f.
(define (%find-key table key receiver)
  (let* ((finder (%finder table))
         (buckets (vector-ref finder 2))
         (hash ((vector-ref finder 1) key))
         (bucket (hash-table-ref/default buckets hash '())))
    (receiver buckets hash bucket (member key bucket (vector-ref finder 0)))))

(define (%own-table-contains? table key)
  (%find-key table key (lambda (buckets hash bucket found) (pair? found))))

(define (%own-table-ref table key default)
  (%find-key table key (lambda (buckets hash bucket found) (if found (%stored-ref table (car found)) default))))

(define (%own-table-set! table key datum)
  (%find-key table key
             (lambda (buckets hash bucket found)
               (unless found (hash-table-set! buckets hash (cons key bucket)))
               (%stored-set! table (if found (car found) key) datum))))

(define (%own-table-delete! table key)
  (%find-key table key
             (lambda (buckets hash bucket found)
               (when found
                 (%stored-delete! table (car found))
                 (if (null? (cdr bucket))
                     (hash-table-delete! buckets hash)
                     (hash-table-set! buckets hash (delq (car found) bucket)))))))

(define %operations (make-equal-hash-table))
(define %coercions (make-equal-hash-table))
(define %associations (make-strong-eqv-hash-table))

;; Installs item in SICP's operation table.
(define (put operation type item)
  (hash-table-set! %operations (cons operation type) item)
  'ok)

;; The item in SICP's operation table, or #f.
(define (get operation type)
  (hash-table-ref/default %operations (cons operation type) #f))

;; Installs procedure in SICP's coercion table.
(define (put-coercion from to procedure)
  (hash-table-set! %coercions (cons from to) procedure)
  'ok)

;; The procedure in SICP's coercion table, or #f.
(define (get-coercion from to)
  (hash-table-ref/default %coercions (cons from to) #f))

;; Associates datum with two keys, which are compared with eqv?.
(define (2d-put! x y datum)
  (unless (hash-table-contains? %associations x)
    (hash-table-set! %associations x (make-strong-eqv-hash-table)))
  (hash-table-set! (hash-table-ref/default %associations x #f) y datum))

;; The datum that 2d-put! associated with two keys, or #f.
(define (2d-get x y)
  (let ((row (hash-table-ref/default %associations x #f)))
    (and row (hash-table-ref/default row y #f))))

;; Removes what 2d-put! associated with two keys.
(define (2d-remove! x y)
  (let ((row (hash-table-ref/default %associations x #f)))
    (when row (hash-table-delete! row y))))

;; Racket's name for a new table whose keys are compared with equal?.
(define (make-hash) (make-equal-hash-table))

(define hash-set! hash-table-set!)
(define hash-has-key? hash-table-contains?)
(define hash-remove! hash-table-delete!)

;; Racket's lookup: if key is missing, the result of calling otherwise, or otherwise itself.
(define (hash-ref table key #!optional otherwise)
  (hash-table-ref table key
                  (if (or (default-object? otherwise) (procedure? otherwise)) otherwise (lambda () otherwise))))
