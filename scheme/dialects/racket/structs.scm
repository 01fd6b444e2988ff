;;; Structs and boxes. Both are records: see scheme/data/records.hpp.

;; (struct name [parent] (field ...) option ...)
;; Defines name, name? and name-field. With #:mutable it defines set-name-field! too, and with #:transparent the
;; fields are printed and compared.
(define-syntax struct (er-macro-transformer %expand-struct))

;; (define-struct name (field ...) option ...)
;; Like struct, and defines make-name too.
(define-syntax define-struct (er-macro-transformer %expand-define-struct))

(define (%joined-name . parts)
  (string->symbol (apply string-append (map (lambda (part) (format "~a" part)) parts))))

(define (%expand-define-struct form rename compare)
  (if (< (length form) 3)
      (%bad-syntax rename "define-struct needs a name and a list of fields:" form)
      (let ((names (if (pair? (cadr form)) (cadr form) (list (cadr form)))))
        `(,(rename 'struct) ,@names ,@(cddr form) #:extra-constructor-name ,(%joined-name "make-" (car names))))))

(define (%expand-struct form rename compare)
  (define (field-name field) (if (pair? field) (car field) field))
  (define (field? field)
    (and (symbol? (field-name field))
         (or (symbol? field) (and (list? field) (equal? (map %plain-name (cdr field)) '(#:mutable))))))
  (let* ((parent (and (> (length form) 3) (symbol? (caddr form)) (caddr form)))
         (rest (if (pair? (cdr form)) (list-tail form (if parent 3 2)) '())))
    (if (not (and (pair? rest) (symbol? (cadr form)) (list? (car rest)) (every field? (car rest))))
        (%bad-syntax rename "struct needs a name and a list of fields, each a name or [name #:mutable]:" form)
        (let next ((options (cdr rest)) (style 'opaque) (mutable? #f) (constructors '()))
          (let ((option (and (pair? options) (%plain-name (car options))))
                (has-value? (and (pair? options) (pair? (cdr options)))))
            (cond ((null? options)
                   (%struct-definitions rename (cadr form) parent style constructors (map field-name (car rest))
                                        (map (lambda (field) (or mutable? (pair? field))) (car rest))))
                  ((eq? option '#:transparent) (next (cdr options) 'transparent mutable? constructors))
                  ((eq? option '#:mutable) (next (cdr options) style #t constructors))
                  ((and (eq? option '#:inspector) has-value? (not (cadr options)))
                   (next (cddr options) 'transparent mutable? constructors))
                  ((and (memq option '(#:constructor-name #:extra-constructor-name)) has-value?)
                   (next (cddr options) style mutable? (cons (cadr options) constructors)))
                  (else (%bad-syntax rename "triglot does not support this option of struct:" (car options)))))))))

(define (%struct-definitions rename name parent style other-constructors fields mutable-flags)
  (define type (%joined-name "struct:" name))
  (define (definition target value) (list (rename 'define) target value))
  (define (quoted datum) (list (rename 'quote) datum))
  (define (field-definitions field mutable? index)
    (let ((accessor (%joined-name name "-" field))
          (modifier (%joined-name "set-" name "-" field "!")))
      (cons (definition accessor `(,(rename '%struct-accessor) ,type ,index ,(quoted accessor)))
            (if mutable?
                (list (definition modifier `(,(rename '%struct-modifier) ,type ,index ,(quoted modifier))))
                '()))))
  (define constructor
    (let ((parameters (map (lambda (field) (rename (string->uninterned-symbol (symbol->string field)))) fields)))
      (if parent
          `(,(rename '%lambda) ,(rename 'fields) (,(rename '%construct) ,type ,(rename 'fields)))
          `(,(rename '%lambda) ,parameters (,(rename '%record) ,type ,@parameters)))))
  `(,(rename 'begin)
    ,(definition type `(,(rename '%struct-type) ,(quoted name) ,(quoted fields) ,(quoted style) ,parent))
    ,(definition name constructor)
    (,(rename '%note-constructor) ,name ,type)
    ,@(map (lambda (other) (definition other name)) other-constructors)
    ,(definition (%joined-name name "?")
                 `(,(rename '%lambda) (,(rename 'object)) (,(rename '%instance?) ,(rename 'object) ,type)))
    ,@(append-map field-definitions fields mutable-flags (iota (length fields)))))

;;; In Racket a struct's name stands both for its constructor and, in `match` or as a parent, for its type.
(define %types-of-constructors (make-strong-eqv-hash-table))

(define (%note-constructor constructor type) (hash-table-set! %types-of-constructors constructor type))

(define (%type-made-by constructor)
  (or (hash-table-ref/default %types-of-constructors constructor #f)
      (%expected 'struct "the name of a struct" constructor)))

(define (%field-names type) (if type (vector->list (%slot type 1)) '()))

(define (%struct-type name fields style parent-constructor)
  (let ((parent (and parent-constructor (%type-made-by parent-constructor))))
    (%record-type name (list->vector (append (%field-names parent) fields))
                  (if (and parent (%extends? parent %exn)) 'exception style)
                  parent)))

(define (%extends? type other)
  (and type (or (eq? type other) (%extends? (%slot type 3) other))))

(define (%construct type fields)
  (let ((count (vector-length (%slot type 1))))
    (if (= (length fields) count)
        (apply %record type fields)
        (%raise-contract-error (format "~a: expected ~a arguments, but got ~a" (%slot type 0) count (length fields))))))

(define (%slot-of-field type index)
  (+ 1 index (length (%field-names (%slot type 3)))))

(define (%not-instance who type object)
  (%expected who (format "~a?" (%slot type 0)) object))

(define (%struct-accessor type index who)
  (let ((slot (%slot-of-field type index)))
    (named-lambda (accessor record)
      (if (and (%record? record) (or (eq? (%slot record 0) type) (%instance? record type)))
          (%slot record slot)
          (%not-instance who type record)))))

(define (%struct-modifier type index who)
  (let ((slot (%slot-of-field type index)))
    (named-lambda (modifier record value)
      (if (%instance? record type) (%set-slot! record slot value) (%not-instance who type record)))))

;;; The fields of an instance of the constructor's type, or #f.
(define (%struct-fields constructor object)
  (let ((type (%type-made-by constructor)))
    (and (%instance? object type)
         (map (lambda (index) (%slot object index)) (iota (vector-length (%slot type 1)) 1)))))

;; (struct-copy name instance [field value] ...)
;; A new instance of the struct, in which the fields that are listed have new values.
(define-syntax struct-copy
  (syntax-rules ()
    ((_ name instance (field value) ...) (%struct-copy name instance (list (cons 'field value) ...)))))

(define (%struct-copy constructor instance changes)
  (let* ((type (%type-made-by constructor))
         (names (%field-names type)))
    (for-each (lambda (change)
                (unless (memq (car change) names) (%expected 'struct-copy "the name of a field" (car change))))
              changes)
    (%construct type (map (lambda (name old) (cond ((assq name changes) => cdr) (else old)))
                          names
                          (or (%struct-fields constructor instance) (%not-instance 'struct-copy type instance))))))

(define %box (%record-type 'box #(contents) 'box #f))

;; A new box, which holds one value.
(define (box contents) (%record %box contents))

;; Whether the object is a box.
(define (box? object) (%instance? object %box))

;; The value that the box holds.
(define (unbox box) (if (box? box) (%slot box 1) (%not-instance 'unbox %box box)))

;; Makes the box hold another value.
(define (set-box! box contents) (if (box? box) (%set-slot! box 1 contents) (%not-instance 'set-box! %box box)))
