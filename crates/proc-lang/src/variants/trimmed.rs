//! Exercise 3.26: a closure keeps only its free variables, and so lets go of all else.

use crate::procedure::{Lambda, Procedures, Record};
use front::parse::ParseProgram;
use front::scopes::{ClosureSite, Scopes};
use front::tree::NodeId;
use front::{Describe, Name, Phrase, Result};
use language::{Program, Variant};
use let_lang::variants::init_env;
use machine::{Eval, Machine};
use resources::memory;
use rustc_hash::FxHashMap;
use std::rc::Rc;
use values::{Environment, Inspect, List, Recursive, Rib, Value};

/// The variant `trimmed`, for the tree `E`.
pub fn trimmed<E: ParseProgram + Eval<Trimmed>>() -> Variant {
    let about =
        "a closure keeps only its free variables, worked out before the run (exercise 3.26)";
    Variant::new("trimmed", about, |_| Box::new(value_of_program::<E>)).resolving_names()
}

fn value_of_program<E: ParseProgram + Eval<Trimmed>>(
    program: &Program<'_>,
    m: &mut Machine,
) -> Result<Value> {
    let exp = program.tree::<E>()?;
    let free = Rc::new(free_variables(&*exp, program)?);
    m.value_of(&exp, &Trimmed { list: init_env(program), free })
}

/// The free variables of each `proc` or `letrec`, by its first body.
type FreeVariables = FxHashMap<NodeId, Vec<Name>>;

fn free_variables(exp: &dyn Phrase, program: &Program<'_>) -> Result<FreeVariables> {
    let scopes = Scopes::of(exp, program.globals.names())?;
    let names = |(body, site): (NodeId, ClosureSite)| {
        memory::check()?;
        Ok((body, site.captured.iter().filter_map(|&d| scopes.declarations[d].name).collect()))
    };
    scopes.closure_sites()?.into_iter().map(names).collect()
}

/// A chain of bindings that knows what each of the program's closures needs of it.
#[derive(Clone)]
pub struct Trimmed {
    list: List,
    free: Rc<FreeVariables>,
}

impl Trimmed {
    fn with(&self, list: List) -> Trimmed {
        Trimmed { list, free: self.free.clone() }
    }

    fn trim(&self, site: NodeId) -> List {
        let vars = self.free.get(&site).into_iter().flatten();
        let bindings = vars.filter_map(|&var| Some((var, self.list.apply(var)?)));
        bindings.fold(List::empty(), |list, (var, val)| list.extend(var, val))
    }
}

impl<E: Describe> Procedures<E> for Trimmed {
    type Closure = Record<E, Trimmed>;

    fn capture(&self, lambda: &Lambda<E>) -> Trimmed {
        self.with(self.trim(lambda.body.id()))
    }
}

impl Environment for Trimmed {
    fn empty() -> Trimmed {
        Trimmed { list: List::empty(), free: Rc::default() }
    }

    fn extend(&self, var: Name, val: Value) -> Trimmed {
        self.with(self.list.extend(var, val))
    }

    /// The procedures see each other over the trimmed environment; the body sees them over all.
    fn extend_rec(&self, bindings: Recursive<Trimmed>) -> Trimmed {
        let (Recursive { names, make, site }, free) = (bindings.clone(), self.free.clone());
        let make = move |index, list: &List| {
            make(index, &Trimmed { list: list.clone(), free: free.clone() })
        };
        let home =
            self.with(self.trim(site).extend_rec(Recursive { names, make: Rc::new(make), site }));
        bindings.bindings(&home).rfold(self.clone(), |env, (var, val)| env.extend(var, val))
    }

    #[inline]
    fn apply(&self, search_var: Name) -> Option<Value> {
        self.list.apply(search_var)
    }
}

impl Inspect for Trimmed {
    fn rib(&self) -> Option<Rib> {
        self.list.rib()
    }
}
