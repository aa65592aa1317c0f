//! Modules and objects, written as other languages have them.

use crate::reading::{back, is_name, operand_to, previous, removing, write};
use front::Error;
use language::{Hint, Mistake};

pub(crate) fn habits(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let (has_modules, has_classes) = (at.has("qualified-var-exp"), at.has("self-exp"));
    let (here, expects) = (at.here, |what| error.message().starts_with(what));
    let hint = match at.word(here) {
        "." if has_modules && is_name(at, back(at, 1)) && is_name(at, here + 1) => {
            let new = format!("from {} take {}", at.word(here - 1), at.word(here + 1));
            write(at, "a module's member is taken from it", here - 1..here + 2, new)
        }
        "." if has_classes && let Some(receiver) = operand_to(at, previous(here)) => {
            let new = format!("send {} {}", at.written(receiver.clone()), at.word(here + 1));
            write(at, "a method is called by `send`", receiver.start..here + 2, new)
        }
        "," | ";" if has_modules && error.message().contains("or `]`") => Hint::rewrite(
            "nothing stands between the members of a module",
            [removing(at, here..here + 1)],
        ),
        "this" if has_classes => {
            write(at, "the receiver is called `self`", here..here + 1, "self".into())
        }
        _ if has_classes && expects("expected `extends`") => {
            let new = format!("{} extends object", at.word(here - 1));
            write(at, "every class has a parent", here - 1..here, new)
        }
        _ if has_classes && expects("expected `(`") && at.word(back(at, 2)) == "new" => {
            let new = format!("{}()", at.word(here - 1));
            write(at, "`new` has parentheses, even with no operands", here - 1..here, new)
        }
        _ if at.has("class-type")
            && expects("expected an identifier")
            && at.word(back(at, 2)) == "field" =>
        {
            let new = format!("int {}", at.word(here - 1));
            write(at, "a field's name follows its type, such as `int`", here - 1..here, new)
        }
        "" if ["module", "class"].contains(&at.word(0)) && expects("expected an expression") => {
            return vec![Hint::remark("after its declarations, a program has an expression")];
        }
        _ => return Vec::new(),
    };
    vec![hint.sure()]
}
