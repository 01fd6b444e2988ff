; size 1000: define-values, let-values and let*-values of many names
; flags:
; flags: --frames
; flags: --scope dynamic
; flags: --engine textbook
(define names (map (lambda (i) (symbol-append 'v (string->symbol (number->string i)))) (iota size)))
(define numbers '(apply values (iota size)))
(define (show form)
  (display (eval form (interaction-environment)))
  (newline))
(show `(begin (define-values ,names ,numbers) (+ ,@names)))
(show `(let () (define-values ,names ,numbers) (+ ,@names)))
(show `(let-values ((,names ,numbers)) (+ ,@names)))
(show `(let-values ,(map (lambda (name) `((,name) 1)) names) (+ ,@names)))
