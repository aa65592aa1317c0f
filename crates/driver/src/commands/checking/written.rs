//! The tests of `--tests`, as questions for someone else's interpreter.

use crate::Invocation;
use crate::commands::test::{self, Entry, Phase, Test};
use anyhow::Result;
use crosscheck::{Abilities, Asking, Expected, Programs, Question};
use front::Source;
use language::Session;
use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

/// The examples of the files of forms, and then the tests of the other files. Of those, a file or a
/// suite is a topic, whose name is none of those `taken`.
pub(super) fn questions(
    invocation: &Invocation<'_>,
    programs: &Programs,
    taken: &[&str],
) -> Result<Vec<Question>> {
    let (session, mut all) = (programs.session(), Vec::new());
    for source in &session.options().forms {
        for entry in test::examples(source, session)? {
            all.extend(question(invocation, programs, source, entry, |suite| {
                suite.unwrap_or_default()
            })?);
        }
    }
    let mut taken: HashSet<String> = taken.iter().map(|name| name.to_string()).collect();
    taken.extend(all.iter().map(|question| question.topic.clone()));
    for file in invocation.matches.get_many::<PathBuf>("tests").into_iter().flatten() {
        let (source, entries) = test::for_another(file, session)?;
        let stem = file.file_stem().unwrap_or_default().display().to_string();
        let mut topics = HashMap::new();
        for entry in entries {
            let topic = |suite| {
                let new = |suite: &Option<String>| unused_name(suite.as_deref(), &stem, &mut taken);
                topics.entry(suite).or_insert_with_key(new).clone()
            };
            all.extend(question(invocation, programs, &source, entry, topic)?);
        }
    }
    Ok(all)
}

/// `entry` of `source` as a question, unless it has to be skipped. `topic` is given its suite.
fn question(
    invocation: &Invocation<'_>,
    programs: &Programs,
    source: &Source,
    Entry { name, span, suite, test }: Entry,
    topic: impl FnOnce(Option<String>) -> String,
) -> Result<Option<Question>> {
    let name = format!("{name} at {}:{}", source.name(), source.position(span.start()));
    let why_not = match test {
        Test::Malformed => "it is not of the form (name \"program\" expected)",
        Test::Unread => "it needs Racket to work it out",
        Test::Run { expected: None, .. } if invocation.get::<PathBuf>("reference").is_none() => {
            "it has no expected value"
        }
        Test::Run { program, time_slice, expected } => {
            let mut question = Question::written(&topic(suite), name, &program);
            question.forms = programs.forms_in(&program);
            question.settings.extend(time_slice);
            expect(&mut question, expected.as_ref(), programs.session())?;
            if invocation.matches.get_flag("type-errors") && question.of_run.is_none() {
                question.of_run = question.of_check.clone().filter(Expected::is_error);
            }
            return Ok(Some(question));
        }
    };
    invocation.note(&format!("skipped {name}: {why_not}"));
    Ok(None)
}

/// Drops the `questions` that an interpreter with such `abilities` cannot be asked.
pub(super) fn keep_the_suitable(
    invocation: &Invocation<'_>,
    questions: &mut Vec<Question>,
    abilities: Abilities,
) {
    for name in questions.extract_if(.., |it| !abilities.suit(it)).filter_map(|it| it.name) {
        invocation.note(&format!("skipped {name}: it is for a checker, and none can be called"));
    }
}

fn unused_name(suite: Option<&str>, stem: &str, taken: &mut HashSet<String>) -> String {
    let own = suite.unwrap_or(stem);
    let qualified = suite.map(|suite| format!("{stem}/{suite}"));
    let numbered = (2..).map(|n| format!("{own}-{n}"));
    let mut names = [own.to_owned()].into_iter().chain(qualified).chain(numbered);
    names.find(|name| taken.insert(name.clone())).unwrap_or_default()
}

/// Gives `question` what the file expects.
fn expect(
    question: &mut Question,
    expected: Option<&test::Expected>,
    like: &Session,
) -> Result<()> {
    use test::Expected::{Both, Error, NoError, Type};
    let has_types = like.language().types.is_some();
    let converted = |expected| converted(expected, like).map(Some);
    match expected {
        None => question.of_run = Some(Expected::Unknown),
        Some(Both(both)) => {
            (question.of_check, question.of_run) = (converted(&both[0])?, converted(&both[1])?)
        }
        Some(it @ (Type(_) | Error(Some(Phase::Check)) | NoError(Some(Phase::Check))))
            if has_types =>
        {
            (question.of_check, question.asking) = (converted(it)?, Asking::Check)
        }
        Some(it @ Error(None)) if has_types => {
            (question.of_check, question.of_run) = (converted(it)?, converted(it)?);
            question.asking = Asking::Either;
        }
        Some(it) => question.of_run = converted(it)?,
    }
    Ok(())
}

fn converted(expected: &test::Expected, like: &Session) -> Result<Expected> {
    Ok(match expected {
        test::Expected::Error(_) => Expected::Error(String::new()),
        test::Expected::NoError(_) | test::Expected::Both(_) => Expected::NoError,
        test::Expected::Type(text) => Expected::Type(text.clone()),
        test::Expected::Output(text) => Expected::Output(text.clone()),
        test::Expected::Value(..) => {
            let spellings = expected.spellings(like.language().notation)?;
            // Of a statement, a list is what it prints.
            let items = spellings.last().and_then(|it| it.strip_prefix('(')?.strip_suffix(')'));
            match items.filter(|_| like.grammar().has_statements()) {
                Some(items) => Expected::Output(items.replace(' ', "\n")),
                None => Expected::Value { spellings, printed: String::new() },
            }
        }
    })
}
