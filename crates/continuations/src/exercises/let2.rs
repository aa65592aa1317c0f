//! Exercises 5.3 and 5.4: `let2` and `let3`. Each is only a new way to write a `let` of several names.

use front::Production;
use language::Exercise;

pub(crate) const LET2: Exercise =
    Exercise::new("5.3", "let2", "`let2`, which binds two names", |grammar| grammar.add([TWO]));

pub(crate) const LET3: Exercise =
    Exercise::new("5.4", "let3", "`let3`, which binds three names", |grammar| grammar.add([THREE]));

// clause: let2-exp
const TWO: Production = Production::new(
    "exercise 5.3",
    "let2-exp",
    "let2 Identifier = Expression Identifier = Expression in Expression",
    "let2 x = e1 y = e2 in e is let x = e1 y = e2 in e, as exercise 3.16 has it",
)
.meaning("% with: 3.16\nlet $1 = $2 $3 = $4 in $5");

// clause: let3-exp
const THREE: Production = Production::new(
    "exercise 5.4",
    "let3-exp",
    "let3 Identifier = Expression Identifier = Expression Identifier = Expression in Expression",
    "let3 x = e1 y = e2 z = e3 in e is let x = e1 y = e2 z = e3 in e, as exercise 3.16 has it",
)
.meaning("% with: 3.16\nlet $1 = $2 $3 = $4 $5 = $6 in $7");
