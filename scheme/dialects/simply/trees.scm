;;; The trees of Simply Scheme: a node is a list of its datum and then its children.

;; A node of a tree, with a list of other nodes as its children.
(define (make-node datum children) (cons datum children))

(define make-tree make-node)

;; What a node holds.
(define (datum node) (if (pair? node) (car node) (%expected 'datum "a node" node)))

;; The list of a node's children.
(define (children node) (if (pair? node) (cdr node) (%expected 'children "a node" node)))
