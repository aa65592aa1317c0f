//! The commands that read a program and do not run it.

use super::batch::{self, Verdict};
use crate::{Invocation, Status, report};
use anyhow::Result;
use front::lex::{self, Class};
use front::{Source, Text, counted};
use language::{Language, Session};
use std::fmt::Write as _;
use std::io::{self, Write};

pub(super) fn tokens(invocation: &Invocation<'_>) -> Result<Status> {
    let (session, source) = invocation.program()?;
    let tokens =
        || lex::tokens(&source, session.grammar()).filter(|token| token.class != Class::Comment);
    let listing = session.guarded(&source, || {
        tokens().try_for_each(|token| token.valid(&source).map(drop))?;
        tokens().next().ok_or_else(|| front::parse::no_program(&source))?;

        Text::whole(|out| {
            tokens().try_for_each(|token| {
                let (at, text) =
                    (source.position(token.span.start()).to_string(), source.slice(token.span));
                writeln!(
                    out,
                    "{at:7} {:11} {}",
                    token.class,
                    lex::plain_text(text).replace('\n', "\\n")
                )
            })
        })
    })?;
    invocation.answer(&listing)
}

pub(super) fn ast(invocation: &Invocation<'_>) -> Result<Status> {
    let (session, source) = invocation.program()?;
    let tree = session.ast(&source)?;
    match invocation.matches.get_flag("pretty") {
        true => invocation.answer(&session.guarded(&source, || study::indented(&tree))?),
        false => invocation.answer(&tree),
    }
}

pub(super) fn translate(invocation: &Invocation<'_>) -> Result<Status> {
    let has_forms = invocation.matches.contains_id("forms");
    let (session, source) = invocation.program_in(&|it| has_forms || it.translator.is_some())?;
    let (text, note) = study::translation(&session, &source)?;
    note.iter().for_each(|note| invocation.note(note));
    invocation.answer(&text)
}

pub(super) fn has_types(language: &Language) -> bool {
    language.types.is_some()
}

pub(super) fn type_of(invocation: &Invocation<'_>) -> Result<Status> {
    let text = |session: &Session, source: &Source| {
        let is_listed = invocation.matches.get_flag("interfaces");
        let mut lines = if is_listed { session.interfaces(source)? } else { Vec::new() };
        lines.push(session.type_to_text(source)?);
        front::Result::Ok(lines.join("\n"))
    };
    if invocation.files().len() > 1 {
        return batch::each_file(invocation, &has_types, |session, source| Verdict {
            result: text(session, source).map_err(|error| vec![error]),
            output: String::new(),
        });
    }
    let (session, source) = invocation.program_in(&has_types)?;
    invocation.answer(&text(&session, &source)?)
}

pub(super) fn check(invocation: &Invocation<'_>) -> Result<Status> {
    let most = if invocation.wants_json() { 1 } else { 20 };
    if invocation.files().len() > 1 {
        return batch::each_file(invocation, &|_| true, |session, source| {
            let errors =
                session.check(source, most).map_or_else(|error| vec![error], |(errors, _)| errors);
            Verdict {
                result: if errors.is_empty() { Ok(String::new()) } else { Err(errors) },
                output: String::new(),
            }
        });
    }
    let (session, source) = invocation.program()?;
    let (errors, count) = session.check(&source, most)?;
    for error in &errors {
        report::error(error, "", invocation);
    }
    if count > errors.len() && !invocation.wants_json() {
        writeln!(io::stderr(), "and {}", counted(count - errors.len(), "more unbound variable"))?;
    }
    errors.first().map_or_else(|| invocation.answer(""), |error| Ok(Status::of(error)))
}
