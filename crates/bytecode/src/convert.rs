//! Between the machine's words and everyone else's values. Sharing is kept, and nothing recurs.

use crate::heap::Heap;
use crate::word::{Tag, Word};
use front::{Result, Span};
use resources::memory;
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use values::{Boolean, Procedure, Reference, Store, Value};

/// A closure in the heap, as a value.
struct Handle {
    /// The collector keeps this up to date.
    root: Rc<Cell<Word>>,
    /// The identity of the one heap in which that word means anything.
    heap: Rc<()>,
    body: Option<Span>,
}

impl Procedure for Handle {
    fn body_span(&self) -> Option<Span> {
        self.body
    }
}

impl Heap {
    pub(crate) fn export(&mut self, word: Word) -> Result<Value> {
        let (mut done, mut waiting) = (FxHashMap::default(), Vec::from_iter(word.index(Tag::Pair)));
        while let Some(&at) = waiting.last() {
            let parts = [self.words[at], self.words[at + 1]];
            match parts
                .iter()
                .filter_map(|part| part.index(Tag::Pair))
                .find(|part| !done.contains_key(part))
            {
                Some(part) => waiting.push(part),
                None => {
                    let [car, cdr] = parts.map(|part| self.export_part(part, &done));
                    done.insert(at, Value::cons(car, cdr));
                    waiting.pop();
                }
            }
            memory::check()?;
        }
        Ok(self.export_part(word, &done))
    }

    fn export_part(&mut self, word: Word, pairs: &FxHashMap<usize, Value>) -> Value {
        match word {
            Word::TRUE | Word::FALSE => (word == Word::TRUE).into(),
            Word::EMPTY => Value::Empty,
            _ if let Some(n) = word.as_int() => n.into(),
            _ if let Some(location) = word.as_reference() => Value::Ref(Reference(location)),
            _ if let Some(at) = word.index(Tag::Pair) => pairs[&at].clone(),
            _ if let Some(at) = word.index(Tag::Boxed) => self.boxed[at].clone(),
            closure => {
                if self.handles.len() == self.handles.capacity() {
                    self.handles.retain(|handle| handle.strong_count() > 0);
                    self.handles.reserve(self.handles.len());
                }
                let root = Rc::new(Cell::new(closure));
                self.handles.push(Rc::downgrade(&root));
                let entry = self.words[closure.address() + 1].high();
                let body = self.bodies.binary_search_by_key(&entry, |&(pc, _)| pc as usize);
                let body = body.ok().map(|at| self.bodies[at].1);
                Value::procedure(Handle { root, heap: self.identity.clone(), body })
            }
        }
    }

    pub(crate) fn import(&mut self, value: &Value) -> Result<Word> {
        let (mut done, mut waiting) = (FxHashMap::default(), Vec::from_iter(value.pairs().next()));
        while let Some(&pair) = waiting.last() {
            let parts = [pair.car(), pair.cdr()];
            match parts
                .iter()
                .filter_map(|part| part.pairs().next())
                .find(|part| !done.contains_key(&part.id()))
            {
                Some(part) => waiting.push(part),
                None => {
                    let [car, cdr] = parts.map(|part| self.import_part(part, &done));
                    done.insert(pair.id(), self.cons(car, cdr)?);
                    waiting.pop();
                }
            }
        }
        Ok(self.import_part(value, &done))
    }

    fn import_part(&mut self, value: &Value, pairs: &FxHashMap<usize, Word>) -> Word {
        match value {
            Value::Int(n) if let Some(word) = Word::int(*n) => word,
            Value::Bool(Boolean::True) => Word::TRUE,
            Value::Bool(Boolean::False) => Word::FALSE,
            Value::Empty => Word::EMPTY,
            Value::Ref(reference) if reference.0 < self.store.len() => Word::reference(reference.0),
            Value::Pair(pair) => pairs[&pair.id()],
            Value::Proc(proc)
                if let Some(Handle { root, heap, .. }) = proc.downcast()
                    && Rc::ptr_eq(heap, &self.identity) =>
            {
                root.get()
            }
            other => self.add_boxed(other.clone()),
        }
    }
}

/// The machine's store, for whoever looks at it between programs.
pub(crate) struct SharedStore(pub(crate) Rc<RefCell<Heap>>);

impl Store for SharedStore {
    fn newref(&mut self, val: Value) -> Result<Reference> {
        let mut heap = self.0.borrow_mut();
        let word = heap.import(&val)?;
        heap.store.push(word);
        Ok(Reference(heap.store.len() - 1))
    }

    fn deref(&self, reference: Reference) -> Option<Value> {
        let mut heap = self.0.borrow_mut();
        let word = *heap.store.get(reference.0)?;
        heap.export(word).ok()
    }

    fn setref(&mut self, reference: Reference, val: Value) -> Result<()> {
        let mut heap = self.0.borrow_mut();
        let word = heap.import(&val)?;
        heap.store.get_mut(reference.0).into_iter().for_each(|location| *location = word);
        Ok(())
    }
}
