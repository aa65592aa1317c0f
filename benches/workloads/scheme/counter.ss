(letrec* ([total (box 0)]
          [loop (lambda (n)
                  (cond [(zero? n) (unbox total)]
                        [else (set-box! total (- (unbox total) -2)) (loop (- n 1))]))])
  (loop 5000000))
