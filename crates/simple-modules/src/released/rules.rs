//! The trait that a section was, and the state of its check.

use crate::checker::{self, expand_type};
use crate::expressions::{Annotation, Exp, ModuleName};
use crate::members::Members;
use crate::tenv::{Iface, Tenv};
use front::parse::Parse;
use front::{Error, Identifier, Name, Node, Result, Text};
use machine::Eval;
use std::fmt;
use typing::{Checker, Context, Type};
use values::List;

/// What one section of chapter 8 says of interfaces and bodies.
pub trait Stage: Sized + 'static {
    /// Its interfaces, as a program writes them.
    type Interface: Parse;
    /// Its bodies.
    type Body: Parse;
    /// An interface with its types expanded.
    type Expanded: Clone;
    /// A body without its types.
    type Erased: Eval<List>;

    /// The book's `expand-iface`, for the interface of `module`.
    fn expand_iface(
        iface: &Node<Self::Interface>,
        module: Name,
        c: &mut Rules<Self>,
    ) -> Result<Self::Expanded>;

    /// The book's `interface-of`.
    fn interface_of(body: &Node<Self::Body>, c: &mut Rules<Self>) -> Result<Self::Expanded>;

    /// The book's `<:-iface`, which fails unless `actual` fits `declared`.
    fn check_fit(
        actual: &Self::Expanded,
        declared: &Self::Expanded,
        c: &mut Rules<Self>,
    ) -> Result<()>;

    /// What can be taken from a module of this interface, if anything can.
    fn members(iface: &Self::Expanded) -> Option<&Members>;

    /// Writes an interface, with `between` between the members of a simple one.
    fn write(iface: &Self::Expanded, between: &str, out: &mut Text) -> fmt::Result;

    /// What a run needs of `body`.
    fn erase(body: &Node<Self::Body>) -> Result<Node<Self::Erased>>;
}

pub struct OfStage<S: Stage>(pub(super) S::Expanded);

impl<S: Stage> Clone for OfStage<S> {
    fn clone(&self) -> Self {
        OfStage(self.0.clone())
    }
}

impl<S: Stage> Iface for OfStage<S> {
    fn decls(&self) -> Option<&Members> {
        S::members(&self.0)
    }

    fn write(&self, between: &str, out: &mut Text) -> fmt::Result {
        S::write(&self.0, between, out)
    }
}

/// Its `tenv` has the modules and the types, and its context the variables.
pub struct Rules<'c, S: Stage> {
    pub(super) context: &'c mut Context,
    pub(super) tenv: Tenv<OfStage<S>>,
}

impl<S: Stage> Checker for Rules<'_, S> {
    type Exp = Exp;
    type Annotation = Annotation;

    fn context(&mut self) -> &mut Context {
        self.context
    }

    fn rule(&mut self, exp: &Node<Exp>) -> Result<Type> {
        match &*exp.exp {
            Exp::Checked(form) => checked::check::type_of(form, exp.span, self),
            Exp::Qualified(take) => self.tenv.lookup_qualified_var_in_tenv(take),
            #[allow(unreachable_patterns, reason = "a reader's new form needs no arm here")]
            _ => Err(Error::usage("a section that implements `Stage` has no rule for this form")),
        }
    }

    fn annotation(&mut self, annotation: &Node<Annotation>) -> Result<Type> {
        expand_type(annotation, &self.tenv)
    }

    fn variable(&mut self, var: &Identifier) -> Result<Type> {
        let ty = self.context.apply_tenv(var.name).cloned();
        ty.ok_or_else(|| self.tenv.with_owner(Error::unbound(var.span), var.name, false))
    }
}

impl<'c, S: Stage> Rules<'c, S> {
    pub(super) fn new(tenv: &Tenv<OfStage<S>>, c: &'c mut checker::Checker<OfStage<S>>) -> Self {
        Rules { context: typing::TypeChecker::context(c), tenv: tenv.clone() }
    }

    /// Has today's procedures do some of the work.
    pub fn by<T>(
        &mut self,
        work: impl FnOnce(&Tenv<OfStage<S>>, &mut checker::Checker<OfStage<S>>) -> T,
    ) -> T {
        work(&self.tenv, &mut checker::Checker::new(self.context))
    }

    pub fn module(&self, name: &ModuleName) -> Result<&S::Expanded> {
        Ok(&self.tenv.lookup_module_name(name)?.0)
    }

    pub fn with_module<T>(
        &mut self,
        name: &ModuleName,
        iface: &S::Expanded,
        check: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let inner =
            self.tenv.extend_tenv_with_module(name, OfStage(iface.clone()), None, self.context);
        let outer = std::mem::replace(&mut self.tenv, inner);
        let result = check(self)?;
        self.context.leave(&[]);
        self.tenv = outer;
        Ok(result)
    }
}
