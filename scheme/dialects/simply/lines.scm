;;; Reading and writing whole lines, as in chapters 20 and 22 of Simply Scheme.

;; Displays the object, and ends the line.
(define (show object . port)
  (apply display object port)
  (apply newline port))

;; Displays the words of a sentence without its parentheses, and ends the line.
(define (show-line words . port)
  (unless (list? words) (%expected 'show-line "a sentence" words))
  (apply show (scheme:string-join (map (lambda (word) (format #f "~a" word)) words)) port))

;; The rest of the line, as a string.
(define (read-string . port) (apply scheme:read-line port))

;; The rest of the line, as a sentence.
(define (read-line . port)
  (let ((line (apply read-string port)))
    (if (eof-object? line) line (%words-in (string->list line)))))

(define (%words-in chars)
  (let-values (((letters rest) (break char-whitespace? (drop-while char-whitespace? chars))))
    (if (null? letters) '() (cons (word (list->string letters)) (%words-in rest)))))

;; A string of just that width: a word at its left, or a number at its right with so many places. A + ends one
;; that is cut.
(define (align object width #!optional places)
  (let ((text (if (number? object)
                  (%with-places (+ object 0) (if (default-object? places) 0 places))
                  (%spelling 'align object))))
    (cond ((> (string-length text) width) (string-append (string-head text (- width 1)) "+"))
          ((number? object) (string-pad-left text width))
          (else (string-pad-right text width)))))

(define (%with-places number places)
  (let* ((digits (number->string (round->exact (* (abs number) (expt 10 places)))))
         (padded (string-pad-left digits (max (string-length digits) (+ places 1)) #\0))
         (point (- (string-length padded) places)))
    (string-append (if (negative? number) "-" "")
                   (string-head padded point)
                   (if (= places 0) "" ".")
                   (string-tail padded point))))

(define %open-ports '())

(define (%kept-open port)
  (set! %open-ports (cons port %open-ports))
  port)

;; A port that reads the file at path, and that close-all-ports will close.
(define (open-input-file path) (%kept-open (scheme:open-input-file path)))

;; A port that writes the file at path, and that close-all-ports will close.
(define (open-output-file path) (%kept-open (scheme:open-output-file path)))

;; Closes every file that the program has opened.
(define (close-all-ports)
  (for-each close-port %open-ports)
  (set! %open-ports '())
  'closed)
