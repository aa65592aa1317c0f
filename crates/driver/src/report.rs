//! How results and failures reach the user.

use crate::{Invocation, Status};
use front::{Error, Position, visible};
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::json;
use std::io::{self, Write};

/// Reports whatever ended a command early.
pub(crate) fn failure(failure: &anyhow::Error, invocation: &Invocation<'_>) -> Status {
    error(&as_error(failure), "", invocation)
}

pub(crate) fn as_error(failure: &anyhow::Error) -> Error {
    match (failure.downcast_ref::<Error>(), failure.downcast_ref::<io::Error>()) {
        (Some(error), _) => error.clone(),
        (_, Some(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            io::Error::from(error.kind()).into()
        }
        _ => Error::usage(format!("{failure:#}")),
    }
}

/// Prints one line of JSON. The controls that JSON leaves as they are get escapes too.
pub(crate) fn print_json(value: &serde_json::Value) -> io::Result<()> {
    writeln!(io::stdout(), "{}", visible(&value.to_string()))
}

/// `error` and the program's `output`, as `--json` gives them.
pub(crate) fn in_json(error: &Error, output: &str) -> serde_json::Value {
    let Position { line, column } = error.position().unwrap_or(Position { line: 1, column: 1 });
    let (kind, message) = (error.kind().to_string(), error.message());
    let error = json!({ "kind": kind, "message": message, "line": line, "column": column });
    json!({ "error": error, "output": output })
}

/// Reports `error`. `output` is what the program wrote, if that was held back for `--json`.
pub(crate) fn error(error: &Error, output: &str, invocation: &Invocation<'_>) -> Status {
    let status = Status::of(error);
    // There is nowhere left to report a failure to report.
    let _ = match status {
        Status::Success => Ok(()),
        Status::WrongProgram | Status::Limit if invocation.wants_json() => {
            print_json(&in_json(error, output))
        }
        _ => writeln!(io::stderr(), "{}", error.render(invocation.wants_color(&io::stderr()))),
    };
    status
}

/// Lines whose cells are lined up on the left, two spaces apart.
pub fn columns<Row: AsRef<[String]>>(rows: &[Row]) -> String {
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.as_ref().get(column))
            .map(|cell| cell.chars().count())
            .max()
    };
    let widths: Vec<usize> = (0..).map_while(width).collect();
    let line = |row: &Row| {
        let padded =
            |(cell, width): (&String, &usize)| format!("{cell}{}  ", padding(cell, *width));
        let cells = row.as_ref().iter().zip(&widths).map(padded);
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

/// The spaces that bring `cell` up to `width`. `format!` panics at a width over 65,535.
pub(crate) fn padding(cell: &str, width: usize) -> String {
    " ".repeat(width.saturating_sub(cell.chars().count()))
}

/// `text`, so that a spreadsheet does not take it for a formula.
pub(crate) fn as_text(text: &str) -> String {
    let is_integer = text.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
    let is_formula = !is_integer && text.trim_start().starts_with(['=', '+', '-', '@']);
    format!("{}{}", if is_formula { "'" } else { "" }, visible(text))
}

/// A bar for `count` pieces of work. It draws only on a terminal.
pub(crate) fn progress_bar(count: usize) -> anyhow::Result<ProgressBar> {
    let style = ProgressStyle::with_template("{bar:24} {pos}/{len} {msg}")?;
    Ok(ProgressBar::new(count as u64).with_style(style))
}

/// The width of `derive` where there is no terminal to ask.
const DEFAULT_WIDTH: usize = 100;

pub(crate) fn screen_width() -> usize {
    terminal_size::terminal_size_of(std::io::stdout())
        .map_or(DEFAULT_WIDTH, |(width, _)| width.0.into())
}
