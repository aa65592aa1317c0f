//! `eopl diff`.

use anyhow::Result;
use clap::{Arg, ArgAction};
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
    .arg(
        Arg::new("code")
            .long("code")
            .action(ArgAction::SetTrue)
            .help("Show the Rust that B adds or replaces, clause by clause"),
    )
    .examples(&[
        "proc-lang letrec-lang",
        "--code proc-lang letrec-lang",
        "proc-lang proc-lang+dynamic program.proc",
    ])
    .concerning(&[
        "with",
        "alias",
        "variant",
        "bind",
        "settings",
        "max-steps",
        "max-memory",
        "json",
        "color",
    ])
    .on_recording()
}

fn diff(invocation: &Invocation<'_>) -> Result<Status> {
    let (mut a, mut b) = (side(invocation, "A")?, side(invocation, "B")?);
    // A setting, or `--unchecked`, that neither side takes is refused as it would be by one.
    let asked = invocation.options();
    let (of_a, of_b) = (a.session.options(), b.session.options());
    let is_taken = |(name, _): &(String, u64)| of_a.setting(name).or(of_b.setting(name)).is_some();
    if !asked.settings.iter().all(is_taken)
        || asked.is_unchecked && !of_a.is_unchecked && !of_b.is_unchecked
    {
        Session::new(a.session.language(), &asked)?;
    }
    let compare = if invocation.matches.get_flag("code") { study::diff_code } else { study::diff };
    let definitions = compare(&a, &b)?;
    if !invocation.names_a_program() {
        return invocation.answer(&definitions);
    }
    // The header's switches hold for both sides too, but not one that a side names for itself.
    let source = invocation.source()?;
    let named = [a.session.exercises(), b.session.exercises()].concat();
    for Side { session, .. } in [&mut a, &mut b] {
        let mut options = invocation.with_header(session.options(), session.language(), &source);
        let added = options.switches.split_off(session.options().switches.len());
        let is_common =
            |switch: &String| named.iter().all(|e| e.number != switch && e.name != switch);
        options.switches.extend(added.into_iter().filter(is_common));
        *session = Session::new(session.language(), &options)?;
    }
    let (runs, limit) = study::diff_runs([&mut a, &mut b], &source, invocation.max_trace());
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
    let mut options = options.with(&exercises.replace('+', ","));
    options.is_unchecked &= language.types.is_some();
    options.settings.retain(|(name, _)| language.has_setting(name));
    let session = Session::new(&language, &options)?;
    Ok(Side { label: label.clone(), session })
}
