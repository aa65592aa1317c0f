//! The meaning of the two expressions that TYPED-OO adds (section 9.5).

use crate::syntax::Test;
use classes::Objects;
use classes::class::Class;
use classes::declarations::{ClassDecl, OBJECT, Program};
use classes::object::{self, to_object};
use classes::syntax::{Exp, Own};
use front::{Describe, Error, ErrorKind, Form, Identifier, Name, Node, Result, abridged};
use implicit_refs::environment::{Env, Variables};
use implicit_refs::store::Location;
use machine::Next::Done;
use machine::{Eval, Machine, Step};
use values::Value;

/// An expression without its types.
pub(crate) enum Untyped {
    Classes(Exp<Untyped>),
    /// With each of these two is the name of the [`marker`] for its class name.
    Cast(Box<Test<Untyped>>, Name),
    InstanceOf(Box<Test<Untyped>>, Name),
}

// helper
/// A class gets a method of this name for itself, and one for each interface that it implements. No
/// program can write the name, and descendants inherit the method, so a test is one look-up.
pub fn marker(supertype: Name) -> Name {
    Name::new(&format!("is an instance of {supertype}"))
}

impl Eval<Env> for Untyped {
    #[inline(always)]
    fn step<'e>(&'e self, env: &Env, m: &mut Machine) -> Step<'e, Self, Env> {
        match self {
            Untyped::Classes(exp) => classes::eval::value_of(exp, env, m),
            // clause: cast-exp
            Untyped::Cast(test, marker) => {
                let val = m.value_of(&test.exp, env)?;
                let class = to_object::<Untyped>(&val, test.exp.span, m)?.class();
                if !is_subclass(class, &test.class_name, *marker) {
                    return Err(cannot_cast(class.name(), &test.class_name));
                }
                Ok(Done(val))
            }
            // clause: instanceof-exp
            Untyped::InstanceOf(test, marker) => {
                let val = m.value_of(&test.exp, env)?;
                let class = to_object::<Untyped>(&val, test.exp.span, m)?.class();
                Ok(Done(is_subclass(class, &test.class_name, *marker).into()))
            }
        }
    }
}

// helper
/// The book's `is-subclass?`: whether `class` is `name`, descends from it or implements it.
fn is_subclass(class: &Class<Untyped>, name: &Identifier, marker: Name) -> bool {
    class.has_method(marker) || name.name.as_str() == OBJECT
}

/// The error for an object of `class` that is no instance of `name`.
#[cold]
pub fn cannot_cast(class: Name, name: &Identifier) -> Error {
    let (own, wanted) = (abridged(class.as_str()), name.quoted());
    Error::new(
        ErrorKind::Runtime,
        format!("an object of the class `{own}` cannot be cast to {wanted}"),
    )
    .with_help("`instanceof` tells whether a cast will succeed")
}

impl Describe for Untyped {
    fn describe(&self) -> Form<'_> {
        match self {
            Untyped::Classes(exp) => exp.describe(),
            Untyped::Cast(test, _) | Untyped::InstanceOf(test, _) => test.describe(),
        }
    }
}

impl Variables for Untyped {
    #[inline(always)]
    fn value_at(location: &Location, _: &mut Machine) -> Result<Value> {
        object::value_at(location)
    }
}

impl Objects for Untyped {
    fn own(&self) -> Option<&Own<Untyped>> {
        if let Untyped::Classes(exp) = self { exp.own() } else { None }
    }

    fn tree(program: &language::Program<'_>) -> Result<Node<Program<ClassDecl<Self>, Self>>> {
        Ok(program.erased().expect("the session erases it"))
    }
}
