;;; A table with two keys.
(define (insert! key-1 key-2 value table)
  (let ((subtable (assq key-1 (cdr table)))
        (record (cons key-2 value)))
    (if subtable
        (set-cdr! subtable (cons record (cdr subtable)))
        (set-cdr! table (cons (list key-1 record) (cdr table))))))

(define codes (list '*table*))
(insert! 'letters 'b 98 codes)
(insert! 'letters 'a 97 codes)
(insert! 'signs '* 42 codes)
(insert! 'signs '- 45 codes)
(insert! 'signs '+ 43 codes)
