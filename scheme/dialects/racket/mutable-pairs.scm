;;; In Racket an ordinary pair is not meant to change, so chapter 3 of SICP is written with these. A mutable list
;;; is a chain of them. Racket keeps the procedures on such lists in compatibility/mlist.

(define %mpair (%record-type 'mcons #(car cdr) 'mutable-pair #f))

;; A new mutable pair.
(define (mcons first rest) (%record %mpair first rest))

;; Whether the object is a mutable pair.
(define (mpair? object) (and (%record? object) (eq? (%slot object 0) %mpair)))

(define (%not-mpair who object) (%expected who "a mutable pair" object))

;; The first part of a mutable pair.
(define (mcar pair) (if (mpair? pair) (%slot pair 1) (%not-mpair 'mcar pair)))

;; The second part of a mutable pair.
(define (mcdr pair) (if (mpair? pair) (%slot pair 2) (%not-mpair 'mcdr pair)))

;; Changes the first part of a mutable pair.
(define (set-mcar! pair value) (if (mpair? pair) (%set-slot! pair 1 value) (%not-mpair 'set-mcar! pair)))

;; Changes the second part of a mutable pair.
(define (set-mcdr! pair value) (if (mpair? pair) (%set-slot! pair 2 value) (%not-mpair 'set-mcdr! pair)))

;;; For rnrs/mutable-pairs-6, which some files use with mcons and others with the cons of r5rs.
(define (%set-either-car! pair value) ((if (pair? pair) set-car! set-mcar!) pair value))
(define (%set-either-cdr! pair value) ((if (pair? pair) set-cdr! set-mcdr!) pair value))

;; A mutable list of the objects.
(define (mlist . objects) (list->mlist objects))

;; A mutable list of the elements of a list.
(define (list->mlist list) (fold-right mcons '() list))

;; A list of the elements of a mutable list.
(define (mlist->list mlist)
  (let next ((rest mlist) (elements '()))
    (if (null? rest) (reverse elements) (next (mcdr rest) (cons (mcar rest) elements)))))

;; Whether the object is a chain of mutable pairs that ends in the empty list.
(define (mlist? object)
  (let next ((slow object) (fast object))
    (cond ((not (mpair? fast)) (null? fast))
          ((not (mpair? (mcdr fast))) (null? (mcdr fast)))
          (else (and (not (eq? (mcdr slow) (mcdr (mcdr fast))))
                     (next (mcdr slow) (mcdr (mcdr fast))))))))

;; The number of elements in a mutable list.
(define (mlength mlist) (length (mlist->list mlist)))

;; What is left of a mutable list after its first k elements.
(define (mlist-tail mlist k) (if (= k 0) mlist (mlist-tail (mcdr mlist) (- k 1))))

;; The element of a mutable list at index k, counting from 0.
(define (mlist-ref mlist k) (mcar (mlist-tail mlist k)))

;; A mutable list of the elements of each in turn. It shares the last of them.
(define (mappend . mlists)
  (reduce-right (lambda (mlist rest) (fold-right mcons rest (mlist->list mlist))) '() mlists))

;; Like mappend, but joins the lists by changing their last pairs.
(define (mappend! . mlists)
  (define (join mlist rest)
    (cond ((null? mlist) rest)
          (else (set-mcdr! (mlist-tail mlist (- (mlength mlist) 1)) rest) mlist)))
  (reduce-right join '() mlists))

;; A new mutable list with the elements in the opposite order.
(define (mreverse mlist) (fold mcons '() (mlist->list mlist)))

;; Like mreverse, but uses the same pairs.
(define (mreverse! mlist)
  (let next ((rest mlist) (result '()))
    (if (null? rest)
        result
        (let ((later (mcdr rest)))
          (set-mcdr! rest result)
          (next later rest)))))

;; Like map, for mutable lists.
(define (mmap procedure . mlists) (list->mlist (apply map procedure (map mlist->list mlists))))

;; Like for-each, for mutable lists.
(define (mfor-each procedure . mlists) (apply for-each procedure (map mlist->list mlists)))

(define (%mmember same? item mlist)
  (cond ((null? mlist) #f)
        ((same? item (mcar mlist)) mlist)
        (else (%mmember same? item (mcdr mlist)))))

(define (%massoc same? key mlist)
  (let ((found (%mmember (lambda (key entry) (same? key (mcar entry))) key mlist)))
    (and found (mcar found))))

;; Like member, for a mutable list.
(define (mmember item mlist) (%mmember equal? item mlist))

;; Like memv, for a mutable list.
(define (mmemv item mlist) (%mmember eqv? item mlist))

;; Like memq, for a mutable list.
(define (mmemq item mlist) (%mmember eq? item mlist))

;; Like assoc, for a mutable list of mutable pairs.
(define (massoc key mlist) (%massoc equal? key mlist))

;; Like assv, for a mutable list of mutable pairs.
(define (massv key mlist) (%massoc eqv? key mlist))

;; Like assq, for a mutable list of mutable pairs.
(define (massq key mlist) (%massoc eq? key mlist))
