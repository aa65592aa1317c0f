//! Exercises 4.29 and 4.30: arrays.

use front::parse::{Input, Parse, Parsed, expression, keyword, parenthesized};
use front::{Describe, Error, ErrorKind, Form, Node, Production, Result, Span};
use implicit_refs::environment::{Env, Variables};
use implicit_refs::store::Location;
use language::Exercise;
use machine::{Machine, Next, Step};
use nom::Parser;
use resources::memory;
use std::fmt;
use values::{Datum, Integer, Value};

/// Exercise 4.29.
pub const ARRAYS: Exercise =
    Exercise::new("4.29", "arrays", "`newarray`, `arrayref` and `arrayset`", |grammar| {
        grammar.add([NEWARRAY, ARRAYREF, ARRAYSET]);
    })
    .adding_values(&["arrays"]);

const LENGTH: Exercise =
    Exercise::new("4.30", "arraylength", "`arraylength`", |grammar| grammar.add([ARRAYLENGTH]))
        .needing(&[ARRAYS.number]);

pub(crate) const ALL: [Exercise; 2] = [ARRAYS, LENGTH];

/// The value of an `arrayset`. Any would do.
#[doc(hidden)]
pub const ARRAYSET_VALUE: i64 = 73;

const NEWARRAY: Production = Production::new(
    "exercise 4.29",
    "newarray-exp",
    "newarray(Expression, Expression)",
    "newarray(n, v) is an array of n new locations, each holding v; n is at least 1",
);

const ARRAYREF: Production = Production::new(
    "exercise 4.29",
    "arrayref-exp",
    "arrayref(Expression, Expression)",
    "arrayref(a, k) is what the location k of a holds, counting from 0",
);

pub(crate) const ARRAYSET: Production = Production::new(
    "exercise 4.29",
    "arrayset-exp",
    "arrayset(Expression, Expression, Expression)",
    "arrayset(a, k, v) puts v in the location k of a, and is 73",
);

const ARRAYLENGTH: Production = Production::new(
    "exercise 4.30",
    "arraylength-exp",
    "arraylength(Expression)",
    "arraylength(a) is the number of locations of a",
);

/// A form that an exercise adds.
pub struct Exp<E: 'static>(Case<E>);

enum Case<E: 'static> {
    New { length: Node<E>, content: Node<E> },
    Ref(Element<E>),
    Set(Element<E>, Node<E>),
    Length(Node<E>),
}

/// `array, index`: the operands that name one location.
pub struct Element<E: 'static> {
    array: Node<E>,
    index: Node<E>,
}

/// Parses a form of arrays, if one comes next, and gives it to `wrap`.
pub(crate) fn parse<E: Parse, T>(
    input: Input<'_>,
    wrap: fn(Box<Exp<E>>) -> T,
) -> Option<Parsed<'_, T>> {
    let parsed = match input.keyword() {
        "newarray" => parenthesized((expression, keyword(","), expression))
            .map(|(length, _, content)| Case::New { length, content })
            .parse(input.advance()),
        "arrayref" => arrayref.map(Case::Ref).parse(input),
        "arrayset" => parenthesized((element, keyword(","), expression))
            .map(|(element, _, content)| Case::Set(element, content))
            .parse(input.advance()),
        "arraylength" => parenthesized(expression).map(Case::Length).parse(input.advance()),
        _ => return None,
    };
    Some(parsed.map(|(rest, case)| (rest, wrap(Box::new(Exp(case))))))
}

