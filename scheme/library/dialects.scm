;;; Small procedures of MIT Scheme, Racket and the SRFIs that turn up in solutions to exercises.

;; Racket's fold: combines each element with the result so far, from the left.
(define foldl fold)

;; Racket's name for fold-right.
(define foldr fold-right)

;; Racket's name for every.
(define andmap every)

;; Racket's name for any.
(define ormap any)

;; Racket's name for list-tabulate.
(define build-list list-tabulate)

;; The first element of list that satisfies test, or #f.
(define (list-search-positive list test) (find test list))

;; The number of elements of vector that satisfy test.
(define (vector-count test vector)
  (unless (vector? vector) (%expected 'vector-count "a vector" vector))
  (count test (vector->list vector)))

;; The index of the first character that is wanted, which is a character or a test; or #f.
(define (string-index string wanted)
  (list-index (if (char? wanted) (lambda (char) (char=? char wanted)) wanted)
              (car (%character-lists 'string-index (list string)))))

;; A new string with the characters in the opposite order.
(define (string-reverse string)
  (list->string (reverse (car (%character-lists 'string-reverse (list string))))))

;; The strings as one, with a space or the separator between them.
(define (string-join strings #!optional separator)
  (let* ((between (if (default-object? separator) " " separator))
         (parts (append-map (lambda (string) (list between string)) strings)))
    (if (null? parts) "" (apply string-append (cdr parts)))))

;; Whether the object is a procedure that is built in.
(define (primitive-procedure? object)
  (and (procedure? object) (not (compound-procedure? object))))
