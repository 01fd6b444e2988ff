; Building short strings, and reading their characters.
(define (letters text)
  (do ((index 0 (+ index 1))
       (found 0 (if (char-alphabetic? (string-ref text index)) (+ found 1) found)))
      ((= index (string-length text)) found)))
(define (label k) (string-append "item " (number->string k) (substring " of many" 0 3)))
(define (rounds k total) (if (= k 0) total (rounds (- k 1) (+ total (letters (label k))))))
(display (rounds 1000000 0)) (newline)
