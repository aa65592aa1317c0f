//! What a check has beside its expression: the type environment, and what is kept for a view.

use crate::derivation::Record;
use crate::{Agreements, Conflict, Derivation, Detail, GlobalTypes, Type};
use front::{Name, Result};
use rustc_hash::FxHashMap;
use std::any::Any;
use std::rc::Rc;

/// A variable and its type.
pub type Binding = (Name, Type);

/// The state of one check.
pub struct Context {
    globals: Rc<GlobalTypes>,
    /// For each name, the types that it has in the scopes round the expression, the nearest last.
    tenv: FxHashMap<Name, Vec<Type>>,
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
        let (tenv, agreed, record, settled, declared, interfaces) = Default::default();
        Context { globals, tenv, agreed, record, settled, declared, interfaces }
    }

    /// The same, keeping its judgments in some `detail`. `names` are those of the initial bindings.
    pub fn recording(mut self, detail: Detail, names: impl Iterator<Item = Name>) -> Context {
        let bindings = names.filter_map(|name| Some((name, self.globals.get(name)?.clone())));
        self.record = Some(Record::new(detail, bindings.collect()));
        self
    }

    /// The types of the initial bindings.
    pub fn globals(&self) -> &Rc<GlobalTypes> {
        &self.globals
    }

    /// The book's `apply-tenv`.
    pub fn apply_tenv(&self, var: Name) -> Option<&Type> {
        self.local(var).or_else(|| self.globals.get(var))
    }

    /// The same, without the initial bindings.
    pub fn local(&self, var: Name) -> Option<&Type> {
        self.tenv.get(&var)?.last()
    }

    /// What earlier programs have declared, or else the default.
    pub fn declared_before<T: Any + Clone + Default>(&self) -> T {
        self.globals.declared.as_ref().and_then(|it| it.downcast_ref()).cloned().unwrap_or_default()
    }

    /// Shows a scope in the derivation, for a language that looks its `count` bindings up itself.
    /// Only those that fit a line are read. If it `is_apart`, it extends no other. It is
    /// [left](Context::leave) as one that has no bindings.
    pub fn show(&mut self, is_apart: bool, count: usize, bindings: impl Iterator<Item = Binding>) {
        if let Some(record) = &mut self.record {
            record.enter(is_apart, count, bindings);
        }
    }

    /// The type of every binding in scope, hidden or not, beside the initial ones.
    pub fn types_in_scope(&self) -> impl Iterator<Item = &Type> {
        self.tenv.values().flatten()
    }

    /// The book's `extend-tenv`, until the scope is [left](Context::leave). Of two equal names, the
    /// first wins.
    pub fn enter(&mut self, bindings: &[Binding]) {
        for (var, ty) in bindings.iter().rev() {
            self.tenv.entry(*var).or_default().push(ty.clone());
        }
        self.show(false, bindings.len(), bindings.iter().cloned());
    }

    /// Leaves the scope that was last entered, which had these `bindings`.
    pub fn leave(&mut self, bindings: &[Binding]) {
        for (var, _) in bindings {
            self.tenv.entry(*var).or_default().pop();
        }
        self.record.iter_mut().for_each(Record::leave);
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
