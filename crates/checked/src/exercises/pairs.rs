//! Exercise 7.8: pairs. They run as the `pack` and `unpack` of exercise 3.18.

use crate::productions::of_type;
use front::parse::{
    Input, Parse, Parsed, distinct, expression, identifier, keyword, parenthesized,
};
use front::{Describe, Form, Identifier, Node, Production, Rebuild, Result, Span};
use language::Exercise;
use let_lang::borrowed::operation;
use let_lang::exercises::unpack::Unpack;
use let_lang::syntax::Exp as LetExp;
use nom::Parser;
use nom::sequence::separated_pair;
use typing::{Type, TypeChecker};

/// Exercise 7.8.
pub const EXERCISE: Exercise =
    Exercise::new("7.8", "pairs", "`pairof`, `newpair` and `unpair`", |grammar| {
        grammar.add([PAIR_TYPE, PAIR, UNPAIR]);
    })
    .adding_values(&["pairs"]);

pub(super) const PAIR_TYPE: Production =
    of_type("exercise 7.8", "pair-type", "pairof Type * Type", "the pairs of the two");

const PAIR: Production = Production::new(
    "exercise 7.8",
    "pair-exp",
    "newpair(Expression, Expression)",
    "newpair(v1, v2) is pack(v1, v2)",
)
.typed("Γ ⊢ newpair(e1, e2) : pairof t1 * t2, where Γ ⊢ e1 : t1 and Γ ⊢ e2 : t2");

const UNPAIR: Production = Production::new(
    "exercise 7.8",
    "unpair-exp",
    "unpair Identifier Identifier = Expression in Expression",
    "unpair x y = e1 in e2 is unpack x y = e1 in e2",
)
.typed("Γ ⊢ unpair x y = e1 in e2 : t, where Γ ⊢ e1 : pairof t1 * t2 and [x=t1,y=t2]Γ ⊢ e2 : t");

/// One of its forms.
pub struct Exp<E: 'static>(Case<E>);

enum Case<E: 'static> {
    Pair(Node<E>, Node<E>),
    Unpair { vars: [Identifier; 2], exp1: Node<E>, body: Node<E> },
}

pub(super) fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    if input.keyword() == "newpair" {
        return parenthesized(separated_pair(expression, keyword(","), expression))
            .map(|(exp1, exp2)| Exp(Case::Pair(exp1, exp2)))
            .parse(input.advance());
    }
    let (rest, vars) = (identifier, identifier).map(<[_; 2]>::from).parse(input.advance())?;
    distinct(&vars)?;
    let (rest, (_, exp1, _, body)) =
        (keyword("="), expression, keyword("in"), expression).parse(rest)?;
    Ok((rest, Exp(Case::Unpair { vars, exp1, body })))
}

impl<E: Describe> Exp<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        match &self.0 {
            Case::Pair(exp1, exp2) => Form::new(&PAIR).child(exp1).child(exp2),
            Case::Unpair { vars, exp1, body } => {
                Form::new(&UNPAIR).name(&vars[0]).name(&vars[1]).child(exp1).scope(vars).child(body)
            }
        }
    }

    pub(super) fn type_of<C: TypeChecker<Exp = E>>(
        &self,
        span: Span,
        tenv: &C::Tenv,
        c: &mut C,
    ) -> Result<Type> {
        match &self.0 {
            // typing: pair-exp
            Case::Pair(exp1, exp2) => {
                Ok(Type::word("pairof", [c.type_of(exp1, tenv)?, c.type_of(exp2, tenv)?]).of(span))
            }
            // typing: unpair-exp
            Case::Unpair { vars: [x, y], exp1, body } => {
                let (ty, needs) =
                    (c.type_of(exp1, tenv)?, (span.before(x.span), "this takes a pair apart"));
                let [ty1, ty2] = c.parts_of(&ty, "pairof", exp1.span, needs)?;
                let inner = c.extend_tenv_all(&[(x.name, ty1), (y.name, ty2)], tenv);
                c.type_of(body, &inner)
            }
        }
    }

    pub(super) fn erased<F>(&self, f: &mut Rebuild<E, F>) -> Result<LetExp<F>> {
        Ok(match &self.0 {
            Case::Pair(exp1, exp2) => LetExp::Plain(
                operation("pack", vec![f(exp1)?, f(exp2)?]).expect("the table has it"),
            ),
            Case::Unpair { vars, exp1, body } => {
                let unpack = Unpack { vars: vars.to_vec(), exp1: f(exp1)?, body: f(body)? };
                LetExp::Exercise(Box::new(let_lang::exercises::Exp::Unpack(unpack)))
            }
        })
    }
}
