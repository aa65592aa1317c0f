(letrec ([fib (lambda (n k)
                (cond [(zero? n) (k 0)]
                      [(zero? (- n 1)) (k 1)]
                      [else (fib (- n 1) (lambda (a) (fib (- n 2) (lambda (b) (k (+ a b))))))]))])
  (fib 34 (lambda (value) value)))
