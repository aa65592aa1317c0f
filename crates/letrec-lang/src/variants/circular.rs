//! Exercises 3.35 and 3.36: a `letrec` closure is built once, and stored in the link that it keeps.
//!
//! That is a cycle, which counting references cannot free. So each such knot is listed, and a
//! sweep cuts those that nothing else holds. Links never change once tied and the store is
//! reached by number, so there are no other cycles.

use front::parse::Parse;
use front::{Describe, Name, Result};
use language::{Interpreter, Program, Variant};
use machine::{Eval, Machine};
use proc_lang::procedure::{Procedures, Record};
use resources::{Deep, Sweeper};
use std::cell::RefCell;
use std::marker::PhantomData;
use std::rc::{Rc, Weak};
use values::{Environment, Inspect, Names, Recursive, Rib, Value, tally};

pub(super) fn variant<E: Parse + Eval<Circular>>() -> Variant {
    let about = "`letrec` closures built once and tied into a cycle (exercises 3.35, 3.36)";
    Variant::new("circular", about, |_| Box::new(Sweeping::<E>(PhantomData)))
}

/// A chain of bindings, whose `letrec` links hold finished closures.
#[derive(Clone)]
pub struct Circular(Option<Rc<Deep<(Link, Circular)>>>);

enum Link {
    Binding(Name, Value),
    Knot(Rc<Names>, RefCell<Vec<Value>>),
}

impl<E: Describe> Procedures<E> for Circular {
    type Closure = Record<E, Circular>;
}

impl Environment for Circular {
    fn empty() -> Circular {
        Circular(None)
    }

    #[inline]
    fn extend(&self, var: Name, val: Value) -> Circular {
        Circular(Some(Rc::new(Deep::new((Link::Binding(var, val), self.clone())))))
    }

    fn extend_rec(&self, bindings: Recursive<Circular>) -> Circular {
        let link = Rc::new(Deep::new((
            Link::Knot(bindings.names.clone(), RefCell::default()),
            self.clone(),
        )));
        let env = Circular(Some(link.clone()));
        if let (Link::Knot(_, closures), _) = &**link {
            closures.replace(bindings.bindings(&env).map(|(_, closure)| closure).collect());
        }
        remember(Rc::downgrade(&link));
        env
    }

    #[inline(always)]
    fn apply(&self, search_var: Name) -> Option<Value> {
        let (mut env, mut links) = (self, tally::Links::default());
        loop {
            let (link, saved) = &***env.0.as_ref()?;
            match link {
                Link::Binding(var, val) if *var == search_var => return Some(val.clone()),
                Link::Binding(..) => {}
                Link::Knot(names, closures) => {
                    if let Some(index) = names.position(search_var) {
                        return closures.borrow().get(index).cloned();
                    }
                }
            }
            env = saved;
            links.follow();
        }
    }
}

impl Inspect for Circular {
    fn rib(&self) -> Option<Rib> {
        let place = self.0.as_ref()?;
        let (link, saved) = &***place;
        let bindings = match link {
            Link::Binding(var, val) => vec![(*var, val.clone())],
            Link::Knot(names, closures) => {
                names.in_order().iter().copied().zip(closures.borrow().clone()).collect()
            }
        };
        Some(Rib::new(place, bindings).extending(saved))
    }
}

type Knot = Weak<Deep<(Link, Circular)>>;

thread_local! {
    static KNOTS: RefCell<Sweeper> = RefCell::default();
}

fn remember(knot: Knot) {
    KNOTS.with_borrow_mut(|knots| knots.remember(move || keep_or_cut(&knot)));
}

fn sweep() {
    KNOTS.with_borrow_mut(Sweeper::sweep);
}

fn keep_or_cut(knot: &Knot) -> bool {
    let holders = knot.strong_count();
    let Some(link) = knot.upgrade() else { return false };
    let (Link::Knot(_, closures), _) = &**link else { return false };
    let is_shared = |val: &Value| matches!(val, Value::Proc(p) if p.is_shared());
    let is_held = holders > closures.borrow().len() || closures.borrow().iter().any(is_shared);
    if !is_held {
        closures.take();
    }
    is_held
}

/// Sweeps after each program, and when its session ends.
struct Sweeping<E>(PhantomData<E>);

impl<E: Parse + Eval<Circular>> Interpreter for Sweeping<E> {
    fn run(&mut self, program: &mut Program<'_>, m: &mut Machine) -> Result<Option<Value>> {
        let value = let_lang::variants::value_of_program::<E, Circular>(program, m);
        sweep();
        value.map(Some)
    }
}

impl<E> Drop for Sweeping<E> {
    fn drop(&mut self) {
        if KNOTS.try_with(|_| ()).is_ok() {
            sweep();
        }
    }
}
