//! The commands that print one of [`study`]'s views.

use super::syntax::has_types;
use crate::arguments::{RESOLVING, flag, option};
use crate::report::screen_width;
use crate::{Command, Invocation, Status, report};
use anyhow::{Result, ensure};
use clap::{Arg, value_parser};
use front::{Error, Source};
use language::Session;
use study::{Detail, Recording, Tree};

pub(super) fn scopes() -> Command {
    let run = |invocation: &Invocation<'_>| {
        let (session, source) = invocation.program()?;
        invocation.answer(&study::scopes(&session, &source)?)
    };
    Command::new("scopes", "Draw the scopes, and give each variable's declaration", run)
        .examples(&["FILE", "-e PROGRAM"])
        .concerning(RESOLVING)
        .on_program()
}

pub(super) fn trace() -> Command {
    let run = |invocation: &Invocation<'_>| match invocation.matches.get_flag("calls") {
        true => show(invocation, Recording::of_calls, &|_, recording| study::calls(recording)),
        false => show(invocation, Recording::in_detail, &|_, recording| study::trace(recording)),
    };
    Command::new("trace", "Show the evaluation as the book calculates it", run)
        .examples(&["-e PROGRAM", "--calls FILE"])
        .on_recording()
        .arg(full())
        .arg(flag("calls", "Show only calls and returns"))
}

pub(super) fn derive() -> Command {
    let run = |invocation: &Invocation<'_>| {
        let is_set = |flag| invocation.matches.get_flag(flag);
        let is_latex = invocation.get::<String>("format").is_some_and(|format| format == "latex");
        ensure!(is_latex || !is_set("fragment"), "`--fragment` goes with `--format latex`");
        let drawn = |tree: Tree| match if is_set("blanks") { tree.with_blanks() } else { tree } {
            tree if is_set("fragment") => tree.latex_fragment(),
            tree if is_latex => tree.latex(),
            tree => tree.text(width(invocation).unwrap_or_else(screen_width)),
        };
        if !is_set("types") {
            return show(invocation, Recording::in_detail, &|_, recording| {
                drawn(Tree::of_evaluation(recording)?)
            });
        }
        let (session, source) = invocation.program_in(&has_types)?;
        let check = session.derive_type(&source, invocation.detail())?;
        let text = session.guarded(&source, || drawn(Tree::of_types(&check)?))?;
        invocation.answer_until(&text, check.error.as_ref())
    };
    let format = option("format", "FORMAT").default_value("text");
    Command::new("derive", "Show the evaluation as a derivation tree", run)
        .examples(&["-e PROGRAM", "--format latex FILE > tree.tex"])
        .on_recording()
        .arg(full())
        .arg(flag("types", "Derive the program's type, in a language that has types"))
        .arg(flag("blanks", "Leave each value or type blank, for a student to fill in"))
        .arg(flag("fragment", "With LaTeX, give the tree alone and no document"))
        .arg(format.value_parser(["text", "latex"]).help("Text, or a LaTeX document for ebproof"))
        .arg(width_option().help("The columns that a tree may take [default: the terminal's]"))
}

pub(super) fn full() -> Arg {
    flag("full", "Cut no expression, value or environment short")
}

pub(super) fn width_option() -> Arg {
    option("width", "N").value_parser(value_parser!(u16).range(1..=1000))
}

pub(super) fn width(invocation: &Invocation<'_>) -> Option<usize> {
    invocation.matches.get_one::<u16>("width").map(|&width| width.into())
}

/// Draws a view of a recording that was made in the session.
type View<'a> = dyn Fn(&Session, &Recording) -> front::Result<String> + 'a;

/// Runs a program, and records it.
type Record = fn(&mut Session, &Source, Detail) -> front::Result<Recording>;

/// Runs the program and draws `view` of it. With that comes the error that ended the run, if any.
pub(super) fn draw(
    invocation: &Invocation<'_>,
    record: Record,
    view: &View,
) -> Result<(String, Option<Error>)> {
    let (mut session, source) = invocation.program()?;
    let recording = record(&mut session, &source, invocation.detail())?;
    let text = session.guarded(&source, || view(&session, &recording))?;
    Ok((text, recording.error().cloned()))
}

fn show(invocation: &Invocation<'_>, record: Record, view: &View) -> Result<Status> {
    let (text, error) = draw(invocation, record, view)?;
    invocation.answer_until(&text, error.as_ref())
}

impl Command {
    /// The same, taking a program and `--max-trace`.
    pub fn on_recording(self) -> Command {
        let limit = option("max-trace", "N").default_value(Detail::DEFAULT_MAX_STEPS.to_string());
        self.on_program()
            .arg(limit.value_parser(value_parser!(usize)).help("Stop after recording N steps"))
    }
}

impl Invocation<'_> {
    /// The most steps to record, for a command [`on_recording`](Command::on_recording).
    pub fn max_trace(&self) -> usize {
        *self.matches.get_one("max-trace").expect("it has a default")
    }

    /// The same, with how much of each step is kept.
    pub(super) fn detail(&self) -> Detail {
        let detail = Detail::new(self.max_trace());
        if self.get("full") == Some(&true) { detail.in_full() } else { detail }
    }

    /// Prints a view as far as it got, and then reports the error that ended it, if one did.
    /// Under `--json`, such a view is the error's `output`.
    pub fn answer_until(&self, text: &str, error: Option<&Error>) -> Result<Status> {
        self.verbatim_until(&self.harmless(text), error)
    }

    pub(super) fn verbatim_until(&self, text: &str, error: Option<&Error>) -> Result<Status> {
        let Some(error) = error else { return self.answer_verbatim(text) };
        if !self.wants_json() {
            self.answer_verbatim(text)?;
        }
        Ok(report::error(error, text, self))
    }
}
