//! Classes and objects, written as other languages have them.

use crate::modules::AFTER_DECLARATIONS;
use crate::reading::*;
use front::{Error, Source, Wanted};
use language::{Hint, Mistake};
use std::ops::Range;

fn has_classes(at: &Mistake<'_>) -> bool {
    at.has("self-exp")
}

pub(crate) fn habits(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let (here, wants) = (at.here, |only| error.wanted() == [only]);
    let hint = match at.word(here) {
        _ if !has_classes(at) => return Vec::new(),
        "." => return member(at, here),
        "self" if at.word(here + 1) == "." => return member(at, here + 1),
        "this" => write(at, "the receiver is called `self`", here..here + 1, "self".into()),
        _ if wants(Wanted::Word("extends")) => {
            let new = format!("{} extends object", at.word(here - 1));
            write(at, "every class has a parent", here - 1..here, new)
        }
        _ if wants(Wanted::Word("(")) && at.word(back(at, 2)) == "new" => {
            let new = format!("{}()", at.word(here - 1));
            write(at, "`new` has parentheses, even with no operands", here - 1..here, new)
        }
        _ if at.has("class-type")
            && wants(Wanted::Identifier)
            && at.word(back(at, 2)) == "field" =>
        {
            let new = format!("int {}", at.word(here - 1));
            write(at, "a field's name follows its type, such as `int`", here - 1..here, new)
        }
        "" if at.word(0) == "class" && wants(Wanted::Expression) => {
            return vec![Hint::remark(AFTER_DECLARATIONS)];
        }
        _ => return Vec::new(),
    };
    vec![hint.sure()]
}

/// `o.m(1)`, `super.m(1)` and `self.items`.
fn member(at: &Mistake<'_>, dot: usize) -> Vec<Hint> {
    let (before, name) = (previous(dot), at.word(dot + 1));
    let is_own = matches!(at.word(before), "self" | "this");
    let receiver = match at.word(before) {
        _ if !is_name(at, dot + 1) => return Vec::new(),
        "self" | "super" => before..dot,
        _ if let Some(receiver) = operand_to(at, before) => receiver,
        _ => return Vec::new(),
    };
    let send = match at.word(before) {
        "super" => format!("super {name}"),
        _ if is_own => format!("send self {name}"),
        _ => format!("send {} {name}", at.written(receiver.clone())),
    };
    let instead = |rule, new| write(at, rule, receiver.start..dot + 2, new).sure();
    let is_field = has_declaration(at, "field", name);
    vec![match at.word(dot + 2) {
        "(" if is_joined(at, dot + 1) => instead("a method is called by `send`", send),
        _ if is_own && (is_field || !is_method(at, name)) => {
            instead("a method uses a field by its name alone", name.to_owned())
        }
        "(" => instead("a method is called by `send`", send),
        _ if is_method(at, name) => instead("a method is called by `send`", send + "()"),
        _ => Hint::remark(
            "only an object's own methods see its fields; `send` it one that gives the field",
        ),
    }]
}

/// The place of the name that the `field` or `method` at `keyword` declares.
fn declared_by(at: &Mistake<'_>, keyword: usize) -> usize {
    let ty = at.has("class-type").then(|| type_from(at, keyword + 1)).flatten();
    ty.map_or(keyword + 1, |ty| ty.end)
}

/// Whether any `keyword`, which is `field` or `method`, declares `name`.
fn has_declaration(at: &Mistake<'_>, keyword: &str, name: &str) -> bool {
    (0..at.tokens.len())
        .any(|index| at.word(index) == keyword && at.word(declared_by(at, index)) == name)
}

fn is_method(at: &Mistake<'_>, name: &str) -> bool {
    has_declaration(at, "method", name)
}

fn is_sent(method: &str) -> Hint {
    Hint::remark(format!(
        "`{method}` is a method, and is sent to an object: `send o {method}(...)`"
    ))
}

/// `field items = list()`, with any more such fields of its class.
pub(crate) fn initial_values(_: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let declares =
        |index: usize| at.word(index) == "field" && declared_by(at, index) + 1 == at.here;
    if !has_classes(at) || at.word(at.here) != "=" || !recent(at, 50).any(declares) {
        return Vec::new();
    }
    let rule = "a field is declared without a value, and `initialize` sets it";
    let rewrite = set_by_initialize(at).map(|edits| Hint::rewrite(rule, edits).sure());
    rewrite.into_iter().chain([Hint::remark(rule)]).collect()
}

