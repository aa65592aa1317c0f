//! A list that is written out, of numbers alone.

use front::parse::{Input, Parsed, number, separated};
use front::{Form, Production};
use values::{Integer, Value};

/// `const-list-exp`
pub struct ConstList(Vec<Integer>);

impl ConstList {
    /// Parses the numbers after the opening bracket, and then `end`.
    pub fn parse<'a>(input: Input<'a>, end: &'static str) -> Parsed<'a, ConstList> {
        separated(",", end, number)(input).map(|(rest, nums)| (rest, ConstList(nums)))
    }

    /// Its fields, as `production` has them.
    pub fn describe(&self, production: &'static Production) -> Form<'_> {
        Form::new(production).repeat(&self.0, Form::atom)
    }

    // helper: ConstList
    /// The list of the numbers that are written in it.
    pub fn value(&self) -> Value {
        Value::list(self.0.iter().cloned().map(Value::from))
    }
}
