//! The expressions that CLASSES adds (section 9.3).

use crate::class::Site;
use crate::productions::{NEW, SELF, SEND, SUM, SUPER};
use front::parse::{
    Input, Parse, Parsed, comma_list, expression, identifier, keyword, parenthesized,
};
use front::{Describe, Form, Identifier, Name, Node, Rebuild, Result, Span};
use nom::Parser;
use nom::sequence::separated_pair;

/// A form of CLASSES.
#[non_exhaustive]
pub enum Exp<E: 'static> {
    /// A form of IMPLICIT-REFS.
    Implicit(implicit_refs::syntax::Exp<E>),
    /// A form of this section.
    Own(Box<Own<E>>),
}

/// A form that this section adds.
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields have the book's names")]
pub enum Own<E: 'static> {
    /// `+(exp1, exp2)`
    Sum { exp1: Node<E>, exp2: Node<E> },
    /// `new class_name(rand, ...)`, which stands at `span`.
    New { class_name: Identifier, rands: Vec<Node<E>>, span: Span, site: Site<E> },
    /// `self`, which is a variable that only a method binds.
    Myself(Name),
    /// `send obj_exp method_name(rand, ...)`
    Send { obj_exp: Node<E>, method_name: Identifier, rands: Vec<Node<E>> },
    /// `super method_name(rand, ...)`
    Super { method_name: Identifier, rands: Vec<Node<E>>, site: Site<E> },
}

/// Parses a form of CLASSES.
pub fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    match own(input) {
        Some(parsed) => parsed.map(|(rest, exp)| (rest, Exp::Own(exp))),
        None => implicit_refs::syntax::parse.map(Exp::Implicit).parse(input),
    }
}

/// Parses a form of this section, if one comes next.
pub fn own<E: Parse>(input: Input<'_>) -> Option<Parsed<'_, Box<Own<E>>>> {
    let mut message = (identifier, comma_list(expression));
    let parsed = match input.keyword() {
        "+" => parenthesized(separated_pair(expression, keyword(","), expression))
            .map(|(exp1, exp2)| Own::Sum { exp1, exp2 })
            .parse(input.advance()),
        "new" => message.parse(input.advance()).map(|(rest, (class_name, rands))| {
            (
                rest,
                Own::New { class_name, rands, span: rest.span_from(input), site: Site::default() },
            )
        }),
        "self" => Ok((input.advance(), Own::Myself(Name::new("self")))),
        "send" => (expression, message)
            .map(|(obj_exp, (method_name, rands))| Own::Send { obj_exp, method_name, rands })
            .parse(input.advance()),
        "super" => message
            .map(|(method_name, rands)| Own::Super { method_name, rands, site: Site::default() })
            .parse(input.advance()),
        _ => return None,
    };
    Some(parsed.map(|(rest, exp)| (rest, Box::new(exp))))
}

impl<E: Describe> Exp<E> {
    /// Its fields, and which names each child sees.
    pub fn describe(&self) -> Form<'_> {
        match self {
            Exp::Implicit(exp) => exp.describe(),
            Exp::Own(exp) => exp.describe(),
        }
    }

    /// Itself, if it is a form of this section.
    pub fn own(&self) -> Option<&Own<E>> {
        if let Exp::Own(exp) = self { Some(exp) } else { None }
    }
}

impl<E: Describe> Own<E> {
    /// Its fields.
    pub fn describe(&self) -> Form<'_> {
        match self {
            Own::Sum { exp1, exp2 } => Form::new(&SUM).child(exp1).child(exp2),
            Own::New { class_name, rands, .. } => {
                Form::new(&NEW).word(*class_name).repeat(rands, Form::child)
            }
            Own::Myself(name) => Form::new(&SELF).seeking(*name),
            Own::Send { obj_exp, method_name, rands } => {
                Form::new(&SEND).child(obj_exp).word(*method_name).repeat(rands, Form::child)
            }
            Own::Super { method_name, rands, .. } => {
                Form::new(&SUPER).word(*method_name).repeat(rands, Form::child)
            }
        }
    }

    /// The same form, round the subexpressions that `f` makes of its own.
    pub fn map<F>(&self, f: &mut Rebuild<E, F>) -> Result<Own<F>> {
        let all =
            |rands: &[Node<E>], f: &mut Rebuild<E, F>| rands.iter().map(f).collect::<Result<_>>();
        Ok(match self {
            Own::Sum { exp1, exp2 } => Own::Sum { exp1: f(exp1)?, exp2: f(exp2)? },
            &Own::New { class_name, ref rands, span, .. } => {
                Own::New { class_name, rands: all(rands, f)?, span, site: Site::default() }
            }
            Own::Myself(name) => Own::Myself(*name),
            &Own::Send { ref obj_exp, method_name, ref rands } => {
                Own::Send { obj_exp: f(obj_exp)?, method_name, rands: all(rands, f)? }
            }
            &Own::Super { method_name, ref rands, .. } => {
                Own::Super { method_name, rands: all(rands, f)?, site: Site::default() }
            }
        })
    }
}