/// Parses `arrayref(array, index)`.
pub fn arrayref<E: Parse>(input: Input<'_>) -> Parsed<'_, Element<E>> {
    parenthesized(element).parse(input.advance())
}

fn element<E: Parse>(input: Input<'_>) -> Parsed<'_, Element<E>> {
    (expression, keyword(","), expression)
        .map(|(array, _, index)| Element { array, index })
        .parse(input)
}

impl<E: Describe> Exp<E> {
    pub(crate) fn describe(&self) -> Form<'_> {
        match &self.0 {
            Case::New { length, content } => Form::new(&NEWARRAY).child(length).child(content),
            Case::Ref(element) => element.describe(),
            Case::Set(element, content) => element.describe().written_as(&ARRAYSET).child(content),
            Case::Length(array) => Form::new(&ARRAYLENGTH).child(array),
        }
    }

    /// Each operand is checked as soon as it is evaluated, and the bounds last.
    #[inline(never)]
    pub(crate) fn value_of(&self, env: &Env, m: &mut Machine) -> Step<'_, E, Env>
    where
        E: Variables,
    {
        Ok(Next::Done(match &self.0 {
            // clause: newarray-exp
            Case::New { length, content } => {
                let (count, val) = (integer(length, env, m)?, m.value_of(content, env)?);
                Value::from_datum(Array::new(count, length.span, &val)?)
            }
            // clause: arrayref-exp
            Case::Ref(element) => element.location(env, m)?.deref()?,
            // clause: arrayset-exp
            Case::Set(element, content) => {
                let location = element.locate(env, m)?;
                let val = m.value_of(content, env)?;
                location?.set(val);
                ARRAYSET_VALUE.into()
            }
            // clause: arraylength-exp
            Case::Length(array) => {
                let val = m.value_of(array, env)?;
                (m.to_datum::<Array>(&val, "an array", array.span)?.0.len() as i64).into()
            }
        }))
    }
}

impl<E: Describe> Element<E> {
    /// Its fields, as an `arrayref`.
    pub fn describe(&self) -> Form<'_> {
        Form::new(&ARRAYREF).child(&self.array).child(&self.index)
    }
}

impl<E: Variables> Element<E> {
    /// The location that it names.
    pub fn location(&self, env: &Env, m: &mut Machine) -> Result<Location> {
        self.locate(env, m)?
    }

    /// The inner error is that of an index out of bounds, which may have to wait.
    fn locate(&self, env: &Env, m: &mut Machine) -> Result<Result<Location>> {
        let val = m.value_of(&self.array, env)?;
        let Array(locations) = m.to_datum(&val, "an array", self.array.span)?;
        let index = Value::from(integer(&self.index, env, m)?);
        let place = index.clone().into_word().and_then(|index| usize::try_from(index).ok());
        Ok(place
            .and_then(|place| locations.get(place))
            .cloned()
            .ok_or_else(|| out_of_bounds(&index, locations.len(), self.index.span, m)))
    }
}

/// The error for `index`, the value at `span`, in an array of this `length`.
#[doc(hidden)]
pub fn out_of_bounds(index: &Value, length: usize, span: Span, m: &Machine) -> Error {
    let (index, last) = (m.notation.brief(index, 60), length - 1);
    let message = format!("the index {index} is out of bounds: it must be from 0 to {last}");
    Error::new(ErrorKind::Runtime, message).at(span)
}

/// `count`, the value at `span`, if an array of that length can be made.
#[doc(hidden)]
pub fn length_of(count: Integer, span: Span) -> Result<usize> {
    if count < 1.into() {
        return Err(Error::new(ErrorKind::Runtime, "an array's length must be at least 1").at(span));
    }
    let count = Value::from(count).into_word().and_then(|count| usize::try_from(count).ok());
    let count = count.unwrap_or(usize::MAX);
    memory::check_room(count.saturating_mul(size_of::<Location>()))?;
    Ok(count)
}

fn integer<E: Variables>(exp: &Node<E>, env: &Env, m: &mut Machine) -> Result<Integer> {
    let val = m.value_of(exp, env)?;
    m.to_num(val, exp.span)
}

/// At least one location, with consecutive numbers.
struct Array(Vec<Location>);

impl Array {
    fn new(count: Integer, span: Span, val: &Value) -> Result<Array> {
        let (count, mut locations) = (length_of(count, span)?, Vec::new());
        for _ in 0..count {
            memory::reserve(&mut locations, 1)?;
            memory::check()?;
            locations.push(Location::new(val.clone()));
        }
        Ok(Array(locations))
    }
}

impl Datum for Array {
    fn kind(&self) -> &'static str {
        "array"
    }

    fn references(&self) -> Vec<values::Reference> {
        self.0.iter().take(8).map(|element| values::Reference(element.number())).collect()
    }

    fn view(&self) -> Option<String> {
        Some(format!("#<array at {} to {}>", self.0.first()?.number(), self.0.last()?.number()))
    }
}

impl fmt::Display for Array {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("#<array>")
    }
}
