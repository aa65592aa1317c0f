//! Hints, mostly for habits brought from OCaml or from the book's LET.

use crate::term::{CONSTRUCTOR, CONSTRUCTORS, QUOTED_NAME};
use front::lex::Class;
use front::{Error, ErrorKind};
use hints::slips;
use language::{Hint, Mistake, nearest};

pub(crate) fn propose(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let here = at.word(at.here);
    let mut hints = Vec::new();
    match error.kind() {
        ErrorKind::Syntax if error.wants(CONSTRUCTOR) => {
            let all = CONSTRUCTORS.map(|(constructor, _)| constructor);
            hints.extend(
                nearest(here, all)
                    .map(|near| replace(at, at.here, near, format!("did you mean `{near}`?"))),
            );
            hints.push(Hint::remark(format!(
                "a program that starts as a term is made of {}",
                front::listed(all, "and")
            )));
        }
        ErrorKind::Syntax | ErrorKind::Unbound => {
            hints.extend(quotes(error, at).into_iter().chain(comment(at)));
            hints.extend(
                [slips::case, slips::spelling, slips::punctuation]
                    .iter()
                    .flat_map(|slip| slip(error, at)),
            );
            let reach = if error.kind() == ErrorKind::Syntax { 20 } else { 1 };
            hints.extend((0..=at.here).rev().take(reach).find_map(|index| foreign_word(at, index)));
            hints.extend(foreign_symbol(at, here).map(Hint::remark));
        }
        ErrorKind::Type if here == "iszero" && is_before_operator(at, error) => {
            hints.push(Hint::remark(
                "`iszero` binds tighter than `+` and `-`; a sum that it tests needs parentheses",
            ));
        }
        _ => {}
    }
    hints
}

fn replace(at: &Mistake<'_>, index: usize, new: &str, message: String) -> Hint {
    Hint::rewrite(message, [(at.bytes(index..index + 1), new.to_owned())])
}

fn is_before_operator(at: &Mistake<'_>, error: &Error) -> bool {
    let after = error.span().map_or("", |span| &at.source.text()[span.end()..]);
    after.trim_start().starts_with(|c| matches!(front::lex::plain(c), '+' | '-'))
}

/// Every name in a term that lacks its quotes.
fn quotes(error: &Error, at: &Mistake<'_>) -> Option<Hint> {
    let is_bare = |&index: &usize| {
        let before = at.word(index - 1 - usize::from(index > 1 && at.word(index - 1) == "("));
        at.class(index) == Class::Identifier && matches!(before, "LET" | "VAR")
    };
    let edits = (1..at.tokens.len())
        .filter(is_bare)
        .map(|index| (at.bytes(index..index + 1), format!("\"{}\"", at.word(index))));
    let message =
        format!("in a term a name needs quotes; write `\"{}\"`", front::abridged(at.word(at.here)));
    error.wants(QUOTED_NAME).then(|| Hint::rewrite(message, edits).sure())
}

fn comment(at: &Mistake<'_>) -> Option<Hint> {
    let start = at.token?.span.start();
    let line = at.source.text()[start..].lines().next()?;
    let remark = ["%", "#", "//"].iter().find_map(|mark| line.strip_prefix(mark))?;
    // `7 % 2` is meant as a remainder.
    let is_prose = remark.contains(char::is_alphabetic) && remark.trim().len() > 2;
    let edit = (start..start + line.len(), format!("(* {} *)", remark.trim()));
    is_prose.then(|| Hint::rewrite("a comment is written `(* ... *)`", [edit]).sure())
}

fn foreign_word(at: &Mistake<'_>, index: usize) -> Option<Hint> {
    let write = |rule: &str, new: &str| replace(at, index, new, format!("{rule}; write `{new}`"));
    Some(match at.word(index) {
        "true" => write("there are no boolean literals", "iszero 0"),
        "false" => write("there are no boolean literals", "iszero 1"),
        "zero?" | "zero" => write("the test for zero has another name", "iszero"),
        "proc" | "fun" | "rec" | "letrec" => Hint::remark("ml-let has no procedures"),
        _ => return None,
    })
}

fn foreign_symbol(at: &Mistake<'_>, here: &str) -> Option<&'static str> {
    let after = |class| at.before.last().is_some_and(|token| token.class == class);
    Some(match here {
        "-" | "+" => "operators stand between their operands, as in `a - b`",
        "*" | "/" => "the only operators are `+` and `-`",
        "<" | ">" | "=" if !after(Class::Keyword("let")) => "the only test is `iszero`",
        "." if after(Class::Number) => "the only numbers are integers",
        ";" => "a program may end in `;;`, and has no other `;`",
        "(" if CONSTRUCTORS.iter().any(|(name, _)| *name == at.text(at.before.last())) => {
            "a term is read only as the whole program, with no `let name =` before it"
        }
        "(" if after(Class::Identifier) => "ml-let has no procedures, and so no calls",
        _ => return None,
    })
}
