(letrec ([loop (lambda (n) (if (zero? n) 0 (loop (- n 1))))])
  (loop 10000000))
