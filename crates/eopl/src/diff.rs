//! `eopl diff`.

use anyhow::Result;
use clap::Arg;
use driver::{Command, Invocation, Status};
use language::Session;
use study::Side;

pub(crate) fn command() -> Command {
    let side = |name: &'static str| Arg::new(name).value_name(name).required(true);
    Command::new(
        "diff",
        "Show what one language changes in another, and run a program on both",
        diff,
    )
    .arg(side("A").help("LANGUAGE[+EXERCISE...][@VARIANT], such as proc-lang"))
    .arg(side("B").help("What to compare with it, such as proc-lang+dynamic"))
    .on_recording()
}

fn diff(invocation: &Invocation<'_>) -> Result<Status> {
    let (mut a, mut b) = (side(invocation, "A")?, side(invocation, "B")?);
    let definitions = study::diff(&a, &b)?;
    if !invocation.names_a_program() {
        return invocation.answer(&definitions);
    }
    let (runs, limit) =
        study::diff_runs([&mut a, &mut b], &invocation.source()?, invocation.max_trace());
    invocation.answer_until(&format!("{definitions}\n{runs}"), limit.as_ref())
}

/// The common options hold for both sides, and each adds its own exercises and variant.
fn side(invocation: &Invocation<'_>, argument: &str) -> Result<Side> {
    let label = invocation.matches.get_one::<String>(argument).expect("it is required");
    let (rest, options) = match label.split_once('@') {
        Some((rest, variant)) => (rest, invocation.options().variant(variant)),
        None => (label.as_str(), invocation.options()),
    };
    let (name, exercises) = rest.split_once('+').unwrap_or((rest, ""));
    let language = (invocation.app.extend)(invocation.language_named(name)?);
    let session = Session::new(&language, &options.with(&exercises.replace('+', ",")))?;
    Ok(Side { label: label.clone(), session })
}
