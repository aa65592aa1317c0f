//! An evaluation as the book calculates it (figure 3.3).

use crate::Recording;
use crate::lines::indent;
use crate::recording::Action;
use front::{Result, Text};
use std::fmt::Write;

/// Every step: nested `(value-of <<exp>> ρ)` lines with their results. An expression in tail
/// position continues its line of calculation with `=`, and is not indented.
pub fn trace(recording: &Recording) -> Result<String> {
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

/// Only the calls of procedures, each with the bindings that it makes, and their returns.
pub fn calls(recording: &Recording) -> Result<String> {
    Text::whole(|out| {
        // For each call that has yet to return, how many expressions were waiting when it began.
        let mut open: Vec<usize> = Vec::new();
        for step in &recording.steps {
            let judgment = &recording.judgments[step.judgment];
            let is_innermost = open.last() == Some(&judgment.waiting);
            match step.action {
                Action::Enter if judgment.is_call() => {
                    if !is_innermost {
                        open.push(judgment.waiting);
                    }
                    let call = &recording.judgments[judgment.conclusion.unwrap_or(step.judgment)];
                    let kind = if is_innermost { "tail call" } else { "call" };
                    write!(
                        out,
                        "{}{kind} {}",
                        indent(open.len() - 1),
                        recording.exps[call.exp].text
                    )?;
                    // A procedure with no parameters may run in an environment that is not new.
                    let first_step = &recording.steps[recording.envs[judgment.env].step];
                    if first_step.judgment == step.judgment {
                        write!(out, " with {}", recording.bindings(judgment.env))?;
                    }
                    writeln!(out)?;
                }
                Action::Return(value) if is_innermost => {
                    open.pop();
                    writeln!(out, "{}return {}", indent(open.len()), recording.value(value))?;
                }
                _ => {}
            }
        }
        match &recording.outcome {
            Ok(Some(value)) => writeln!(out, "= {value}"),
            _ => Ok(()),
        }
    })
}
