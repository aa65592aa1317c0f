(letrec ([upto (lambda (n rest) (if (zero? n) rest (upto (- n 1) (cons n rest))))]
         [map (lambda (f items) (if (null? items) '() (cons (f (car items)) (map f (cdr items)))))]
         [fold (lambda (f total items) (if (null? items) total (fold f (f total (car items)) (cdr items))))]
         [repeat (lambda (k total)
                   (if (zero? k)
                       total
                       (repeat (- k 1) (fold (lambda (a b) (+ a b)) total (map (lambda (n) (+ n k)) (upto 10000 '()))))))])
  (repeat 100 0))
