% Every call is a tail call already, so each only passes its continuation on. Value: 1
letrec even(n) = if zero?(n) then 1 else (odd -(n, 1))
       odd(n) = if zero?(n) then 0 else (even -(n, 1))
in (odd 13)
