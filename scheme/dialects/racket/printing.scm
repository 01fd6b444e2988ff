;;; Racket's input and output. The printer itself is in scheme/data/racket_printer.hpp.

(define (%output-or-current port) (if (default-object? port) (current-output-port) port))

;; Shows the object as the prompt would: a list as '(1 2).
(define (print object #!optional port) (%print object (%output-or-current port)))

;; Like print, then ends the line.
(define (println object #!optional port)
  (print object port)
  (newline (%output-or-current port)))

;; Like write, then ends the line.
(define (writeln object #!optional port)
  (write object (%output-or-current port))
  (newline (%output-or-current port)))

;; Like printf, to a port.
(define (fprintf port text . arguments) (display (apply format text arguments) port))

;; Like printf, to standard error.
(define (eprintf text . arguments) (apply fprintf (current-error-port) text arguments))

;; Writes the characters of string, or of a part of it, and gives how many there were.
(define (write-string string #!optional port . range)
  (let ((part (apply string-copy string range)))
    (scheme:write-string part (%output-or-current port))
    (string-length part)))

;; The next line of a port, or of the current input. Any kind of line ending will do, whatever the mode.
(define (read-line #!optional port mode)
  (scheme:read-line (if (default-object? port) (current-input-port) port)))

(define-syntax %printer-parameter
  (syntax-rules ()
    ((_ cell)
     (%settable-parameter (lambda () cell)
                          (lambda (value) (set! cell value))
                          (lambda (value) (and value #t))
                          (lambda (value thunk) (%fluid cell value (thunk)))))))

;; (print-as-expression [on?])
;; The parameter that makes print show a list as '(1 2), and not as (1 2).
(define print-as-expression (%printer-parameter %prints-expressions))

;; (print-mpair-curly-braces [on?])
;; The parameter that makes display and write show a mutable list as {1 2}, and not as (1 2).
(define print-mpair-curly-braces (%printer-parameter %prints-curly-pairs))

(define (%display-without-braces object . port) (%fluid %prints-curly-pairs #f (apply display object port)))
(define (%write-without-braces object . port) (%fluid %prints-curly-pairs #f (apply write object port)))

;;; Pretty printing puts each element of a list on its own line if the list does not fit. Racket's has rules for
;;; code and for structs besides, so a value that needs more than that leaves a note.

(define %line-width 79)

(define (%plain-list? object)
  (and (list? object) (pair? object) (string-prefix? (format "~v" object) "'(")))

;;; `closers` is how many parentheses will follow on the same line.
(define (%pretty-text object directive column closers)
  (let ((text (format directive object)))
    (cond ((<= (+ column (string-length text) closers) %line-width) text)
          ((%plain-list? object)
           (when (memq (car object) '(define lambda let let* letrec if cond case begin and or set! do))
             (%note "Racket may break the lines of this code in other places"))
           (let ((mark (if (string-prefix? text "'") "'" "")))
             (string-append mark (%pretty-list object (if (equal? directive "~a") "~a" "~s")
                                               (+ column (string-length mark)) closers 1))))
          (else (when (or (pair? object) (vector? object) (%record? object))
                  (%note "Racket would break this long line"))
                text))))

(define (%pretty-list items directive column closers indent)
  (let ((lines (let next ((rest items) (column (+ column 1)) (later-column (+ column indent)))
                 (if (null? (cdr rest))
                     (list (%pretty-text (car rest) directive column (+ closers 1)))
                     (cons (%pretty-text (car rest) directive column 0)
                           (next (cdr rest) later-column later-column))))))
    (string-append "(" (scheme:string-join lines (string-append "\n" (make-string (+ column indent) #\space))) ")")))

;; Like println, but breaks a long list into lines.
(define (pretty-print object #!optional port)
  (displayln (%pretty-text object "~v" 0 0) (%output-or-current port)))

;; Like writeln, but breaks a long list into lines.
(define (pretty-write object #!optional port)
  (displayln (%pretty-text object "~s" 0 0) (%output-or-current port)))

;; Like displayln, but breaks a long list into lines.
(define (pretty-display object #!optional port)
  (displayln (%pretty-text object "~a" 0 0) (%output-or-current port)))

;;; Calls Scheme's procedure on the arguments that are not options.
(define (%replacing who procedure arguments)
  (%apply-with-options
   '(#:exists #:mode) arguments
   (lambda (options)
     (if (memq (%option options '#:exists 'replace) '(replace truncate truncate/replace))
         procedure
         (%refuse (format "~a with #:exists '~a" who (%option options '#:exists)) "other ways to open a file")))))

;; (open-output-file path [#:exists 'replace])
;; A port that writes a new file, in the place of any old one.
(define (open-output-file . arguments) (%replacing 'open-output-file scheme:open-output-file arguments))

;; (call-with-output-file path procedure [#:exists 'replace])
;; Calls procedure on a port that writes the file at path.
(define (call-with-output-file . arguments)
  (%replacing 'call-with-output-file scheme:call-with-output-file arguments))

;; (with-output-to-file path thunk [#:exists 'replace])
;; Calls thunk with the file at path as the current output.
(define (with-output-to-file . arguments) (%replacing 'with-output-to-file scheme:with-output-to-file arguments))

(define (%read-all read port)
  (let next ((items '()))
    (let ((item (read port)))
      (if (eof-object? item) (reverse items) (next (cons item items))))))

;; All that is left to read from a port, as a string.
(define (port->string port) (list->string (%read-all read-char port)))

;; A list of the lines that are left to read from a port.
(define (port->lines port) (%read-all read-line port))

;; The text of a file.
(define (file->string path) (call-with-input-file path port->string))

;; A list of the lines of a file.
(define (file->lines path) (call-with-input-file path port->lines))

;; A list of the data in a file.
(define (file->list path) (call-with-input-file path (lambda (port) (%read-all read port))))
