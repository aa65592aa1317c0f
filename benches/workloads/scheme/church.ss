(let ([two (lambda (f) (lambda (z) (f (f z))))]
      [times (lambda (a) (lambda (b) (lambda (f) (a (b f)))))])
  (let* ([four (two two)]
         [sixteen (two four)]
         [n256 (two sixteen)]
         [n65536 (two n256)])
    ((((times n65536) ((times sixteen) four)) (lambda (k) (- k -1))) 0)))
