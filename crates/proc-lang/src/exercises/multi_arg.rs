//! Exercise 3.21: procedures and calls with any number of arguments.

use crate::procedure::Lambda;
use crate::productions;
use front::lex::Class;
use front::parse::{self, Input, Parse, Parsed, expression, identifier, keyword, parenthesized};
use front::{Describe, Form, Identifier, Production, Wanted};
use language::Exercise;
use nom::Parser;
use std::rc::Rc;

/// Exercise 3.21.
pub const EXERCISE: Exercise =
    Exercise::new("3.21", "multi-arg", "any number of parameters and operands", |grammar| {
        grammar.add([PROC, CALL]);
    });

const PROC: Production = productions::PROC.restated(
    "exercise 3.21",
    "proc ({Identifier}*(,)) Expression",
    "ρ ⊢ proc (x1, ...) e ⇒ (procedure (x1 ...) e ρ)",
);

pub(super) const CALL: Production = productions::CALL.restated(
    "exercise 3.21",
    "(Expression {Expression}*)",
    "ρ ⊢ (e0 e1 ... en) ⇒ v, where ρ ⊢ e0 ⇒ (procedure (x1 ... xn) e ρ'), each ρ ⊢ ei ⇒ vi \
     and [x1=v1,...]ρ' ⊢ e ⇒ v",
);

/// `(var, ...)` if the exercise with the number `switch` is on, and otherwise `(var)`.
/// The commas may be left out.
pub fn parameters_under<'a>(input: Input<'a>, switch: &str) -> Parsed<'a, Vec<Identifier>> {
    if !input.grammar().has(switch) {
        return parenthesized(identifier).map(|var| vec![var]).parse(input);
    }
    let (mut rest, ()) = keyword("(")(input)?;
    let mut vars = Vec::new();
    while rest.keyword() != ")" {
        if !vars.is_empty() && rest.keyword() == "," {
            rest = rest.advance();
        } else if !vars.is_empty() && rest.token().class != Class::Identifier {
            return rest.wanted(&[Wanted::Word(","), Wanted::Word(")")]);
        }
        let (after, var) = identifier(rest)?;
        rest = parse::push(&mut vars, var, after)?.0;
    }
    parse::distinct(&vars)?;
    Ok((rest.advance(), vars))
}

pub(super) fn parameters(input: Input<'_>) -> Parsed<'_, Vec<Identifier>> {
    parameters_under(input, EXERCISE.number)
}

/// The parameters, and then the body.
pub(super) fn lambda<E: Parse>(input: Input<'_>) -> Parsed<'_, Rc<Lambda<E>>> {
    (parameters, expression).map(|(vars, body)| Rc::new(Lambda { vars, body })).parse(input)
}

pub(crate) fn describe_proc<E: Describe>(lambda: &Lambda<E>) -> Form<'_> {
    describe(Form::new(&PROC), lambda)
}

/// Adds the parameters of `lambda` to `form`, as a list, and then its body.
pub fn describe<'e, E: Describe>(form: Form<'e>, lambda: &'e Lambda<E>) -> Form<'e> {
    form.repeat(&lambda.vars, Form::name).body(&lambda.vars, &lambda.body)
}

// Only keeps a released path working.
#[doc(hidden)]
pub use super::call::Call;
