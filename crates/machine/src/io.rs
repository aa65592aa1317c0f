//! A program's input and output.

use crate::{Event, Machine};
use front::{Error, ErrorKind, Result};
use resources::memory;
use std::io::{BufRead, Read, Write};
use values::Value;

/// Where text goes.
#[non_exhaustive]
pub enum Output {
    /// To a stream, at once.
    Stream(Box<dyn Write>),
    /// Into memory, within the memory limit, until it is [taken](Output::take).
    Captured(Vec<u8>),
}

impl Output {
    /// An output that keeps what is written.
    pub fn captured() -> Output {
        Output::Captured(Vec::new())
    }

    /// An output that forgets what is written.
    pub fn discarded() -> Output {
        Output::Stream(Box::new(std::io::sink()))
    }

    /// Writes `text`.
    pub fn write(&mut self, text: &str) -> Result<()> {
        match self {
            Output::Stream(stream) => stream.write_all(text.as_bytes())?,
            Output::Captured(bytes) => {
                memory::reserve(bytes, text.len())?;
                bytes.extend_from_slice(text.as_bytes());
            }
        }
        Ok(())
    }

    /// What has been captured since the last time.
    pub fn take(&mut self) -> String {
        match self {
            Output::Stream(_) => String::new(),
            Output::Captured(bytes) => String::from_utf8(std::mem::take(bytes)).unwrap_or_default(),
        }
    }
}

impl Machine {
    /// Adds `text` to the program's output.
    pub fn write(&mut self, text: &str) -> Result<()> {
        self.output.write(text)?;
        self.report(Event::Output(text))
    }

    /// Adds `value` and a newline to the program's output.
    pub fn print(&mut self, value: &Value) -> Result<()> {
        self.write(&(self.notation.show(value)? + "\n"))
    }

    /// The next word of the program's input, or `None` at its end.
    pub fn read_word(&mut self) -> Result<Option<String>> {
        match &mut self.input {
            Some(input) => word_of(input),
            None => word_of(&mut std::io::stdin().lock()),
        }
    }
}

fn word_of(input: &mut impl BufRead) -> Result<Option<String>> {
    let unreadable = |error: std::io::Error| match error.downcast::<memory::Exhausted>() {
        Ok(exhausted) => exhausted.into(),
        Err(error) => Error::new(ErrorKind::Runtime, format!("cannot read the input: {error}")),
    };
    let mut word = Vec::new();
    for byte in input.bytes() {
        match byte.map_err(unreadable)? {
            space if space.is_ascii_whitespace() && word.is_empty() => {}
            space if space.is_ascii_whitespace() => break,
            byte => memory::reserve(&mut word, 1).map(|()| word.push(byte))?,
        }
    }
    Ok((!word.is_empty()).then(|| String::from_utf8_lossy(&word).into_owned()))
}
