;;; Concurrency, as in section 3.4 of SICP. There are no threads: a process that is not running is a
;;; continuation. At a yield point (see scheme/lowering/passes/interleaving.cpp) the running process may
;;; put its continuation on a list, and resume one chosen at random. So --seed makes a run repeatable.
;;;
;;; %processes is #f outside parallel-execute. Inside, its car lists the processes that are not running,
;;; each as (ready? . resume). ready? is a thunk, which is false while the process waits for a mutex.

;; Runs the thunks as interleaved processes, and returns when all have finished.
(define (parallel-execute . thunks)
  (%fluid %processes (or %processes (list '()))
          (let ((context (%context))
                (running (length thunks)))
            (define (start thunk)
              (thunk)
              (set! running (- running 1))
              (%switch))
            (for-each (lambda (thunk) (%suspend! %always (lambda () (context (lambda () (start thunk))))))
                      thunks)
            (%wait-until (lambda () (= running 0))))))

(define (%always) #t)

(define (%suspend! ready? resume)
  (set-car! %processes (cons (cons ready? resume) (car %processes))))

(define (%switch)
  (let ((ready (filter (lambda (process) ((car process))) (car %processes))))
    (if (null? ready) (error "deadlock: every process is waiting for another"))
    (let ((chosen (list-ref ready (random (length ready)))))
      (set-car! %processes (delq chosen (car %processes)))
      ((cdr chosen)))))

(define (%wait-until ready?)
  (cond (%processes (%call/cc (lambda (resume) (%suspend! ready? resume) (%switch)))
                    (begin))
        ((not (ready?)) (error "deadlock: the mutex is held, and no other process can release it"))))

;;; Switching at every chance would almost never let one process run for long.
(define (%yield)
  (if (= (random 2) 0) (%wait-until %always)))

;; Calls thunk, and lets no other process run meanwhile.
(define (without-interrupts thunk)
  (%fluid %processes #f (thunk)))

;; Sets the car of cell to #t, and gives what it was before, in one step.
(define (test-and-set! cell)
  (if (car cell) #t (begin (set-car! cell #t) #f)))

;; A mutex: (mutex 'acquire) waits until it is free and takes it, and (mutex 'release) frees it.
(define (make-mutex)
  (let ((held? #f))
    (named-lambda (mutex message)
      (case message
        ((acquire) (%wait-until (lambda () (not held?))) (set! held? #t))
        ((release) (set! held? #f))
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
