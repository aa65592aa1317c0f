//! The types of expressions in chapter 8: CHECKED's rules, and those that look into a module.

use crate::expressions::{Annotation, Exp};
use crate::tenv::{Iface, Tenv};
use front::{Error, Identifier, Node, Result};
use std::marker::PhantomData;
use typing::{Context, Type, TypeChecker};

/// The checker, where `I` is the section's kind of interface.
pub struct Checker<'c, I>(&'c mut Context, PhantomData<I>);

impl<'c, I> Checker<'c, I> {
    pub(crate) fn new(context: &'c mut Context) -> Self {
        Checker(context, PhantomData)
    }
}

impl<I: Iface> TypeChecker for Checker<'_, I> {
    type Exp = Exp;
    type Annotation = Annotation;
    type Tenv = Tenv<I>;

    fn context(&mut self) -> &mut Context {
        self.0
    }

    fn clause(&mut self, exp: &Node<Exp>, tenv: &Tenv<I>) -> Result<Type> {
        match &*exp.exp {
            Exp::Checked(form) => checked::checker::type_of(form, exp.span, tenv, self),
            // typing: qualified-var-exp
            Exp::Qualified(take) => tenv.lookup_qualified_var_in_tenv(take),
        }
    }

    fn annotation(&mut self, annotation: &Node<Annotation>, tenv: &Tenv<I>) -> Result<Type> {
        expand_type(annotation, tenv)
    }

    fn apply_tenv(&mut self, tenv: &Tenv<I>, var: &Identifier) -> Result<Type> {
        let ty = self.0.type_in(tenv.as_ref(), var.name);
        ty.ok_or_else(|| tenv.with_owner(Error::unbound(var.span), var.name, false))
    }
}

// glossary
/// The book's `expand-type`: the type that `ty` stands for, with no name of a transparent type left.
pub fn expand_type<I: Iface>(ty: &Node<Annotation>, tenv: &Tenv<I>) -> Result<Type> {
    let expanded = match &*ty.exp {
        Annotation::Checked(own) => {
            return own.meaning(ty.span, &mut |part| expand_type(part, tenv));
        }
        // typing: named-type
        Annotation::Named(name) => tenv.lookup_type_name(name)?,
        // typing: qualified-type
        Annotation::Qualified(take) => tenv.lookup_qualified_type_in_tenv(take)?,
    };
    Ok(expanded.because(ty.span, "of this annotation"))
}
