% Doubly recursive calls, which the translation makes tail calls with continuations.
% Value: 5702887
letrec fib(n) = if zero?(n) then 0 else if zero?(-(n,1)) then 1 else +((fib -(n,1)), (fib -(n,2)))
in (fib 34)
