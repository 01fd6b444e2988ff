;;; Berkeley's course files say which of them have been loaded.

(define %provided (make-equal-hash-table))

;; Records that the file of this name has been loaded.
(define (provide name) (hash-table-set! %provided name #t))

;; Whether provide has been called on the name.
(define (provided? name) (hash-table-contains? %provided name))

;; Loads the file that a string names, unless it has been provided. Given anything else, it is SICP's require.
(define (require wanted)
  (cond ((not (string? wanted)) (scheme:require wanted))
        ((not (provided? wanted)) (load wanted))))
