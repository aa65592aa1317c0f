#lang racket/base
;; Each datum on standard input is a program: a list of forms. This prints what the program
;; prints, then the kind of any error that ended it, then a zero byte.

(define namespace (make-base-namespace))
(eval '(require (only-in racket/list empty?)) namespace)

(define (kind error)
  (cond [(exn:fail:contract:variable? error) "unbound"]
        [(exn:fail:contract:arity? error) "arity"]
        [(exn:fail:contract:divide-by-zero? error) "runtime"]
        [(exn:fail:contract? error) "type"]
        [else "syntax"]))

;; All is read first, so that neither end of the pipes waits for the other.
(for ([forms (for/list ([forms (in-port read)]) forms)])
  (with-handlers ([exn:fail? (lambda (error) (printf "error: ~a" (kind error)))])
    (for ([form forms])
      (define value (eval form namespace))
      (unless (void? value) (writeln value))))
  (write-char #\nul))
