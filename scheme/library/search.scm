;;; Nondeterministic search, as in section 4.3 of SICP.
;;;
;;; %choices lists the open choices, newest first. Each is a continuation and the alternatives that it
;;; has not tried. Assignments are recorded only while that list is not empty.

;; (amb expression ...)
;; The value of the first expression that lets the rest of the program succeed. With none, it fails.
(define-syntax amb
  (syntax-rules ()
    ((_) (%backtrack))
    ((_ expression ...) (%choose (list (%lambda () expression) ...)))))

;; (if-fail expression otherwise)
;; The values of the expression, and when it has no more, those of otherwise.
(define-syntax if-fail
  (syntax-rules ()
    ((_ expression otherwise) (amb expression otherwise))))

;; (try-again)
;; At top level, asks the last search for its next value. The parentheses may be left out.
(define-syntax try-again
  (syntax-rules ()
    ((_) (%backtrack))))

(define (%choose alternatives)
  (let* ((mark (%mark-trail))
         (older %choices)
         (choice (call/cc (lambda (retry) (cons retry alternatives))))
         (untried (cddr choice)))
    (%undo-trail mark)
    (set! %choices (if (null? untried) older (cons (cons (car choice) untried) older)))
    (if (null? %choices) (%drop-trail))
    (if (%observed?)
        (%event 'choose (- (length alternatives) (length untried)) (length alternatives)))
    ((cadr choice))))

(define (%backtrack)
  (%event 'backtrack)
  (if (null? %choices)
      (%search-exhausted)
      (let ((choice (car %choices)))
        ((car choice) choice))))

(define (%chosen value)
  (%event 'chosen value)
  value)

;; Fails, so that the search backtracks, if the test is #f.
(define (require test)
  (if (not test) (%backtrack)))

;; Chooses one of the items of a list.
(define (an-element-of items)
  (if (pair? items) (amb (%chosen (car items)) (an-element-of (cdr items))) (amb)))

;; Chooses an integer from low to high.
(define (an-integer-between low high)
  (if (<= low high) (amb (%chosen low) (an-integer-between (+ low 1) high)) (amb)))

;; Chooses an integer from low upwards.
(define (an-integer-starting-from low)
  (amb (%chosen low) (an-integer-starting-from (+ low 1))))
