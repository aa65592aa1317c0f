//! Types as a program writes them (section 7.3).
//!
//! `T` is the tree of their parts, so that a later stage can put its own types inside these.

use crate::exercises::{self, multi};
use crate::productions::{BOOL, INT, PROC_TYPE};
use front::parse::{Input, Parse, Parsed, expression, keyword, separated};
use front::{Describe, Form, Node, Result, Span, Wanted};
use nom::Parser;
use resources::stack;
use typing::Type;

/// A type of CHECKED.
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields have the book's names")]
pub enum TypeExp<T: 'static> {
    /// `int`
    Int,
    /// `bool`
    Bool,
    /// `(arg_type -> result_type)`. It has one argument, unless `is_listed`.
    Proc { arg_types: Vec<Node<T>>, result_type: Node<T>, is_listed: bool },
    /// A type that an exercise adds.
    Exercise(exercises::TypeExp<T>),
}

/// Parses a type of CHECKED.
pub fn parse<T: Parse>(input: Input<'_>) -> Parsed<'_, TypeExp<T>> {
    let (rest, is_listed) = (input.advance(), multi::is_on(input.grammar()));
    let proc = |(arg_types, result_type, ())| TypeExp::Proc { arg_types, result_type, is_listed };
    match input.keyword() {
        _ if let Some(parsed) = exercises::parse_type(input) => {
            parsed.map(|(rest, ty)| (rest, TypeExp::Exercise(ty)))
        }
        "int" => Ok((rest, TypeExp::Int)),
        "bool" => Ok((rest, TypeExp::Bool)),
        "(" if is_listed => {
            (separated("*", "->", expression), expression, keyword(")")).map(proc).parse(rest)
        }
        "(" => {
            let argument = (expression, keyword("->")).map(|(arg_type, ())| vec![arg_type]);
            (argument, expression, keyword(")")).map(proc).parse(rest)
        }
        _ => input.wanted(&[Wanted::Type]),
    }
}

impl<T: Describe> TypeExp<T> {
    /// Its fields.
    pub fn describe(&self) -> Form<'_> {
        match self {
            TypeExp::Int => Form::new(&INT),
            TypeExp::Bool => Form::new(&BOOL),
            TypeExp::Proc { arg_types, result_type, is_listed: false } => {
                Form::new(&PROC_TYPE).child(&arg_types[0]).child(result_type)
            }
            TypeExp::Proc { arg_types, result_type, .. } => {
                Form::new(&multi::PROC_TYPE).repeat(arg_types, Form::child).child(result_type)
            }
            TypeExp::Exercise(ty) => ty.describe(),
        }
    }

    /// The type that it stands for at `span`, where `part` gives those of its parts.
    pub fn meaning(
        &self,
        span: Span,
        part: &mut dyn FnMut(&Node<T>) -> Result<Type>,
    ) -> Result<Type> {
        let mut part = |own: &Node<T>| stack::deeper(|| part(own));
        let ty = match self {
            TypeExp::Int => Type::int(),
            TypeExp::Bool => Type::bool(),
            TypeExp::Proc { arg_types, result_type, .. } => Type::proc(
                arg_types.iter().map(&mut part).collect::<Result<_>>()?,
                part(result_type)?,
            ),
            TypeExp::Exercise(ty) => {
                Type::word(ty.word(), ty.parts.iter().map(part).collect::<Result<Vec<_>>>()?)
            }
        };
        Ok(ty.because(span, "of this annotation"))
    }
}

/// A type whose parts are all types of CHECKED.
pub struct Annotation(TypeExp<Annotation>);

impl Annotation {
    /// The type that `annotation` stands for.
    pub fn meaning(annotation: &Node<Annotation>) -> Result<Type> {
        annotation.exp.0.meaning(annotation.span, &mut Annotation::meaning)
    }
}

impl Parse for Annotation {
    fn parse(input: Input<'_>) -> Parsed<'_, Self> {
        parse(input).map(|(rest, ty)| (rest, Annotation(ty)))
    }
}

impl Describe for Annotation {
    fn describe(&self) -> Form<'_> {
        self.0.describe()
    }
}
