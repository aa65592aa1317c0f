% The continuation of the `let` uses the outer x, and so is named before the `let`. Value: -9
-(let x = 1 in x, x)
