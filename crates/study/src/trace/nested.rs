//! An evaluation as the book calculates it with `value-of` (figure 3.3).

use crate::Recording;
use crate::lines::indent;
use crate::recording::Action;
use front::{Result, Text};
use std::fmt::Write;

/// Every step: nested `(value-of <<exp>> ρ)` lines with their results. An expression in tail
/// position continues its line of calculation with `=`, and is not indented.
pub(super) fn trace(recording: &Recording) -> Result<String> {
    Text::whole(|out| {
        let mut envs = recording.envs.iter().enumerate().peekable();
        let mut steps = recording.steps.iter().enumerate().peekable();
        let start = recording.steps.iter().position(|step| matches!(step.action, Action::Enter));
        while let Some((mut number, step)) = steps.next() {
            let judgment = &recording.judgments[step.judgment];
            let line = match step.action {
                Action::Enter => {
                    let equals = if judgment.is_tail() { "= " } else { "" };
                    let mut line = format!("{equals}{}", recording.value_of(step.judgment));
                    // A value that comes at once goes on the same line.
                    if let Some(Action::Return(value)) = steps.peek().map(|(_, next)| &next.action)
                    {
                        line += &format!(" = {}", recording.value(*value));
                        steps.next();
                        number += 1;
                    }
                    line
                }
                Action::Return(value) => format!("= {}", recording.value(value)),
                _ => {
                    let inside = indent(usize::from(Some(number) > start));
                    format!("{inside}{}", recording.effect(step).unwrap_or_default())
                }
            };
            let margin = indent(judgment.waiting);
            while let Some((env, _)) = envs.next_if(|(_, env)| env.step <= number) {
                writeln!(out, "{margin}{}", recording.definition(env))?;
            }
            writeln!(out, "{margin}{line}")?;
        }
        Ok(())
    })
}
