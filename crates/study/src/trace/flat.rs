//! An evaluation as the book calculates it with continuations (section 5.1).

use crate::Recording;
use crate::recording::Action;
use front::{Result, Text};
use std::fmt::Write;

/// Every call is a tail call, so nothing is indented. What waits is in `κ`, which is defined just
/// before its first use.
pub(super) fn trace(recording: &Recording) -> Result<String> {
    Text::whole(|out| {
        let mut envs = recording.envs.iter().enumerate().peekable();
        let mut conts = recording.conts.iter().enumerate().peekable();
        let mut has_begun = false;
        for (number, step) in recording.steps.iter().enumerate() {
            while let Some((env, _)) = envs.next_if(|(_, env)| env.step <= number) {
                writeln!(out, "{}", recording.definition(env))?;
            }
            while let Some((cont, _)) = conts.next_if(|(_, cont)| cont.step <= number) {
                writeln!(out, "κ{cont} = {}", recording.cont(cont))?;
            }
            let judgment = &recording.judgments[step.judgment];
            let schedule = recording.schedule_at(number);
            match (&step.action, schedule) {
                (Action::Enter, _) => {
                    let equals = if judgment.conclusion.is_some() { "= " } else { "" };
                    has_begun = true;
                    writeln!(out, "{equals}{}", recording.value_of(step.judgment))?;
                }
                (Action::Return(value), _) => {
                    let (cont, value) =
                        (judgment.cont.unwrap_or_default(), recording.value(*value));
                    let timer =
                        schedule.map(|it| format!("  [thread {}, timer {}]", it.running, it.timer));
                    writeln!(out, "= (apply-cont κ{cont} {value}){}", timer.unwrap_or_default())?;
                }
                _ => {
                    let margin = if has_begun { "  " } else { "" };
                    writeln!(out, "{margin}{}", recording.event(number).unwrap_or_default())?;
                }
            }
        }
        recording.outcome.iter().flatten().try_for_each(|value| writeln!(out, "= {value}"))
    })
}
