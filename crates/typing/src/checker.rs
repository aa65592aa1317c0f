//! `type-of`: the loop round a language's typing rules.

use crate::{Binding, Blame, Constructor, Context, Type};
use front::{Describe, Error, Identifier, Node, Result, Span};
use resources::stack;

/// A language's typing rules. They ask for the types of parts by [`type_of`](Checker::type_of).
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
        self.context().record.iter_mut().try_for_each(|record| record.begin(&**exp))?;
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
        match self.context().difference(found, expected)? {
            Some(conflict) => Err(blame.error(found, expected, &conflict)),
            None => Ok(()),
        }
    }

    /// The parts of `found`, the type at `span`, which must be made by `word` of `N` parts. `needs`
    /// is the place that asks for that, and why.
    fn parts_of<const N: usize>(
        &mut self,
        found: &Type,
        word: &'static str,
        span: Span,
        (needs, why): (Span, &'static str),
    ) -> Result<[Type; N]> {
        let parts =
            found.parts().first_chunk().filter(|_| found.constructor() == Constructor::Word(word));
        parts.cloned().ok_or_else(|| {
            Blame::wrong_kind(found, &format!("a `{word}` type"), span, (needs, why))
        })
    }
}
