//! Exercise 3.18: `unpack`, which names the elements of a list.

use super::operators;
use front::parse::{Input, Parse, Parsed, distinct, expression, identifier, keyword, until};
use front::{
    Describe, Error, ErrorKind, Form, Identifier, Node, Production, Result, Span, counted,
};
use language::Exercise;
use machine::{Eval, Machine, Next};
use nom::Parser;
use values::{Environment, Value};

/// Exercise 3.18.
pub const EXERCISE: Exercise = Exercise::new(
    "3.18",
    "unpack",
    "`unpack`, which names a list's elements, and `pack`",
    |grammar| {
        operators::amend(grammar);
        grammar.add([UNPACK]);
    },
)
.needing(&[operators::PAIRS.number]);

const UNPACK: Production = Production::new(
    "exercise 3.18",
    "unpack-exp",
    "unpack {Identifier}* = Expression in Expression",
    "ρ ⊢ unpack x1 ... xn = e1 in e2 ⇒ v, where ρ ⊢ e1 ⇒ (v1 ... vn) and [x1=v1,...]ρ ⊢ e2 ⇒ v",
);

/// `unpack var ... = exp1 in body`
pub struct Unpack<E: 'static> {
    /// The names.
    pub vars: Vec<Identifier>,
    /// The list.
    pub exp1: Node<E>,
    /// The body.
    pub body: Node<E>,
}

pub(super) fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Unpack<E>> {
    let (rest, vars) = until("=", "an identifier", identifier)(input.advance())?;
    distinct(&vars)?;
    let (rest, (exp1, _, body)) = (expression, keyword("in"), expression).parse(rest)?;
    Ok((rest, Unpack { vars, exp1, body }))
}

impl<E: Describe> Unpack<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        let Unpack { vars, exp1, body } = self;
        Form::new(&UNPACK).repeat(vars, Form::name).child(exp1).scope(vars).child(body)
    }

    // clause: unpack-exp
    pub(super) fn value_of<Env>(&self, env: &Env, m: &mut Machine) -> Result<Next<'_, E, Env>>
    where
        E: Eval<Env>,
        Env: Environment,
    {
        let Unpack { vars, exp1, body } = self;
        let vals = elements(&m.value_of(exp1, env)?, vars.len(), exp1.span, m)?;
        Ok(Next::TailIn(body, env.extend_all(vars, vals.into_iter())))
    }
}

/// The elements of `list`, the value at `span`, which must be a list of `count`.
pub fn elements(list: &Value, count: usize, span: Span, m: &Machine) -> Result<Vec<Value>> {
    if !list.is_list() {
        return Err(m.mismatch("a list", list, span));
    }
    let length = list.pairs().count();
    if length != count {
        let message =
            format!("expected a list of {}, found one of {length}", counted(count, "element"));
        let label = format!("this is {}", m.notation.brief(list, 60));
        return Err(Error::new(ErrorKind::Runtime, message).at(span).with_label(label));
    }
    Ok(list.pairs().map(|pair| pair.car().clone()).collect())
}
