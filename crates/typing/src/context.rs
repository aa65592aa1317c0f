//! What a check has beside its expression and its type environment.

use crate::derivation::Record;
use crate::{Agreements, Blame, Conflict, Derivation, Detail, GlobalTypes, Tenv, Type};
use front::print::Origins;
use front::{Name, Result};
use rustc_hash::FxHashMap;
use std::any::Any;
use std::rc::Rc;

/// A variable and its type.
pub type Binding = (Name, Type);

/// The state of one check.
pub struct Context {
    globals: Rc<GlobalTypes>,
    /// Only for released functions: each name's types in the scopes entered, the nearest last.
    pub(crate) entered: FxHashMap<Name, Vec<Type>>,
    agreed: Agreements,
    pub(crate) record: Option<Record>,
    /// The new types of the [open](GlobalTypes::open) bindings, for the session to keep.
    pub settled: Vec<Binding>,
    /// What is [declared](GlobalTypes::declared) after this program, likewise.
    pub declared: Option<Rc<dyn Any>>,
    /// If a listing of the program's interfaces is wanted, its lines so far.
    pub interfaces: Option<Vec<String>>,
}

impl Context {
    /// The start of a check.
    pub fn new(globals: Rc<GlobalTypes>) -> Context {
        let (entered, agreed, record, settled, declared, interfaces) = Default::default();
        Context { globals, entered, agreed, record, settled, declared, interfaces }
    }

    /// The same, keeping its judgments in some `detail`. `names` are those of the initial bindings.
    pub fn recording(mut self, detail: Detail, names: impl Iterator<Item = Name>) -> Context {
        let bindings = names.filter_map(|name| Some((name, self.globals.get(name)?.clone())));
        self.record = Some(Record::new(detail, bindings.collect()));
        self
    }

    /// Has its judgments show the forms that have been rewritten.
    #[doc(hidden)]
    pub fn show_as_written(&mut self, origins: Option<Rc<dyn Origins>>) {
        self.record.iter_mut().for_each(|record| record.origins = origins.clone());
    }

    /// The types of the initial bindings.
    pub fn globals(&self) -> &Rc<GlobalTypes> {
        &self.globals
    }

    /// The type of `var` in `tenv`, or else in the initial bindings.
    pub fn type_in(&self, tenv: &Tenv, var: Name) -> Option<Type> {
        tenv.get(var).or_else(|| self.globals.get(var).cloned())
    }

    /// What earlier programs have declared, or else the default.
    pub fn declared_before<T: Any + Clone + Default>(&self) -> T {
        self.globals.declared.as_ref().and_then(|it| it.downcast_ref()).cloned().unwrap_or_default()
    }

    /// Adds `bindings` to `tenv`. Of two equal names, the first wins.
    pub fn extend(&mut self, tenv: &mut Tenv, bindings: &[Binding]) {
        tenv.add(bindings);
        self.show_in(tenv, false, bindings.len(), bindings.iter().cloned());
    }

    /// Has a derivation show `tenv` with `count` more bindings, which its language looks up for
    /// itself. Only those that fit a line are read. If it `is_apart`, it then extends no other.
    #[doc(hidden)]
    pub fn show_in(
        &mut self,
        tenv: &mut Tenv,
        is_apart: bool,
        count: usize,
        bindings: impl Iterator<Item = Binding>,
    ) {
        if let Some(record) = &mut self.record {
            record.env = tenv.number;
            record.enter(is_apart, count, bindings);
            tenv.number = record.env;
        }
    }

    /// Fails unless the two types are equal.
    #[doc(hidden)]
    pub fn check_equal(&mut self, found: &Type, expected: &Type, blame: Blame) -> Result<()> {
        match self.difference(found, expected)? {
            Some(conflict) => Err(blame.error(found, expected, &conflict)),
            None => Ok(()),
        }
    }

    /// The first parts in which the two types differ, if they do.
    pub fn difference(&mut self, found: &Type, expected: &Type) -> Result<Option<Conflict>> {
        self.agreed.difference(found, expected)
    }

    /// Puts what `solved` makes of it in the place of each type that has been recorded.
    pub fn solve(&mut self, mut solved: impl FnMut(&Type) -> Result<Type>) -> Result<()> {
        let mut types = self.record.iter_mut().flat_map(Record::types);
        types.try_for_each(|ty| solved(ty).map(|new| *ty = new))
    }

    /// What was recorded.
    pub fn into_derivation(self) -> Result<Derivation> {
        self.record.map_or_else(|| Ok(Derivation::default()), Record::into_derivation)
    }
}
