//! Only the calls of an evaluation.

use crate::Recording;
use crate::lines::indent;
use crate::recording::Action;
use front::{Result, Text, counted};
use std::fmt::Write;

/// The most frames that are named beside a call.
const MOST_FRAMES: usize = 5;

/// Only the calls of procedures, each with the bindings that it makes, and their returns.
pub fn calls(recording: &Recording) -> Result<String> {
    // For each judgment, how many calls have yet to return.
    let mut open: Vec<usize> = Vec::with_capacity(recording.judgments.len());
    for judgment in &recording.judgments {
        let takes_over =
            |outer: usize| judgment.is_tail() && recording.judgments[outer].ends_a_call;
        let is_new = judgment.is_call() && !judgment.conclusion.is_some_and(takes_over);
        open.push(judgment.conclusion.map_or(0, |outer| open[outer]) + usize::from(is_new));
    }
    Text::whole(|out| {
        for (number, step) in recording.steps.iter().enumerate() {
            let (judgment, depth) = (&recording.judgments[step.judgment], open[step.judgment]);
            let margin = || indent(depth - 1);
            match step.action {
                Action::Enter if judgment.is_call() => {
                    let is_tail = judgment.conclusion.is_some_and(|it| open[it] == depth);
                    let call = &recording.judgments[judgment.conclusion.unwrap_or(step.judgment)];
                    let kind = match judgment.conclusion {
                        None => "start",
                        Some(_) if is_tail => "tail call",
                        Some(_) => "call",
                    };
                    write!(out, "{}{kind} {}", margin(), recording.exps[call.exp].text)?;
                    // A procedure with no parameters may run in an environment that is not new.
                    let first_step = &recording.steps[recording.envs[judgment.env].step];
                    if first_step.judgment == step.judgment
                        && !recording.envs[judgment.env].is_opaque
                    {
                        write!(out, " with {}", recording.bindings(judgment.env))?;
                    }
                    writeln!(
                        out,
                        "{}",
                        judgment.cont.map(|cont| frames(recording, cont)).unwrap_or_default()
                    )?;
                }
                Action::Return(value) if judgment.ends_a_call => {
                    writeln!(out, "{}return {}", margin(), recording.value(value))?;
                }
                Action::Note { .. } => {
                    let note = recording.event(number).unwrap_or_default();
                    // News of the threads belongs to no call.
                    let depth = if recording.schedules.is_empty() { depth } else { 0 };
                    writeln!(out, "{}{note}", indent(depth))?;
                }
                _ => {}
            }
        }
        recording.outcome.iter().flatten().try_for_each(|value| writeln!(out, "= {value}"))
    })
}

/// `  [2 frames: diff2-cont diff1-cont]`, the innermost first.
fn frames(recording: &Recording, cont: usize) -> String {
    let depth = recording.conts[cont].depth;
    let chain = std::iter::successors(Some(cont), |&cont| recording.conts[cont].rest);
    let names =
        chain.take(depth.min(MOST_FRAMES)).map(|cont| format!(" {}", recording.conts[cont].name));
    let (colon, more) =
        (if depth > 0 { ":" } else { "" }, if depth > MOST_FRAMES { " ..." } else { "" });
    format!("  [{}{colon}{}{more}]", counted(depth, "frame"), names.collect::<String>())
}
