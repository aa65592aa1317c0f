//! `run`.

use crate::{Invocation, Status, repl, report};
use anyhow::Result;
use machine::Output;
use serde_json::json;
use std::io::{self, IsTerminal, Write};

pub(super) fn run(invocation: &Invocation<'_>) -> Result<Status> {
    if !invocation.names_a_program() && io::stdin().is_terminal() {
        return repl::run(invocation);
    }
    let (mut session, source) = invocation.program()?;
    if invocation.wants_json() {
        session.machine().output = Output::captured();
    }
    let result = session.run_to_text(&source);
    let output = session.machine().output.take();
    match result {
        Err(error) => return Ok(report::error(&error, &output, invocation)),
        Ok(value) if invocation.wants_json() => {
            writeln!(
                io::stdout(),
                "{}",
                json!({ "value": value.unwrap_or_default(), "output": output })
            )?;
        }
        Ok(Some(value)) => writeln!(io::stdout(), "{value}")?,
        Ok(None) => io::stdout().flush()?,
    }
    Ok(Status::Success)
}
