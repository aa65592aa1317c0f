//! The parts of a `letrec`, and which names each of them sees.

use crate::productions::LETREC;
use front::tree::ScopeKind;
use front::{Describe, Form, Identifier, Node, Production};
use proc_lang::syntax::Lambda;
use std::rc::Rc;
use values::Names;

/// `letrec p_name(b_var) = p_body in body`
pub struct LetrecExp<E: 'static> {
    /// Its procedures: one, unless an exercise allows others.
    pub procs: Rc<[Declaration<E>]>,
    /// Its body.
    pub body: Node<E>,
    pub(crate) names: Rc<Names>,
    /// Describes its procedures. An exercise that writes them another way puts its own here.
    pub(crate) written: fn(&[Declaration<E>]) -> Form<'_>,
}

/// `p_name(b_var) = p_body`
pub struct Declaration<E: 'static> {
    /// The procedure's name.
    pub p_name: Identifier,
    /// Its parameter and body.
    pub lambda: Rc<Lambda<E>>,
}

impl<E: Describe> LetrecExp<E> {
    /// A `letrec` of `procs`.
    pub fn new(procs: impl Into<Rc<[Declaration<E>]>>, body: Node<E>) -> Box<Self> {
        let procs = procs.into();
        let names = Rc::new(procs.iter().map(|proc| proc.p_name.name).collect());
        let written: fn(&[Declaration<E>]) -> Form<'_> =
            |procs| procs.iter().fold(recursive(&LETREC, procs), Declaration::describe);
        Box::new(LetrecExp { procs, body, names, written })
    }

    pub(crate) fn describe(&self) -> Form<'_> {
        (self.written)(&self.procs).child(&self.body)
    }
}

/// The start of a form in which every child sees the names of `procs`.
pub(crate) fn recursive<'e, E>(
    production: &'static Production,
    procs: &[Declaration<E>],
) -> Form<'e> {
    Form::new(production).open(ScopeKind::Recursive, procs.iter().map(|proc| &proc.p_name))
}

impl<E: Describe> Declaration<E> {
    /// `p_name(var, ...) = body`
    pub(crate) fn new(p_name: Identifier, vars: impl Into<Vec<Identifier>>, body: Node<E>) -> Self {
        Declaration { p_name, lambda: Rc::new(Lambda { vars: vars.into(), body }) }
    }

    /// Adds `proc` to `form`. Only its own body sees its parameter.
    pub(crate) fn describe<'e>(form: Form<'e>, proc: &'e Self) -> Form<'e> {
        let Lambda { vars, body } = &*proc.lambda;
        vars.iter().fold(form.name(&proc.p_name), Form::name).body(vars, body)
    }
}
