//! The meaning of the two expressions that TYPED-OO adds (section 9.5).

use crate::syntax::Test;
use classes::Objects;
use classes::declarations::{ClassDecl, OBJECT, Program};
use classes::object::{self, to_object};
use classes::syntax::{Exp, Own};
use front::{Describe, Error, ErrorKind, Form, Name, Node, Result, abridged};
use implicit_refs::environment::{Env, Variables};
use implicit_refs::store::Location;
use machine::Next::Done;
use machine::{Eval, Machine, Step, aside};
use values::Value;

/// An expression without its types.
pub(crate) enum Untyped {
    Classes(Exp<Untyped>),
    /// With it is the name of the [`marker`] for its class name.
    Test(Box<Test<Untyped>>, Name),
}

/// A class gets a method of this name for itself, and one for each interface that it implements. No
/// program can write the name, and descendants inherit the method, so a test is one look-up.
pub(crate) fn marker(supertype: Name) -> Name {
    Name::new(&format!("is an instance of {supertype}"))
}

impl Eval<Env> for Untyped {
    #[inline(always)]
    fn step<'e>(&'e self, env: &Env, m: &mut Machine) -> Step<'e, Self, Env> {
        match self {
            Untyped::Classes(exp) => classes::eval::value_of(exp, env, m),
            Untyped::Test(test, marker) => aside(|| value_of_test(test, *marker, env, m)).map(Done),
        }
    }

    #[inline(always)]
    fn shortcut<const LEAF: bool>(&self, env: &Env) -> Option<Value> {
        let Untyped::Classes(exp) = self else { return None };
        classes::shortcut::of::<LEAF, Self, Env>(exp, env)
    }
}

// clause: cast-exp, instanceof-exp
fn value_of_test(test: &Test<Untyped>, marker: Name, env: &Env, m: &mut Machine) -> Result<Value> {
    let val = m.value_of(&test.exp, env)?;
    let class = to_object::<Untyped>(&val, test.exp.span, m)?.class();
    let is_instance = class.has_method(marker) || test.class_name.name.as_str() == OBJECT;
    match (test.is_cast, is_instance) {
        (false, _) => Ok(is_instance.into()),
        (true, true) => Ok(val),
        (true, false) => {
            let (own, wanted) = (abridged(class.name().as_str()), test.class_name.quoted());
            Err(Error::new(
                ErrorKind::Runtime,
                format!("an object of the class `{own}` cannot be cast to {wanted}"),
            )
            .with_help("`instanceof` tells whether a cast will succeed"))
        }
    }
}

impl Describe for Untyped {
    fn describe(&self) -> Form<'_> {
        match self {
            Untyped::Classes(exp) => exp.describe(),
            Untyped::Test(test, _) => test.describe(),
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
