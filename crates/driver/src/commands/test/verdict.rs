//! Running one test.

use super::entry::Test;
use super::expected::{Expected, Phase};
use super::programs::TIME_SLICE;
use front::{Error, ErrorKind, Result, Source, abridged};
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
    let (program, time_slice, expected) = match test {
        Test::Run { program, time_slice, expected } => {
            (Source::new("the program", program), *time_slice, expected)
        }
        Test::Malformed => {
            return Ok(Outcome::Failed(
                "  it is not of the form (name \"program\" expected)".into(),
            ));
        }
        Test::Unread => return Ok(Outcome::Skipped("it needs Racket to work it out".into())),
    };
    let of_run = |expected| of_run(&program, time_slice, expected, like);
    let Some(expected) = expected else {
        let got = of_run(&Expected::NoError(None))?.1;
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
            let (check, run) = (of_check(&program, &both[0], like), of_run(&both[1])?);
            (check.0 && run.0, format!("{} and {}", check.1, run.1))
        }
        _ => of_run(expected)?,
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
            // Our notation can make the text of a type a few times as long.
            let is_it = |text: &str| {
                crosscheck::same_type(text, &Printer::default().within(8 * text.len(), &ty))
            };
            (
                matches!(expected, Expected::NoError(_))
                    || matches!(expected, Expected::Type(text) if is_it(text)),
                format!("the type {}", Printer::default().brief(&ty)),
            )
        }
    }
}

/// The same for the run, which has no check before it.
fn of_run(
    program: &Source,
    time_slice: Option<u64>,
    expected: &Expected,
    like: &Session,
) -> Result<(bool, String)> {
    let mut options = like.options().clone();
    options.is_unchecked = like.language().types.is_some();
    if let Some(ticks) = time_slice.filter(|_| like.language().has_setting(TIME_SLICE)) {
        options = options.set(TIME_SLICE, ticks);
    }
    let mut session = Session::new(like.language(), &options)?;
    let is_heard = matches!(expected, Expected::Output(_)) || like.grammar().has_statements();
    session.isolate(if is_heard { Output::captured() } else { Output::discarded() });
    let notation = session.machine().notation;
    let result = session.run(program);
    let output = session.machine().output.take();
    let has_value = matches!(result, Ok(Some(_)));
    let values = match (result, expected) {
        (Err(error), _) => return Ok(of_error(&error, expected)),
        (_, Expected::Output(text)) => {
            // Interpreters differ in the space that they put after a value.
            let is_it = text.split_whitespace().eq(output.split_whitespace());
            return Ok((is_it, format!("the output {:?}", abridged(&output))));
        }
        (Ok(value), _) => value.map_or_else(|| printed(&output), |value| vec![value]),
    };
    let is_it = matches!(expected, Expected::NoError(_))
        || values.iter().any(|value| expected.admits(value, notation));
    let shown = values.first().filter(|_| has_value || !output.is_empty());
    Ok((is_it, shown.map_or("no value".to_owned(), |value| notation.brief(value, 200))))
}

fn of_error(error: &Error, expected: &Expected) -> (bool, String) {
    (matches!(expected, Expected::Error(_)) && error.kind() != ErrorKind::Limit, described(error))
}

/// What a statement has printed, as values: the list of its lines, and first any only line.
fn printed(output: &str) -> Vec<Value> {
    let Some(lines) = output.lines().map(Value::read).collect::<Option<Vec<_>>>() else {
        return Vec::new();
    };
    let only = lines.first().filter(|_| lines.len() == 1).cloned();
    only.into_iter().chain([Value::list(lines.into_iter())]).collect()
}

fn described(error: &Error) -> String {
    let place = error.position().map(|at| format!(" (at {at} of the program)")).unwrap_or_default();
    let hints = error.help().iter().map(|help| format!("\n  help:     {help}"));
    format!("error: {}{place}{}", error.message(), hints.collect::<String>())
}
