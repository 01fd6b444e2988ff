;;; Text that must stay text: </script><script>document.title = "broken"</script> <!-- {{title}}
(define |</script><b>| "</script><img src=x onerror=\"document.title='broken'\">")
(define (<&> 漢字 a-name-that-is-far-too-long-to-fit-in-any-box)
  (display 漢字)
  (list 漢字 "tab\there\nand a line" #\x1 "]]> &amp; 🐢"))
(define kept (<&> |</script><b>| (expt 7 300)))

(define (even-steps? n) (if (= n 0) (car (list #t)) (not (not (odd-steps? (- n 1))))))
(define (odd-steps? n) (let ((next (- n 1))) (not (not (even-steps? next)))))
(define table (make-equal-hash-table))
(hash-table-set! table '(1 2) (make-vector 30 kept))
(even-steps? 40)
