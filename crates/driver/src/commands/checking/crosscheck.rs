//! `crosscheck`: finds a small program on which another interpreter differs from ours.

use super::explanation::{Untried, explained};
use super::launcher::{self, Launcher};
use super::{choice, written};
use crate::report::{in_json, print_json, progress_bar};
use crate::{Command, Invocation, Status};
use anyhow::Result;
use crosscheck::{Abilities, Found, Interpreter, Programs, Progress, Question};
use front::{Error, ErrorKind, counted};
use serde_json::json;

pub(super) fn command() -> Command {
    let about = "Check an interpreter of your own against ours";
    let command = Command::new("crosscheck", about, crosscheck);
    launcher::with_options(command, |words| words.trailing_var_arg(true))
        .examples(&["LANGUAGE --racket top.scm", "LANGUAGE -- python3 interp.py {}"])
}

fn crosscheck(invocation: &Invocation<'_>) -> Result<Status> {
    let programs = choice::programs(invocation)?;
    let launcher = Launcher::new(invocation, programs.session())?;
    let written = written::questions(invocation, &programs, &[])?;
    let searched = match &launcher.module {
        Some(module) => launcher
            .racket(module)
            .map_err(anyhow::Error::from)
            .and_then(|mut racket| search(invocation, &programs, written, &mut racket)),
        None => {
            let mut command = launcher.command();
            let searched = search(invocation, &programs, written, &mut command);
            if command.left_children() {
                invocation.note("your interpreter left child processes running; they were ended");
            }
            searched
        }
    };
    match searched {
        Ok((found, abilities)) => report(invocation, &programs, &found, abilities),
        Err(ref failure)
            if invocation.wants_json()
                && let Some(error) = failure.downcast_ref::<Error>()
                && error.kind() == ErrorKind::Usage =>
        {
            print_json(&json!({ "tried": 0, "error": in_json(error, "")["error"] }))?;
            Ok(Status::WrongCommand)
        }
        Err(failure) => Err(failure),
    }
}

fn search(
    invocation: &Invocation<'_>,
    programs: &Programs,
    mut written: Vec<Question>,
    other: &mut dyn Interpreter,
) -> Result<(Found, Abilities)> {
    let (count, timeout) = (choice::count(invocation), choice::timeout(invocation));
    let abilities = Abilities::of(other, timeout)?;
    written::keep_the_suitable(invocation, &mut written, abilities);
    if count > 0 {
        programs.require_the_simplest(other, timeout)?;
    } else if written.is_empty() && invocation.matches.contains_id("tests") {
        return Err(Error::usage("none of the tests can be tried").into());
    }
    let (bar, from_files) = (progress_bar(written.len().saturating_add(count))?, written.len());
    bar.tick();
    let show = |progress| match progress {
        Progress::Passed(count) => bar.set_position(count as u64),
        Progress::Shrinking(size) => {
            bar.set_message(format!("a difference; shrinking, at {size} tokens"))
        }
        _ => {}
    };
    let generated = programs.questions(choice::seed(invocation)).filter(|it| abilities.suit(it));
    let questions = written.into_iter().chain(generated.take(count));
    let found = crosscheck::search(programs, questions, other, timeout, show);
    bar.finish_and_clear();
    let found = found?;
    if found.miss.is_none() {
        choice::note_if_short(invocation, found.tried - from_files);
    }
    Ok((found, abilities))
}

fn report(
    invocation: &Invocation<'_>,
    programs: &Programs,
    found: &Found,
    abilities: Abilities,
) -> Result<Status> {
    let tried = found.tried;
    let Some(miss) = &found.miss else {
        let untried = Untried::new(invocation, programs, &found.forms, abilities);
        match (invocation.wants_json(), untried.names()) {
            (true, names) if names.is_empty() => print_json(&json!({ "tried": tried }))?,
            (true, names) => print_json(&json!({ "tried": tried, "untried": names }))?,
            (false, _) => {
                let verdict = format!("No difference in {}.", counted(tried, "program"));
                invocation.answer(&[vec![verdict], untried.paragraphs()].concat().join("\n\n"))?;
            }
        }
        return Ok(Status::Success);
    };
    let question = &miss.question;
    if invocation.wants_json() {
        let (expected, got) = (miss.expected().answer(), miss.reply.answer());
        let mut difference =
            json!({ "program": question.program, "expected": expected, "got": got });
        let asked = miss.is_of_check().then_some("check");
        let more =
            [("asked", asked), ("test", question.name.as_deref()), ("open", question.departure)];
        for (field, text) in more.into_iter().filter(|(_, text)| text.is_some()) {
            difference[field] = json!(text);
        }
        print_json(&json!({ "tried": tried, "difference": difference }))?;
    } else {
        let title = format!("Program {tried} shows a difference. Made small, it is");
        invocation.answer(&explained(invocation, programs.session(), &title, miss)?)?;
    }
    Ok(Status::WrongProgram)
}
