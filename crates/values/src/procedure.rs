//! Procedures as values. What is inside one is the business of the language that made it.

use crate::{Inspect, tally};
use front::{Name, Phrase, Span};
use smallbox::space::S2;
use smallbox::{SmallBox, smallbox};
use std::any::Any;
use std::rc::Rc;

/// A representation of procedures.
pub trait Procedure: Any {
    /// What a trace shows of it, if there is anything to show.
    fn view(&self) -> Option<ProcedureView> {
        None
    }

    /// Where its body was written, if it has one.
    fn body_span(&self) -> Option<Span> {
        self.view().map(|view| view.body.span())
    }

    /// What a trace calls its kind.
    fn kind(&self) -> &'static str {
        "procedure"
    }

    /// What it is called, in a language whose procedures know that.
    fn name(&self) -> Option<&'static str> {
        None
    }
}

/// A closure, as a trace shows it.
pub struct ProcedureView {
    /// Its parameters; none if it is nameless.
    pub parameters: Vec<Name>,
    /// Its body.
    pub body: Rc<dyn Phrase>,
    /// The environment that it keeps.
    pub env: Rc<dyn Inspect>,
}

/// A procedure of any representation.
// An `Rc<dyn Procedure>` would be two words. The small box costs no second allocation.
#[derive(Clone)]
pub struct Proc(Rc<SmallBox<dyn Procedure, S2>>);

impl Proc {
    /// Makes a value of `procedure`.
    #[inline]
    pub fn new(procedure: impl Procedure) -> Proc {
        tally::closures(1);
        Proc(Rc::new(smallbox!(procedure)))
    }

    /// The procedure inside, if it is a `P`.
    #[inline]
    pub fn downcast<P: Procedure>(&self) -> Option<&P> {
        (&**self.0 as &dyn Any).downcast_ref()
    }

    /// What a trace shows of it.
    pub fn view(&self) -> Option<ProcedureView> {
        self.0.view()
    }

    /// Where its body was written, if it has one.
    pub fn body_span(&self) -> Option<Span> {
        self.0.body_span()
    }

    /// What a trace calls its kind.
    pub fn kind(&self) -> &'static str {
        self.0.kind()
    }

    /// What it is called, if it knows.
    pub fn name(&self) -> Option<&'static str> {
        self.0.name()
    }

    /// What tells it from every other procedure that is alive.
    pub fn id(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// Whether anything else holds this procedure.
    pub fn is_shared(&self) -> bool {
        Rc::strong_count(&self.0) > 1
    }
}
