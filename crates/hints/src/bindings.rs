//! Declarations: how they are written, and what they can see.

use crate::reading::*;
use front::scopes::{Scopes, Use};
use front::{Error, Name, Source, Span, Wanted};
use language::{Hint, Mistake, Session};

/// The start of a `let`, `letrec`, `proc` or `catch`, as another language has it.
pub(crate) fn heads(_: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let (word, here) = (|count| at.word(back(at, count)), at.here);
    let parameters = |open| Some(at.written(open..closing(at, open)? + 1));
    let hint = match [word(2), word(1), word(0)] {
        ["let", "rec", _] => Some(
            Hint::rewrite("`letrec` is one word", [replacing(at, here - 2..here, "letrec")]).sure(),
        ),
        ["let", name, "("] => closing(at, here)
            .zip(parameters(here))
            .filter(|(close, _)| at.word(close + 1) == "=")
            .map(|(close, list)| {
                write(
                    at,
                    "`let` names a value, which may be a procedure",
                    here - 2..close + 2,
                    format!("let {name} = proc {list}"),
                )
            }),
        ["letrec", name, "="] if at.word(here + 1) == "proc" => {
            closing(at, here + 2).zip(parameters(here + 2)).map(|(close, list)| {
                write(
                    at,
                    "`letrec` takes the parameter itself",
                    here - 2..close + 1,
                    format!("letrec {name}{list} ="),
                )
            })
        }
        ["letrec", _, "="] => {
            Some(Hint::remark("`letrec` declares only procedures, each as `f(x) = ...`"))
        }
        ["letrec", name, var] if is_name(at, here) && at.word(here + 1) == "=" => Some(write(
            at,
            "the parameter stands in parentheses",
            here - 1..here + 1,
            format!("{name}({var})"),
        )),
        [_, head @ ("proc" | "traceproc"), var] if is_name(at, here) => Some(write(
            at,
            "the parameter stands in parentheses",
            here - 1..here + 1,
            format!("{head} ({var})"),
        )),
        [_, "catch", var] if at.has("try-exp") && var != "(" => {
            let rule = "the name for what was raised stands in parentheses";
            let rewrite = write(at, rule, here - 1..here + 1, format!("catch ({var})"));
            let remark = Hint::remark(format!("{rule}, as in `catch (e) ...`"));
            return is_name(at, here).then_some(rewrite).into_iter().chain([remark]).collect();
        }
        _ => arrow(at),
    };
    hint.into_iter().collect()
}

/// `proc (x) => e`, and `let x := e`
fn arrow(at: &Mistake<'_>) -> Option<Hint> {
    let start =
        recent(at, 2).find(|&index| ["=>", "->", ":="].contains(&at.written(index..index + 2)))?;
    Some(match at.word(start) {
        ":" => {
            Hint::rewrite("a name is declared by `=` alone", [replacing(at, start..start + 2, "=")])
        }
        _ => Hint::rewrite(
            "the body comes straight after the parameters",
            [removing(at, start..start + 2)],
        ),
    })
}

/// A `,`, `;` or `and` between bindings, and a `;` between expressions.
pub(crate) fn separators(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let here = if at.word(back(at, 1)) == "and" && !is_declared(at, "and") {
        at.here - 1
    } else {
        at.here
    };
    let (mark, tokens) = (at.word(here), here..here + 1);
    let next_equals = closing(at, here + 2).map_or(here + 2, |close| close + 1);
    let spaced = |word: &str| {
        replacing(
            at,
            tokens.clone(),
            if is_joined(at, previous(here)) { format!(" {word}") } else { word.to_owned() },
        )
    };
    let mut hints = Vec::new();
    if matches!(mark, "," | ";" | "and") && is_name(at, here + 1) && at.word(next_equals) == "=" {
        let rule = if mark == "," {
            "bindings have no commas".into()
        } else {
            format!("bindings have no `{mark}`")
        };
        hints.push(Hint::rewrite(
            format!("{rule}; drop {}", if mark == "," { "the comma" } else { "it" }),
            [removing(at, tokens.clone())],
        ));
        hints.push(Hint::rewrite(format!("{rule}; write `in let`"), [spaced("in let")]));
    }
    if mark == ";" && at.has("begin-exp") {
        hints.extend(sequence(at));
    }
    if mark == ";" && error.wants(Wanted::Word("in")) {
        hints.push(Hint::rewrite("a binding is followed by `in`, not `;`", [spaced("in")]));
    }
    if mark == "end" && at.word(back(at, 1)) == ";" {
        hints.push(Hint::rewrite(
            "`;` stands between expressions, not after the last",
            [removing(at, here - 1..here)],
        ));
    }
    if mark == ";" && !at.has("begin-exp") && expression_from(at, here + 1).is_some() {
        hints.push(Hint::remark("`;` belongs to `begin ... end`, of explicit-refs (section 4.2)"));
    }
    if error.wants(Wanted::Word("else")) {
        hints.push(Hint::remark("an `if` always has an `else`, since it must have a value"));
    }
    hints
}

