;;; Concurrency, as in section 3.4 of SICP. There are no threads: a process that is not running is a
;;; continuation. At a yield point (see scheme/lowering/passes/interleaving.cpp) the running process may
;;; put its continuation on a list, and resume one chosen at random. So --seed makes a run repeatable.
;;;
;;; %processes is #f outside parallel-execute. Inside, it is the pool of the processes that are not
;;; running. Each is (gate . resume), and may be resumed only while its gate is open.

;; Runs the thunks as interleaved processes, and returns when all have finished.
(define (parallel-execute . thunks)
  (%fluid %processes (or %processes (%make-pool))
          (let* ((context (%context))
                 (running (length thunks))
                 (all-finished (%make-gate (lambda () (= running 0)))))
            (define (start thunk)
              (thunk)
              (set! running (- running 1))
              (if (= running 0) (%gate-opened! all-finished))
              (%switch))
            (for-each (lambda (thunk) (%suspend! %no-gate (lambda () (context (lambda () (start thunk))))))
                      thunks)
            (%wait-at all-finished))))

(define (%suspend! gate resume) (%add-to-pool! %processes (cons gate resume)))

(define (%switch) ((cdr (%choose! %processes))))

(define (%wait-at gate)
  (cond (%processes (%call/cc (lambda (resume) (%suspend! gate resume) (%switch)))
                    (begin))
        ((not (%gate-open? gate)) (error "deadlock: the mutex is held, and no other process can release it"))))

;;; Switching at every chance would almost never let one process run for long.
(define (%yield)
  (if (= (random 2) 0) (%wait-at %no-gate)))

;;; A pool is (size . vector), with the oldest process first.

(define (%make-pool) (cons 0 (make-vector 4 #f)))

(define (%add-to-pool! pool process)
  (let ((size (car pool)))
    (if (= size (vector-length (cdr pool))) (set-cdr! pool (vector-grow (cdr pool) (* 2 size))))
    (vector-set! (cdr pool) size process)
    (set-car! pool (+ size 1))))

(define (%drop-newest! pool)
  (set-car! pool (- (car pool) 1))
  (vector-set! (cdr pool) (car pool) #f))

;;; Takes out of the pool, at random, a process that can run.
(define (%choose! pool)
  (if (<= (car pool) 64) (%choose-among-few! pool) (%choose-among-many! pool)))

(define (%choose-among-few! pool)
  (let ((size (car pool))
        (processes (cdr pool)))
    (do ((index 0 (+ index 1))
         (ready '() (if (%gate-open? (car (vector-ref processes index))) (cons index ready) ready)))
        ((= index size)
         (if (null? ready) (error "deadlock: every process is waiting for another"))
         (let* ((place (list-ref ready (random (length ready))))
                (chosen (vector-ref processes place)))
           (vector-copy! processes place processes (+ place 1) size)
           (%drop-newest! pool)
           chosen)))))

;;; Looking at every process of a crowd, at every switch, would take too long. So this picks any one, and
;;; if that must wait, it leaves the pool and queues at its gate.
(define (%choose-among-many! pool)
  (let* ((processes (cdr pool))
         (place (random (car pool)))
         (chosen (vector-ref processes place)))
    (vector-set! processes place (vector-ref processes (- (car pool) 1)))
    (%drop-newest! pool)
    (cond ((%gate-open? (car chosen)) chosen)
          (else (%queue! (car chosen) pool chosen)
                (%choose! pool)))))

;;; A gate is (open? . queues). open? is a thunk, and each queue is (pool process ...).

(define (%make-gate open?) (list open?))
(define (%gate-open? gate) ((car gate)))
(define %no-gate (%make-gate (lambda () #t)))

(define (%queue! gate pool process)
  (let ((queue (assq pool (cdr gate))))
    (if queue
        (set-cdr! queue (cons process (cdr queue)))
        (set-cdr! gate (cons (list pool process) (cdr gate))))))

;;; One process of a queue is enough, since the first to pass a gate shuts it again.
(define (%gate-opened! gate)
  (for-each (lambda (queue)
              (%add-to-pool! (car queue) (cadr queue))
              (set-cdr! queue (cddr queue))
              (if (null? (cdr queue)) (set-cdr! gate (delq queue (cdr gate)))))
            (cdr gate)))

;; Calls thunk, and lets no other process run meanwhile.
(define (without-interrupts thunk)
  (%fluid %processes #f (thunk)))

;; Sets the car of cell to #t, and gives what it was before, in one step.
(define (test-and-set! cell)
  (if (car cell) #t (begin (set-car! cell #t) #f)))

;; A mutex: (mutex 'acquire) waits until it is free and takes it, and (mutex 'release) frees it.
(define (make-mutex)
  (let* ((held? #f)
         (free (%make-gate (lambda () (not held?)))))
    (named-lambda (mutex message)
      (case message
        ((acquire) (%wait-at free) (set! held? #t))
        ((release) (set! held? #f) (%gate-opened! free))
        (else (%expected 'mutex "acquire or release" message))))))

;; A procedure that wraps procedures, so that only one of those it has wrapped runs at a time.
(define (make-serializer)
  (let ((mutex (make-mutex)))
    (named-lambda (serializer procedure)
      (named-lambda (serialized . arguments)
        (mutex 'acquire)
        (let ((result (apply procedure arguments)))
          (mutex 'release)
          result)))))
