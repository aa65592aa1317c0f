(let* ([counter (lambda (step) (let ([count 0]) (lambda (d) (set! count (- count step)) count)))]
       [total 0]
       [up (counter -5)]
       [down (counter 2)])
  (let loop ([n 10000000])
    (if (zero? n)
        total
        (begin
          (set! total (- total (- 0 (up 0))))
          (set! total (- total (- 0 (down 0))))
          (set! total (- total 1))
          (loop (- n 1))))))
