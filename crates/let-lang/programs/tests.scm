;; A test list, as the command `test` reads them.
(define test-list
  '((difference "-(44, 33)" 11)
    (initial-environment "-(x, v)" 5)
    (test-must-be-boolean "if 1 then 2 else 3" error)
    (nested-let "let a = 1
                 in let b = -(a, 1) in zero?(b)" #t)))
