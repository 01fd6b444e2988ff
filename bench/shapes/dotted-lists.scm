; size 2000: reading and evaluating a list that is written as (1 . (1 . ...))
; flags:
; flags: --engine textbook
(define (repeated text) (apply string-append (make-list size text)))
(define ones (string-append (repeated "(1 . ") "()" (repeated ")")))
(define (value-of . texts)
  (eval (read (open-input-string (apply string-append texts))) (interaction-environment)))
(display (list (length (value-of "'" ones)) (length (value-of "`" ones)) (value-of "(+ . " ones ")")))
(newline)
