//! The expressions and the types of chapter 8: CHECKED's, and those that name something of a module.

use crate::productions::{NAMED_TYPE, QUALIFIED_TYPE, QUALIFIED_VAR};
use checked::types::TypeExp;
use front::lex::Class;
use front::parse::{Input, Parse, Parsed, identifier, keyword, script};
use front::{Describe, Form, Identifier, Name, Production};
use nom::Parser;

/// An expression.
#[non_exhaustive]
pub enum Exp {
    /// A form of CHECKED.
    Checked(checked::syntax::Exp<Exp, Annotation>),
    /// `from m take x`
    Qualified(Box<Take>),
}

/// A type, as a program writes it.
#[non_exhaustive]
pub enum Annotation {
    /// A type of CHECKED.
    Checked(TypeExp<Annotation>),
    /// `t`
    Named(Identifier),
    /// `from m take t`
    Qualified(Take),
}

// glossary: take
/// `from module take member`, as the tree holds it.
#[derive(Clone, Copy)]
pub struct Take {
    /// The module.
    pub module: ModuleName,
    /// What is taken from it.
    pub member: Identifier,
}

/// One occurrence of a module's name.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct ModuleName {
    /// As it is written.
    pub id: Identifier,
    /// What an environment binds: `module m`, which no variable can be called.
    pub key: Name,
}

impl ModuleName {
    pub(crate) const PREFIX: &str = "module ";

    /// Parses one.
    pub fn parse(input: Input<'_>) -> Parsed<'_, ModuleName> {
        identifier.map(ModuleName::new).parse(input)
    }

    /// The one that is written as `id`.
    #[doc(hidden)]
    pub fn new(id: Identifier) -> ModuleName {
        ModuleName { id, key: Name::new(&format!("{}{}", Self::PREFIX, id.name)) }
    }

    /// The key, at the name's place.
    #[doc(hidden)]
    pub fn placed(self) -> Identifier {
        Identifier { name: self.key, ..self.id }
    }
}

impl Take {
    fn parse(input: Input<'_>) -> Parsed<'_, Take> {
        (keyword("from"), ModuleName::parse, keyword("take"), identifier)
            .map(|(_, module, _, member)| Take { module, member })
            .parse(input)
    }

    pub(crate) fn describe(&self, production: &'static Production) -> Form<'_> {
        Form::new(production)
            .word(self.module.id)
            .word(self.member)
            .seeking(self.module.key)
            .using(self.module.placed())
    }
}

impl Parse for Exp {
    fn parse(input: Input<'_>) -> Parsed<'_, Exp> {
        match input.keyword() {
            "from" => Take::parse.map(Box::new).map(Exp::Qualified).parse(input),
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
            Exp::Qualified(take) => take.describe(&QUALIFIED_VAR),
        }
    }
}

impl Parse for Annotation {
    fn parse(input: Input<'_>) -> Parsed<'_, Annotation> {
        match input.token().class {
            Class::Identifier => identifier.map(Annotation::Named).parse(input),
            Class::Keyword("from") => Take::parse.map(Annotation::Qualified).parse(input),
            _ => checked::types::parse.map(Annotation::Checked).parse(input),
        }
    }
}

impl Describe for Annotation {
    fn describe(&self) -> Form<'_> {
        match self {
            Annotation::Checked(ty) => ty.describe(),
            Annotation::Named(name) => Form::new(&NAMED_TYPE).atom(name.name),
            Annotation::Qualified(take) => take.describe(&QUALIFIED_TYPE),
        }
    }
}
