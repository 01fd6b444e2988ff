;;; A queue with a front and a rear pointer.
(define (make-queue) (cons '() '()))

(define (insert! queue item)
  (let ((new-pair (list item)))
    (if (null? (car queue))
        (set-car! queue new-pair)
        (set-cdr! (cdr queue) new-pair))
    (set-cdr! queue new-pair)))

(define (delete! queue)
  (set-car! queue (cdr (car queue))))

(define q (make-queue))
(insert! q 'a)
(insert! q 'b)
(insert! q 'c)
(insert! q 'd)
(delete! q)
