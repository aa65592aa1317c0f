//! What a run or a check should give, and whether a reply is that.

use crate::reply::Reply;
use crate::spelling::{last_line, same_value, value_in};
use crate::types::same_type;
use std::fmt;

/// The right reply to a program.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Expected {
    /// A value.
    Value {
        /// The ways to write it, of which any will do.
        spellings: Vec<String>,
        /// What is printed on the way.
        printed: String,
    },
    /// Just this output, and perhaps a value after it.
    Output(String),
    /// This type.
    Type(String),
    /// Any error. Ours has this message, if we have one.
    Error(String),
    /// Anything but an error.
    NoError,
    /// Whatever a reference gives.
    Unknown,
}

impl Expected {
    /// The value that is spelt `text`.
    pub fn value(text: impl Into<String>) -> Expected {
        Expected::Value { spellings: vec![text.into()], printed: String::new() }
    }

    /// Whether it is an error.
    pub fn is_error(&self) -> bool {
        matches!(self, Expected::Error(_))
    }

    /// Whether `reply` is right.
    pub fn admits(&self, reply: &Reply) -> bool {
        let Reply::Output(output) = reply else {
            return self.is_error() && matches!(reply, Reply::Error(_));
        };
        match self {
            Expected::Value { spellings, printed } => {
                spellings.iter().any(|value| ends_in(output, printed, value))
                    && !is_out_of_order(output, printed)
            }
            Expected::Output(printed) => is_printed(output, printed),
            Expected::Type(ty) => same_type(last_line(output), ty),
            Expected::NoError => true,
            Expected::Error(_) | Expected::Unknown => false,
        }
    }

    /// What to expect in its place, given that a right interpreter has made `reply`. `is_type` says
    /// that a checker has. Nothing can be expected of a program on which that hangs.
    pub fn as_in(&self, reply: &Reply, is_type: bool) -> Option<Expected> {
        Some(match (reply, self) {
            _ if self.admits(reply) => self.clone(),
            (Reply::Error(said), _) => Expected::Error(said.clone()),
            (Reply::Output(output), _) if is_type => Expected::Type(last_line(output).into()),
            (Reply::Output(output), Expected::Output(_)) => Expected::Output(output.clone()),
            (Reply::Output(output), _) => Expected::value(last_line(output)),
            _ => return None,
        })
    }

    /// In a word, as a test list writes it.
    pub fn answer(&self) -> String {
        match self {
            Expected::Value { spellings, .. } => spellings.first().cloned().unwrap_or_default(),
            Expected::Output(text) | Expected::Type(text) => text.clone(),
            Expected::Error(_) => "error".into(),
            Expected::NoError => "no error".into(),
            Expected::Unknown => "unknown".into(),
        }
    }

    /// Whether the two come of one rule or check, as far as can be told: they are of one kind, and
    /// two errors say the same of different things.
    pub(crate) fn is_like(&self, other: &Expected) -> bool {
        let frame = |message: &str| {
            let unquoted: String = message.split('`').step_by(2).collect();
            let is_word = |word: &&str| word.starts_with(char::is_alphabetic);
            unquoted.split(' ').filter(is_word).collect::<String>()
        };
        match (self, other) {
            (Expected::Error(one), Expected::Error(other)) => frame(one) == frame(other),
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Expected::Error(said) if said.is_empty() => f.write_str("an error"),
            Expected::Error(said) => write!(f, "an error: {said:.200}"),
            Expected::Type(ty) => write!(f, "the type {ty:.200}"),
            Expected::Output(text) => write!(f, "the output {:?}", format!("{text:.200}")),
            _ => write!(f, "{:.200}", self.answer()),
        }
    }
}

/// The book does not say that `print` ends its line, so what is `printed` may run into the `value`.
fn ends_in(output: &str, printed: &str, value: &str) -> bool {
    let last = last_line(output);
    let rest = printed.lines().try_fold(last, |rest, word| Some(rest.strip_prefix(word)?.trim()));
    [Some(last), rest].into_iter().flatten().any(|theirs| same_value(theirs, value))
}

/// Nor does it say how `print` writes. So what is printed counts only if it is ours, in another order.
fn is_out_of_order(output: &str, printed: &str) -> bool {
    let mut ours: Vec<&str> = printed.lines().collect();
    let mut theirs: Vec<String> = output.lines().filter_map(value_in).collect();
    theirs.pop();
    let differs = theirs != ours;
    theirs.sort();
    ours.sort_unstable();
    differs && theirs == ours
}

fn is_printed(output: &str, printed: &str) -> bool {
    let lines = |text| str::lines(text).map(str::trim).filter(|line| !line.is_empty());
    let (theirs, ours) = (Vec::from_iter(lines(output)), Vec::from_iter(lines(printed)));
    (ours.len()..=ours.len() + 1).contains(&theirs.len())
        && theirs.iter().zip(ours).all(|(theirs, ours)| same_value(theirs, ours))
}
