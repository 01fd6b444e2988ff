;;; The macro behind every `for`: see loops.scm. Clauses that come together make one loop, and a #:when or the like
;;; starts another inside it. When an inner loop ends, it calls the outer one with the accumulators so far.

(define-syntax %for-fold (er-macro-transformer %expand-for-fold))

(define (%expand-for-fold form rename compare)
  (define (binding? part) (and (list? part) (= (length part) 2) (not (keyword? (car part)))))
  (define (well-formed? clauses)
    (cond ((not (pair? clauses)) (null? clauses))
          ((memq (%plain-name (car clauses)) '(#:when #:unless #:break #:final))
           (and (pair? (cdr clauses)) (well-formed? (cddr clauses))))
          (else (and (binding? (car clauses)) (well-formed? (cdr clauses))))))
  (let-values (((nested? accumulators clauses body value next stop?) (apply values (cdr form))))
    (cond ((not (and (list? accumulators) (every binding? accumulators)))
           (%bad-syntax rename "each accumulator has the shape [name first]:" accumulators))
          ((not (well-formed? clauses))
           (%bad-syntax rename "a for needs a list of [name sequence], #:when, #:unless, #:break or #:final, not"
                        clauses))
          ((null? body) (%bad-syntax rename "a for needs a body after its clauses" clauses))
          (else (%fold-code rename nested? accumulators clauses body value next stop?)))))

(define (%fold-code rename nested? accumulators clauses body value next stop?)
  ;; The program's names for the accumulators may be hidden by its loop variables, so the loops use others.
  (define carried (map (lambda (accumulator) (%temporary rename)) accumulators))
  (define final? (%temporary rename))
  (define (call name . operands) (cons (rename name) operands))
  (define finish (if (= (length carried) 1) (car carried) (cons (rename 'values) carried)))
  (define (with-names code) (call 'let (map (lambda (each name) (list (car each) name)) accumulators carried) code))
  (define (guarded keyword test continue rest)
    (case (%plain-name keyword)
      ((#:when) (call 'if test rest continue))
      ((#:unless) (call 'if test continue rest))
      ((#:break) (call 'if test finish rest))
      (else (call 'let `((,final? ,(call 'or final? test))) rest))))

  (define (clauses->code clauses continue)
    (cond ((null? clauses) (body->code body continue))
          ((keyword? (car clauses))
           (guarded (car clauses) (cadr clauses) continue (clauses->code (cddr clauses) continue)))
          (else (let-values (((together later) (if nested? (split-at clauses 1) (break keyword? clauses))))
                  (loop->code together later continue)))))

  (define (loop->code together later continue)
    (let ((loop (rename (string->uninterned-symbol "for")))
          (steppers (map (lambda (clause) (%stepper rename (cadr clause))) together)))
      (define (parts index) (map (lambda (stepper) (list-ref stepper index)) steppers))
      (define (names-of clause) (if (list? (car clause)) (car clause) (list (car clause))))
      (define (binding clause current) (list (names-of clause) current))
      (define has-values? (any (lambda (clause) (list? (car clause))) together))
      (define inside (clauses->code later `(,loop ,@(parts 5) ,@carried)))
      (call 'let (concatenate (parts 0))
            (call 'letrec
                  `((,loop ,(call '%lambda (append (parts 1) carried)
                                  (call 'if (cons (rename 'and) (parts 3))
                                        (with-names
                                         (if has-values?
                                             (call 'let-values (map binding together (parts 4)) inside)
                                             (call 'let (map list (map car together) (parts 4)) inside)))
                                        continue))))
                  `(,loop ,@(parts 2) ,@carried)))))

  (define (body->code body continue)
    (let-values (((before rest) (break (lambda (form) (memq (%plain-name form) '(#:break #:final))) body)))
      (if (and (pair? rest) (pair? (cdr rest)))
          `(,(rename 'let) () ,@before ,(guarded (car rest) (cadr rest) continue (body->code (cddr rest) continue)))
          ;; Under --order normal a let puts off its value, so each `not` is there to ask for it.
          (let ((results (call 'let `((,value (,(rename 'let) () ,@body))) (call 'not value) next))
                (go-on (call 'if (call 'or final? (and stop? (with-names stop?))) finish continue)))
            (if (= (length carried) 1)
                (call 'let `((,(car carried) ,results)) (call 'not (car carried)) go-on)
                (call 'let-values `((,carried ,results)) go-on))))))

  (call 'let `((,final? #f) ,@(map (lambda (name each) (list name (cadr each))) carried accumulators))
        (with-names (clauses->code clauses finish))))

;;; How a loop goes through one sequence: a list of the bindings to make first, the name of its position, and code
;;; for the first position, for whether there is an element there, for the element, and for the next position.
;;; Counting is done in place, and any other sequence is gone through as a stream.
(define (%stepper rename sequence)
  (define (call name . operands) (cons (rename name) operands))
  (define position (%temporary rename))
  (define-values (start end step) (values (%temporary rename) (%temporary rename) (%temporary rename)))
  (define operands (if (and (pair? sequence) (list? sequence)) (cdr sequence) '()))
  (define (counting first last increment more?)
    `(((,start ,first) (,end ,last) (,step ,increment)) ,position ,start ,more? ,position ,(call '+ position step)))
  (define is-range? (and (<= 1 (length operands) 3) (%built-in-name? rename (car sequence) 'in-range)))
  (cond ((and is-range? (= (length operands) 1)) (counting 0 (car operands) 1 (call '< position end)))
        ((and is-range? (= (length operands) 2)) (counting (car operands) (cadr operands) 1 (call '< position end)))
        (is-range? (counting (car operands) (cadr operands) (caddr operands) (call '%in-range? position end step)))
        ((and (pair? sequence) (<= (length operands) 1) (%built-in-name? rename (car sequence) 'in-naturals))
         (counting (if (null? operands) 0 (car operands)) #f 1 #t))
        ;; No variable holds the start of a stream, so the elements that have been passed can be collected.
        (else `(() ,position ,(call '%sequence->stream sequence)
                ,(call 'or (call 'pair? position) (call 'not (call 'stream-empty? position)))
                ,(call 'if (call 'pair? position) (call 'car position) (call 'stream-first position))
                ,(call 'if (call 'pair? position) (call 'cdr position) (call 'stream-rest position))))))

(define (%built-in-name? rename name wanted)
  (and (eq? (%plain-name name) wanted) (%compare name (rename wanted))))
