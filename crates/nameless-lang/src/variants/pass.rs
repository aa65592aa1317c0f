//! Running a translated program, as it is or after a variant has rewritten it.

use crate::analysis::Analysis;
use crate::environment::NamelessEnvironment;
use crate::syntax::{self, Tree};
use crate::translator::{Translate, translation_of_program};
use front::tree::node;
use front::{Node, Result};
use language::Program;
use machine::{Eval, Machine};
use resources::{memory, stack};
use values::Value;

pub(super) fn run<N: Eval<Env>, Env: NamelessEnvironment<N>>(
    exp: &Node<N>,
    program: &Program<'_>,
    m: &mut Machine,
) -> Result<Value> {
    m.value_of(exp, &Env::empty().extend(program.globals.iter().rev().map(|(_, val)| val.clone())))
}

/// A variant's change to a translated program.
type Pass<N> = fn(&Node<N>, &Analysis) -> Result<Node<N>>;

/// Translates a program, makes the changes of `pass`, and runs it in an `Env`.
pub(super) fn run_after<E: Translate<N>, N: Tree + Eval<Env>, Env: NamelessEnvironment<N>>(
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
pub(super) fn rewrite<N: Tree>(old: &Node<N>, change: &mut Change<N>) -> Result<Node<N>> {
    stack::deeper(|| {
        let copy = node(old.span, old.exp.map(&mut |child| rewrite(child, change))?);
        // A change may make much of one node, and those are made on the way back.
        memory::check()?;
        Ok(change(old, &copy).map_or(copy, |exp| node(old.span, N::new(exp))))
    })
}
