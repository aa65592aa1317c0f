//! The operators of one operand (section 5.4), which share a form and a frame. What each does is
//! its row in the [table](let_lang::exercises::operators) of exercise 3.11.

use front::parse::{Input, Parse, Parsed, expression, parenthesized};
use front::{Describe, Form, Grammar, Node, Production, Result, Span};
use language::{Exercise, Language};
use let_lang::exercises::bool_exp;
use let_lang::exercises::int_only::{self, Truth};
use let_lang::exercises::operators::{self, Operator};
use machine::{FrameView, Machine};
use nom::Parser;
use proc_lang::exercises::prefix_calls;
use values::Value;

/// One of them.
pub struct Unop {
    /// Its syntax.
    pub production: Production,
    /// What it asks of its operand that the table does not.
    pub demand: Option<Demand>,
}

/// A kind of value that an operator insists on, unless an exercise has brought the table's own.
pub struct Demand {
    /// The kind, as in "a list".
    pub kind: &'static str,
    /// Whether a value is of it.
    pub is_met: fn(&Value) -> bool,
    /// That exercise.
    pub unless: Exercise,
}

/// The production of an operator.
#[track_caller]
pub const fn production(
    origin: &'static str,
    name: &'static str,
    text: &'static str,
    rule: &'static str,
) -> Production {
    Production::new(origin, name, text, rule).held_by("unop-exp")
}

/// Those of this section, `zero?` first.
#[rustfmt::skip]
pub static UNOPS: [Unop; 4] = [
    Unop { demand: None, production: production("section 5.4", "zero?-unop", "zero?(Expression)",
        "e is awaited by (unop-arg-cont zero? κ), which given n delivers to κ whether n = 0") },
    Unop { demand: Some(A_LIST), production: production("section 5.4", "null?-unop", "null?(Expression)",
        "e is awaited by (unop-arg-cont null? κ), which given a list delivers to κ whether it is ()") },
    Unop { demand: None, production: production("section 5.4", "car-unop", "car(Expression)",
        "e is awaited by (unop-arg-cont car κ), which given (v1 v2 ...) delivers v1 to κ") },
    Unop { demand: None, production: production("section 5.4", "cdr-unop", "cdr(Expression)",
        "e is awaited by (unop-arg-cont cdr κ), which given (v1 v2 ...) delivers (v2 ...) to κ") },
];

const A_LIST: Demand = Demand { kind: "a list", is_met: Value::is_list, unless: operators::PAIRS };

/// Gives `language` these operators, and takes away the exercises that would change them.
pub fn add_to(language: &mut Language) {
    let changing = [int_only::EXERCISE, bool_exp::EXERCISE, prefix_calls::EXERCISE];
    language.exercises.retain(|own| changing.iter().all(|other| other.number != own.number));
    language.values.extend(operators::PAIRS.values);
    language.grammar.add(UNOPS.iter().map(|unop| unop.production));
}

/// Takes out of `grammar` the table's own production for each operator that is a unop there.
pub fn amend(grammar: &mut Grammar) {
    for row in operators::OPERATORS {
        let as_unop = format!("{}-unop", row.name());
        if grammar.production(&as_unop).is_some() {
            grammar.remove(row.production.name);
        }
    }
}

/// `unop-exp`
#[non_exhaustive]
pub struct UnopExp<E: 'static> {
    /// Its operand.
    pub exp1: Node<E>,
    /// The frame that awaits that.
    pub frame: UnopArg,
}

/// `unop-arg-cont`
#[derive(Clone, Copy)]
pub struct UnopArg {
    unop: &'static Unop,
    row: &'static Operator,
    demand: Option<&'static Demand>,
    at: Span,
}

/// Parses the form of one of `unops`, if that comes next.
pub fn parse<'a, E: Parse>(
    input: Input<'a>,
    unops: &'static [Unop],
) -> Option<Parsed<'a, UnopExp<E>>> {
    let word = Some(input.keyword());
    let unop = unops.iter().find(|unop| unop.production.name.strip_suffix("-unop") == word)?;
    let row = operators::named(input.keyword())?;
    let demand = unop.demand.as_ref().filter(|demand| !demand.unless.is_on(input.grammar()));
    let form =
        |exp1: Node<E>| UnopExp { frame: UnopArg { unop, row, demand, at: exp1.span }, exp1 };
    Some(parenthesized(expression).map(form).parse(input.advance()))
}

impl<E: Describe> UnopExp<E> {
    /// Its fields.
    pub fn describe(&self) -> Form<'_> {
        Form::new(&self.frame.unop.production).child(&self.exp1)
    }

    // Only keeps a released method working.
    #[doc(hidden)]
    pub fn tested_for_zero(&self) -> Option<&Node<E>> {
        std::ptr::eq(self.frame.unop, &UNOPS[0]).then_some(&self.exp1)
    }
}

impl UnopArg {
    // helper
    /// The book's `apply-unop`. `row` is the operator's row in LET's table of operators, which does
    /// what the rule above says. `demand` is any kind that the operand must be of.
    #[inline]
    pub fn apply_unop(&self, val: Value, m: &mut Machine) -> Result<Value> {
        if let Some(demand) = self.demand.filter(|demand| !(demand.is_met)(&val)) {
            return Err(m.mismatch(demand.kind, &val, self.at));
        }
        let at = self.at;
        self.row.apply(&[val], &move |_| at, Truth::Booleans, m)
    }

    // Only keeps a released method working.
    #[doc(hidden)]
    pub fn apply(&self, val: Value, m: &mut Machine) -> Result<Value> {
        self.apply_unop(val, m)
    }

    /// The frame, as a view shows it.
    pub fn view(&self) -> FrameView {
        FrameView::new("unop-arg-cont").word(self.row.name())
    }
}
