//! `type-of`: what stands round a language's typing rules.

use crate::{Binding, Blame, Context, Tenv, Type};
use front::{Describe, Error, Identifier, Name, Node, Result, Span};
use resources::stack;

/// A language's typing rules. They ask for the types of parts by [`type_of`](TypeChecker::type_of).
/// A later language has its own way with some of the other procedures.
pub trait TypeChecker: Sized {
    /// Its expressions.
    type Exp: Describe;
    /// What it writes where a type goes.
    type Annotation: Describe;
    /// Its type environments: a [`Tenv`], or one that knows of modules or classes too.
    type Tenv: Clone + AsRef<Tenv> + AsMut<Tenv>;

    /// What the check keeps beside its type environments.
    fn context(&mut self) -> &mut Context;

    /// The clause for the form of `exp`.
    fn clause(&mut self, exp: &Node<Self::Exp>, tenv: &Self::Tenv) -> Result<Type>;

    /// The type that an annotation stands for.
    fn annotation(
        &mut self,
        annotation: &Node<Self::Annotation>,
        tenv: &Self::Tenv,
    ) -> Result<Type>;

    /// The book's `type-of`.
    fn type_of(&mut self, exp: &Node<Self::Exp>, tenv: &Self::Tenv) -> Result<Type> {
        let number = tenv.as_ref().number;
        self.context().record.iter_mut().try_for_each(|record| record.begin(&**exp, number))?;
        let ty = stack::deeper(|| self.clause(exp, tenv)).map_err(|error| error.at(exp.span))?;
        self.context().record.iter_mut().for_each(|record| record.conclude(&ty));
        Ok(ty)
    }

    /// The types of `exps`, from left to right.
    fn types_of(&mut self, exps: &[Node<Self::Exp>], tenv: &Self::Tenv) -> Result<Vec<Type>> {
        exps.iter().map(|exp| self.type_of(exp, tenv)).collect()
    }

    /// The book's `apply-tenv`.
    fn apply_tenv(&mut self, tenv: &Self::Tenv, var: &Identifier) -> Result<Type> {
        self.context().type_in(tenv.as_ref(), var.name).ok_or_else(|| Error::unbound(var.span))
    }

    /// The book's `extend-tenv`.
    fn extend_tenv(&mut self, var: Name, ty: Type, tenv: &Self::Tenv) -> Self::Tenv {
        self.extend_tenv_all(&[(var, ty)], tenv)
    }

    /// The same, for several bindings at once. Of two equal names, the first wins.
    fn extend_tenv_all(&mut self, bindings: &[Binding], tenv: &Self::Tenv) -> Self::Tenv {
        let mut tenv = tenv.clone();
        self.context().extend(tenv.as_mut(), bindings);
        tenv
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
        parts_of(found, word, span, needs)
    }
}

pub(crate) fn parts_of<const N: usize>(
    found: &Type,
    word: &'static str,
    span: Span,
    needs: (Span, &'static str),
) -> Result<[Type; N]> {
    let parts = found
        .parts()
        .first_chunk()
        .filter(|_| found.constructor() == crate::Constructor::Word(word));
    parts.cloned().ok_or_else(|| Blame::wrong_kind(found, &format!("a `{word}` type"), span, needs))
}
