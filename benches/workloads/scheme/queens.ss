(letrec ([safe? (lambda (column distance placed)
                  (cond [(null? placed) #t]
                        [(= (car placed) column) #f]
                        [(= (car placed) (+ column distance)) #f]
                        [(= (car placed) (- column distance)) #f]
                        [else (safe? column (+ distance 1) (cdr placed))]))]
         [count (lambda (rows column placed)
                  (cond [(zero? rows) 1]
                        [(zero? column) 0]
                        [else (+ (if (safe? column 1 placed) (count (- rows 1) 10 (cons column placed)) 0)
                                 (count rows (- column 1) placed))]))])
  (count 10 10 '()))
