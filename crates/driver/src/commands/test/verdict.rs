//! Running one test.

use super::entries::Test;
use super::expected::{Expected, Phase};
use super::types;
use front::{Error, ErrorKind, Result, Source};
use language::Session;
use machine::Output;
use typing::Printer;
use values::Value;

/// What became of one test, and what there is to say of it.
pub(super) enum Outcome {
    Passed,
    Failed(String),
    Skipped(String),
}

/// Runs `test` in a session of its own, which is `like` this one.
pub(super) fn outcome(test: &Test, like: &Session) -> Result<Outcome> {
    let (program, expected) = match test {
        Test::Run(program, expected) => (Source::new("the program", program), expected),
        Test::Malformed => {
            return Ok(Outcome::Failed(
                "  it is not of the form (name \"program\" expected)".into(),
            ));
        }
        Test::Unread => return Ok(Outcome::Skipped("it needs Racket to work it out".into())),
    };
    let Some(expected) = expected else {
        let got = of_run(&program, &Expected::NoError(None), like)?.1;
        return Ok(Outcome::Skipped(format!("it has no expected value\n  got:      {got}")));
    };
    let has_types = like.language().types.is_some();
    let (passes, got) = match expected {
        Expected::Type(_)
        | Expected::Error(Some(Phase::Check))
        | Expected::NoError(Some(Phase::Check))
            if has_types =>
        {
            of_check(&program, expected, like)
        }
        Expected::Error(None) if has_types && of_check(&program, expected, like).0 => {
            return Ok(Outcome::Passed);
        }
        Expected::Both(both) => {
            let (check, run) =
                (of_check(&program, &both[0], like), of_run(&program, &both[1], like)?);
            (check.0 && run.0, format!("{} and {}", check.1, run.1))
        }
        _ => of_run(&program, expected, like)?,
    };
    Ok(if passes {
        Outcome::Passed
    } else {
        Outcome::Failed(format!("  expected: {expected}\n  got:      {got}"))
    })
}

/// Whether the check gives what is `expected`, and what it gives.
fn of_check(program: &Source, expected: &Expected, session: &Session) -> (bool, String) {
    match (session.type_of(program), expected) {
        (Err(error), _) => of_error(&error, expected),
        (Ok(ty), _) => {
            // Renumbering can make the text of a type a few times as long.
            let is_it =
                |text: &str| types::agree(text, &Printer::default().within(8 * text.len(), &ty));
            (
                matches!(expected, Expected::NoError(_))
                    || matches!(expected, Expected::Type(text) if is_it(text)),
                format!("the type {}", Printer::default().brief(&ty)),
            )
        }
    }
}

/// The same for the run, which has no check before it.
fn of_run(program: &Source, expected: &Expected, like: &Session) -> Result<(bool, String)> {
    let mut options = like.options().clone();
    options.is_unchecked = like.language().types.is_some();
    let mut session = Session::new(like.language(), &options)?;
    let has_statements =
        like.grammar().productions().iter().any(|it| it.nonterminal == "Statement");
    session.isolate(if has_statements { Output::captured() } else { Output::discarded() });
    let notation = session.machine().notation;
    let result = session.run(program);
    Ok(match result.map(|value| value.or_else(|| printed(&session.machine().output.take()))) {
        Err(error) => of_error(&error, expected),
        Ok(None) => (matches!(expected, Expected::NoError(_)), "no value".to_owned()),
        Ok(Some(value)) => (expected.admits(&value, notation), notation.brief(&value, 200)),
    })
}

fn of_error(error: &Error, expected: &Expected) -> (bool, String) {
    (matches!(expected, Expected::Error(_)) && error.kind() != ErrorKind::Limit, described(error))
}

/// What a statement has printed, as a value: one line's, or else a list of them.
fn printed(output: &str) -> Option<Value> {
    let mut values = output.lines().map(Value::read).collect::<Option<Vec<_>>>()?;
    if values.len() > 1 { Some(Value::list(values.into_iter())) } else { values.pop() }
}

fn described(error: &Error) -> String {
    let place = error.position().map(|at| format!(" (at {at} of the program)")).unwrap_or_default();
    let hints = error.help().iter().map(|help| format!("\n  help:     {help}"));
    format!("error: {}{place}{}", error.message(), hints.collect::<String>())
}
