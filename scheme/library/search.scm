;;; Nondeterministic search, as in section 4.3 of SICP.
;;;
;;; (amb 1 2) captures its continuation, notes that 2 is still untried, and returns 1. If the program later
;;; fails, %backtrack calls the newest such continuation, and that amb returns a second time, with 2. So in
;;;
;;;     (let ((x (amb 1 2))) (require (even? x)) x)
;;;
;;; the body of the let runs twice. %choices lists the open choices, newest first. Each is a continuation
;;; and the alternatives that it has not tried.
;;;
;;; A failed attempt must also undo its assignments. While a choice is open, the engine records the old
;;; value of each set! on a trail. A choice marks the trail, and undoes back to its mark before each try.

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
