;;; Procedures that lend a port to another procedure, and timing.

;; Calls procedure on port, and closes the port when it returns.
(define (call-with-port port procedure)
  (unless (port? port) (%expected 'call-with-port "a port" port))
  (call-with-values (lambda () (procedure port))
    (lambda results
      (close-port port)
      (apply values results))))

;; Calls procedure on a port that reads the file at path.
(define (call-with-input-file path procedure)
  (call-with-port (open-input-file path) procedure))

;; Calls procedure on a port that writes the file at path.
(define (call-with-output-file path procedure)
  (let ((port (open-output-file path)))
    (%lend-file port path)
    (call-with-port port procedure)))

;; Calls thunk with the file at path as the current input.
(define (with-input-from-file path thunk)
  (call-with-input-file path
    (lambda (port) (parameterize ((current-input-port port)) (thunk)))))

;; Calls thunk with the file at path as the current output.
(define (with-output-to-file path thunk)
  (call-with-output-file path
    (lambda (port) (parameterize ((current-output-port port)) (thunk)))))

;; Calls procedure on a port, and gives what it wrote there as a string.
(define (call-with-output-string procedure)
  (let ((port (open-output-string)))
    (procedure port)
    (get-output-string port)))

;; Calls thunk, and gives what it displayed as a string.
(define (with-output-to-string thunk)
  (call-with-output-string
    (lambda (port) (parameterize ((current-output-port port)) (thunk)))))

;; Calls thunk with the characters of string as the current input.
(define (with-input-from-string string thunk)
  (parameterize ((current-input-port (open-input-string string))) (thunk)))

;; Loads every .scm file in a folder, in the order of their names.
(define (load-all folder)
  (unless (string? folder) (%expected 'load-all "a string" folder))
  (for-each load (%files-to-load folder)))

;; Prints one value and gives the other.
(define (print-then-return printed returned)
  (print printed)
  returned)

;; Calls thunk, tells receiver its run time, 0 for collection, and its real time, in milliseconds, and gives its value.
(define (with-timings thunk receiver)
  (let* ((start (real-time-clock))
         (result (thunk))
         (taken (- (real-time-clock) start)))
    (receiver taken 0 taken)
    result))
