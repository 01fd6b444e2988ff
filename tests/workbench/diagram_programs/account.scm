(define (make-account balance)
  (define (withdraw amount) (set! balance (- balance amount)) balance)
  (define (deposit amount) (set! balance (+ balance amount)) balance)
  (define (dispatch m) (if (eq? m 'withdraw) withdraw deposit))
  dispatch)

(define acc (make-account 50))
((acc 'deposit) 40)
(define acc2 (make-account 100))
