//! The exercises of section 7.3, a file each. This one only hands each form to its file.
//!
//! Each runs as a form that an earlier exercise already has.

pub mod lists;
pub mod multi;
pub mod pairs;
pub mod refs;

use explicit_refs::syntax::{Effect, Exp as Untyped};
use front::parse::{Input, Parse, Parsed, expression, keyword};
use front::{Describe, Form, Node, Production, Rebuild, Result, Span};
use language::Exercise;
use nom::Parser;
use typing::{Type, TypeChecker};

pub(crate) const ALL: [Exercise; 4] =
    [multi::EXERCISE, pairs::EXERCISE, lists::EXERCISE, refs::EXERCISE];

/// A form that an exercise adds.
#[non_exhaustive]
pub enum Exp<E: 'static, A: 'static> {
    /// Exercise 7.8.
    Pair(pairs::Exp<E>),
    /// Exercise 7.9.
    List(lists::Exp<E, A>),
    /// Exercise 7.10.
    Ref(Effect<E>),
}

/// A type that an exercise adds: a word, and its parts.
pub struct TypeExp<T: 'static> {
    production: &'static Production,
    pub(crate) parts: Vec<Node<T>>,
}

/// Parses an exercise's form, if one comes next, and gives it to `wrap`.
pub(crate) fn parse<E: Parse, A: Parse, T>(
    input: Input<'_>,
    wrap: fn(Box<Exp<E, A>>) -> T,
) -> Option<Parsed<'_, T>> {
    let parsed = match input.keyword() {
        "newpair" | "unpair" => pairs::parse.map(Exp::Pair).parse(input),
        "list" | "cons" | "null?" | "car" | "cdr" | "emptylist" => {
            lists::parse.map(Exp::List).parse(input)
        }
        _ => explicit_refs::syntax::effect(input)?.map(|(rest, exp)| (rest, Exp::Ref(exp))),
    };
    Some(parsed.map(|(rest, exp)| (rest, wrap(Box::new(exp)))))
}

/// Parses an exercise's type, if one comes next.
pub(crate) fn parse_type<T: Parse>(input: Input<'_>) -> Option<Parsed<'_, TypeExp<T>>> {
    let (mut one, rest) = (expression.map(|part| vec![part]), input.advance());
    let (production, parts) = match input.keyword() {
        "pairof" => (
            &pairs::PAIR_TYPE,
            (expression, keyword("*"), expression).map(|(a, _, b)| vec![a, b]).parse(rest),
        ),
        "listof" => (&lists::LIST_TYPE, one.parse(rest)),
        "refto" => (&refs::REF_TYPE, one.parse(rest)),
        "void" => (&refs::VOID_TYPE, Ok((rest, Vec::new()))),
        _ => return None,
    };
    Some(parts.map(|(rest, parts)| (rest, TypeExp { production, parts })))
}

impl<T: Describe> TypeExp<T> {
    pub(crate) fn describe(&self) -> Form<'_> {
        self.parts.iter().fold(Form::new(self.production), Form::child)
    }

    pub(crate) fn word(&self) -> &'static str {
        self.production.text.split(' ').next().unwrap_or_default()
    }
}

impl<E: Describe, A: Describe> Exp<E, A> {
    pub(crate) fn describe(&self) -> Form<'_> {
        match self {
            Exp::Pair(exp) => exp.describe(),
            Exp::List(exp) => exp.describe(),
            Exp::Ref(exp) => exp.describe(),
        }
    }

    #[inline(never)]
    pub(crate) fn type_of<C: TypeChecker<Exp = E, Annotation = A>>(
        &self,
        span: Span,
        tenv: &C::Tenv,
        c: &mut C,
    ) -> Result<Type> {
        match self {
            Exp::Pair(exp) => exp.type_of(span, tenv, c),
            Exp::List(exp) => exp.type_of(span, tenv, c),
            Exp::Ref(exp) => refs::type_of(exp, span, tenv, c),
        }
    }

    pub(crate) fn erased<F: Describe>(&self, f: &mut Rebuild<E, F>) -> Result<Untyped<F>> {
        let of_let =
            |exp| Untyped::Letrec(letrec_lang::syntax::Exp::Proc(proc_lang::syntax::Exp::Let(exp)));
        match self {
            Exp::Pair(exp) => exp.erased(f).map(of_let),
            Exp::List(exp) => exp.erased(f).map(of_let),
            Exp::Ref(exp) => exp.map(f).map(Untyped::Effect),
        }
    }
}
