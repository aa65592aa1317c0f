//! A hint, as it is proposed. One that says to change something is shown only once it has been tried.

use crate::{Dialect, Exercise};
use front::Edit;

/// Something to tell the author of a wrong program.
#[derive(Clone)]
pub struct Hint {
    pub(super) message: String,
    pub(super) weight: Weight,
    pub(super) change: Change,
}

/// How far a hint is to be trusted, the most first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Weight {
    Verdict,
    Sure,
    Likely,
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
    /// A change to the text. It is shown if it mends the program, alone or with other hints.
    /// The message may end with ``; write `TEXT` ``.
    pub fn rewrite(message: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Hint {
        let mut edits: Vec<Edit> = edits.into_iter().collect();
        edits.sort_by_key(|(bytes, _)| bytes.start);
        Hint { message: message.into(), weight: Weight::Likely, change: Change::Text(edits) }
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

    /// A fact that asks for no change. It is shown if no change works.
    pub fn remark(message: impl Into<String>) -> Hint {
        Hint { message: message.into(), weight: Weight::Remark, change: Change::None }
    }

    /// A fact that explains the error so well that no change is tried.
    pub fn verdict(message: impl Into<String>) -> Hint {
        Hint { weight: Weight::Verdict, ..Hint::remark(message) }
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
