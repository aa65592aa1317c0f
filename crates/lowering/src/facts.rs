//! What the first pass finds out about a program's variables.
//!
//! Variables that may denote one location are in one class, and are all kept in the same way. An
//! operand that lends its location joins the class of the parameter. Where the procedure is not known,
//! one class stands for that parameter of every procedure that might be called there.

use front::{Identifier, Name, Span};
use rustc_hash::{FxHashMap, FxHashSet};

/// A declaration of a variable. It is the same in both passes.
pub(crate) type Binder = usize;

/// What may be true of the locations of a class.
#[derive(Clone, Copy, Default)]
pub(crate) struct Traits {
    pub(crate) is_assigned: bool,
    pub(crate) has_thunks: bool,
    pub(crate) is_unset: bool,
}

impl Traits {
    pub(crate) const ASSIGNED: Traits = Traits { is_assigned: true, ..Traits::NONE };
    pub(crate) const THUNKS: Traits = Traits { has_thunks: true, ..Traits::NONE };
    pub(crate) const UNSET: Traits = Traits { is_unset: true, ..Traits::ASSIGNED };
    const NONE: Traits = Traits { is_assigned: false, has_thunks: false, is_unset: false };

    fn or(self, other: Traits) -> Traits {
        Traits {
            is_assigned: self.is_assigned || other.is_assigned,
            has_thunks: self.has_thunks || other.has_thunks,
            is_unset: self.is_unset || other.is_unset,
        }
    }
}

#[derive(Default)]
struct Entry {
    /// Another of its class, on the way to the one that has the traits.
    parent: Binder,
    traits: Traits,
    uses: usize,
    /// If it is bound to a procedure's text: the parameters of that, of any procedure that is its whole
    /// body, and so on. Each has the number of calls that are known to reach it.
    levels: Vec<(Vec<Binder>, usize)>,
}

#[derive(Default)]
pub(crate) struct Facts {
    binders: FxHashMap<(Name, Option<Span>), Binder>,
    entries: Vec<Entry>,
    /// By the number of operands, and the index of one.
    unknown: FxHashMap<(usize, usize), Binder>,
    /// What the other programs of a session may do to those.
    unseen: Traits,
    /// The parameters of every procedure.
    procedures: Vec<Vec<Binder>>,
    forms: FxHashSet<&'static str>,
    is_settled: bool,
}

impl Facts {
    pub(crate) fn new(unseen: Traits) -> Facts {
        Facts { unseen, ..Facts::default() }
    }

    pub(crate) fn is_settled(&self) -> bool {
        self.is_settled
    }

    pub(crate) fn binder(&mut self, var: Identifier) -> Binder {
        self.named(var.name, Some(var.span))
    }

    /// An initial binding has no place.
    pub(crate) fn named(&mut self, name: Name, span: Option<Span>) -> Binder {
        *self
            .binders
            .entry((name, span))
            .or_insert_with(|| new_entry(&mut self.entries, Traits::NONE))
    }

    /// What stands for the parameter at `index` of any procedure that has `count`.
    pub(crate) fn unknown(&mut self, count: usize, index: usize) -> Binder {
        *self
            .unknown
            .entry((count, index))
            .or_insert_with(|| new_entry(&mut self.entries, self.unseen))
    }

    pub(crate) fn traits(&mut self, binder: Binder) -> Traits {
        let root = self.root(binder);
        self.entries[root].traits
    }

    pub(crate) fn note(&mut self, binder: Binder, traits: Traits) {
        if !self.is_settled {
            let root = self.root(binder);
            self.entries[root].traits = self.entries[root].traits.or(traits);
        }
    }

    /// The two may denote one location.
    pub(crate) fn join(&mut self, one: Binder, other: Binder) {
        if !self.is_settled {
            let (traits, root) = (self.traits(one), self.root(one));
            self.entries[root].parent = self.root(other);
            self.note(other, traits);
        }
    }

    pub(crate) fn note_use(&mut self, binder: Binder) {
        self.entries[binder].uses += 1;
    }

    pub(crate) fn note_procedure(&mut self, parameters: Vec<Binder>) {
        self.procedures.push(parameters);
    }

    pub(crate) fn note_levels(&mut self, binder: Binder, levels: Vec<Vec<Binder>>) {
        if self.entries[binder].levels.is_empty() {
            self.entries[binder].levels = levels.into_iter().map(|level| (level, 0)).collect();
        }
    }

    /// The parameters that a call binds, where `binder` is applied to this many operands in turn.
    pub(crate) fn called(&mut self, binder: Binder, counts: &[usize]) -> Option<Vec<Binder>> {
        let levels = self.entries[binder].levels.get_mut(..counts.len())?;
        let fits =
            levels.iter().zip(counts).all(|((parameters, _), count)| parameters.len() == *count);
        let (parameters, calls) = levels.last_mut().filter(|_| fits)?;
        *calls += 1;
        Some(parameters.clone())
    }

    pub(crate) fn note_form(&mut self, name: &'static str) {
        self.forms.insert(name);
    }

    /// Whether the program has a form of this production.
    pub(crate) fn has_form(&self, name: &str) -> bool {
        self.forms.contains(name)
    }

    /// Ends the first pass. A procedure that is ever used but in a known call might be called anywhere.
    pub(crate) fn settle(&mut self) {
        let mut private = FxHashSet::<Binder>::default();
        for Entry { uses, levels, .. } in &self.entries {
            let only_called = levels.iter().take_while(|(_, calls)| calls == uses);
            private.extend(only_called.flat_map(|(parameters, _)| parameters));
        }
        for parameters in std::mem::take(&mut self.procedures) {
            for (index, parameter) in
                parameters.iter().enumerate().filter(|(_, it)| !private.contains(it))
            {
                let any = self.unknown(parameters.len(), index);
                self.join(*parameter, any);
            }
        }
        self.is_settled = true;
    }

    fn root(&mut self, mut binder: Binder) -> Binder {
        while self.entries[binder].parent != binder {
            let grandparent = self.entries[self.entries[binder].parent].parent;
            (self.entries[binder].parent, binder) = (grandparent, grandparent);
        }
        binder
    }
}

fn new_entry(entries: &mut Vec<Entry>, traits: Traits) -> Binder {
    entries.push(Entry { parent: entries.len(), traits, ..Entry::default() });
    entries.len() - 1
}
