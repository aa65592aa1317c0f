//! Exercises 3.6 to 3.11, and 3.15: the table of operators. A new operator is one more row.

use super::int_only::Truth;
use crate::productions::{DIFF, IS_ZERO};
use front::{Error, ErrorKind, Grammar, Production, Result, Span};
use language::Exercise;
use machine::Machine;
use values::{Integer, Pair, Value};

/// Every operator: its exercise, tree node, syntax and rule, and the rule as code.
///
/// The book's own two are here for the exercises that treat all operators alike.
#[rustfmt::skip]
pub static OPERATORS: &[Operator] = &[
    Operator { production: DIFF, rule: |a| a.int(0)?.minus(&a.int(1)?).map(Value::from) },
    // clause: zero?-exp (3.13)
    Operator { production: IS_ZERO, rule: |a| a.answer(a.int(0)?.is_zero()) },
    // clause: each row
    row(origin::MINUS, "minus-exp", "minus(Expression)", "minus(n) is 0 - n",
        |a| Integer::from(0).minus(&a.int(0)?).map(Value::from)),
    row(origin::ARITH, "add-exp", "+(Expression, Expression)", "+(n1, n2) is n1 + n2",
        |a| a.int(0)?.plus(&a.int(1)?).map(Value::from)),
    row(origin::ARITH, "mult-exp", "*(Expression, Expression)", "*(n1, n2) is n1 × n2",
        |a| a.int(0)?.times(&a.int(1)?).map(Value::from)),
    row(origin::ARITH, "quotient-exp", "/(Expression, Expression)", "/(n1, n2) is n1 ÷ n2, rounded toward zero; n2 is not 0",
        |a| a.int(0)?.quotient(&a.int(1)?)?.map(Value::from).ok_or_else(division_by_zero)),
    row(origin::ARITH, "add1-exp", "add1(Expression)", "add1(n) is n + 1",
        |a| a.int(0)?.plus(&1.into()).map(Value::from)),
    row(origin::ARITH, "sub1-exp", "sub1(Expression)", "sub1(n) is n - 1",
        |a| a.int(0)?.minus(&1.into()).map(Value::from)),
    row(origin::COMPARE, "equal?-exp", "equal?(Expression, Expression)", "equal?(n1, n2) is whether n1 = n2",
        |a| a.answer(a.int(0)? == a.int(1)?)),
    row(origin::COMPARE, "greater?-exp", "greater?(Expression, Expression)", "greater?(n1, n2) is whether n1 > n2",
        |a| a.answer(a.int(0)? > a.int(1)?)),
    row(origin::COMPARE, "less?-exp", "less?(Expression, Expression)", "less?(n1, n2) is whether n1 < n2",
        |a| a.answer(a.int(0)? < a.int(1)?)),
    row(origin::PAIRS, "cons-exp", "cons(Expression, Expression)", "cons(v1, v2) is the pair (v1 . v2)",
        |a| Ok(Value::cons(a.values[0].clone(), a.values[1].clone()))),
    row(origin::PAIRS, "car-exp", "car(Expression)", "car((v1 . v2)) is v1",
        |a| Ok(a.pair(0)?.car().clone())),
    row(origin::PAIRS, "cdr-exp", "cdr(Expression)", "cdr((v1 . v2)) is v2",
        |a| Ok(a.pair(0)?.cdr().clone())),
    row(origin::PAIRS, "null?-exp", "null?(Expression)", "null?(v) is whether v is ()",
        |a| a.answer(matches!(a.values[0], Value::Empty))),
    row(origin::PAIRS, "emptylist-exp", "emptylist", "emptylist is ()",
        |_| Ok(Value::Empty)),
    row(origin::LIST, "list-exp", "list({Expression}*(,))", "list(v1, ..., vn) is (v1 ... vn)",
        |a| Ok(Value::list(a.values.iter().cloned()))),
    row(origin::PRINT, "print-exp", "print(Expression)", "print(v) writes v and a newline, and is 1",
        |a| a.m.print(&a.values[0]).map(|()| 1.into())),
    row(origin::UNPACK, "pack-exp", "pack({Expression}*(,))", "pack(v1, ..., vn) is (v1 ... vn)",
        |a| Ok(Value::list(a.values.iter().cloned()))),
];

pub(super) const MINUS: Exercise = exercise(origin::MINUS, "minus", "the operator `minus`");
pub(super) const ARITH: Exercise =
    exercise(origin::ARITH, "arith", "arithmetic with `+`, `*`, `/`, `add1` and `sub1`");
