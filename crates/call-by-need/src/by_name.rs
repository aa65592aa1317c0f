//! Call by name (exercise 4.39): a thunk stays, and is evaluated each time that its value is needed.

use crate::eval;
use call_by_reference::call::Operands;
use call_by_reference::eval::value_of;
use call_by_reference::syntax::{self, Exp};
use front::parse::Parse;
use front::{Node, Production, Result};
use implicit_refs::environment::{Env, Variables};
use implicit_refs::store::{Content, Location};
use language::{Exercise, Interpreter, Program};
use machine::Machine;
use values::Value;

pub(crate) const EXERCISE: Exercise = Exercise::new(
    "4.39",
    "by-name",
    "call by name: a thunk is evaluated at every use",
    |grammar| {
        grammar.restate([VAR]);
    },
)
.changing();

const VAR: Production = Production::new(
    "exercise 4.39",
    "var-exp",
    "",
    "ρ ⊢ x ⇒ v, where ρ(x) holds v; or it holds (thunk e ρ') and ρ' ⊢ e ⇒ v",
);

machine::tree! {
    struct ByName(Exp<ByName>): syntax::parse, Exp::describe, value_of
    where Env = Env; with crate::detour::of
}

impl Variables for ByName {
    // helper (4.39)
    /// The value of a variable that denotes `ref1`. A thunk there stays.
    fn value_at(ref1: &Location, m: &mut Machine) -> Result<Value> {
        match ref1.content() {
            Content::Thunk(thunk) => {
                // Without any call this can take exponential time, so it counts as one.
                m.count_call()?;
                thunk.value_of_thunk(m)
            }
            _ => ref1.deref(),
        }
    }
}

impl Operands for ByName {
    fn value_of_operand(rand: &Node<ByName>, env: &Env, m: &mut Machine) -> Result<Location> {
        eval::value_of_operand(rand, &rand.exp.0, env, m)
    }
}

/// An interpreter that calls by name if the switch is on, and is otherwise that of the tree `E`.
pub(crate) fn start_either<E: Parse + Variables>(m: &mut Machine) -> Box<dyn Interpreter> {
    Box::new(Either(EXERCISE, [implicit_refs::start::<E>(m), implicit_refs::start::<ByName>(m)]))
}

/// The first interpreter, or if the exercise is on, the second.
pub(crate) struct Either(pub(crate) Exercise, pub(crate) [Box<dyn Interpreter>; 2]);

impl Interpreter for Either {
    fn run(&mut self, program: &mut Program<'_>, m: &mut Machine) -> Result<Option<Value>> {
        self.1[usize::from(self.0.is_on(program.grammar))].run(program, m)
    }
}
