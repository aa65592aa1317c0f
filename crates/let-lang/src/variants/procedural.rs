//! Section 2.2.3 and exercise 3.34: an environment is a function from a name to its value.

use super::program::value_of_program;
use front::Name;
use front::parse::ParseProgram;
use language::Variant;
use machine::Eval;
use resources::Deep;
use std::rc::Rc;
use values::{Environment, Inspect, Recursive, Rib, Value, tally};

pub(super) fn variant<E: ParseProgram + Eval<Procedural>>() -> Variant {
    let about = "environments and procedures as Rust closures (2.2.3, 3.3.2, exercise 3.34)";
    Variant::new("procedural", about, |_| Box::new(value_of_program::<E, Procedural>))
}

/// An environment as a Rust closure.
#[derive(Clone)]
pub struct Procedural(Rc<Search>);

/// Takes the name, and the environment itself for the sake of `letrec`.
type Search = dyn Fn(Name, &Procedural) -> Answer;

/// The book's procedures ask the saved environment by a tail call. Rust has none, so ours say
/// whom to ask.
enum Answer {
    Found(Value),
    Ask(Procedural),
    Unbound,
}

impl Environment for Procedural {
    fn empty() -> Procedural {
        Procedural(Rc::new(|_, _| Answer::Unbound))
    }

    fn extend(&self, var: Name, val: Value) -> Procedural {
        let kept = Deep::new((val, self.clone()));
        Procedural(Rc::new(move |search_var, _| {
            let (val, saved) = &*kept;
            if search_var == var { Answer::Found(val.clone()) } else { Answer::Ask(saved.clone()) }
        }))
    }

    fn extend_rec(&self, bindings: Recursive<Procedural>) -> Procedural {
        let saved = Deep::new(self.clone());
        Procedural(Rc::new(move |search_var, itself| match bindings.apply(search_var, itself) {
            Some(val) => Answer::Found(val),
            None => Answer::Ask(Procedural::clone(&saved)),
        }))
    }

    fn apply(&self, search_var: Name) -> Option<Value> {
        let (mut answer, mut links) = (self.0(search_var, self), tally::Links::default());
        loop {
            answer = match answer {
                Answer::Found(val) => return Some(val),
                Answer::Unbound => return None,
                Answer::Ask(saved) => saved.0(search_var, &saved),
            };
            links.follow();
        }
    }
}

/// A function cannot be looked into, so a trace shows no bindings.
impl Inspect for Procedural {
    fn rib(&self) -> Option<Rib> {
        Some(Rib::opaque(&self.0))
    }
}
