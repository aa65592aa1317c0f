//! Hints for a syntax error.

use crate::common::{NO_BOOLEAN_LITERALS, has, misplaced};
use front::Error;
use front::lex::{Class, Token};
use language::Mistake;

/// Habits from other languages: the tokens that end at the error, a production that must be in
/// force, and the hint. `NAME` stands for any identifier, and `VALUE` for the end of an operand.
#[rustfmt::skip]
const HABITS: [(&str, &str, &str); 13] = [
    ("letrec NAME =", "letrec-exp", "`letrec` takes the parameter itself: `letrec f(x) = ...`"),
    ("let rec NAME", "letrec-exp", "`letrec` is one word"),
    ("proc ( NAME NAME", "proc-exp", "parameters are separated by commas, and several need `--with 3.21`"),
    ("proc NAME", "proc-exp", "the parameter stands in parentheses: `proc (x) ...`"),
    ("( NAME VALUE ,", "call-exp", "a call has no commas: `(f a b)`, which needs `--with 3.21`"),
    ("let NAME = VALUE ,", "let-exp", "bindings have no commas: write `in let`, or run with `--with 3.16`"),
    ("let NAME = VALUE ;", "let-exp", "a binding is followed by `in`, not `;`"),
    ("set NAME", "setref-exp", "a reference is changed by `setref(r, value)`"),
    ("in NAME VALUE", "call-exp", "a call stands in parentheses: `(f x)`"),
    ("( deref (", "deref-exp", "the forms for references are no procedures: write `deref(r)`"),
    ("( newref VALUE", "newref-exp", "the forms for references are no procedures: write `newref(value)`"),
    ("in - NAME", "diff-exp", "to negate, write `-(0, x)`"),
    ("zero? VALUE", "zero?-exp", "the operand stands in parentheses: `zero?(x)`"),
];

