//! What an error says to a program, which should never have to read its wording.

use resources::memory::Exhausted;
use std::fmt;

/// Why an error came about, where its [kind](crate::ErrorKind) does not say enough.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// There is no more to say.
    #[default]
    Other,
    /// One of these should have come next in the text.
    Expected(Vec<Wanted>),
    /// The form is well written, but may not stand here.
    Misplaced,
    /// Nothing declares the name that is written, and something declares one like it.
    Misspelt {
        /// The name that is written.
        written: &'static str,
        /// The one like it.
        meant: String,
    },
    /// A value is of the wrong kind. A kind is a noun, such as "integer" or "mutex".
    WrongKind {
        /// The kind that was needed.
        expected: String,
        /// The value's own; empty if only its type is known.
        found: &'static str,
    },
    /// There is no more memory, or no more stack.
    Exhausted(Exhausted),
    /// The step limit was reached.
    StepLimit,
    /// The limit on what a view records was reached.
    TraceLimit,
    /// The user stopped the evaluation.
    Interrupted,
}

impl Cause {
    /// For a value of the kind `found`, where a message says that `expected` was: "an array", say.
    pub fn wrong_kind(expected: &str, found: &'static str) -> Cause {
        let (_article, noun) = expected.split_once(' ').unwrap_or(("", expected));
        Cause::WrongKind { expected: noun.to_owned(), found }
    }
}

/// Something that a parser looks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is what it is called")]
pub enum Wanted {
    /// This reserved word or symbol.
    Word(&'static str),
    Expression,
    Statement,
    Type,
    Identifier,
    Number,
    End,
    /// What one language alone has, as its messages call it. That language keeps it in a constant.
    Own(&'static str),
}

impl fmt::Display for Wanted {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Wanted::Word(word) => return write!(f, "`{word}`"),
            Wanted::Expression => "an expression",
            Wanted::Statement => "a statement",
            Wanted::Type => "a type",
            Wanted::Identifier => "an identifier",
            Wanted::Number => "a number",
            Wanted::End => "the end of the program",
            Wanted::Own(what) => what,
        })
    }
}

/// An option that a hint says to give. A REPL or a page has its own way to give one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flag {
    /// Its name, without the dashes.
    pub name: &'static str,
    /// Its value, if it takes one.
    pub value: Option<&'static str>,
}

impl Flag {
    /// `--with switch`
    pub const fn with(switch: &'static str) -> Flag {
        Flag { name: "with", value: Some(switch) }
    }
}

/// As the command line has it.
impl fmt::Display for Flag {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.value {
            Some(value) => write!(f, "run with `--{} {value}`", self.name),
            None => write!(f, "run with `--{}`", self.name),
        }
    }
}
