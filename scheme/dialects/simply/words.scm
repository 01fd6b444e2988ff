;;; The higher-order procedures of the book Simply Scheme, on words and sentences. The plainer procedures on
;;; those, such as `word` and `butfirst`, are in the usual dialect.

;;; Racket has its own meaning for these.
(define first scheme:first)
(define last scheme:last)
(define empty? scheme:empty?)

(define (%elements who whole)
  (if (or (word? whole) (list? whole)) (%items whole) (%expected who "a word or a sentence" whole)))

;; A sentence of the results of procedure on each word of a sentence, or letter of a word.
(define (every procedure whole)
  (append-map (lambda (element)
                (let ((result (procedure element)))
                  (cond ((word? result) (list result))
                        ((sentence? result) result)
                        (else (%expected 'every "a word or a sentence from its procedure" result)))))
              (%elements 'every whole)))

(define (%combine-from-right who combine elements)
  (cond ((pair? elements) (reduce-right combine #f elements))
        ((memq combine (list + * word sentence append)) (combine))
        (else (%expected who "something to combine" elements))))

;; Combines the words of a sentence, or the letters of a word, from the right.
(define (accumulate combine whole)
  (%combine-from-right 'accumulate combine (%elements 'accumulate whole)))

;; Combines the elements of a list from the right. With three arguments it is MIT's.
(define (reduce combine initial #!optional list)
  (if (default-object? list)
      (%combine-from-right 'reduce combine initial)
      (scheme:reduce combine initial list)))

;; A procedure that applies procedure n times.
(define (repeated procedure n)
  (%check-count 'repeated n)
  (lambda (value)
    (do ((result value (procedure result))
         (left n (- left 1)))
        ((= left 0) result))))

;; How many times item is in a sentence, or is a letter of a word.
(define (appearances item whole)
  (count (lambda (element) (equal? item element)) (%elements 'appearances whole)))

(define (%spelling who word)
  (if (word? word) (format #f "~a" word) (%expected who "a word" word)))

;; Whether the first word comes before the second in alphabetical order.
(define (before? a b) (string<? (%spelling 'before? a) (%spelling 'before? b)))

;; Like Scheme's equal?, but a word is the same however it is written: as a symbol, a string or a number.
(define (equal? a b)
  (cond ((eq? a b) #t)
        ((and (symbol? a) (symbol? b)) #f)
        ((and (number? a) (number? b)) (= a b))
        ((and (word? a) (word? b)) (string=? (%spelling 'equal? a) (%spelling 'equal? b)))
        ((and (pair? a) (pair? b)) (and (equal? (car a) (car b)) (equal? (cdr a) (cdr b))))
        (else (scheme:equal? a b))))

;; Does nothing: a word such as "007" is always a number here.
(define (strings-are-numbers on?) on?)
