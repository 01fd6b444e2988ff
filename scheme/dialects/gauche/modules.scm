;;; Names of Gauche that turn up in solutions to exercises.

;; (use module)
;; Does nothing: a module's names are built in, or not here at all.
(define-syntax use
  (syntax-rules ()
    ((_ module option ...) (begin))))

;; (add-load-path folder)
;; Makes load look in the folder too.
(define-syntax add-load-path
  (syntax-rules ()
    ((_ folder option ...) (%search-folder folder))))

;; Displays the objects with nothing between them, and ends the line.
(define (print . objects)
  (for-each display objects)
  (newline))

;; A random integer from 0 up to but not including limit.
(define (random-integer limit)
  (if (exact-integer? limit) (random limit) (%expected 'random-integer "an exact integer" limit)))

;; A random float between 0 and 1.
(define (random-real) (random))

;; Two values: the seconds since the start of 1970, and the microseconds beyond those.
(define (sys-gettimeofday)
  (floor/ (floor->exact (* (current-second) 1000000)) 1000000))

;; (let1 name value body ...)
;; A let with one name.
(define-syntax let1
  (syntax-rules ()
    ((_ name value first more ...) (let ((name value)) first more ...))))

;; (dotimes (name count) body ...)
;; Evaluates the body with the name bound to 0 and so on, up to count - 1.
(define-syntax dotimes
  (syntax-rules ()
    ((_ (name count) body ...) (let ((end count)) (do ((name 0 (+ name 1))) ((>= name end)) body ...)))))

;; (dolist (name list) body ...)
;; Evaluates the body with the name bound to each element in turn.
(define-syntax dolist
  (syntax-rules ()
    ((_ (name list) first more ...) (for-each (%lambda (name) first more ...) list))))
