//! The nameless variants. Each but the first rewrites the translated program before running it.

mod flat;
mod known;
mod ribcage;

pub use flat::{Capture, FlatLetrec};
pub use known::KnownCall;
pub use ribcage::Ribs;

use crate::analysis::Analysis;
use crate::environment::{Chain, NamelessEnvironment};
use crate::syntax::{self, Tree};
use crate::translator::{Translate, translation_of_program};
use front::tree::node;
use front::{Describe, Form, Node, Result};
use language::{Program, Variant};
use machine::{Eval, Machine, Next};
use resources::stack;
use std::rc::Rc;
use values::Value;

/// The nameless variants, for programs that are read as `E` and run as `N`.
pub fn all<E: Translate<N>, N: Tree + Eval<Chain<N>> + Eval<Ribs<N>>>() -> Vec<Variant> {
    let nameless = Variant::new("nameless", "a chain of values, found by depth (3.7)", |_| {
        Box::new(|program: &Program<'_>, m: &mut Machine| {
            run::<N, Chain<N>>(&translation_of_program::<E, N>(program)?, program, m)
        })
    });
    let all =
        [nameless, ribcage::variant::<E, N>(), flat::variant::<E, N>(), known::variant::<E, N>()];
    all.map(Variant::resolving_names).to_vec()
}

fn run<N: Eval<Env>, Env: NamelessEnvironment<N>>(
    exp: &Node<N>,
    program: &Program<'_>,
    m: &mut Machine,
) -> Result<Value> {
    m.value_of(exp, &Env::empty().extend(program.globals.iter().rev().map(|(_, val)| val.clone())))
}

/// A variant's change to a translated program.
type Pass<N> = fn(&Node<N>, &Analysis) -> Result<Node<N>>;

/// Translates a program, makes the changes of `pass`, and runs it in an `Env`.
fn run_after<E: Translate<N>, N: Tree + Eval<Env>, Env: NamelessEnvironment<N>>(
    pass: Pass<N>,
) -> impl Fn(&Program<'_>, &mut Machine) -> Result<Value> {
    move |program, m| {
        let mut exp = translation_of_program::<E, N>(program)?;
        exp = pass(&exp, &Analysis::of(&exp, program.globals.names())?)?;
        run::<N, Env>(&exp, program, m)
    }
}

/// Is given each old node, and its copy round the new children; may give a form in its place.
type Change<'a, N> = dyn FnMut(&Node<N>, &Node<N>) -> Option<syntax::Exp<N>> + 'a;

/// Rebuilds `old` from the leaves up, in the order of the text.
fn rewrite<N: Tree>(old: &Node<N>, change: &mut Change<N>) -> Result<Node<N>> {
    stack::deeper(|| {
        let copy = node(old.span, old.exp.map(&mut |child| rewrite(child, change))?);
        Ok(change(old, &copy).map_or(copy, |exp| node(old.span, N::new(exp))))
    })
}

/// A form that only a variant's pass makes.
pub enum Exp<E: 'static> {
    /// A procedure with a flat closure.
    Capture(Rc<Capture<E>>),
    /// A `letrec` with flat closures.
    FlatLetrec(Rc<FlatLetrec<E>>),
    /// A call of a known procedure.
    KnownCall(Rc<KnownCall<E>>),
    /// Where a closure that is not needed would have been built.
    NoClosure,
}

impl<E> Clone for Exp<E> {
    fn clone(&self) -> Self {
        match self {
            Exp::Capture(exp) => Exp::Capture(exp.clone()),
            Exp::FlatLetrec(exp) => Exp::FlatLetrec(exp.clone()),
            Exp::KnownCall(exp) => Exp::KnownCall(exp.clone()),
            Exp::NoClosure => Exp::NoClosure,
        }
    }
}

impl<E: Describe> Exp<E> {
    pub(crate) fn describe(&self) -> Form<'_> {
        match self {
            Exp::Capture(exp) => exp.describe(),
            Exp::FlatLetrec(exp) => exp.describe(),
            Exp::KnownCall(exp) => exp.describe(),
            Exp::NoClosure => Form::new(&known::NO_CLOSURE),
        }
    }

    #[inline(always)]
    pub(crate) fn value_of<Env>(&self, env: &Env, m: &mut Machine) -> Result<Next<'_, E, Env>>
    where
        E: Eval<Env>,
        Env: NamelessEnvironment<E>,
    {
        match self {
            Exp::Capture(exp) => Ok(exp.value_of(env)),
            Exp::FlatLetrec(exp) => Ok(exp.value_of(env)),
            Exp::KnownCall(exp) => exp.value_of(env, m),
            Exp::NoClosure => Ok(Next::Done(Value::Empty)),
        }
    }
}
