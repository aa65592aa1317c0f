//! One program on two sides: how each run ends, and where they first part.

use super::outcome::{Outcome, excerpts};
use super::parting::{first_difference, span};
use super::{Side, closures};
use crate::Recording;
use crate::recording::{Action, Meaning};
use front::{Cause, Error, Result, Source, Span};
use language::{Globals, Session};
use machine::{Output, Replay};
use std::io::{BufReader, Read};

/// How many environments are shown with the step that differs.
const ENVIRONMENTS: usize = 6;
/// The most calls of a run that is too long to record, unless its options have a limit.
const MOST_CALLS: u64 = 10_000_000;

/// One side's run. It has no steps if either side cannot be observed, or the program cannot start.
struct Run {
    recording: Option<Recording>,
    outcome: Outcome,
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
    diff_runs_of(sides, [source; 2], max_steps)
}

/// The same, where each side has a text of its own.
#[doc(hidden)]
pub fn diff_runs_of(
    sides: [&mut Side; 2],
    sources: [&Source; 2],
    max_steps: usize,
) -> (String, Option<Error>) {
    let both = Comparison::running(sides, sources, (max_steps, true), Replay::default());
    (format!("Outcomes\n{}\n{}", both.outcomes, both.steps), both.limit)
}

impl Comparison {
    /// Runs `source` on each side, with a clone of `input`, and records up to `max_steps` steps. A
    /// side whose outcome the recording does not hold is run once more, in a new session.
    pub fn of(
        sides: [&mut Side; 2],
        source: &Source,
        max_steps: usize,
        input: impl Read + Clone + 'static,
    ) -> Comparison {
        Comparison::running(sides, [source; 2], (max_steps, true), input)
    }

    /// The same, where a run that is too long to record is not finished.
    #[doc(hidden)]
    pub fn as_far_as_recorded(
        sides: [&mut Side; 2],
        source: &Source,
        max_steps: usize,
        input: impl Read + Clone + 'static,
    ) -> Comparison {
        Comparison::running(sides, [source; 2], (max_steps, false), input)
    }

    fn running(
        mut sides: [&mut Side; 2],
        sources: [&Source; 2],
        (max_steps, finishes): (usize, bool),
        input: impl Read + Clone + 'static,
    ) -> Comparison {
        let hidden = sides.iter().map(|side| *side.session.variant()).find(|v| !v.is_observable);
        let feed = |session: &mut Session| {
            session.machine().input = Some(Box::new(BufReader::new(input.clone())));
        };
        let is_one_text = std::ptr::eq(sources[0], sources[1]);
        let runs = [0, 1].map(|side| {
            let (session, source) = (&mut sides[side].session, sources[side]);
            feed(session);
            if hidden.is_some() {
                return Run { recording: None, outcome: Outcome::of(session, source) };
            }
            let globals = session.globals().clone();
            let recording = Recording::to_compare(session, source, max_steps);
            let mut outcome = Outcome::recorded(&recording);
            let is_cut = outcome.limit().is_some_and(|it| *it.cause() == Cause::TraceLimit);
            if (if is_cut { finishes } else { outcome.is_long() })
                && let Ok(mut session) = anew(session, &globals)
            {
                feed(&mut session);
                outcome = Outcome::of(&mut session, source);
            }
            Run { recording: recording.ok(), outcome }
        });
        let sides = sides.map(|side| &*side);
        let lines = |texts: [String; 2]| {
            format!("  {}: {}\n  {}: {}\n", sides[0].label, texts[0], sides[1].label, texts[1])
        };
        let outcomes = runs.each_ref().map(|run| &run.outcome);
        let mut limit = outcomes.iter().find_map(|outcome| outcome.limit());
        let recordings = runs[0].recording.as_ref().zip(runs[1].recording.as_ref());
        let recordings = recordings.map(<[_; 2]>::from);
        let parting =
            recordings.and_then(|both| Some((both, first_difference(both, is_one_text)?)));
        let cut = recordings.into_iter().flatten().find_map(Recording::limit);
        let difference = |place: &str| {
            let (what, texts) = Outcome::difference(outcomes)?;
            Some(format!("They {place} in {what}\n{}", lines(texts)))
        };
        let mut steps = match (parting, recordings) {
            (Some((both, steps)), _) => parted(sides, both, steps),
            (_, None) => {
                let reason = match hidden {
                    Some(variant) => {
                        format!("The variant {} has no steps to compare.\n", variant.name)
                    }
                    None => {
                        "There are no steps to compare, as one side or both took none.\n".into()
                    }
                };
                reason + &difference("differ").unwrap_or_default()
            }
            _ if let Some(text) = difference("first differ after the recorded steps,") => text,
            _ if cut.is_some() => {
                limit = cut;
                "No step differs, as far as both were recorded.\n".to_owned()
            }
            _ => "No step differs.\n".to_owned(),
        };
        // Under dynamic binding, a call ignores what a closure keeps.
        if let Some([a, b]) = recordings
            && is_one_text
            && !sides.iter().any(|side| side.session.binds_dynamically())
        {
            steps += &closures::kept([(&sides[0].label, a), (&sides[1].label, b)]);
        }
        Comparison {
            outcomes: lines(outcomes.map(Outcome::to_string)),
            steps,
            places: [0, 1].map(|side| {
                let (both, steps) = parting?;
                Some(span(both[side], judgment(both[side], steps[side])?))
            }),
            limit: limit.cloned(),
        }
    }
}

/// A session as `used` was before it ran, when it had these `globals`.
fn anew(used: &Session, globals: &Globals) -> Result<Session> {
    let mut options = used.options().clone();
    options.limits.max_steps.get_or_insert(MOST_CALLS);
    let mut session = Session::new(used.language(), &options)?;
    session.isolate(Output::captured());
    if globals.changes() != session.globals().changes() {
        globals.iter().for_each(|(name, value)| session.define(*name, value.clone()));
    }
    Ok(session)
}

/// What each side does at the step where they part.
fn parted(sides: [&Side; 2], [a, b]: [&Recording; 2], [left, right]: [usize; 2]) -> String {
    let other = if left == right { String::new() } else { format!(" and step {}", right + 1) };
    let mut text = format!("They first differ at step {}{other}\n", left + 1);
    text += &(at(sides[0], a, left) + &at(sides[1], b, right));
    let value = |run: &Recording, step: usize| match run.steps.get(step)?.action {
        Action::Return(value) => Some(run.value(value)),
        _ => None,
    };
    if let (Some(Meaning::Text(one)), Some(Meaning::Text(other))) =
        (a.meanings.get(&left), b.meanings.get(&right))
        && value(a, left) == value(b, right)
    {
        let [one, other] = excerpts(one, other);
        text += &format!("  The values differ further on\n    {one}\n    {other}\n");
    }
    text
}

/// The judgment that a step goes with, unless the run has finished by then.
fn judgment(recording: &Recording, step: usize) -> Option<usize> {
    recording.steps.get(step).map(|step| step.judgment).or(recording.stuck)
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