/// `a; b` outside a `begin`.
fn sequence(at: &Mistake<'_>) -> Option<Hint> {
    // An assignment reaches as far right as it can, so its last operand alone is not what was meant.
    let is_assignment = |start: &usize| {
        at.word(*start).starts_with("set") && expression_from(at, *start) == Some(*start..at.here)
    };
    let assignment = recent(at, 60).find(is_assignment).map(|start| start..at.here);
    let first = assignment.or_else(|| operand_to(at, back(at, 1)))?;
    let mut end = at.here;
    while at.word(end) == ";"
        && let Some(next) = expression_from(at, end + 1).filter(|_| end < at.here + 1000)
    {
        end = next.end;
    }
    // Where `end` is there already, only `begin` was left out.
    let closing = if at.word(end) == "end" { "" } else { " end" };
    let start = at.bytes(first).start;
    let edits = [(start..start, "begin ".to_owned()), replacing(at, end..end, closing)];
    (end > at.here)
        .then(|| Hint::rewrite("expressions in turn stand inside `begin ... end`", edits))
}

/// A variable that is declared, but where its use cannot see it.
pub(crate) fn out_of_scope(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let Some((scopes, used)) = at.variable else { return Vec::new() };
    let name = brief(at.word(at.here));
    let place = |span: Span| at.tokens.partition_point(|token| token.span < span);
    let declared = scopes.declarations.iter().filter(|declared| declared.name == used.name);
    let declared = declared
        .filter_map(|declared| Some((declared.span?, scopes.scopes[declared.scope].extent)));
    let procedure = scopes.scopes[used.scope].procedure.map(|scope| scopes.scopes[scope].extent);
    let (mut hints, mut remarks) = (Vec::new(), Vec::new());
    for (span, extent) in declared.take(20) {
        let index = place(span);
        if span < used.span && used.span < extent {
            remarks.insert(0, match procedure.is_some_and(|body| body > span) {
                true if at.has("letrec-exp") => "a procedure that `letrec` does not declare cannot call itself".to_owned(),
                true => "a procedure bound by `let` cannot call itself; `letrec`, of letrec-lang, declares one that can".to_owned(),
                false => format!("`{name}` is seen by the body of its `let`, not by the right sides"),
            });
            hints.extend(as_letrec(at, index));
        } else if used.span < span && at.word(previous(index)) == "letrec" && procedure.is_some() {
            hints.extend(as_one_letrec(at, index, &name));
            remarks.push(format!("`{name}` is declared by a later `letrec`; procedures that call each other must share one"));
        } else if procedure.is_some() && is_seen_by_a_call(error, scopes, used, extent) {
            remarks.push(format!("`{name}` is bound where the procedure is called, but a procedure sees only what is bound where it is written"));
        } else {
            remarks.push(format!(
                "the `{name}` that is declared at {} is not in scope here",
                at.source.position(span.start())
            ));
        }
    }
    hints.into_iter().chain(remarks.into_iter().map(Hint::remark)).collect()
}

/// Whether the procedure round `used` is called, or is named by its `let`, within `extent`.
fn is_seen_by_a_call(error: &Error, scopes: &Scopes, used: &Use, extent: Span) -> bool {
    let holds_use = |declaration: usize| {
        let declared = &scopes.declarations[declaration];
        declared.span.is_some_and(|span| {
            span < used.span && used.span < scopes.scopes[declared.scope].extent
        })
    };
    let names_it =
        |other: &Use| extent.contains(other.span) && other.declaration.is_some_and(holds_use);
    error.calls().iter().any(|call| extent.contains(*call)) || scopes.uses.iter().any(names_it)
}

/// `let f = proc (x)`, whose name is at `name`, as `letrec f(x) =`.
fn as_letrec(at: &Mistake<'_>, name: usize) -> Option<Hint> {
    let close = closing(at, name + 3)
        .filter(|_| at.word(previous(name)) == "let" && at.word(name + 2) == "proc")?;
    let new = format!("letrec {}{} =", at.word(name), at.written(name + 3..close + 1));
    Some(write(at, "a procedure bound by `let` cannot call itself", name - 1..close + 1, new))
}

/// Joins the `letrec`s from the one round the error to the one whose `name` is at `last`.
fn as_one_letrec(at: &Mistake<'_>, last: usize, name: &str) -> Option<Hint> {
    let joints =
        (at.here..last).filter(|&index| at.word(index) == "in" && at.word(index + 1) == "letrec");
    let edits: Vec<_> = joints.map(|index| removing(at, index..index + 2)).collect();
    let message = format!(
        "`{name}` is declared by a later `letrec`; procedures that call each other share one"
    );
    (!edits.is_empty()).then(|| Hint::rewrite(message, edits))
}

/// The expression that a REPL's definition of `head` as `body` means, if that is a procedure which
/// can call itself: `head` is `f(x)`, or `body` is a `proc` with `head` free in it.
pub fn recursive_definition(session: &Session, head: &str, body: &str) -> Option<String> {
    let name = head.split('(').next()?.trim();
    let declaration = if head.contains('(') {
        format!("{head} = {body}")
    } else {
        let (parameters, rest) = body.trim_start().strip_prefix("proc")?.split_once(')')?;
        let is_undefined = |name: &Name| session.globals().get(*name).is_none();
        let name = Some(Name::new(name)).filter(is_undefined)?;
        let tree = session.parse_quietly(&Source::new("", body)).ok()?;
        let scopes = Scopes::of(&*tree, []).ok().filter(|_| !session.binds_dynamically())?;
        scopes.unbound().find(|used| used.name == Some(name))?;
        format!("{name}{}) ={rest}", parameters.trim_start())
    };
    Some(format!("letrec {}\nin {name}", declaration.trim_end()))
}
