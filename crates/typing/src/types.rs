//! Types. A part that occurs twice is shared, so a type may be exponentially larger as text.

use front::{Name, Result, Span};
use resources::{Deep, stack};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A constructor and its parts. Cloning one is cheap.
#[derive(Clone)]
pub struct Type(Rc<Deep<Contents>>);

struct Contents {
    constructor: Constructor,
    parts: Box<[Type]>,
    origin: Option<(Span, &'static str)>,
    has_unknowns: bool,
    has_generics: bool,
    last_opaque: Option<Span>,
}

/// What kind of type it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Constructor {
    /// `int`; or with parts, `(listof int)`.
    Word(&'static str),
    /// A procedure. Its parts are the arguments, and then the result.
    Proc,
    /// A type that goes by a name. The place of its declaration tells two of one name apart.
    Named(Name, Option<Span>),
    /// The same, for one whose representation is hidden.
    Opaque(Name, Span),
    /// A type that is yet to be found.
    Unknown(usize),
    /// Any type, chosen anew at each use of the variable that has it.
    Generic(usize),
}

/// What [`Type::rewritten`] is to do with a part.
pub enum Rewrite {
    /// Put this in its place.
    To(Type),
    /// Put this in its place, with each of its own parts rewritten.
    Inside(Type),
}

/// The parts that have been rewritten. Each is kept with its result, lest another come to have its id.
#[derive(Default)]
pub struct Rewritten(FxHashMap<usize, [Type; 2]>);

impl Type {
    /// The type that `constructor` makes of `parts`.
    pub fn new(constructor: Constructor, parts: impl Into<Box<[Type]>>) -> Type {
        Type::made(constructor, parts.into(), None)
    }

    /// `int`
    pub fn int() -> Type {
        Type::word("int", [])
    }

    /// `bool`
    pub fn bool() -> Type {
        Type::word("bool", [])
    }

    /// `word`, or `(word part ...)`.
    pub fn word(word: &'static str, parts: impl Into<Box<[Type]>>) -> Type {
        Type::new(Constructor::Word(word), parts)
    }

    /// `(argument * ... -> result)`
    pub fn proc(mut arguments: Vec<Type>, result: Type) -> Type {
        arguments.push(result);
        Type::new(Constructor::Proc, arguments)
    }

    /// The same, as one that the text at `span` brought in. `why` goes on from "is expected because".
    pub fn because(&self, span: Span, why: &'static str) -> Type {
        Type::made(self.constructor(), self.0.parts.clone(), Some((span, why)))
    }

    /// The same, as the type of the expression at `span`.
    pub fn of(&self, span: Span) -> Type {
        self.because(span, "of this expression")
    }

    /// Its constructor.
    pub fn constructor(&self) -> Constructor {
        self.0.constructor
    }

    /// Its parts.
    pub fn parts(&self) -> &[Type] {
        &self.0.parts
    }

    /// Its arguments and its result, if it is a procedure's.
    pub fn as_proc(&self) -> Option<(&[Type], &Type)> {
        let (result, arguments) = self.parts().split_last()?;
        (self.constructor() == Constructor::Proc).then_some((arguments, result))
    }

    /// Whether the two differ at most in what their parts are.
    pub fn is_shaped_as(&self, other: &Type) -> bool {
        self.constructor() == other.constructor() && self.parts().len() == other.parts().len()
    }

    /// Whether it has an [unknown](Constructor::Unknown) anywhere in it.
    pub fn has_unknowns(&self) -> bool {
        self.0.has_unknowns
    }

    /// Whether it has a [generic](Constructor::Generic) anywhere in it.
    pub fn has_generics(&self) -> bool {
        self.0.has_generics
    }

    /// The last of the places that declare the [opaque](Constructor::Opaque) types in it.
    pub fn last_opaque(&self) -> Option<Span> {
        self.0.last_opaque
    }

    /// What tells it from every other type that is alive, equal or not.
    pub fn id(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// The type that `step` makes of it, from the outside in. A shared part is rewritten once, and
    /// one in which nothing changes stays shared.
    pub fn rewritten(
        &self,
        step: &mut dyn FnMut(&Type) -> Rewrite,
        done: &mut Rewritten,
    ) -> Result<Type> {
        let ty = match step(self) {
            Rewrite::To(new) => return Ok(new),
            Rewrite::Inside(ty) if let Some([_, new]) = done.0.get(&ty.id()) => {
                return Ok(new.clone());
            }
            Rewrite::Inside(ty) => ty,
        };
        let parts = ty.parts().iter().map(|part| stack::deeper(|| part.rewritten(step, done)));
        let parts: Box<[Type]> = parts.collect::<Result<_>>()?;
        let is_same = parts.iter().map(Type::id).eq(ty.parts().iter().map(Type::id));
        let new =
            if is_same { ty.clone() } else { Type::made(ty.constructor(), parts, ty.0.origin) };
        done.0.insert(ty.id(), [ty, new.clone()]);
        Ok(new)
    }

    pub(crate) fn origin(&self) -> Option<(Span, &'static str)> {
        self.0.origin
    }

    fn made(
        constructor: Constructor,
        parts: Box<[Type]>,
        origin: Option<(Span, &'static str)>,
    ) -> Type {
        let has_unknowns =
            matches!(constructor, Constructor::Unknown(_)) || parts.iter().any(Type::has_unknowns);
        let has_generics =
            matches!(constructor, Constructor::Generic(_)) || parts.iter().any(Type::has_generics);
        let last_opaque = match constructor {
            Constructor::Opaque(_, declaration) => Some(declaration),
            _ => parts.iter().filter_map(Type::last_opaque).max(),
        };
        Type(Rc::new(Deep::new(Contents {
            constructor,
            parts,
            origin,
            has_unknowns,
            has_generics,
            last_opaque,
        })))
    }
}
