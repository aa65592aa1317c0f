//! One HTML file that holds a recording and all that is needed to step through it.
//!
//! The page itself is in `page/`, where `model.js` describes the data that is written here.

use crate::Recording;
use crate::recording::{Action, Env, Exp, Judgment, Shown, Step};
use front::{ErrorKind, Production, Result, Span, Text};
use language::Session;
use machine::Schedule;
use serde_json::{Value, json};
use std::fmt::{self, Write};

const HTML: &str = include_str!("../page/page.html");
const CSS: &str = include_str!("../page/page.css");
const SCRIPT: &str = concat!(
    include_str!("../page/model.js"),
    include_str!("../page/dom.js"),
    include_str!("../page/source.js"),
    include_str!("../page/panels.js"),
    include_str!("../page/control.js"),
    include_str!("../page/diagram.js"),
    include_str!("../page/derivation.js"),
    include_str!("../page/controls.js"),
);

/// The most uses of variables that are linked to their declarations.
const MOST_LINKS: usize = 20_000;

/// The page for `recording`, which was made in `session`.
pub fn page(session: &Session, recording: &Recording) -> Result<String> {
    let links = links(session, recording)?;
    Text::whole(|out| {
        // The template is gone through once, so nothing in a program is taken for a marker.
        HTML.lines().try_for_each(|line| match line.trim() {
            "<!-- style -->" => writeln!(out, "<style>\n{CSS}</style>"),
            "<!-- script -->" => writeln!(out, "<script>\n{SCRIPT}</script>"),
            "<!-- recording -->" => {
                out.write_str(r#"<script type="application/json" id="recording">"#)?;
                data(session, recording, &links, out)?;
                writeln!(out, "</script>")
            }
            _ => writeln!(out, "{line}"),
        })
    })
}

/// Each use of a variable and its declaration. Under dynamic binding there is no telling.
fn links(session: &Session, recording: &Recording) -> Result<Vec<(Span, Option<Span>)>> {
    if session.require_lexical_scope("the page").is_err() {
        return Ok(Vec::new());
    }
    let (_tree, scopes) = session.scopes(&recording.source)?;
    let uses = scopes.uses.iter().take(MOST_LINKS);
    Ok(uses
        .filter_map(|used| Some((used.span, scopes.declarations[used.declaration?].span)))
        .collect())
}

fn data(
    session: &Session,
    recording: &Recording,
    links: &[(Span, Option<Span>)],
    out: &mut Text,
) -> fmt::Result {
    let mut rules: Vec<Production> = Vec::new();
    let exp = |exp: &Exp| {
        if !rules.contains(&exp.production) {
            rules.push(exp.production);
        }
        json!([exp.text, bytes(exp.span), rules.iter().position(|rule| *rule == exp.production)])
    };
    out.write_char('{')?;
    list(out, "exps", recording.exps.iter().map(exp))?;
    list(out, "rules", rules.iter().map(|rule| json!([rule.name, rule.origin, rule.rule])))?;
    list(out, "envs", recording.envs.iter().map(env))?;
    list(out, "values", recording.values.iter().map(value))?;
    let conts = recording.conts.iter().enumerate();
    list(out, "conts", conts.map(|(index, cont)| json!([recording.cont(index), cont.depth])))?;
    let schedule = |(from, it): &(usize, Schedule)| json!([from, it.running, it.timer, it.queues]);
    list(out, "schedules", recording.schedules.iter().map(schedule))?;
    list(out, "judgments", recording.judgments.iter().map(judgment))?;
    list(out, "steps", recording.steps.iter().map(step))?;
    list(
        out,
        "links",
        links.iter().map(|(used, declared)| json!([bytes(*used), declared.map(bytes)])),
    )?;
    let (source, language) = (&recording.source, session.language());
    let program = json!({
        "name": source.name(),
        "language": language.name,
        "text": source.text(),
        // Another variant may have its own kind of address.
        "countsBindings": language.variants.first().is_some_and(|v| v.name == session.variant().name),
        "outcome": outcome(recording),
    });
    write!(out, "\"program\":{}}}", inert(&program))
}

/// Written an item at a time, so that the memory limit holds.
fn list(out: &mut Text, name: &str, items: impl Iterator<Item = Value>) -> fmt::Result {
    write!(out, "\"{name}\":[")?;
    for (index, item) in items.enumerate() {
        write!(out, "{}{}", if index > 0 { "," } else { "" }, inert(&item))?;
    }
    out.write_str("],\n")
}

/// JSON with no `<`, so that no text in it can close the element that holds it.
fn inert(value: &Value) -> String {
    value.to_string().replace('<', "\\u003c")
}

fn bytes(span: Span) -> [usize; 2] {
    [span.start(), span.end()]
}

fn env(env: &Env) -> Value {
    json!([env.bindings, env.omitted, env.outer])
}

fn value(value: &Shown) -> Value {
    match value {
        Shown::Text(text) => json!(text),
        Shown::Closure { head, body, env } => json!([head, body, env]),
        Shown::Record { head, env } => json!([head, null, env]),
    }
}

fn judgment(judgment: &Judgment) -> Value {
    let Judgment { exp, env, conclusion, cont, dropped, .. } = judgment;
    json!([exp, env, conclusion, judgment.is_tail(), judgment.is_call(), cont, dropped])
}

fn step(Step { judgment, action }: &Step) -> Value {
    match action {
        Action::Enter => json!([judgment, "enter"]),
        Action::Return(value) => json!([judgment, "return", value]),
        Action::Write { location, value, is_new, .. } => {
            json!([judgment, if *is_new { "new" } else { "write" }, value, location])
        }
        Action::Output(text) => json!([judgment, "output", text]),
        Action::Note { text, dropped } => json!([judgment, "note", text, dropped]),
    }
}

fn outcome(recording: &Recording) -> Value {
    match &recording.outcome {
        Ok(value) => json!({ "kind": "value", "text": value, "stuck": null, "span": null }),
        Err(error) => json!({
            "kind": if error.kind() == ErrorKind::Limit { "limit" } else { "error" },
            "text": error.message(),
            "stuck": recording.stuck,
            "span": error.span().map(bytes),
        }),
    }
}
