;;; Bank accounts: an object is a procedure together with the frame that it was made in.
;;; To see the frames: triglot diagram bank-accounts.scm

(define (make-account balance)
  (define (deposit amount)
    (set! balance (+ balance amount))
    balance)
  (define (withdraw amount)
    (if (> amount balance)
        'insufficient-funds
        (deposit (- amount))))
  (lambda (request)
    (case request
      ((deposit) deposit)
      ((withdraw) withdraw)
      ((balance) balance)
      (else (error "An account cannot do this:" request)))))

(define (report what value)
  (display what)
  (display ": ")
  (display value)
  (newline))

;; Each call of make-account makes a frame, so each account has a balance of its own.
(define ada (make-account 100))
(define ben (make-account 100))

(report "Ada takes out 30" ((ada 'withdraw) 30))
(report "Ada takes out 90" ((ada 'withdraw) 90))
(report "Ben still has" (ben 'balance))

;; A second name is not a second account.
(define joint ben)
(report "The joint account gets 5" ((joint 'deposit) 5))
(report "Ben now has" (ben 'balance))
