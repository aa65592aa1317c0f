//! The expressions and types of TYPED-OO (section 9.5): CHECKED's, those of CLASSES, and its own.

use crate::productions::{CAST, CLASS_TYPE, INSTANCEOF};
use checked::types::TypeExp;
use classes::syntax::Own;
use front::lex::Class;
use front::parse::{Input, Parse, Parsed, expression, identifier, script};
use front::{Describe, Form, Identifier, Node};
use nom::Parser;

pub(crate) enum Exp {
    Checked(checked::syntax::Exp<Exp, Annotation>),
    /// `set`, which is the only form of IMPLICIT-REFS that CHECKED lacks.
    Implicit(implicit_refs::syntax::Exp<Exp>),
    Classes(Box<Own<Exp>>),
    Test(Box<Test<Exp>>),
}

/// `cast exp class_name` or `instanceof exp class_name`.
pub(crate) struct Test<E: 'static> {
    pub(crate) is_cast: bool,
    pub(crate) exp: Node<E>,
    pub(crate) class_name: Identifier,
}

pub(crate) enum Annotation {
    Checked(TypeExp<Annotation>),
    Class(Identifier),
}

impl Parse for Exp {
    fn parse(input: Input<'_>) -> Parsed<'_, Exp> {
        match input.keyword() {
            _ if let Some(parsed) = classes::syntax::own(input) => {
                parsed.map(|(rest, exp)| (rest, Exp::Classes(exp)))
            }
            word @ ("cast" | "instanceof") => (expression, identifier)
                .map(|(exp, class_name)| {
                    Exp::Test(Box::new(Test { is_cast: word == "cast", exp, class_name }))
                })
                .parse(input.advance()),
            "set" => implicit_refs::syntax::parse.map(Exp::Implicit).parse(input),
            _ => checked::syntax::parse.map(Exp::Checked).parse(input),
        }
    }

    fn annotation(input: Input<'_>) -> Option<Parsed<'_, script::Tree>> {
        script::annotation::<Annotation>(input)
    }
}

impl Describe for Exp {
    fn describe(&self) -> Form<'_> {
        match self {
            Exp::Checked(exp) => exp.describe(),
            Exp::Implicit(exp) => exp.describe(),
            Exp::Classes(exp) => exp.describe(),
            Exp::Test(test) => test.describe(),
        }
    }
}

impl<E: Describe> Test<E> {
    pub(crate) fn describe(&self) -> Form<'_> {
        Form::new(if self.is_cast { &CAST } else { &INSTANCEOF })
            .child(&self.exp)
            .word(self.class_name)
    }
}

/// The variable and the right side of `exp`, which is a `set`.
pub(crate) fn assignment(exp: &implicit_refs::syntax::Exp<Exp>) -> (&Identifier, &Node<Exp>) {
    let implicit_refs::syntax::Exp::Assign { var, exp1 } = exp else {
        unreachable!("it starts with `set`")
    };
    (var, exp1)
}

impl Parse for Annotation {
    fn parse(input: Input<'_>) -> Parsed<'_, Annotation> {
        match input.token().class {
            Class::Identifier => identifier.map(Annotation::Class).parse(input),
            _ => checked::types::parse.map(Annotation::Checked).parse(input),
        }
    }
}

impl Describe for Annotation {
    fn describe(&self) -> Form<'_> {
        match self {
            Annotation::Checked(ty) => ty.describe(),
            Annotation::Class(name) => Form::new(&CLASS_TYPE).atom(name.name),
        }
    }
}
