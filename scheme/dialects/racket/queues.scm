;;; data/queue. Its names are among those that SICP's readers define for themselves, so they are hidden until a
;;; module requires it: see collections.scm.

;;; It holds a list, the last pair of that list, and its length.
(define %queue (%record-type 'queue #(items last-pair length) 'opaque #f))

(define (%make-queue) (%record %queue '() #f 0))

(define (%queue? object) (%instance? object %queue))

(define (%queue-items who queue) (if (%queue? queue) (%slot queue 1) (%not-instance who %queue queue)))

(define (%queue-empty? queue) (null? (%queue-items 'queue-empty? queue)))

(define (%non-empty-queue? object) (and (%queue? object) (not (%queue-empty? object))))

(define (%queue-length queue) (%queue-items 'queue-length queue) (%slot queue 3))

(define (%queue->list queue) (list-copy (%queue-items 'queue->list queue)))

(define (%enqueue! queue item)
  (let ((pair (list item)))
    (if (null? (%queue-items 'enqueue! queue)) (%set-slot! queue 1 pair) (set-cdr! (%slot queue 2) pair))
    (%set-slot! queue 2 pair)
    (%set-slot! queue 3 (+ (%slot queue 3) 1))))

(define (%enqueue-front! queue item)
  (cond ((null? (%queue-items 'enqueue-front! queue)) (%enqueue! queue item))
        (else (%set-slot! queue 1 (cons item (%slot queue 1)))
              (%set-slot! queue 3 (+ (%slot queue 3) 1)))))

(define (%dequeue! queue)
  (let ((items (%queue-items 'dequeue! queue)))
    (when (null? items) (%expected 'dequeue! "non-empty-queue?" queue))
    (%set-slot! queue 1 (cdr items))
    (%set-slot! queue 3 (- (%slot queue 3) 1))
    (car items)))
