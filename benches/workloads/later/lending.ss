(let ([swap (lambda (a) (lambda (b) (let ([old (unbox a)]) (set-box! a (unbox b)) (set-box! b old))))]
      [add (lambda (a) (lambda (k) (set-box! a (- (unbox a) (- 0 (unbox k))))))]
      [p (box 1)]
      [q (box 0)])
  (let loop ([n (box 10000000)])
    (if (zero? (unbox n))
        (unbox p)
        (let ([local (box (- (unbox n) 1))])
          ((swap p) q)
          ((add local) (box -1))
          ((add p) local)
          (loop (box (- (unbox n) 1)))))))
