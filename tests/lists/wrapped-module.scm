(module tests mzscheme
  (require "drscheme-init.scm" (lib "eopl.ss" "eopl"))
  (provide test-list)
  (define test-list
    '(
      ;; (by-line "1" 2)
      (number "-(12,
                 1)" 11)
      #| (by-block "1" 2) #| nested |# (still "1" 2) |#
      (big "-(0, 99999999999999999999)" -99999999999999999999)
      #;(by-datum "1" 2)
      (dotted "cons(1,\t2)" (1 . 2))
      (unfinished "x")
      (wrong "-(1" error))))
