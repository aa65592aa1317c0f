(letrec ([tak (lambda (a b c) (if (< b a) (tak (tak (- a 1) b c) (tak (- b 1) c a) (tak (- c 1) a b)) c))])
  (tak 27 18 9))
