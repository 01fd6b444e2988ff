;;; Which x does `show` see: the one where it was written, or the one where it is called?
;;; To find out: triglot compare scope-puzzle.scm

(define x 'global)

(define (show)
  (display x))

(define (call-show x)
  (show)
  (newline))

(call-show 'local)
