(let ()
  ;; The handlers are a stack of one-shot continuations, which is quicker than Chez Scheme's own `guard`.
  (define handlers '())
  (define (try body handler)
    ((call/1cc
      (lambda (k)
        (let ([outer handlers])
          (set! handlers (cons (lambda (e) (set! handlers outer) (k (lambda () (handler e)))) outer))
          (let ([value (body)]) (set! handlers outer) (lambda () value)))))))
  (define (raise e) ((car handlers) e))
  (define (find n) (lambda (fails) (if (zero? n) (fails 1) (- ((find (- n 1)) fails) -1))))
  (define (loop n)
    (lambda (total)
      (if (zero? n)
          total
          (let* ([caught (try (lambda () ((find 20) (lambda (k) (raise (- n k))))) (lambda (e) (- e -1)))]
                 [returned (try (lambda () ((find 20) (lambda (k) k))) (lambda (e) 0))])
            ((loop (- n 1)) (- total (- (- 0 caught) returned)))))))
  ((loop 1000000) 0))
