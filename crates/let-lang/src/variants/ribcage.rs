//! Exercise 2.11: a chain of ribs. Bindings that are made together share one link.

use super::program::value_of_program;
use front::parse::ParseProgram;
use front::{Identifier, Name};
use language::Variant;
use machine::Eval;
use resources::Deep;
use std::rc::Rc;
use values::{Environment, Inspect, Recursive, Rib, Value, Values, tally};

pub(super) fn variant<E: ParseProgram + Eval<Ribcage>>() -> Variant {
    let about = "a chain of ribs, each a vector of names and one of values (exercise 2.11)";
    Variant::new("ribcage", about, |_| Box::new(value_of_program::<E, Ribcage>))
}

/// A chain of ribs, the newest first.
#[derive(Clone)]
pub struct Ribcage(Option<Rc<Deep<(Bindings, Ribcage)>>>);

enum Bindings {
    Values { vars: Vec<Name>, vals: Vec<Value> },
    Recursive(Recursive<Ribcage>),
}

impl Ribcage {
    fn with(&self, rib: Bindings) -> Ribcage {
        Ribcage(Some(Rc::new(Deep::new((rib, self.clone())))))
    }
}

impl Environment for Ribcage {
    fn empty() -> Ribcage {
        Ribcage(None)
    }

    fn extend(&self, var: Name, val: Value) -> Ribcage {
        self.with(Bindings::Values { vars: vec![var], vals: vec![val] })
    }

    fn extend_all(&self, vars: &[Identifier], vals: impl Values) -> Ribcage {
        let vars = vars.iter().map(|var| var.name).collect();
        self.with(Bindings::Values { vars, vals: vals.collect() })
    }

    fn extend_rec(&self, bindings: Recursive<Ribcage>) -> Ribcage {
        self.with(Bindings::Recursive(bindings))
    }

    fn apply(&self, search_var: Name) -> Option<Value> {
        let (mut env, mut links) = (self, tally::Links::default());
        loop {
            let (rib, saved) = &***env.0.as_ref()?;
            let found = match rib {
                Bindings::Values { vars, vals } => {
                    vars.iter().position(|&var| var == search_var).map(|at| vals[at].clone())
                }
                Bindings::Recursive(bindings) => bindings.apply(search_var, env),
            };
            if found.is_some() {
                return found;
            }
            env = saved;
            links.follow();
        }
    }
}

impl Inspect for Ribcage {
    fn rib(&self) -> Option<Rib> {
        let link = self.0.as_ref()?;
        let (bindings, saved) = &***link;
        let rib = match bindings {
            Bindings::Values { vars, vals } => {
                Rib::new(link, vars.iter().copied().zip(vals.clone()))
            }
            Bindings::Recursive(bindings) => Rib::new(link, bindings.bindings(self)),
        };
        Some(rib.extending(saved))
    }
}