pub(super) const COMPARE: Exercise =
    exercise(origin::COMPARE, "compare", "comparison with `equal?`, `greater?` and `less?`");
/// Exercise 3.9.
pub const PAIRS: Exercise =
    exercise(origin::PAIRS, "pairs", "`cons`, `car`, `cdr`, `null?` and `emptylist`")
        .adding_values(&["pairs", "the empty list"]);
/// Exercise 3.10.
pub const LIST: Exercise =
    exercise(origin::LIST, "list", "the operator `list`").adding_values(PAIRS.values);
/// Exercise 3.15.
pub const PRINT: Exercise = exercise(origin::PRINT, "print", "the operator `print`");

/// The exercises that have rows, as a row cites them.
mod origin {
    pub(super) const MINUS: &str = "exercise 3.6";
    pub(super) const ARITH: &str = "exercise 3.7";
    pub(super) const COMPARE: &str = "exercise 3.8";
    pub(super) const PAIRS: &str = "exercise 3.9";
    pub(super) const LIST: &str = "exercise 3.10";
    pub(super) const PRINT: &str = "exercise 3.15";
    pub(super) const UNPACK: &str = "exercise 3.18";
}

const CITATION: &str = "exercise ";

/// The exercise that turns on the rows that cite `origin`.
const fn exercise(origin: &'static str, name: &'static str, about: &'static str) -> Exercise {
    Exercise::new(origin.split_at(CITATION.len()).1, name, about, amend)
}

/// A row of the table.
pub struct Operator {
    /// Its syntax, which also gives its name and its number of operands.
    pub production: Production,
    rule: Rule,
}

type Rule = fn(&mut Arguments<'_>) -> Result<Value>;

const fn row(
    origin: &'static str,
    node: &'static str,
    text: &'static str,
    meaning: &'static str,
    rule: Rule,
) -> Operator {
    Operator { production: Production::new(origin, node, text, meaning), rule }
}

impl Operator {
    /// The word or symbol that it is written with.
    pub fn name(&self) -> &'static str {
        let text = self.production.text;
        text.split_once('(').map_or(text, |(name, _)| name)
    }

    /// How many operands it takes, unless it takes any number.
    pub fn arity(&self) -> Option<usize> {
        let text = self.production.text;
        (!text.contains('{')).then(|| text.matches("Expression").count())
    }

    /// Whether it answers yes or no.
    pub(super) fn is_predicate(&self) -> bool {
        self.name().ends_with('?')
    }

    /// Its value for `values`, of which there must be the right number. `span` says where the
    /// operand with an index stands.
    #[inline]
    pub fn apply(
        &self,
        values: &[Value],
        span: &dyn Fn(usize) -> Span,
        truth: Truth,
        m: &mut Machine,
    ) -> Result<Value> {
        (self.rule)(&mut Arguments { values, span, truth, m })
    }
}

/// The operators that the switches of `grammar` turn on, and the book's own.
pub fn in_force(grammar: &Grammar) -> impl Iterator<Item = &'static Operator> + use<> {
    let is_on = |operator: &&Operator| {
        operator.production.origin.strip_prefix(CITATION).is_none_or(|number| grammar.has(number))
    };
    OPERATORS.iter().filter(is_on).collect::<Vec<_>>().into_iter()
}

/// The operator that is written `name`.
pub fn named(name: &str) -> Option<&'static Operator> {
    OPERATORS.iter().find(|operator| operator.name() == name)
}

pub(super) fn amend(grammar: &mut Grammar) {
    grammar.add(in_force(grammar).map(|operator| operator.production));
}

/// What a row's rule works with.
struct Arguments<'a> {
    values: &'a [Value],
    span: &'a dyn Fn(usize) -> Span,
    truth: Truth,
    m: &'a mut Machine,
}

impl<'a> Arguments<'a> {
    fn int(&self, index: usize) -> Result<Integer> {
        self.m.to_num(self.values[index].clone(), (self.span)(index))
    }

    fn pair(&self, index: usize) -> Result<&'a Pair> {
        self.m.to_pair(&self.values[index], (self.span)(index))
    }

    fn answer(&self, holds: bool) -> Result<Value> {
        Ok(self.truth.value(holds))
    }
}

fn division_by_zero() -> Error {
    Error::new(ErrorKind::Runtime, "division by zero")
}
