(letrec ([gcd (lambda (a b) (cond [(= a b) a] [(< a b) (gcd (- b a) a)] [else (gcd (- a b) b)]))]
         [sum (lambda (a b total)
                (cond [(zero? a) total]
                      [(zero? b) (sum (- a 1) 600 total)]
                      [else (sum a (- b 1) (+ total (gcd a b)))]))])
  (sum 600 600 0))
