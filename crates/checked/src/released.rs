//! Only keeps what earlier releases had working. There, a rule had no `tenv`.

pub use crate::expected::{callable, operand, test};

use crate::syntax::{Exp, Letrec, Parameter};
use crate::{checker, widened};
use front::{Identifier, Node, Result, Span};
use typing::{Binding, Blame, Checker, Context, Tenv, Type, TypeChecker};

pub fn type_of<C: Checker>(
    exp: &Exp<C::Exp, C::Annotation>,
    span: Span,
    c: &mut C,
) -> Result<Type> {
    // The one form with two expressions in one scope, which has to be entered only once.
    if let Exp::Letrec { letrec, .. } = exp {
        let procs = declared(letrec, c)?;
        return c.within(&procs, |c| {
            check_bodies(letrec, &procs, c).and_then(|()| c.type_of(&letrec.body))
        });
    }
    checker::type_of(exp, span, &Scope::default(), &mut Old(c))
}

pub fn declared<C: Checker>(
    letrec: &Letrec<C::Exp, C::Annotation>,
    c: &mut C,
) -> Result<Vec<Binding>> {
    widened::declared(letrec, &Scope::default(), &mut Old(c))
}

pub fn check_bodies<C: Checker>(
    letrec: &Letrec<C::Exp, C::Annotation>,
    procs: &[Binding],
    c: &mut C,
) -> Result<()> {
    widened::check_bodies(letrec, procs, &Scope::default(), &mut Old(c))
}

pub fn annotations<C: Checker>(
    parameters: &[Parameter<C::Annotation>],
    c: &mut C,
) -> Result<Vec<Type>> {
    widened::annotations(parameters, &Scope::default(), &mut Old(c))
}

struct Old<'c, C>(&'c mut C);

/// The bindings that a clause has added, if it has added any.
#[derive(Clone, Default)]
struct Scope(Option<Vec<Binding>>, Tenv);

impl<C: Checker> TypeChecker for Old<'_, C> {
    type Exp = C::Exp;
    type Annotation = C::Annotation;
    type Tenv = Scope;

    fn context(&mut self) -> &mut Context {
        self.0.context()
    }

    fn clause(&mut self, exp: &Node<C::Exp>, _: &Scope) -> Result<Type> {
        self.0.rule(exp)
    }

    fn annotation(&mut self, annotation: &Node<C::Annotation>, _: &Scope) -> Result<Type> {
        self.0.annotation(annotation)
    }

    fn type_of(&mut self, exp: &Node<C::Exp>, Scope(added, _): &Scope) -> Result<Type> {
        match added {
            Some(bindings) => self.0.within(bindings, |c| c.type_of(exp)),
            None => self.0.type_of(exp),
        }
    }

    fn apply_tenv(&mut self, _: &Scope, var: &Identifier) -> Result<Type> {
        self.0.variable(var)
    }

    fn extend_tenv_all(&mut self, bindings: &[Binding], Scope(added, empty): &Scope) -> Scope {
        Scope(Some([bindings, added.as_deref().unwrap_or_default()].concat()), empty.clone())
    }

    fn check_equal(&mut self, found: &Type, expected: &Type, blame: Blame) -> Result<()> {
        self.0.check_equal(found, expected, blame)
    }

    fn parts_of<const N: usize>(
        &mut self,
        found: &Type,
        word: &'static str,
        span: Span,
        needs: (Span, &'static str),
    ) -> Result<[Type; N]> {
        self.0.parts_of(found, word, span, needs)
    }
}

impl AsRef<Tenv> for Scope {
    fn as_ref(&self) -> &Tenv {
        &self.1
    }
}

impl AsMut<Tenv> for Scope {
    fn as_mut(&mut self) -> &mut Tenv {
        &mut self.1
    }
}
