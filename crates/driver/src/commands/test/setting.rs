//! What the forms round a piece of a test file say about it.

use super::code::Code;
use super::expected::Phase;
use super::names::Text;
use super::racket::is_suite;
use front::Name;

/// What the items of a list are meant to be.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Among {
    /// The operands of a call.
    #[default]
    Operands,
    /// The elements of a list of no known kind.
    Elements,
    /// Titles and messages, where they are texts.
    Messages,
    /// The forms of the file, a suite or a procedure's body.
    Statements,
    /// Nothing but entries.
    Entries,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Setting<'a> {
    pub(super) among: Among,
    /// Whether an entry stands in the same list.
    pub(super) is_beside_entry: bool,
    /// Whether no call outside a definition leads here.
    pub(super) is_unreached: bool,
    /// Whether a check with no program is machinery: in a definition, or in a loop over entries.
    pub(super) is_machinery: bool,
    /// The outermost call whose arguments are being followed, and how many calls are.
    pub(super) call: Option<Code<'a>>,
    pub(super) calls: usize,
    /// Whether it is in a branch of the procedure that is being followed.
    pub(super) is_in_branch: bool,
    /// The check round it that only Racket could work out.
    pub(super) check: Option<Code<'a>>,
    /// Whether that check may want a comparison in it to be false.
    pub(super) is_doubted: bool,
    pub(super) suite: Option<Code<'a>>,
    /// The definition that it is in.
    pub(super) list: Option<Name>,
    pub(super) phase: Option<Phase>,
    pub(super) time_slice: Option<u64>,
}

impl<'a> Setting<'a> {
    pub(super) fn among(self, among: Among) -> Setting<'a> {
        Setting { among, is_beside_entry: false, ..self }
    }

    /// The setting of the definition of `name`, which is reached from this one.
    pub(super) fn in_definition(self, name: Name, value: Code<'a>) -> Setting<'a> {
        Setting {
            is_unreached: self.is_unreached,
            is_machinery: !is_suite(value.word()),
            suite: self.suite,
            list: Some(name),
            phase: Phase::named(name.as_str()),
            ..Setting::default()
        }
    }

    /// The call that is being followed, if it gave `text` or a piece of it.
    pub(super) fn giver(self, text: &Text) -> Option<Code<'a>> {
        self.call
            .filter(|call| text.mentions.iter().any(|(span, _)| call.sexp.span.contains(*span)))
    }
}
