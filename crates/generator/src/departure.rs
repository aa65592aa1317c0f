//! Where a right interpreter may differ from ours.

use front::scopes::Scopes;
use front::{Error, Phrase};
use std::collections::HashMap;
use std::ops::Range;
use values::Value;

/// A point on which we differ from the book's code on purpose, or that an exercise leaves to the
/// reader. No test touches it, unless the style [departs](crate::Style::departs).
#[derive(Clone, Copy, Debug)]
pub struct Departure {
    /// Every probe with this aim touches it.
    pub aim: &'static str,
    /// What the book's code does or the exercise leaves open, as a sentence for a report.
    pub about: &'static str,
    /// Whether any other program touches it.
    pub is_in: fn(&Tried<'_>) -> bool,
}

/// The values that each expression has had, by its place in the text.
pub type ValuesByPlace = HashMap<Range<usize>, Vec<Value>>;

/// A program, and what our interpreter made of it.
pub struct Tried<'a> {
    /// Its tree.
    pub tree: &'a dyn Phrase,
    /// Its translation, in a language that has one.
    pub translation: Option<&'a dyn Phrase>,
    /// What each of its variables means.
    pub scopes: &'a Scopes,
    /// What ended its check or its run, if that failed.
    pub error: Option<&'a Error>,
    /// The values of its expressions.
    pub values: &'a ValuesByPlace,
}

impl<'a> Tried<'a> {
    /// Its parts of the production called `name`.
    pub fn all(&self, name: &'a str) -> impl Iterator<Item = &'a dyn Phrase> {
        self.tree.descendants().filter(move |part| part.form().production().name == name)
    }

    /// Each value that `part` has had, in order.
    pub fn values_of(&self, part: &dyn Phrase) -> &'a [Value] {
        self.values.get(&part.span().bytes()).map_or(&[], Vec::as_slice)
    }
}
