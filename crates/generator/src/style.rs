//! How much a program may take for granted of the interpreter that runs it.

/// The default takes nothing for granted that a reader is free to change.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Style {
    /// Whether integers may be of any size.
    pub large_integers: bool,
    /// Whether the initial bindings may be used.
    pub initial_bindings: bool,
    /// Whether every program must have a value.
    pub no_errors: bool,
    /// Whether the interpreter checks types, in a language that has them.
    pub checks_types: bool,
    /// Whether anything goes: odd names, comments, parts of the wrong type, arbitrary values.
    pub is_wild: bool,
    /// Whether a program may do what we treat otherwise than the book's code does, or what an
    /// exercise leaves to the reader.
    pub departs: bool,
}

impl Style {
    /// For an interpreter that is meant to agree with ours in every detail.
    pub const WILD: Style = Style {
        large_integers: true,
        initial_bindings: true,
        no_errors: false,
        checks_types: true,
        is_wild: true,
        departs: true,
    };
}
