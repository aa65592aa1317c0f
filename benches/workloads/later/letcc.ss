(letrec ([tak (lambda (k a b c)
                (if (< b a)
                    (tak k
                         (call/cc (lambda (j) (tak j (- a 1) b c)))
                         (call/cc (lambda (j) (tak j (- b 1) c a)))
                         (call/cc (lambda (j) (tak j (- c 1) a b))))
                    (k c)))])
  (call/cc (lambda (k) (tak k 27 18 9))))
