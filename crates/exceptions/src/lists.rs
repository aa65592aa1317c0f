//! A list that is written out, of numbers alone.

use front::parse::{Input, Parsed, number, separated};
use front::{Form, Production};
use generator::{Generator, Recipes, Type};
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

    /// Its value.
    pub fn value(&self) -> Value {
        Value::list(self.0.iter().cloned().map(Value::from))
    }
}

/// Of integers.
const LIST: Type = Type::Named("list");

/// Adds the lists that `maker` writes, and their operators, to what `generate` knows.
pub fn recipes(r: &mut Recipes, maker: generator::Form) {
    r.makers.push(maker);
    // Exercise 3.9 has added these already.
    if !r.has("cons") {
        r.types.push(|_, _| LIST);
        r.operation("car", &[LIST], Type::Int);
        r.operation("null?", &[LIST], Type::Bool);
    }
}

/// A list between `open` and `close`, if that is what is wanted.
pub fn written(g: &mut Generator<'_>, wanted: &Type, open: &str, close: &str) -> Option<String> {
    (*wanted == LIST).then(|| {
        let nums = ["4", "0", "-7", "12"][g.pick(&[1, 0, 2, 3, 1, 4])..].join(", ");
        let list = format!("{open}{nums}{close}");
        if g.below(3) == 2 { format!("cdr({list})") } else { list }
    })
}
