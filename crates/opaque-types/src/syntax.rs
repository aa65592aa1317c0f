//! The syntax that OPAQUE-TYPES adds (section 8.2).

use crate::productions::{OPAQUE, TRANSPARENT, TYPE_DEFN};
use front::parse::{Input, Parse, Parsed, expression, identifier, keyword};
use front::{Describe, Form, Identifier, Node};
use nom::Parser;
use nom::sequence::separated_pair;
use simple_modules::expressions::Annotation;
use simple_modules::syntax::{Defines, ValDecl, ValDefn};

/// What an interface may declare.
#[non_exhaustive]
pub enum Declaration {
    /// `x : t`
    Val(ValDecl),
    /// `opaque t`
    Opaque(Identifier),
    /// `transparent t = ty`
    Transparent(Identifier, Node<Annotation>),
}

/// What a body may define.
#[non_exhaustive]
pub enum Definition {
    /// `x = e`
    Val(ValDefn),
    /// `type t = ty`
    Type(Identifier, Node<Annotation>),
}

fn equation(input: Input<'_>) -> Parsed<'_, (Identifier, Node<Annotation>)> {
    separated_pair(identifier, keyword("="), expression).parse(input.advance())
}

impl Parse for Declaration {
    fn parse(input: Input<'_>) -> Parsed<'_, Self> {
        match input.keyword() {
            "opaque" => identifier.map(Declaration::Opaque).parse(input.advance()),
            "transparent" => equation.map(|(t, ty)| Declaration::Transparent(t, ty)).parse(input),
            _ => ValDecl::parse.map(Declaration::Val).parse(input),
        }
    }
}

impl Parse for Definition {
    fn parse(input: Input<'_>) -> Parsed<'_, Self> {
        match input.keyword() {
            "type" => equation.map(|(t, ty)| Definition::Type(t, ty)).parse(input),
            _ => ValDefn::parse.map(Definition::Val).parse(input),
        }
    }
}

impl Defines for Definition {
    fn value(&self) -> Option<&ValDefn> {
        match self {
            Definition::Val(defn) => Some(defn),
            Definition::Type(..) => None,
        }
    }
}

impl Describe for Declaration {
    fn describe(&self) -> Form<'_> {
        match self {
            Declaration::Val(decl) => decl.describe(),
            Declaration::Opaque(t) => Form::new(&OPAQUE).atom(t.name),
            Declaration::Transparent(t, ty) => Form::new(&TRANSPARENT).atom(t.name).child(ty),
        }
    }
}

impl Describe for Definition {
    fn describe(&self) -> Form<'_> {
        match self {
            Definition::Val(defn) => defn.describe(),
            Definition::Type(t, ty) => Form::new(&TYPE_DEFN).atom(t.name).child(ty),
        }
    }
}
