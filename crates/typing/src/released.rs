//! Only keeps what earlier releases had working. There, the context held the type environment, and a
//! scope was entered and left.

use crate::derivation::Record;
use crate::{Binding, Blame, Context, Type};
use front::{Describe, Error, Identifier, Name, Node, Result, Span};
use resources::stack;

/// A language's typing rules. They ask for the types of parts by [`type_of`](Checker::type_of).
#[doc(hidden)]
pub trait Checker: Sized {
    /// Its expressions.
    type Exp: Describe;
    /// What it writes where a type goes.
    type Annotation: Describe;

    /// The state of the check.
    fn context(&mut self) -> &mut Context;

    /// The rule for the form of `exp`.
    fn rule(&mut self, exp: &Node<Self::Exp>) -> Result<Type>;

    /// The type that an annotation stands for.
    fn annotation(&mut self, annotation: &Node<Self::Annotation>) -> Result<Type>;

    /// The book's `type-of`.
    fn type_of(&mut self, exp: &Node<Self::Exp>) -> Result<Type> {
        self.context().record.iter_mut().try_for_each(|record| record.begin(&**exp, record.env))?;
        let ty = stack::deeper(|| self.rule(exp)).map_err(|error| error.at(exp.span))?;
        self.context().record.iter_mut().for_each(|record| record.conclude(&ty));
        Ok(ty)
    }

    /// The types of `exps`, from left to right.
    fn types_of(&mut self, exps: &[Node<Self::Exp>]) -> Result<Vec<Type>> {
        exps.iter().map(|exp| self.type_of(exp)).collect()
    }

    /// The type of a variable.
    fn variable(&mut self, var: &Identifier) -> Result<Type> {
        self.context().apply_tenv(var.name).cloned().ok_or_else(|| Error::unbound(var.span))
    }

    /// What `check` gives where the type environment has `bindings` too.
    fn within<T>(
        &mut self,
        bindings: &[Binding],
        check: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.context().enter(bindings);
        let result = check(self)?;
        self.context().leave(bindings);
        Ok(result)
    }

    /// The book's `check-equal-type!`.
    fn check_equal(&mut self, found: &Type, expected: &Type, blame: Blame) -> Result<()> {
        self.context().check_equal(found, expected, blame)
    }

    /// The parts of `found`, the type at `span`, which must be made by `word` of `N` parts. `needs`
    /// is the place that asks for that, and why.
    fn parts_of<const N: usize>(
        &mut self,
        found: &Type,
        word: &'static str,
        span: Span,
        needs: (Span, &'static str),
    ) -> Result<[Type; N]> {
        crate::checker::parts_of(found, word, span, needs)
    }
}

impl Context {
    /// The book's `apply-tenv`.
    #[doc(hidden)]
    pub fn apply_tenv(&self, var: Name) -> Option<&Type> {
        self.local(var).or_else(|| self.globals().get(var))
    }

    /// The same, without the initial bindings.
    #[doc(hidden)]
    pub fn local(&self, var: Name) -> Option<&Type> {
        self.entered.get(&var)?.last()
    }

    /// Shows a scope in the derivation, for a language that looks its `count` bindings up itself.
    /// Only those that fit a line are read. If it `is_apart`, it extends no other. It is
    /// [left](Context::leave) as one that has no bindings.
    #[doc(hidden)]
    pub fn show(&mut self, is_apart: bool, count: usize, bindings: impl Iterator<Item = Binding>) {
        if let Some(record) = &mut self.record {
            record.enter(is_apart, count, bindings);
        }
    }

    /// The type of every binding in scope, hidden or not, beside the initial ones.
    #[doc(hidden)]
    pub fn types_in_scope(&self) -> impl Iterator<Item = &Type> {
        self.entered.values().flatten()
    }

    /// The book's `extend-tenv`, until the scope is [left](Context::leave). Of two equal names, the
    /// first wins.
    #[doc(hidden)]
    pub fn enter(&mut self, bindings: &[Binding]) {
        for (var, ty) in bindings.iter().rev() {
            self.entered.entry(*var).or_default().push(ty.clone());
        }
        self.show(false, bindings.len(), bindings.iter().cloned());
    }

    /// Leaves the scope that was last entered, which had these `bindings`.
    #[doc(hidden)]
    pub fn leave(&mut self, bindings: &[Binding]) {
        for (var, _) in bindings {
            self.entered.entry(*var).or_default().pop();
        }
        self.record.iter_mut().for_each(Record::leave);
    }
}
