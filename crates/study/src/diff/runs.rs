//! One program on two sides: how each run ends, and where they first part.

use super::Side;
use crate::Recording;
use crate::lines::printable;
use crate::recording::{Action, Shown, Step};
use front::{Error, ErrorKind, Result, Source, Span, abridged};
use machine::{Output, Replay};
use std::io::{BufReader, Read};

/// How many environments are shown with the step that differs.
const ENVIRONMENTS: usize = 6;

/// One side's run. It has no steps if either side cannot be observed, or the program cannot start.
struct Run {
    recording: Option<Recording>,
    outcome: Result<Option<String>>,
    output: String,
}

/// The runs of one program on two sides.
#[non_exhaustive]
pub struct Comparison {
    /// How each ends.
    pub outcomes: String,
    /// The first step where they differ, and what their closures keep.
    pub steps: String,
    /// The expression that each is at in that step, unless there is none or it has finished.
    pub places: [Option<Span>; 2],
    /// The error of a limit, if one stopped either run.
    pub limit: Option<Error>,
}

/// Both outcomes of `source`, and the first step where the runs differ. With them comes the error
/// of a limit, if one stopped either run.
pub fn diff_runs(
    sides: [&mut Side; 2],
    source: &Source,
    max_steps: usize,
) -> (String, Option<Error>) {
    let both = Comparison::of(sides, source, max_steps, Replay::default());
    (format!("Outcomes\n{}\n{}", both.outcomes, both.steps), both.limit)
}

impl Comparison {
    /// Runs `source` on each side, with a clone of `input`, and records up to `max_steps` steps.
    pub fn of(
        mut sides: [&mut Side; 2],
        source: &Source,
        max_steps: usize,
        input: impl Read + Clone + 'static,
    ) -> Comparison {
        let hidden = sides.iter().map(|side| *side.session.variant()).find(|v| !v.is_observable);
        let runs = sides.each_mut().map(|side| {
            side.session.machine().input = Some(Box::new(BufReader::new(input.clone())));
            if hidden.is_some() {
                unobserved(side, source)
            } else {
                observed(side, source, max_steps)
            }
        });
        let line = |side: usize| format!("  {}: {}\n", sides[side].label, outcome(&runs[side]));
        let mut errors = runs.iter().filter_map(|run| run.outcome.as_ref().err());
        let limit = errors.find(|error| error.kind() == ErrorKind::Limit).cloned();
        let mut places = [None; 2];
        let mut steps = match (hidden, &runs[0].recording, &runs[1].recording) {
            (Some(variant), ..) => {
                format!("The variant {} has no steps to compare.\n", variant.name)
            }
            (_, Some(a), Some(b)) => match first_difference(a, b) {
                Some([left, right]) => {
                    places = [place(a, left), place(b, right)];
                    let (a, b) = (at(sides[0], a, left), at(sides[1], b, right));
                    let other = if left == right {
                        String::new()
                    } else {
                        format!(" and step {}", right + 1)
                    };
                    format!("They first differ at step {}{other}\n{a}{b}", left + 1)
                }
                None if limit.is_some() => {
                    "No step differs, as far as both were recorded.\n".to_owned()
                }
                None => "No step differs.\n".to_owned(),
            },
            _ => "There are no steps to compare, as one side or both took none.\n".to_owned(),
        };
        if let [Some(a), Some(b)] = runs.each_ref().map(|run| run.recording.as_ref()) {
            steps += &super::closures::kept([(&sides[0].label, a), (&sides[1].label, b)]);
        }
        Comparison { outcomes: line(0) + &line(1), steps, places, limit }
    }
}

fn observed(side: &mut Side, source: &Source, max_steps: usize) -> Run {
    match Recording::of(&mut side.session, source, max_steps) {
        Err(error) => Run { recording: None, outcome: Err(error), output: String::new() },
        Ok(recording) => {
            let pieces = recording.steps.iter().filter_map(|step| match &step.action {
                Action::Output(text) => Some(text.as_str()),
                _ => None,
            });
            Run {
                output: pieces.collect(),
                outcome: recording.outcome.clone(),
                recording: Some(recording),
            }
        }
    }
}

