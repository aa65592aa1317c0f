//! A hint, as it is proposed. One that says to change something is shown only once it has been tried.

use crate::{Dialect, Exercise};
use front::{Edit, Flag};
use std::ops::Range;

/// Something to tell the author of a wrong program.
#[derive(Clone)]
pub struct Hint {
    pub(super) message: String,
    pub(super) weight: Weight,
    pub(super) change: Change,
    /// The option that it says to give, after its message.
    pub(super) flag: Option<Flag>,
    /// The place and the message that the error should have, if the hint is right.
    pub(super) blame: Option<(Range<usize>, String)>,
}

/// How far a hint is to be trusted, the most first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Weight {
    Verdict,
    Sure,
    Likely,
    Slip,
    Guess,
    Remark,
}

#[derive(Clone)]
pub(super) enum Change {
    None,
    Text(Vec<Edit>),
    Switch(Exercise),
    Dialect(Dialect),
}

impl Hint {
    pub(super) fn new(message: impl Into<String>, weight: Weight, change: Change) -> Hint {
        Hint { message: message.into(), weight, change, flag: None, blame: None }
    }

    /// A change to the text. It is shown if it mends the program, alone or with other hints.
    /// The message may end with ``; write `TEXT` ``.
    pub fn rewrite(message: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Hint {
        let mut edits: Vec<Edit> = edits.into_iter().collect();
        edits.sort_by_key(|(bytes, _)| bytes.start);
        Hint::new(message, Weight::Likely, Change::Text(edits))
    }

    /// The same, as a change that cannot spoil the text after it. So it is shown even if the
    /// program has other mistakes further on.
    pub fn sure(self) -> Hint {
        Hint { weight: Weight::Sure, ..self }
    }

    /// The same, as a last resort, which has to mend the program alone.
    pub fn guess(self) -> Hint {
        Hint { weight: Weight::Guess, ..self }
    }

    /// The same, as a last resort that cannot spoil the text after it. So it is shown too if
    /// the program is then right for some way.
    #[doc(hidden)]
    pub fn slip(self) -> Hint {
        Hint { weight: Weight::Slip, ..self }
    }

    /// The same, ending with an option to give.
    #[doc(hidden)]
    pub fn naming(self, flag: Flag) -> Hint {
        Hint { flag: Some(flag), ..self }
    }

    /// The same, for a mistake that is noticed only further on. If it is shown, the error moves
    /// back to these `bytes`, and has this `message`.
    #[doc(hidden)]
    pub fn blaming(self, bytes: Range<usize>, message: String) -> Hint {
        Hint { blame: Some((bytes, message)), ..self }
    }

    /// A fact that asks for no change. It is shown if no change works.
    pub fn remark(message: impl Into<String>) -> Hint {
        Hint::new(message, Weight::Remark, Change::None)
    }

    /// A fact that explains the error so well that no change is tried.
    pub fn verdict(message: impl Into<String>) -> Hint {
        Hint { weight: Weight::Verdict, ..Hint::remark(message) }
    }

    /// Where `byte` comes to be once it is obeyed; or the end of its first edit, if that is later.
    pub(super) fn moved(&self, byte: usize) -> usize {
        let Change::Text(edits) = &self.change else { return byte };
        let byte = edits.first().map_or(byte, |(first, _)| byte.max(first.end));
        let before = edits.iter().filter(|(bytes, _)| bytes.start < byte);
        before.fold(byte, |at, (bytes, new)| (at + new.len()).saturating_sub(bytes.len()))
    }
}

/// `text`, with `edits` made; unless they overlap.
pub(super) fn edited(text: &str, edits: &[Edit]) -> Option<String> {
    let (mut result, mut done) = (String::new(), 0);
    for (bytes, new) in edits {
        result.extend([text.get(done..bytes.start)?, new]);
        done = bytes.end;
    }
    Some(result + text.get(done..)?)
}
