#lang eopl
(require "lang.rkt")
(define-syntax check-run
  (syntax-rules ()
    [(_ (name text expected) ...) (begin (report 'name (run text) 'expected) ...)]))
(define (report name got expected) (eopl:printf "~s~n" name))
(define (go) (printf "n: ~a" 1) (error "bad" x))
(printf "~a" 1)
(string-append "a" "b")
(check-run
 (number "x" 10)
 (truth "zero?(0)" #t)
 (quoted "list(1)" '(1))
 (unfinished "x")
 (wrong "car(1)" error))
