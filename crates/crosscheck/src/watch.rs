//! The observer under which a program is tried as a test.

use front::{Error, Result, Span};
use generator::{Recipes, ValuesByPlace};
use machine::{Entry, Event, Observer, Schedule};
use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;
use values::{Notation, Value};

/// What fits in the narrowest integers in common use, which have 31 bits.
const SMALL: Range<i64> = -(1 << 29)..1 << 29;

/// For each value that is awaited: whether it is thrown away, and the expressions that will have it,
/// the innermost last.
type Awaited = Vec<(bool, Vec<(Span, &'static str)>)>;
type Values = Rc<RefCell<ValuesByPlace>>;

/// Stops a run that depends on a large integer or an arbitrary value.
#[derive(Default)]
pub(crate) struct Watch {
    awaited: Awaited,
    /// The same for each continuation that is kept as a value, and each thread that does not run.
    captured: HashMap<usize, Awaited>,
    suspended: HashMap<usize, Awaited>,
    running: usize,
    values: Values,
    arbitrary: Vec<&'static str>,
    discarding: Vec<&'static str>,
    discarding_calls: Vec<&'static str>,
    large_integers: bool,
}

impl Watch {
    pub(crate) fn new(recipes: &Recipes, values: Values) -> Watch {
        Watch {
            values,
            arbitrary: recipes.arbitrary.clone(),
            discarding: recipes.discarding.clone(),
            discarding_calls: recipes.discarding_calls.clone(),
            large_integers: recipes.style.large_integers,
            ..Watch::default()
        }
    }

    fn is_at(&self, productions: &[&str]) -> bool {
        let innermost = self.awaited.last().and_then(|(_, exps)| exps.last());
        innermost.is_some_and(|(_, production)| productions.contains(production))
    }
}

impl Observer for Watch {
    fn observe(&mut self, event: Event<'_>, _: Notation) -> Result<()> {
        match event {
            Event::Enter { entry, exp, .. } => {
                // A new thread has yet to await anything, and its value is thrown away.
                if self.running > 0 && self.awaited.is_empty() {
                    self.awaited.push((true, Vec::new()));
                } else if matches!(entry, Entry::Operand | Entry::AwaitedCall) {
                    let is_discarded = self.is_at(&self.discarding)
                        || entry == Entry::AwaitedCall && self.is_at(&self.discarding_calls);
                    self.awaited.push((is_discarded, Vec::new()));
                }
                let entered = (exp.span(), exp.form().production().name);
                self.awaited.last_mut().into_iter().for_each(|(_, exps)| exps.push(entered));
            }
            Event::Return(value) => {
                let is_arbitrary = self.is_at(&self.arbitrary);
                let (is_discarded, exps) = self.awaited.pop().unwrap_or_default();
                let is_small = matches!(value, Value::Int(n) if SMALL.contains(n));
                let is_large = value.integer().is_some() && !is_small && !self.large_integers;
                if is_large || is_arbitrary && !is_discarded {
                    return Err(Error::usage("this is no fair test"));
                }
                for (span, _) in exps {
                    self.values.borrow_mut().entry(span.bytes()).or_default().push(value.clone());
                }
            }
            Event::Unwind(count) => self.awaited.truncate(self.awaited.len().saturating_sub(count)),
            Event::Capture(number) => drop(self.captured.insert(number, self.awaited.clone())),
            Event::Resume(number) => {
                self.awaited = self.captured.get(&number).cloned().unwrap_or_default()
            }
            Event::Schedule(Schedule { running, .. }) => {
                self.suspended.insert(self.running, std::mem::take(&mut self.awaited));
                (self.running, self.awaited) =
                    (running, self.suspended.remove(&running).unwrap_or_default());
            }
            _ => {}
        }
        Ok(())
    }
}