fn set_by_initialize(at: &Mistake<'_>) -> Option<Vec<front::Edit>> {
    let (mut edits, mut names, mut sets, mut end) = (Vec::new(), Vec::new(), Vec::new(), at.here);
    while matches!(at.word(end), "=" | "field") && sets.len() < 50 {
        if at.word(end) == "field" {
            end = declared_by(at, end) + 1;
            continue;
        }
        let value = expression_from(at, end + 1)?;
        names.push(at.word(end - 1));
        sets.push(format!("set {}", at.written(end - 1..value.end)));
        edits.push((at.bytes(end - 1..end).end..at.bytes(value.clone()).end, String::new()));
        end = value.end;
    }
    let (sets, class) = (sets.join("; "), (0..at.here).rfind(|&index| at.word(index) == "class")?);
    let rest = (end..at.tokens.len()).take_while(|&index| at.word(index) != "class");
    let mut methods =
        rest.filter(|&index| at.word(index) == "method").map(|it| declared_by(at, it));
    match methods.find(|&name| at.word(name) == "initialize") {
        Some(name) => {
            let close = closing(at, name + 1)?;
            let body = expression_from(at, close + 1)?;
            // A parameter would hide the field of its name.
            if (name + 2..close).any(|index| names.contains(&at.word(index))) {
                return None;
            }
            let new = format!("begin {sets}; {} end", at.written(body.clone()));
            edits.push(replacing(at, body, new));
        }
        // A new `initialize` would hide one that is inherited.
        None if at.word(class + 3) != "object" => return None,
        None => {
            let ty = if at.has("class-type") { "void " } else { "" };
            let body = if names.len() > 1 { format!("begin {sets} end") } else { sets };
            edits.push(replacing(at, end..end, format!(" method {ty}initialize() {body}")));
        }
    }
    Some(edits)
}

/// `push(x)` in a method. That reads as the body `push` and then the program's own expression, so
/// the error may come much later.
pub(crate) fn unsent(_: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let is_applied = |&name: &usize| is_name(at, name) && at.word(name + 1) == "(";
    let is_header = |name: usize| match at.has("class-type") {
        true => (name.saturating_sub(20)..name)
            .any(|index| at.word(index) == "method" && declared_by(at, index) == name),
        false => at.word(previous(name)) == "method",
    };
    let hint = |name: usize| {
        let word = at.word(name);
        let is_known = is_method(at, word);
        let is_plausible = match is_joined(at, name) {
            true => is_known || !is_declared(at, word),
            false => is_known && !is_declared(at, word),
        };
        let tokens = name..closing(at, name + 1).filter(|_| is_plausible)? + 1;
        if !is_an_operand_in_a_method(at, name) {
            return (is_known && name + 1 == at.here).then(|| is_sent(word));
        }
        let new = format!("send self {}", at.written(tokens.clone()));
        let hint = write(at, "a method calls another by `send`", tokens.clone(), new)
            .blaming(at.bytes(tokens), format!("this call of `{}` has no receiver", brief(word)));
        Some(if is_known { hint.sure() } else { hint.guess() })
    };
    let calls =
        recent(at, 200).filter(|name| has_classes(at) && is_applied(name) && !is_header(*name));
    calls.take(8).filter_map(hint).collect()
}

/// `(push x)` in a method.
pub(crate) fn called_as_a_procedure(_: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let (open, name) = (back(at, 1), at.word(at.here));
    if !has_classes(at) || !is_method(at, name) {
        return Vec::new();
    }
    let rewrite =
        closing(at, open).filter(|_| is_an_operand_in_a_method(at, at.here)).and_then(|close| {
            let operands = row(at, at.here + 1);
            let texts = operands.iter().map(|operand: &Range<usize>| at.written(operand.clone()));
            let new = format!("send self {name}({})", Vec::from_iter(texts).join(", "));
            let is_a_call = operands.last().map_or(at.here + 1, |last| last.end) == close
                && !is_operator(at, at.word(previous(open)))
                && !is_joined(at, previous(open));
            is_a_call.then(|| write(at, "a method calls another by `send`", open..close + 1, new))
        });
    rewrite.into_iter().chain([is_sent(&brief(name))]).collect()
}

/// Whether an expression could start at `index`, within the body of a method.
fn is_an_operand_in_a_method(at: &Mistake<'_>, index: usize) -> bool {
    let method = (0..index).rfind(|&index| at.word(index) == "method");
    let close = method.and_then(|method| closing(at, declared_by(at, method) + 1));
    close.filter(|close| *close < index).is_some_and(|close| {
        let so_far = Source::new("", format!("{} self", at.written(close + 1..index)));
        at.session.parse_quietly(&so_far).err().is_none_or(|error| error.is_unfinished())
    })
}
