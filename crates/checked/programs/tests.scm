; Run these with `checked test`. A value comes from a run without the check.
(define tests-for-run
  '((subtract "(proc (n : int) -(n, 2) 9)" 7)
    (wrong-annotation "(proc (b : bool) -(b, 2) 9)" 7)))

(define tests-for-check
  '((test "proc (n : int) zero?(n)" (int -> bool))
    (wrong-annotation "(proc (b : bool) -(b, 2) 9)" error)))
