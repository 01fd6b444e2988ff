; size 3000: searching aaa...a for a pattern that nearly matches at every place
; flags:
(define text (make-string (* 10 size) #\a))
(define run (make-string size #\a))
(display (list (string-search-forward (string-append run "b") text 0)
               (string-search-backward (string-append run "b" run) text (string-length text))
               (substring? (string-append run "b") text)
               (length (string-search-all run text))))
(newline)
