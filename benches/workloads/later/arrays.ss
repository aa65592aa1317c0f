(letrec ([strike (lambda (sieve k step size)
                   (if (< k size)
                       (begin (vector-set! sieve k 0) (strike sieve (+ k step) step size))
                       0))]
         [count (lambda (sieve k size found)
                  (cond [(= k size) found]
                        [(zero? (vector-ref sieve k)) (count sieve (+ k 1) size found)]
                        [else (strike sieve (+ k k) k size) (count sieve (+ k 1) size (+ found 1))]))]
         [rounds (lambda (n total)
                   (if (zero? n) total (rounds (- n 1) (+ total (count (make-vector 200000 1) 2 200000 0)))))])
  (rounds 60 0))
