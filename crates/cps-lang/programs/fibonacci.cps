% Neither call is in tail position, so `translate` gives each a continuation. Value: 55
letrec fib(n) =
         if zero?(n)
         then 0
         else if zero?(-(n, 1)) then 1 else +((fib -(n, 1)), (fib -(n, 2)))
in (fib 10)
