//! `run`.

use super::batch::{self, Verdict};
use crate::{Invocation, Status, repl, report};
use anyhow::Result;
use front::Source;
use language::Session;
use machine::Output;
use serde_json::json;
use std::io::{self, IsTerminal, Write};

pub(super) fn run(invocation: &Invocation<'_>) -> Result<Status> {
    if !invocation.names_a_program() && io::stdin().is_terminal() {
        return repl::run(invocation);
    }
    let evaluate = |session: &mut Session, source: &Source| {
        if invocation.wants_json() {
            session.machine().output = Output::captured();
        }
        session.expect_one_program();
        (session.run_to_text(source), session.machine().output.take())
    };
    if invocation.files().len() > 1 {
        return batch::each_file(invocation, &|_| true, |session, source| {
            let (result, output) = evaluate(session, source);
            Verdict {
                result: result.map(Option::unwrap_or_default).map_err(|error| vec![error]),
                output,
            }
        });
    }
    let (mut session, source) = invocation.program()?;
    let (result, output) = evaluate(&mut session, &source);
    match result {
        Err(error) => return Ok(report::error(&error, &output, invocation)),
        Ok(value) if invocation.wants_json() => {
            report::print_json(&json!({ "value": value.unwrap_or_default(), "output": output }))?;
        }
        Ok(Some(value)) => writeln!(io::stdout(), "{value}")?,
        Ok(None) => io::stdout().flush()?,
    }
    Ok(Status::Success)
}