fn unobserved(side: &mut Side, source: &Source) -> Run {
    side.session.machine().output = Output::captured();
    let outcome = side.session.run_to_text(source);
    Run { recording: None, outcome, output: side.session.machine().output.take() }
}

fn outcome(run: &Run) -> String {
    let end = match &run.outcome {
        Ok(value) => printable(value.as_deref().unwrap_or("no value")),
        Err(error) => {
            let place = error.position().map(|at| format!(" at {at}")).unwrap_or_default();
            format!("{} error{place}: {}", error.kind(), printable(error.message()))
        }
    };
    if run.output.is_empty() {
        end
    } else {
        format!("{end}, after writing {:?}", abridged(&run.output))
    }
}

/// What a step does, leaving out all that depends on how environments are represented.
#[derive(PartialEq)]
enum Gist<'r> {
    Enter(Span),
    Value(&'r str),
    Closure(Span),
    Write(usize),
    Output(&'r str),
}

fn gist(recording: &Recording, step: usize) -> Option<Gist<'_>> {
    let step = recording.steps.get(step)?;
    Some(match &step.action {
        Action::Enter => Gist::Enter(recording.exps[recording.judgments[step.judgment].exp].span),
        Action::Return(value) => match &recording.values[*value] {
            Shown::Text(text) | Shown::Pointer { text, .. } | Shown::Record { head: text, .. } => {
                Gist::Value(text)
            }
            Shown::Closure { body, .. } => Gist::Closure(recording.exps[*body].span),
        },
        Action::Write { location, .. } => Gist::Write(*location),
        Action::Output(text) | Action::Note { text, .. } => Gist::Output(text),
    })
}

/// The step on each side. To make a location is no difference yet, as some languages do so for
/// every binding. Nor is a jump or a switch of threads, until it leads somewhere else.
/// What a run would have done after a limit stopped it is not known, so the comparison ends there.
fn first_difference(a: &Recording, b: &Recording) -> Option<[usize; 2]> {
    fn compared(run: &Recording) -> impl Iterator<Item = usize> {
        let is_passed = |step: &Step| {
            matches!(step.action, Action::Write { is_new: true, .. } | Action::Note { .. })
        };
        (0..).filter(move |&step| !run.steps.get(step).is_some_and(is_passed))
    }
    let is_cut = |run: &Recording, step: usize| {
        step >= run.steps.len() && run.error().is_some_and(|it| it.kind() == ErrorKind::Limit)
    };
    let mut pairs = compared(a)
        .zip(compared(b))
        .take_while(|&(i, j)| i < a.steps.len() || j < b.steps.len())
        .take_while(|&(i, j)| !is_cut(a, i) && !is_cut(b, j));
    pairs.find(|&(i, j)| gist(a, i) != gist(b, j)).map(Into::into)
}

/// The judgment that a step goes with, unless the run has finished by then.
fn judgment(recording: &Recording, step: usize) -> Option<usize> {
    recording.steps.get(step).map(|step| step.judgment).or(recording.stuck)
}

fn place(recording: &Recording, step: usize) -> Option<Span> {
    Some(recording.exps[recording.judgments[judgment(recording, step)?].exp].span)
}

/// What one side does at a step, and the environment that it does it in.
fn at(side: &Side, recording: &Recording, step: usize) -> String {
    let mut text = format!("  {}\n", side.label);
    let Some(judgment) = judgment(recording, step) else {
        return text + "    has finished\n";
    };
    let what = match recording.steps.get(step).map(|step| (step, &step.action)) {
        None => " goes no further".to_owned(),
        Some((_, Action::Enter)) => String::new(),
        Some((_, Action::Return(value))) => format!(" = {}", recording.value(*value)),
        Some((step, _)) => format!(": {}", recording.effect(step).unwrap_or_default()),
    };
    text += &format!("    {}{what}\n", recording.value_of(judgment));
    let envs = recording.chain(recording.judgments[judgment].env);
    text.extend(
        envs.take(ENVIRONMENTS).map(|env| format!("      {}\n", recording.definition(env))),
    );
    text
}
