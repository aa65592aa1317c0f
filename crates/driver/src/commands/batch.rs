//! One command on several files: a line for each, going on after a failure.

use crate::{Invocation, Status, files, report};
use anyhow::Result;
use front::{Error, ErrorKind, Source, visible};
use language::{Language, Session};
use serde_json::json;
use std::io::{self, Write};

/// What a command made of one program.
pub(super) struct Verdict {
    /// The result, or the errors: at least one.
    pub(super) result: Result<String, Vec<Error>>,
    /// What the program wrote, if that was held back for `--json`.
    pub(super) output: String,
}

/// Gives each file to `judge`. The status is the worst of theirs.
pub(super) fn each_file(
    invocation: &Invocation<'_>,
    suits: &dyn Fn(&Language) -> bool,
    judge: impl Fn(&mut Session, &Source) -> Verdict,
) -> Result<Status> {
    let mut worst = Status::Success;
    for file in invocation.files() {
        let judged = || {
            let source = files::read(file)?;
            Ok(judge(&mut invocation.session_for(Some(file), &source, suits)?, &source))
        };
        let Verdict { result, output } = judged().unwrap_or_else(|failure| Verdict {
            result: Err(vec![report::as_error(&failure)]),
            output: String::new(),
        });
        if let Err(errors) = &result {
            if matches!(errors[0].kind(), ErrorKind::Output(_)) {
                return Err(errors[0].clone().into());
            }
            worst = worst.max(Status::of(&errors[0]));
        }
        let name = file.display().to_string();
        if invocation.wants_json() {
            let mut object = result.map_or_else(
                |errors| report::in_json(&errors[0], &output),
                |value| json!({ "value": value, "output": output }),
            );
            object["file"] = name.into();
            report::print_json(&object)?;
            continue;
        }
        let line = result.unwrap_or_else(|errors| {
            errors.iter().for_each(|error| _ = report::error(error, "", invocation));
            format!("error: {}", errors[0].message())
        });
        writeln!(
            io::stdout(),
            "{}: {}",
            visible(&name),
            if line.is_empty() { "ok".into() } else { visible(&line) }
        )?;
    }
    Ok(worst)
}
