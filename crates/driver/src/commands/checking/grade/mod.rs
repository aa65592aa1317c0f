//! `grade`: marks submissions, a folder each.

mod class;
mod records;
mod reference;
mod reports;
mod scores;
mod submissions;

use super::explanation::Untried;
use super::launcher::{self, Launcher};
use super::{choice, written};
use crate::arguments::{flag, option};
use crate::{Command, Invocation, Status};
use anyhow::{Result, ensure};
use clap::{Arg, ArgAction, value_parser};
use class::Class;
use crosscheck::{Abilities, Programs, Question};
use reference::Reference;
use reports::Reports;
use scores::Topics;
use std::collections::HashSet;
use std::num::NonZero;
use std::path::PathBuf;
use submissions::Submission;

pub(super) fn command() -> Command {
    let path = |name| option(name, "DIR").value_parser(value_parser!(PathBuf));
    let folders = Arg::new("folders").value_name("DIR").num_args(1..).required(true);
    let weight = option("weight", "TOPIC=N").action(ArgAction::Append).value_parser(scores::weight);
    let jobs = option("jobs", "N").value_parser(value_parser!(NonZero<usize>));
    let command = Command::new("grade", "Mark submissions by topic, for a spreadsheet", grade)
        .arg(folders.value_parser(value_parser!(PathBuf)).help("The submissions, a folder each"))
        .arg(path("reference").help("Take the expected results from the solution in this folder"))
        .arg(weight.help("Count a topic N times; 0 leaves it out"))
        .arg(path("reports").help("Write each student a report in this folder"))
        .arg(jobs.help("Mark N at a time [default: one for each core]"))
        .arg(flag("gradescope", "Answer with Gradescope's results.json").conflicts_with("json"));
    launcher::with_options(command, |words| words.last(true)).examples(&[
        "LANGUAGE --racket top.scm handed-in/* > marks.csv",
        "LANGUAGE --reports reports handed-in/* -- python3 interp.py {}",
    ])
}

fn grade(invocation: &Invocation<'_>) -> Result<Status> {
    let programs = choice::programs(invocation)?;
    let launcher = Launcher::new(invocation, programs.session())?;
    let submissions =
        Submission::all(invocation.matches.get_many("folders").into_iter().flatten())?;
    let is_for_gradescope = invocation.matches.get_flag("gradescope");
    ensure!(!is_for_gradescope || submissions.len() == 1, "`--gradescope` is for one submission");
    submissions::require_the_program(&launcher)?;
    let folder = invocation.get::<PathBuf>("reports");
    folder.map(|folder| reports::make_folder(folder)).transpose()?;

    let (mut questions, mut topics) = exam(invocation, &programs)?;
    let timeout = choice::timeout(invocation);
    let reference = invocation.get::<PathBuf>("reference");
    let mut reference = reference.map(|it| Reference::open(it, &launcher, timeout)).transpose()?;
    if let Some(reference) = &mut reference {
        questions = reference.answered(invocation, questions)?;
    }
    ensure!(!questions.is_empty(), "there is no program to mark by");
    let mut abilities = reference.as_ref().map(|it| it.abilities).unwrap_or_default();
    let shrinks = folder.is_some() || is_for_gradescope;
    let simplest = programs.simplest();
    let class = Class { launcher: &launcher, questions: &questions, simplest, timeout, shrinks };
    let jobs = invocation.get("jobs").copied().or(std::thread::available_parallelism().ok());
    let marked = class.mark(&submissions, jobs.map_or(1, NonZero::get), &programs, reference)?;

    // What anyone can be asked counts for everyone.
    for sheet in marked.iter().flatten() {
        abilities.has_checker |= sheet.abilities.has_checker;
        abilities.takes_input |= sheet.abilities.takes_input;
    }
    let notes = leave_out_the_unasked(invocation, &programs, &mut questions, abilities);
    topics.keep_those_of(&questions);
    let rows = submissions.iter().zip(&marked).map(|(it, marked)| topics.row(&it.name, marked));
    let rows = Vec::from_iter(rows);
    for row in &rows {
        row.failure().inspect(|it| invocation.note(&format!("{}: {}", row.name, it.message)));
    }
    notes.iter().for_each(|note| invocation.note(note));
    let reports =
        Reports { invocation, session: programs.session(), topics: &topics, notes: &notes };
    match &rows[..] {
        [row] if is_for_gradescope => records::for_gradescope(row, &reports)?,
        _ if invocation.wants_json() => records::in_json(&rows, &topics)?,
        _ => records::in_csv(&rows, &topics)?,
    }
    folder.map(|folder| reports.write(folder, &rows)).transpose()?;
    Ok(Status::Success)
}

/// The questions of the files and then ours, less those whose topics have no weight.
fn exam(invocation: &Invocation<'_>, programs: &Programs) -> Result<(Vec<Question>, Topics)> {
    let ours = programs.exam(choice::seed(invocation), choice::count(invocation));
    choice::note_if_short(invocation, ours.len());
    let taken = ours.iter().map(|it| it.topic.as_str()).chain(records::FIELDS);
    let mut questions = written::questions(invocation, programs, &Vec::from_iter(taken))?;
    questions.extend(ours);
    let topics =
        Topics::new(&questions, invocation.matches.get_many("weight").into_iter().flatten())?;
    let kept: HashSet<&str> = topics.names().collect();
    questions.retain(|question| kept.contains(question.topic.as_str()));
    Ok((questions, topics))
}

/// Drops the questions that do not suit such `abilities`, and says what has then not been tried.
fn leave_out_the_unasked(
    invocation: &Invocation<'_>,
    programs: &Programs,
    questions: &mut Vec<Question>,
    abilities: Abilities,
) -> Vec<String> {
    written::keep_the_suitable(invocation, questions, abilities);
    let used = questions.iter().flat_map(|question| question.forms.iter().copied()).collect();
    Untried::new(invocation, programs, &used, abilities).paragraphs()
}
