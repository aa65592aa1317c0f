//! Section 3.3.2: a procedure is a function of the defining language.

use crate::procedure::{Apply, Closure, Lambda, Procedures};
use front::{Describe, Node, Span};
use let_lang::variants::Procedural;
use std::rc::Rc;
use values::{Environment, Procedure, Value, Values};

impl<E: Describe> Procedures<E> for Procedural {
    type Closure = Function<E>;
}

// helper: procedure (procedural)
/// A procedure as a Rust closure. Only that closure can reach the saved environment.
pub struct Function<E: 'static> {
    lambda: Rc<Lambda<E>>,
    function: Box<Entry<E>>,
}

/// It gives the body back and does not run it, so that a tail call takes no space.
type Entry<E> = dyn Fn(&mut dyn ExactSizeIterator<Item = Value>) -> (Node<E>, Procedural);

impl<E: Describe> Closure<E, Procedural> for Function<E> {
    fn new(lambda: Rc<Lambda<E>>, saved_env: Procedural) -> Self {
        Function {
            lambda: lambda.clone(),
            function: Box::new(move |args| {
                (lambda.body.clone(), saved_env.extend_all(&lambda.vars, args))
            }),
        }
    }

    fn lambda(&self) -> &Lambda<E> {
        &self.lambda
    }
}

impl<E: Describe> Apply<E, Procedural> for Function<E> {
    fn arity(&self) -> usize {
        self.lambda.vars.len()
    }

    // helper: apply_procedure, enter (procedural)
    fn enter(&self, mut args: impl Values) -> (Node<E>, Procedural) {
        (self.function)(&mut args)
    }
}

impl<E> Procedure for Function<E> {
    fn body_span(&self) -> Option<Span> {
        Some(self.lambda.body.span)
    }
}
