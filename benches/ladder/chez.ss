;; Prints the value of the expression in a file, and then the seconds that compiling and running it took.
(let* ([expression (with-input-from-file (car (command-line-arguments)) read)]
       [seconds (lambda ()
                  (let ([now (current-time 'time-monotonic)])
                    (+ (time-second now) (/ (time-nanosecond now) 1000000000))))]
       [before (seconds)]
       [value (compile expression)]
       [after (seconds)])
  (printf "~a\n~f\n" value (inexact (- after before))))
