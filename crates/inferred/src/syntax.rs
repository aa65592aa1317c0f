//! The syntax that INFERRED adds (section 7.4).

use crate::productions::{A_TYPE, EMPTYLIST, NO_TYPE};
use checked::types::Annotation;
use explicit_refs::Refs;
use explicit_refs::syntax::Exp as Untyped;
use front::parse::{Input, Parse, Parsed, expression, script};
use front::{Describe, Form, Node, Rebuild, Result};
use let_lang::borrowed::operation;
use nom::Parser;

/// An INFERRED expression.
pub(crate) enum Exp {
    Checked(checked::syntax::Exp<Exp, OptionalType>),
    /// The `emptylist` of exercise 7.25, which has no annotation.
    EmptyList,
}

/// `?`, or a type. A type has no `?` inside it.
pub(crate) struct OptionalType(pub(crate) Option<Node<Annotation>>);

impl Parse for Exp {
    fn parse(input: Input<'_>) -> Parsed<'_, Exp> {
        match input.keyword() {
            "emptylist" => Ok((input.advance(), Exp::EmptyList)),
            _ => checked::syntax::parse.map(Exp::Checked).parse(input),
        }
    }

    fn annotation(input: Input<'_>) -> Option<Parsed<'_, script::Tree>> {
        script::annotation::<OptionalType>(input)
    }
}

impl Parse for OptionalType {
    fn parse(input: Input<'_>) -> Parsed<'_, OptionalType> {
        match input.keyword() {
            "?" => Ok((input.advance(), OptionalType(None))),
            _ => expression.map(|ty| OptionalType(Some(ty))).parse(input),
        }
    }
}

impl Describe for Exp {
    fn describe(&self) -> Form<'_> {
        match self {
            Exp::Checked(exp) => exp.describe(),
            Exp::EmptyList => Form::new(&EMPTYLIST),
        }
    }
}

impl Describe for OptionalType {
    fn describe(&self) -> Form<'_> {
        self.0.as_ref().map_or(Form::new(&NO_TYPE), |ty| Form::new(&A_TYPE).child(ty))
    }
}

impl Exp {
    pub(crate) fn erased(&self, f: &mut Rebuild<Exp, Refs>) -> Result<Untyped<Refs>> {
        use {
            let_lang::syntax::Exp::Plain, letrec_lang::syntax::Exp::Proc,
            proc_lang::syntax::Exp::Let,
        };
        match self {
            Exp::Checked(exp) => checked::erase::form(exp, f),
            Exp::EmptyList => Ok(Untyped::Letrec(Proc(Let(Plain(
                operation("emptylist", Vec::new()).expect("the table has it"),
            ))))),
        }
    }

    /// Whether it is a constant, a variable or a `proc`, whose evaluation can have no effect.
    pub(crate) fn is_value(&self) -> bool {
        use checked::cases::{Case, OfExercise};
        let Exp::Checked(form) = self else { return true };
        matches!(
            form.cases(),
            Case::Const | Case::Var(_) | Case::Proc { .. } | Case::Exercise(OfExercise::Proc(_))
        )
    }
}
