//! The commands that print one of [`study`]'s views.

use super::syntax::has_types;
use crate::arguments::RESOLVING;
use crate::{Command, Invocation, Status, report};
use anyhow::Result;
use clap::{Arg, ArgAction, value_parser};
use front::Error;
use language::Session;
use study::{Recording, Tree};

/// The width of `derive` where there is no terminal to ask.
const DEFAULT_WIDTH: usize = 100;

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
    let run = |invocation: &Invocation<'_>| {
        let view = if invocation.matches.get_flag("calls") { study::calls } else { study::trace };
        show(invocation, |_, recording| view(recording))
    };
    let calls = Arg::new("calls").long("calls").action(ArgAction::SetTrue);
    Command::new("trace", "Show the evaluation as the book calculates it", run)
        .examples(&["-e PROGRAM", "--calls FILE"])
        .on_recording()
        .arg(calls.help("Show only calls and returns"))
}

pub(super) fn derive() -> Command {
    let run = |invocation: &Invocation<'_>| {
        let drawn = |tree: Tree| match invocation.get::<String>("format").map(String::as_str) {
            Some("latex") => tree.latex(),
            _ => tree.text(width(invocation).or_else(screen_width).unwrap_or(DEFAULT_WIDTH)),
        };
        if !invocation.matches.get_flag("types") {
            return show(invocation, |_, recording| drawn(Tree::of_evaluation(recording)?));
        }
        let (session, source) = invocation.program_in(&has_types)?;
        let check = session.derive_type(&source, invocation.max_trace())?;
        let text = session.guarded(&source, || drawn(Tree::of_types(&check)?))?;
        invocation.answer_until(&text, check.error.as_ref())
    };
    let types = Arg::new("types").long("types").action(ArgAction::SetTrue);
    let format = Arg::new("format").long("format").value_name("FORMAT").default_value("text");
    Command::new("derive", "Show the evaluation as a derivation tree", run)
        .examples(&["-e PROGRAM", "--format latex FILE > tree.tex"])
        .on_recording()
        .arg(types.help("Derive the program's type, in a language that has types"))
        .arg(format.value_parser(["text", "latex"]).help("Text, or a LaTeX document for ebproof"))
        .arg(width_option().help("The columns that a tree may take [default: the terminal's]"))
}

pub(super) fn width_option() -> Arg {
    Arg::new("width").long("width").value_name("N").value_parser(value_parser!(u16).range(1..=1000))
}

pub(super) fn width(invocation: &Invocation<'_>) -> Option<usize> {
    invocation.matches.get_one::<u16>("width").map(|&width| width.into())
}

fn screen_width() -> Option<usize> {
    terminal_size::terminal_size_of(std::io::stdout()).map(|(width, _)| width.0.into())
}

/// Draws a view of a recording that was made in the session.
pub(super) type View<'a> = dyn Fn(&Session, &Recording) -> front::Result<String> + 'a;

/// Runs the program and draws `view` of it. With that comes the error that ended the run, if any.
pub(super) fn draw(invocation: &Invocation<'_>, view: &View) -> Result<(String, Option<Error>)> {
    let (mut session, source) = invocation.program()?;
    let recording = Recording::of(&mut session, &source, invocation.max_trace())?;
    let text = session.guarded(&source, || view(&session, &recording))?;
    Ok((text, recording.error().cloned()))
}

fn show(
    invocation: &Invocation<'_>,
    view: impl Fn(&Session, &Recording) -> front::Result<String>,
) -> Result<Status> {
    let (text, error) = draw(invocation, &view)?;
    invocation.answer_until(&text, error.as_ref())
}

impl Command {
    /// The same, taking a program and `--max-trace`.
    pub fn on_recording(self) -> Command {
        let limit = Arg::new("max-trace").long("max-trace").value_name("N").default_value("10000");
        self.on_program()
            .arg(limit.value_parser(value_parser!(usize)).help("Stop after recording N steps"))
    }
}

impl Invocation<'_> {
    /// The most steps to record, for a command [`on_recording`](Command::on_recording).
    pub fn max_trace(&self) -> usize {
        *self.matches.get_one("max-trace").expect("it has a default")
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
