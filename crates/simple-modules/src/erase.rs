//! What is left of a program without its interfaces and types. A run needs none of them.

use crate::expressions::{Exp, ModuleName, Take};
use crate::productions::{ERASED_BODY, ERASED_PROGRAM, QUALIFIED_VAR};
use crate::syntax::{Body, Defines};
use front::{Describe, Form, Identifier, Node, Result};

/// A program whose bodies are trees `B`.
pub(crate) struct Program<B: 'static> {
    pub(crate) modules: Vec<(ModuleName, Node<B>)>,
    pub(crate) exp: Node<Untyped>,
}

/// The values that a body defines.
pub struct Definitions(pub(crate) Vec<(Identifier, Node<Untyped>)>);

/// An expression.
pub(crate) enum Untyped {
    Letrec(explicit_refs::syntax::Exp<Untyped>),
    Qualified(Box<Take>),
}

/// What is left of a body.
pub fn body<D: Defines>(body: &Body<D>) -> Result<Definitions> {
    let values = body.0.iter().filter_map(|defn| defn.exp.value());
    values.map(|defn| Ok((defn.var, exp(&defn.exp)?))).collect::<Result<_>>().map(Definitions)
}

/// The same, at the body's place.
#[doc(hidden)]
pub fn placed_body<D: Defines>(own: &Node<Body<D>>) -> Result<Node<Definitions>> {
    Ok(front::tree::node(own.span, body(&own.exp)?))
}

pub(crate) fn exp(exp: &Node<Exp>) -> Result<Node<Untyped>> {
    checked::erase::program(exp, |exp, f| match exp {
        Exp::Checked(exp) => checked::erase::form(exp, f).map(Untyped::Letrec),
        Exp::Qualified(take) => Ok(Untyped::Qualified(take.clone())),
    })
}

impl<B: Describe> Describe for Program<B> {
    fn describe(&self) -> Form<'_> {
        Form::new(&ERASED_PROGRAM)
            .repeat(&self.modules, |form, (name, body)| form.word(name.id).child(body))
            .child(&self.exp)
    }
}

impl Describe for Definitions {
    fn describe(&self) -> Form<'_> {
        Form::new(&ERASED_BODY)
            .repeat(&self.0, |form, (var, exp)| form.name(var).child(exp).scope([var]))
    }
}

impl Describe for Untyped {
    fn describe(&self) -> Form<'_> {
        match self {
            Untyped::Letrec(exp) => exp.describe(),
            Untyped::Qualified(take) => take.describe(&QUALIFIED_VAR),
        }
    }
}