pub(super) fn hint(error: &Error, at: &Mistake<'_>) -> Option<String> {
    let is_after_operand = ends_an_operand(before(at, 1));
    if error.message().starts_with("expected an expression, found `)`") && is_after_operand {
        return Some("parentheses make a call, as in `(f x)`; they do not group".into());
    }
    // Where an exercise would make the text right, few other explanations are as likely.
    let hints: &[fn(&Mistake<'_>) -> Option<String>] = match at.has_switch_hint {
        true => &[comment, infix],
        false => &[
            test_list,
            stray_word,
            prefix,
            infix,
            grouping,
            habit,
            call_notation,
            slip,
            stray_character,
            comment,
        ],
    };
    hints.iter().find_map(|hint| hint(at))
}

/// The token `back` places before the one at fault.
fn before<'a>(at: &'a Mistake<'_>, back: usize) -> Option<&'a Token> {
    at.before.iter().nth_back(back - 1)
}

fn ends_an_operand(token: Option<&Token>) -> bool {
    token
        .is_some_and(|t| matches!(t.class, Class::Identifier | Class::Number | Class::Keyword(")")))
}

fn habit(at: &Mistake<'_>) -> Option<String> {
    let fits = |(piece, token): (&str, Option<&Token>)| match piece {
        "NAME" => token.is_some_and(|token| token.class == Class::Identifier),
        "VALUE" => ends_an_operand(token) && at.text(token) != ")",
        word => at.text(token) == word,
    };
    let backwards = || std::iter::once(at.token.as_ref()).chain((1..).map(|back| before(at, back)));
    let found = HABITS
        .iter()
        .find(|(tokens, form, _)| has(at, form) && tokens.rsplit(' ').zip(backwards()).all(fits));
    found.map(|(.., hint)| (*hint).to_owned())
}

fn test_list(at: &Mistake<'_>) -> Option<String> {
    let text = at.source.text();
    let is_scheme = ["#lang", "(module", "(define"].iter().any(|start| text.contains(start));
    (is_scheme && text.contains('"') && at.before.len() < 4)
        .then(|| "a test list is run by the command `test`".into())
}

fn comment(at: &Mistake<'_>) -> Option<String> {
    let rest = &at.source.text()[at.token?.span.start()..];
    let is_foreign = [";", "//", "#", "/*"].iter().any(|start| rest.starts_with(start));
    is_foreign.then(|| "a comment starts with `%`".into())
}

/// A word that was taken for a variable, though nothing nearby declares it.
fn stray_word(at: &Mistake<'_>) -> Option<String> {
    let texts: Vec<String> = at.before.iter().chain(&at.token).map(|t| at.text(Some(t))).collect();
    let is_declared =
        |word: &String| texts.windows(2).any(|pair| pair[0] == *word && pair[1] == "=");
    let is_reserved = |word: &String| at.session.grammar().keyword(word).is_some();
    let mut words = texts.iter().rev().filter(|word| !is_reserved(word) && !is_declared(word));
    words.find_map(|word| misplaced(at, word))
}

fn prefix(at: &Mistake<'_>) -> Option<String> {
    let Class::Keyword(operator) = before(at, 1)?.class else { return None };
    let is_operator = ["-", "+", "*", "/"].contains(&operator) || operator.ends_with('?');
    (is_operator && at.text(before(at, 2)) == "(").then(|| {
        format!(
            "write `{operator}(...)`; `({operator} ...)` is exercise 3.22: run with `--with 3.22`"
        )
    })
}

fn infix(at: &Mistake<'_>) -> Option<String> {
    let candidates = [(at.token.as_ref(), before(at, 1)), (before(at, 1), before(at, 2))];
    candidates.into_iter().filter(|(_, left)| ends_an_operand(*left)).find_map(|(token, _)| {
        let text = at.text(token);
        let is_here = token == at.token.as_ref();
        let prefix = match text.as_str() {
            "-" | "+" | "*" | "/" => &text,
            _ if is_here && text.starts_with('-') => "-",
            "<" => "less?",
            ">" => "greater?",
            "=" if is_here && at.before.iter().any(|t| t.class == Class::Keyword("if")) => "equal?",
            _ => return None,
        };
        let switch =
            at.exercise_reserving(prefix).map(|e| format!(", which is exercise {}", e.number));
        Some(format!(
            "there are no infix operators; write `{prefix}(a, b)`{}",
            switch.unwrap_or_default()
        ))
    })
}

fn grouping(at: &Mistake<'_>) -> Option<String> {
    let is_stray = at.text(at.token.as_ref()) == "(" && !ends_an_operand(before(at, 1));
    (is_stray && !has(at, "call-exp"))
        .then(|| "parentheses do not group, and a call `(f x)` belongs to proc-lang".into())
}

fn call_notation(at: &Mistake<'_>) -> Option<String> {
    let name = before(at, 1).filter(|token| token.class == Class::Identifier);
    let name = at.text(Some(name.filter(|_| at.text(at.token.as_ref()) == "(")?));
    Some(match at.nearest_keyword(&name) {
        _ if at.session.grammar().symbolic_names.contains(&&*name) => {
            format!("under exercise 3.22 an operator is called like any procedure: `({name} a b)`")
        }
        _ if at.text(before(at, 2)) == "let" => {
            format!("to name a procedure, write `let {name} = proc (x) ...`")
        }
        Some(keyword) => format!("did you mean `{keyword}`? A call is written `({name} x)`"),
        None if has(at, "call-exp") => format!("a call is written `({name} x)`, not `{name}(x)`"),
        None => format!("a call is written `({name} x)`, and belongs to proc-lang"),
    })
}

fn slip(at: &Mistake<'_>) -> Option<String> {
    let near =
        at.token.iter().chain(before(at, 1)).filter(|token| token.class == Class::Identifier);
    let keyword = near.into_iter().find_map(|token| at.nearest_keyword(&at.text(Some(token))))?;
    Some(format!("did you mean `{keyword}`?"))
}

fn stray_character(at: &Mistake<'_>) -> Option<String> {
    let rest = &at.source.text()[at.token?.span.start()..];
    let starts = |starts: &[&str]| starts.iter().any(|start| rest.starts_with(start));
    let hint = if starts(&["."]) && before(at, 1)?.class == Class::Number {
        "the only numbers are integers"
    } else if starts(&["#t", "#f"]) {
        NO_BOOLEAN_LITERALS
    } else if starts(&["end"]) && at.text(before(at, 1)) == ";" {
        "`;` stands between expressions, not after the last"
    } else {
        return None;
    };
    Some(hint.into())
}
