//! The syntax that EXCEPTIONS adds (section 5.4).

use crate::exercises;
use crate::lists::ConstList;
use crate::productions::{CONST_LIST, RAISE, TRY};
use crate::unop::{self, UNOPS, UnopExp};
use continuations::Tree;
use front::parse::{Input, Parse, Parsed, expression, identifier, keyword, parenthesized};
use front::{Describe, Form, Identifier, Node};
use nom::Parser;

/// An EXCEPTIONS expression.
pub(crate) enum Exp {
    Letrec(letrec_lang::syntax::Exp<Exp>),
    /// `list(n, ...)`
    ConstList(ConstList),
    /// `zero?(exp1)` and its like
    Unop(UnopExp<Exp>),
    /// `try exp1 catch (var) handler_exp`
    Try {
        exp1: Node<Exp>,
        var: Identifier,
        handler_exp: Node<Exp>,
    },
    /// `raise exp1`
    Raise {
        exp1: Node<Exp>,
    },
    Exercise(Box<exercises::Exp<Exp>>),
}

impl Parse for Exp {
    fn parse(input: Input<'_>) -> Parsed<'_, Exp> {
        match input.keyword() {
            _ if let Some(parsed) = exercises::parse(input, Exp::Exercise) => parsed,
            _ if let Some(parsed) = unop::parse(input, &UNOPS) => {
                parsed.map(|(rest, exp)| (rest, Exp::Unop(exp)))
            }
            "list" if input.grammar().production(CONST_LIST.name).is_some() => {
                (keyword("("), |input| ConstList::parse(input, ")"))
                    .map(|(_, list)| Exp::ConstList(list))
                    .parse(input.advance())
            }
            "try" => (expression, keyword("catch"), parenthesized(identifier), expression)
                .map(|(exp1, _, var, handler_exp)| Exp::Try { exp1, var, handler_exp })
                .parse(input.advance()),
            "raise" => expression.map(|exp1| Exp::Raise { exp1 }).parse(input.advance()),
            _ => letrec_lang::syntax::parse.map(Exp::Letrec).parse(input),
        }
    }
}

impl Describe for Exp {
    fn describe(&self) -> Form<'_> {
        match self {
            Exp::Letrec(exp) => exp.describe(),
            Exp::ConstList(list) => list.describe(&CONST_LIST),
            Exp::Unop(exp) => exp.describe(),
            Exp::Try { exp1, var, handler_exp } => {
                Form::new(&TRY).child(exp1).name(var).scope([var]).child(handler_exp)
            }
            Exp::Raise { exp1 } => Form::new(&RAISE).child(exp1),
            Exp::Exercise(exp) => exp.describe(),
        }
    }
}

impl Tree for Exp {
    #[inline(always)]
    fn as_letrec(&self) -> Option<&letrec_lang::syntax::Exp<Exp>> {
        if let Exp::Letrec(exp) = self { Some(exp) } else { None }
    }
}
