;; Your value for a program, out of its structure: 7 for (num-val 7).
(define (plain text)
  (define takes-settings? (procedure-arity-includes? yours (add1 (length settings))))
  (define value (apply yours (if takes-settings? (append settings (list text)) (list text))))
  (if (struct? value) (vector-ref (struct->vector value) 1) value))

;; The same, within the time limit. After one program has passed that, the others get a second.
(define (run text)
  (define custodian (make-custodian))
  (define outcome #f)
  (define (work)
    (set! outcome
          (with-handlers ([(λ (_) #t) (λ (raised) (λ () (raise raised)))])
            (let ([value (plain text)]) (λ () value)))))
  (custodian-limit-memory custodian (* 1024 1024 1024))
  (sync/timeout seconds (parameterize ([current-custodian custodian]) (thread work)))
  (custodian-shutdown-all custodian)
  (unless outcome
    (set! seconds (min seconds 1))
    ;; This is no exn:fail, so it does not pass for an error that was expected.
    (raise (exn "the program timed out, or ran out of memory" (current-continuation-marks))))
  (outcome))
