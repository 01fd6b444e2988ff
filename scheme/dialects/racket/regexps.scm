;;; Just enough of regular expressions for check-exn, which tests a message with the likes of #rx"not a number".
;;; A pattern is plain characters, with . * + ? ^ $ and backslashes. Anything more is refused.

(define %regexp (%record-type 'regexp #(text) 'opaque #f))

;; The pattern that #rx"text" stands for. It may use . * + ? ^ $ and \, but no groups, classes or choices.
(define (regexp text)
  (if (string? text) (%record %regexp text) (%expected 'regexp "a string" text)))

(define pregexp regexp)

;; Whether the object is such a pattern.
(define (regexp? object) (%instance? object %regexp))

;; The text with a backslash before each character that has a meaning in a pattern.
(define (regexp-quote text)
  (string-append* (map (lambda (char) (if (string-index ".*+?^$\\()[]{}|" char) (string #\\ char) (string char)))
                       (string->list text))))

;; Whether some part of the string fits the pattern.
(define (regexp-match? pattern string)
  (let* ((text (if (regexp? pattern) (%slot pattern 1) pattern))
         (anchored? (string-prefix? text "^"))
         (steps (%regexp-steps text (string->list text (if anchored? 1 0)))))
    (let from ((chars (string->list string)))
      (or (%fits? steps chars) (and (not anchored?) (pair? chars) (from (cdr chars)))))))

;;; A step is `end`, or a list of a character (or #t for any) and how often it may come: once, * or ?.
(define (%regexp-steps text chars)
  (define (step wanted rest)
    (case (and (pair? rest) (car rest))
      ((#\*) (cons (list wanted '*) (%regexp-steps text (cdr rest))))
      ((#\+) (list* (list wanted 'once) (list wanted '*) (%regexp-steps text (cdr rest))))
      ((#\?) (cons (list wanted '?) (%regexp-steps text (cdr rest))))
      (else (cons (list wanted 'once) (%regexp-steps text rest)))))
  (cond ((null? chars) '())
        ((equal? chars '(#\$)) '(end))
        ((eqv? (car chars) #\.) (step #t (cdr chars)))
        ((and (eqv? (car chars) #\\) (pair? (cdr chars)) (not (char-alphanumeric? (cadr chars))))
         (step (cadr chars) (cddr chars)))
        ((string-index "*+?^$\\()[{|" (car chars)) (%refuse (format "the pattern ~s" text) "regular expressions"))
        (else (step (car chars) (cdr chars)))))

(define (%fits? steps chars)
  (cond ((null? steps) #t)
        ((eq? (car steps) 'end) (null? chars))
        (else (let ((wanted (caar steps))
                    (count (cadar steps)))
                (or (and (pair? chars)
                         (or (eq? wanted #t) (eqv? wanted (car chars)))
                         (%fits? (if (eq? count '*) steps (cdr steps)) (cdr chars)))
                    (and (not (eq? count 'once)) (%fits? (cdr steps) chars)))))))
