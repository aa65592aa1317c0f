//! The constructors as Rust functions. `examples/macros.rs` builds macros of them.

use crate::parser::escaped;
use crate::{Options, Result, Session};
use front::{Source, Text};
use resources::Deep;
use std::fmt::{self, Write};
use std::rc::Rc;
use values::Integer;

/// A program, or a part of one. Cloning it is cheap, and it displays as its text.
#[derive(Clone)]
pub struct Term(Rc<Deep<Construction>>);

struct Construction {
    /// The constructor, and those operands that are not terms. They always come first.
    head: String,
    operands: Vec<Term>,
}

impl Term {
    fn new(head: impl Into<String>, operands: impl Into<Vec<Term>>) -> Term {
        Term(Rc::new(Deep::new(Construction { head: head.into(), operands: operands.into() })))
    }

    /// Runs it, and gives the text of its value. An error points into the term's own text.
    pub fn eval(&self) -> Result<String> {
        let source = Source::new("<term>", Text::whole(|out| self.write(out))?);
        let value = Session::new(&crate::language(), &Options::new())?.run_to_text(&source)?;
        Ok(value.unwrap_or_default())
    }

    fn write(&self, out: &mut Text) -> fmt::Result {
        write!(out, "({}", self.0.head)?;
        for operand in &self.0.operands {
            out.write_char(' ')?;
            out.deeper(|out| operand.write(out))?;
        }
        out.write_char(')')
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&Text::brief(front::MAX_SOURCE_BYTES, |out| self.write(out)))
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

fn quoted(name: &str) -> String {
    format!("\"{}\"", escaped(name))
}

/// `(const n)`. In Rust, `const` is taken.
pub fn constant(n: impl Into<Integer>) -> Term {
    Term::new(format!("const {}", n.into()), [])
}

/// `(int n)`
pub fn int(n: impl Into<Integer>) -> Term {
    Term::new(format!("int {}", n.into()), [])
}

/// `(negate e)`
pub fn negate(e: Term) -> Term {
    Term::new("negate", [e])
}

/// `(add e1 e2)`
pub fn add(e1: Term, e2: Term) -> Term {
    Term::new("add", [e1, e2])
}

/// `(multiply e1 e2)`
pub fn multiply(e1: Term, e2: Term) -> Term {
    Term::new("multiply", [e1, e2])
}

/// `(bool #t)` or `(bool #f)`
pub fn bool(truth: bool) -> Term {
    Term::new(if truth { "bool #t" } else { "bool #f" }, [])
}

/// `(eq-num e1 e2)`
pub fn eq_num(e1: Term, e2: Term) -> Term {
    Term::new("eq-num", [e1, e2])
}

/// `(if-then-else test yes no)`
pub fn if_then_else(test: Term, yes: Term, no: Term) -> Term {
    Term::new("if-then-else", [test, yes, no])
}

/// `(var "name")`
pub fn var(name: &str) -> Term {
    Term::new(format!("var {}", quoted(name)), [])
}

/// `(mlet "name" e body)`
pub fn mlet(name: &str, e: Term, body: Term) -> Term {
    Term::new(format!("mlet {}", quoted(name)), [e, body])
}

/// `(fun "name" "parameter" body)`, or with no name `(fun #f "parameter" body)`
pub fn fun(name: Option<&str>, parameter: &str, body: Term) -> Term {
    Term::new(format!("fun {} {}", name.map_or("#f".into(), quoted), quoted(parameter)), [body])
}

/// `(call function argument)`
pub fn call(function: Term, argument: Term) -> Term {
    Term::new("call", [function, argument])
}

/// `(ifgreater a b yes no)`
pub fn ifgreater(a: Term, b: Term, yes: Term, no: Term) -> Term {
    Term::new("ifgreater", [a, b, yes, no])
}

/// `(apair e1 e2)`
pub fn apair(e1: Term, e2: Term) -> Term {
    Term::new("apair", [e1, e2])
}

/// `(fst e)`
pub fn fst(e: Term) -> Term {
    Term::new("fst", [e])
}

/// `(snd e)`
pub fn snd(e: Term) -> Term {
    Term::new("snd", [e])
}

/// `(aunit)`
pub fn aunit() -> Term {
    Term::new("aunit", [])
}

/// `(isaunit e)`
pub fn isaunit(e: Term) -> Term {
    Term::new("isaunit", [e])
}

/// `(ifaunit a yes no)`
pub fn ifaunit(a: Term, yes: Term, no: Term) -> Term {
    Term::new("ifaunit", [a, yes, no])
}

/// `(ifeq a b yes no)`
pub fn ifeq(a: Term, b: Term, yes: Term, no: Term) -> Term {
    Term::new("ifeq", [a, b, yes, no])
}

/// `(mlet* (list (cons "name" e) ...) body)`
pub fn mlet_star(bindings: &[(&str, Term)], body: Term) -> Term {
    let binding =
        |(name, e): &(&str, Term)| Term::new(format!("cons {}", quoted(name)), [e.clone()]);
    Term::new("mlet*", [Term::new("list", bindings.iter().map(binding).collect::<Vec<_>>()), body])
}
