//! Text that cannot grow without bound, and small helpers for messages.

use crate::Result;
use resources::memory::{self, Exhausted};
use std::borrow::Cow;
use std::fmt::{self, Display};

/// A string under construction. Writing to it fails once it is as long as it may be.
#[derive(Debug)]
pub struct Text {
    bytes: Vec<u8>,
    longest: usize,
    exhausted: Option<Exhausted>,
}

impl Text {
    /// All that `write` writes, or an error if that passes the memory limit.
    pub fn whole(write: impl FnOnce(&mut Text) -> fmt::Result) -> Result<String> {
        let mut text = Text { bytes: Vec::new(), longest: usize::MAX, exhausted: None };
        match write(&mut text) {
            Ok(()) => Ok(text.into_string()),
            Err(_) => Err(text.exhausted.unwrap_or(Exhausted::System).into()),
        }
    }

    /// About the first `longest` bytes that `write` writes, and `...` if there are more.
    pub fn brief(longest: usize, write: impl FnOnce(&mut Text) -> fmt::Result) -> String {
        let mut text = Text { bytes: Vec::new(), longest, exhausted: None };
        let ending = if write(&mut text).is_ok() { "" } else { "..." };
        text.into_string() + ending
    }

    /// How many more bytes are wanted.
    pub fn room(&self) -> usize {
        self.longest - self.bytes.len()
    }

    /// Runs one level of a recursive writer, with room on the stack.
    pub fn deeper(&mut self, write: impl FnOnce(&mut Text) -> fmt::Result) -> fmt::Result {
        let written = resources::stack::deeper(|| Ok(write(self)));
        written.unwrap_or_else(|exhausted| self.give_up(exhausted))
    }

    /// Ends the writing for want of memory.
    pub fn give_up(&mut self, exhausted: Exhausted) -> fmt::Result {
        self.exhausted = Some(exhausted);
        Err(fmt::Error)
    }

    pub(crate) fn written(&self) -> usize {
        self.bytes.len()
    }

    pub(crate) fn last_byte(&self) -> Option<u8> {
        self.bytes.last().copied()
    }

    fn into_string(self) -> String {
        String::from_utf8(self.bytes).expect("only whole characters are written")
    }
}

impl fmt::Write for Text {
    #[inline]
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        let fits = piece.floor_char_boundary(self.room());
        if let Err(exhausted) = memory::reserve(&mut self.bytes, fits) {
            return self.give_up(exhausted);
        }
        self.bytes.extend_from_slice(&piece.as_bytes()[..fits]);
        if fits == piece.len() { Ok(()) } else { Err(fmt::Error) }
    }
}

/// `text`, cut to a length that suits a message.
pub fn abridged(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("{}...", &text[..cut]),
        None => text.to_owned(),
    }
}

/// `text` with each control character but tab and newline spelt as a Scheme string spells it, so
/// that it cannot act on a terminal.
pub fn visible(text: &str) -> Cow<'_, str> {
    let acts = |c: char| c.is_control() && c != '\n' && c != '\t';
    let spelt = |c: char| if acts(c) { format!("\\u{:04X}", u32::from(c)) } else { c.into() };
    if text.contains(acts) { Cow::Owned(text.chars().map(spelt).collect()) } else { text.into() }
}

/// "1 argument", "2 arguments".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// "a", "a or b", "a, b or c", with `last` as the last word between.
pub fn listed(items: impl IntoIterator<Item = impl Display>, last: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((end, before)) if !before.is_empty() => format!("{} {last} {end}", before.join(", ")),
        _ => items.concat(),
    }
}
