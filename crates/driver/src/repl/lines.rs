//! Where the REPL's lines come from: an editor on a terminal, and otherwise plain input.

use anyhow::Result;
use front::{MAX_SOURCE_BYTES, Source};
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;
use std::collections::VecDeque;
use std::io::{self, BufRead, IsTerminal, Read, Write};

pub(super) enum Lines {
    Terminal {
        editor: Box<DefaultEditor>,
        language: &'static str,
    },
    /// Holds the lines that are decoded and not yet handed over.
    Piped(VecDeque<String>),
}

pub(super) enum Line {
    Text(String),
    Interrupted,
    End,
}

impl Lines {
    pub(super) fn new(language: &'static str) -> Result<Lines> {
        if !io::stdin().is_terminal() {
            return Ok(Lines::Piped(VecDeque::new()));
        }
        writeln!(io::stderr(), "{language} {}. Type :help for help.", env!("CARGO_PKG_VERSION"))?;
        Ok(Lines::Terminal { editor: Box::new(DefaultEditor::new()?), language })
    }

    /// `is_first` says that the line starts an input, and does not continue one.
    pub(super) fn next(&mut self, is_first: bool) -> Result<Line> {
        match self {
            Lines::Terminal { editor, language } => {
                let label = if is_first { *language } else { "..." };
                match editor.readline(&format!("{label:>0$}> ", language.len())) {
                    Ok(line) => Ok(Line::Text(line)),
                    Err(ReadlineError::Interrupted) => Ok(Line::Interrupted),
                    Err(ReadlineError::Eof) => Ok(Line::End),
                    Err(error) => Err(error.into()),
                }
            }
            Lines::Piped(decoded) => {
                if decoded.is_empty() {
                    decoded.extend(read_some()?.text().lines().map(str::to_owned));
                }
                Ok(decoded.pop_front().map_or(Line::End, Line::Text))
            }
        }
    }

    pub(super) fn remember(&mut self, input: &str) -> Result<()> {
        if let Lines::Terminal { editor, .. } = self {
            editor.add_history_entry(input)?;
        }
        Ok(())
    }
}

/// One line, so that a program at the other end of a pipe gets its answers as it goes.
fn read_some() -> Result<Source> {
    let mut input = io::stdin().lock().take(MAX_SOURCE_BYTES as u64 + 1);
    let mut bytes = Vec::new();
    input.read_until(b'\n', &mut bytes)?;
    // UTF-16 cannot be cut at a newline's byte.
    if bytes.contains(&0) || bytes.starts_with(b"\xff\xfe") {
        input.read_to_end(&mut bytes)?;
    }
    Ok(Source::read("<stdin>", &bytes[..]).map_err(front::Error::from)?)
}
