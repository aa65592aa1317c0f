//! Values as terms, with integers spelt as the program spells them.

use front::lex::{self, Class};
use front::sexp::{self, Sexp};
use front::{Result, Text};
use language::{Interpreter, Program, Variant};
use machine::Machine;
use resources::memory::Exhausted;
use resources::stack;
use std::fmt::{self, Write};
use values::{Datum, Integer, Notation, Value};

/// The value of `(aunit)`.
pub(crate) struct Unit;

impl Datum for Unit {
    fn kind(&self) -> &'static str {
        "unit"
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("(aunit)")
    }
}

pub(crate) const WITH_CONST: Notation = Notation(|value, out| write(value, "const", out));
const WITH_INT: Notation = Notation(|value, out| write(value, "int", out));

fn write(value: &Value, integers: &str, out: &mut Text) -> fmt::Result {
    let constructor = match value {
        Value::Int(_) | Value::Big(_) => integers,
        Value::Bool(_) => "bool",
        Value::Pair(_) => "apair",
        _ => return Notation::BOOK.0(value, out),
    };
    write!(out, "({constructor} ")?;
    if let Value::Pair(pair) = value {
        out.deeper(|out| write(pair.car(), integers, out))?;
        out.write_char(' ')?;
        out.deeper(|out| write(pair.cdr(), integers, out))?;
    } else {
        Notation::BOOK.0(value, out)?;
    }
    out.write_char(')')
}

/// Whether a program with these tokens uses `const`, and no `int`.
pub(crate) fn is_spelt_const(mut classes: impl Iterator<Item = Class>) -> bool {
    let mut uses_const = false;
    let uses_int = classes.any(|class| {
        uses_const |= class == Class::Keyword("const");
        class == Class::Keyword("int")
    });
    uses_const && !uses_int
}

/// An interpreter that first sets the notation by the program.
pub(crate) struct Spelling(Box<dyn Interpreter>);

impl Spelling {
    /// Starts the interpreter of `variant`, and wraps it.
    pub(crate) fn start(variant: Variant, m: &mut Machine) -> Box<dyn Interpreter> {
        Box::new(Spelling((variant.start)(m)))
    }
}

impl Interpreter for Spelling {
    fn run(&mut self, program: &mut Program<'_>, m: &mut Machine) -> Result<Option<Value>> {
        let classes = lex::tokens(program.source, program.grammar).map(|token| token.class);
        m.notation = if is_spelt_const(classes) { WITH_CONST } else { WITH_INT };
        self.0.run(program, m)
    }
}

/// The value that `term` writes, if it is one.
pub(crate) fn read(term: &Sexp) -> Option<Value> {
    let (constructor, operands) = term.list()?.split_first()?;
    Some(match (constructor.symbol()?.as_str(), operands) {
        ("const" | "int", [Sexp { datum: sexp::Datum::Number(digits), .. }]) => {
            digits.parse::<Integer>().ok()?.into()
        }
        ("bool", [Sexp { datum: sexp::Datum::Boolean(truth), .. }]) => (*truth).into(),
        ("aunit", []) => Value::from_datum(Unit),
        ("apair", [car, cdr]) => {
            let pair = || Ok::<_, Exhausted>(read(car).zip(read(cdr)));
            stack::deeper(pair).ok()?.map(|(car, cdr)| Value::cons(car, cdr))?
        }
        _ => return None,
    })
}
