(number "11" 11)
(number "zero?(1)" #f)
[pairs "cons(1, list(zero?(0), emptylist))" (1 #t ())]
(unfinished "x")
(wrong "y % a \"comment\"" error)
