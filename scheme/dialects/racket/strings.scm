;;; The procedures of racket/string and racket/format.

;; Whether string starts with prefix.
(define (string-prefix? string prefix) (scheme:string-prefix? prefix string))

;; Whether string ends with suffix.
(define (string-suffix? string suffix) (scheme:string-suffix? suffix string))

;; Whether part occurs in string.
(define (string-contains? string part) (substring? part string))

;; Whether the object is a string with at least one character.
(define (non-empty-string? object) (and (string? object) (> (string-length object) 0)))

;; Like string-append, but the last argument is a list of more strings.
(define (string-append* . strings) (apply string-append (apply list* strings)))

;; A string of the results of procedure on 0 and so on, up to n - 1.
(define (build-string n procedure) (list->string (build-list n procedure)))

;; (string-join strings [separator] [#:before-first text] [#:before-last text] [#:after-last text])
;; The strings as one, with a space or the separator between them.
(define (string-join strings . more)
  (let-values (((separators options) (break keyword? more)))
    (%check-options 'string-join options '(#:before-first #:before-last #:after-last))
    (let ((separator (if (null? separators) " " (car separators))))
      (string-append (%option options '#:before-first "")
                     (if (< (%length 'string-join strings) 2)
                         (apply string-append strings)
                         (string-append (scheme:string-join (except-last-pair strings) separator)
                                        (%option options '#:before-last separator)
                                        (last strings)))
                     (%option options '#:after-last "")))))

(define (%without-ends string part left? right?)
  (let* ((size (string-length part))
         (start (if (and left? (string-prefix? string part)) size 0))
         (end (- (string-length string) (if (and right? (string-suffix? string part)) size 0))))
    (substring string (min start end) (max start end))))

;; (string-trim string [part] [#:left? left?] [#:right? right?])
;; The string without white space, or without one copy of part, at its ends.
(define (string-trim string . more)
  (let-values (((parts options) (break keyword? more)))
    (%check-options 'string-trim options '(#:left? #:right?))
    (let ((left? (%option options '#:left? #t))
          (right? (%option options '#:right? #t)))
      (if (pair? parts)
          (%without-ends string (%plain-separator 'string-trim (car parts)) left? right?)
          ((if left? string-trim-left values) ((if right? string-trim-right values) string))))))

(define (%plain-separator who separator)
  (if (regexp? separator) (%refuse (format "~a with a pattern" who) "regular expressions") separator))

(define (%split-at-each string separator)
  (if (string=? separator "")
      (append '("") (map scheme:string (string->list string)) '(""))
      (let next ((start 0))
        (let ((found (string-search-forward separator string start)))
          (if found
              (cons (substring string start found) (next (+ found (string-length separator))))
              (list (substring string start)))))))

;; (string-split string [separator] [#:trim? trim?])
;; A list of the parts of the string between runs of white space, or between separators.
(define (string-split string . more)
  (let-values (((separators options) (break keyword? more)))
    (%check-options 'string-split options (if (null? separators) '() '(#:trim?)))
    (if (null? separators)
        (delete "" (%split-at-each (string-map (lambda (char) (if (char-whitespace? char) #\space char)) string) " "))
        (let* ((separator (%plain-separator 'string-split (car separators)))
               (trim? (%option options '#:trim? #t))
               (parts (%split-at-each (%without-ends string separator trim? trim?) separator)))
          (if (equal? parts '("")) '() parts)))))

;; (string-replace string old new [#:all? all?])
;; The string with each copy of old, or only the first, replaced by new.
(define (string-replace string old new . options)
  (%check-options 'string-replace options '(#:all?))
  (let ((parts (%split-at-each string (%plain-separator 'string-replace old))))
    (if (or (%option options '#:all? #t) (null? (cdr parts)))
        (scheme:string-join parts new)
        (string-append (car parts) new (scheme:string-join (cdr parts) old)))))

;; A new string of n characters, each the fill or the one whose code is 0.
(define (make-string n #!optional fill) (scheme:make-string n (if (default-object? fill) #\nul fill)))

(define (%padded text least align padding)
  (let* ((missing (max 0 (- least (string-length text))))
         (before (case align ((left) 0) ((right) missing) (else (quotient missing 2)))))
    (define (filling count)
      (build-string count (lambda (index) (string-ref padding (modulo index (string-length padding))))))
    (string-append (filling before) text (filling (- missing before)))))

(define (%formatted who directive separator arguments)
  (define (format-all options)
    (lambda objects
      (%check-options who options '(#:separator #:width #:min-width #:max-width #:align #:pad-string))
      (let* ((text (scheme:string-join (map (lambda (object) (format directive object)) objects)
                                       (%option options '#:separator separator)))
             (width (%option options '#:width #f))
             (most (min (string-length text) (%option options '#:max-width (or width (string-length text))))))
        (%padded (substring text 0 (exact most)) (%option options '#:min-width (or width 0))
                 (%option options '#:align 'left) (%option options '#:pad-string " ")))))
  (%apply-with-options (filter keyword? arguments) arguments format-all))

;; What display would show for the objects. It takes #:separator, #:width, #:min-width, #:max-width, #:align and
;; #:pad-string.
(define (~a . objects) (%formatted '~a "~a" "" objects))

;; Like ~a, but as write would show them, with spaces between.
(define (~s . objects) (%formatted '~s "~s" " " objects))

;; Like ~a, but as print would show them, with spaces between.
(define (~v . objects) (%formatted '~v "~v" " " objects))

;;; `scaled` is the size of the number in units of its last place.
(define (%decimal negative? scaled places)
  (let* ((digits (%padded (number->string scaled) (+ places 1) 'right "0"))
         (point (- (string-length digits) places)))
    (string-append (if negative? "-" "") (substring digits 0 point) "." (substring digits point))))

;; The number with so many digits after its point, or with two.
(define (real->decimal-string x #!optional places)
  (let ((places (if (default-object? places) 2 places)))
    (%decimal (negative? x) (round (* (abs (exact x)) (expt 10 places))) places)))

;; (~r x [#:precision places] [#:min-width width] [#:pad-string text])
;; The number with at most six places after its point, or as many as places says. '(= 2) asks for exactly two.
(define (~r x . options)
  (%check-options '~r options '(#:precision #:min-width #:pad-string))
  (let* ((precision (%option options '#:precision 6))
         (places (if (pair? precision) (cadr precision) precision))
         (text (%decimal #f (floor (+ (* (abs (exact x)) (expt 10 places)) 1/2)) places))
         (short (string-trim (list->string (reverse (dropf (reverse (string->list text)) (curry char=? #\0))))
                             "." '#:left? #f)))
    (string-append (if (negative? x) "-" "")
                   (%padded (if (pair? precision) text short) (%option options '#:min-width 1) 'right
                            (%option options '#:pad-string " ")))))
