//! Values as terms, with integers spelt as the program spells them.

use front::lex::{self, Class};
use front::{Result, Text};
use language::{Interpreter, Program, Variant};
use machine::Machine;
use std::fmt::{self, Write};
use values::{Datum, Notation, Value};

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

/// An interpreter that first sets the notation by the program.
pub(crate) struct Spelling(Box<dyn Interpreter>);

impl Spelling {
    pub(crate) fn round(variant: Variant, m: &mut Machine) -> Box<dyn Interpreter> {
        Box::new(Spelling((variant.start)(m)))
    }
}

impl Interpreter for Spelling {
    fn run(&mut self, program: &mut Program<'_>, m: &mut Machine) -> Result<Option<Value>> {
        let mut tokens = lex::tokens(program.source, program.grammar);
        let uses_int = tokens.any(|token| token.class == Class::Keyword("int"));
        m.notation = if uses_int { WITH_INT } else { WITH_CONST };
        self.0.run(program, m)
    }
}
