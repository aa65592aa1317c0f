//! The tree of statements, and its parser.

use super::productions::{ASSIGN, BLOCK, DO, IF, NOT, PRINT, READ, VAR, VAR_INIT, WHILE};
use front::lex::Class;
use front::parse::{self, Input, Parse, Parsed, expression, identifier, keyword, parenthesized};
use front::{Describe, Form, Identifier, Node, Wanted};
use nom::Parser;
use nom::sequence::separated_pair;

/// A statement, whose expressions are of the tree `E`.
pub(crate) enum Statement<E: 'static> {
    Assign { var: Identifier, exp1: Node<E> },
    Print { exp1: Node<E> },
    Block { stmts: Vec<Node<Self>> },
    If { test: Node<E>, stmt1: Node<Self>, stmt2: Node<Self> },
    While { test: Node<E>, body: Node<Self> },
    Var { vars: Vec<Identifier>, body: Node<Self> },
    Read { var: Identifier },
    Do { body: Node<Self>, test: Node<E> },
    VarInit { vars: Vec<Identifier>, exps: Vec<Node<E>>, body: Node<Self> },
}

/// `not(exp1)`
pub(crate) struct Not<E: 'static>(pub(super) Node<E>);

pub(crate) fn not<E: Parse>(input: Input<'_>) -> Parsed<'_, Not<E>> {
    parenthesized(expression).map(Not).parse(input.advance())
}

impl<E: Describe> Not<E> {
    pub(crate) fn describe(&self) -> Form<'_> {
        Form::new(&NOT).child(&self.0)
    }
}

impl<E: Parse> Parse for Statement<E> {
    fn parse(input: Input<'_>) -> Parsed<'_, Self> {
        let (statement, rest) = (expression::<Self>, input.advance());
        let has_values = || {
            input.grammar().production(VAR_INIT.name).is_some() && rest.advance().keyword() == "="
        };
        match input.keyword() {
            "print" => expression.map(|exp1| Self::Print { exp1 }).parse(rest),
            "{" => {
                parse::separated(";", "}", statement).map(|stmts| Self::Block { stmts }).parse(rest)
            }
            "if" => (expression, statement, statement)
                .map(|(test, stmt1, stmt2)| Self::If { test, stmt1, stmt2 })
                .parse(rest),
            "while" => {
                (expression, statement).map(|(test, body)| Self::While { test, body }).parse(rest)
            }
            "var" if has_values() => {
                let binding = separated_pair(identifier, keyword("="), expression);
                let (rest, bindings) = parse::separated(",", ";", binding)(rest)?;
                let (vars, exps): (Vec<_>, _) = bindings.into_iter().unzip();
                parse::distinct(&vars)?;
                statement(rest).map(|(rest, body)| (rest, Self::VarInit { vars, exps, body }))
            }
            "var" => {
                let (rest, vars) = parse::separated(",", ";", identifier)(rest)?;
                parse::distinct(&vars)?;
                statement(rest).map(|(rest, body)| (rest, Self::Var { vars, body }))
            }
            "read" => identifier.map(|var| Self::Read { var }).parse(rest),
            "do" => separated_pair(statement, keyword("while"), expression)
                .map(|(body, test)| Self::Do { body, test })
                .parse(rest),
            _ if input.token().class == Class::Identifier => {
                separated_pair(identifier, keyword("="), expression)
                    .map(|(var, exp1)| Self::Assign { var, exp1 })
                    .parse(input)
            }
            _ => input.wanted(&[Wanted::Statement]),
        }
    }
}

impl<E: Describe> Describe for Statement<E> {
    fn describe(&self) -> Form<'_> {
        match self {
            Self::Assign { var, exp1 } => Form::new(&ASSIGN).variable(var).child(exp1),
            Self::Print { exp1 } => Form::new(&PRINT).child(exp1),
            Self::Block { stmts } => Form::new(&BLOCK).repeat(stmts, Form::child),
            Self::If { test, stmt1, stmt2 } => Form::new(&IF).child(test).child(stmt1).child(stmt2),
            Self::While { test, body } => Form::new(&WHILE).child(test).child(body),
            Self::Var { vars, body } => {
                Form::new(&VAR).repeat(vars, Form::name).scope(vars).child(body)
            }
            Self::Read { var } => Form::new(&READ).variable(var),
            Self::Do { body, test } => Form::new(&DO).child(body).child(test),
            Self::VarInit { vars, exps, body } => Form::new(&VAR_INIT)
                .repeat(vars.iter().zip(exps), |form, (var, exp)| form.name(var).child(exp))
                .scope(vars)
                .child(body),
        }
    }
}
