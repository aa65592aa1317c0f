(letrec ([fib (lambda (n k)
                (if (< n 2) (k n) (fib (- n 1) (lambda (a) (fib (- n 2) (lambda (b) (k (+ a b))))))))])
  (fib 32 (lambda (n) n)))
