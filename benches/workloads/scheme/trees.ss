(letrec* ([build (lambda (depth) (if (zero? depth) '() (cons (build (- depth 1)) (build (- depth 1)))))]
          [size (lambda (tree) (if (null? tree) 1 (add1 (+ (size (car tree)) (size (cdr tree))))))]
          [repeat (lambda (k total) (if (zero? k) total (repeat (- k 1) (+ total (size (build 16))))))]
          [kept (build 16)]
          [total (repeat 80 0)])
  (+ total (size kept)))
