//! Between the machine's words and everyone else's values. Sharing is kept, and nothing recurs.

use crate::heap::Heap;
use crate::instruction::slot;
use crate::word::{Tag, Word};
use core_lang::{Contents, Exported, ShapeId, shape};
use front::{Result, Span};
use resources::memory;
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};
use values::{Boolean, Procedure, Reference, Store, Value};

/// A closure or a record in the heap, as a value.
struct Handle {
    /// The collector keeps this up to date.
    root: Rc<Cell<Word>>,
    /// The one heap in which that word means anything.
    heap: Weak<RefCell<Heap>>,
    body: Option<Span>,
}

impl Procedure for Handle {
    fn body_span(&self) -> Option<Span> {
        self.body
    }
}

impl Contents for Handle {
    fn first(&self) -> Option<Value> {
        let heap = self.heap.upgrade()?;
        let mut heap = heap.try_borrow_mut().ok()?;
        let word = heap.words[self.root.get().address() + 1];
        heap.export(word).ok()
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
            Word::UNSET => core_lang::unset(),
            _ if let Some(at) = word.index(Tag::Pair) => pairs[&at].clone(),
            _ if let Some(at) = word.as_boxed() => self.boxed[at].clone(),
            _ if let Some((at, id)) = self.record(word) => self.export_record(word, at, id),
            closure => {
                let entry = self.words[closure.address() + 1].high();
                let body = self.bodies.binary_search_by_key(&entry, |&(pc, _)| pc as usize);
                Value::procedure(self.handle(closure, body.ok().map(|at| self.bodies[at].1)))
            }
        }
    }

    fn export_record(&mut self, word: Word, at: usize, id: ShapeId) -> Value {
        let length = self.words[at].high() - 1;
        let is_numbered =
            length > 1 && [shape::CELL, shape::LOCATION, shape::REFERENCE].contains(&id);
        let number = is_numbered.then(|| self.words[at + 2].as_int().unwrap_or_default() as usize);
        if let (shape::REFERENCE, Some(number)) = (id, number) {
            return Value::Ref(Reference(number));
        }
        let (shape, contents) =
            (self.shapes[id as usize].clone(), Box::new(self.handle(word, None)));
        Value::from_datum(Exported { id, shape, length, number, contents })
    }

    fn handle(&mut self, word: Word, body: Option<Span>) -> Handle {
        if self.handles.len() == self.handles.capacity() {
            self.handles.retain(|handle| handle.strong_count() > 0);
            self.handles.reserve(self.handles.len());
        }
        let root = Rc::new(Cell::new(word));
        self.handles.push(Rc::downgrade(&root));
        Handle { root, heap: self.own.clone(), body }
    }

    /// The record of `reference`, in a session that keeps them all.
    fn reference(&mut self, reference: Reference) -> Option<Word> {
        let mut newest =
            std::mem::replace(&mut self.statics[slot::REFERENCES as usize], Word::EMPTY);
        let stored = self.store.len();
        while let Some((record, older)) = self.pair(newest) {
            self.store.push(record);
            newest = older;
        }
        self.store[stored..].reverse();
        self.store.get(reference.0).copied()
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
            Value::Ref(reference) if let Some(word) = self.reference(*reference) => word,
            Value::Pair(pair) => pairs[&pair.id()],
            _ if let Some(handle) = handle_in(value).filter(|it| it.heap.ptr_eq(&self.own)) => {
                handle.root.get()
            }
            other => self.add_boxed(other.clone()),
        }
    }
}

fn handle_in(value: &Value) -> Option<&Handle> {
    if let Value::Proc(proc) = value {
        proc.downcast()
    } else {
        value.datum::<Exported>()?.contents()
    }
}

/// The machine's store, for whoever looks at it between programs.
pub(crate) struct SharedStore(pub(crate) Rc<RefCell<Heap>>);

impl Store for SharedStore {
    fn newref(&mut self, val: Value) -> Result<Reference> {
        let heap = &mut *self.0.borrow_mut();
        let (word, number) = (heap.import(&val)?, heap.statics[slot::COUNT as usize]);
        let record = heap.add_record(shape::REFERENCE, &[word, number])?;
        heap.statics[slot::REFERENCES as usize] =
            heap.cons(record, heap.statics[slot::REFERENCES as usize])?;
        heap.statics[slot::COUNT as usize].0 += Word::small(1).0;
        Ok(Reference(number.as_int().unwrap_or_default() as usize))
    }

    fn deref(&self, reference: Reference) -> Option<Value> {
        let mut heap = self.0.borrow_mut();
        let at = heap.reference(reference)?.address();
        let word = heap.words[at + 1];
        heap.export(word).ok()
    }

    fn setref(&mut self, reference: Reference, val: Value) -> Result<()> {
        let mut heap = self.0.borrow_mut();
        let word = heap.import(&val)?;
        heap.reference(reference)
            .into_iter()
            .for_each(|record| heap.change(record.address() + 1, word));
        Ok(())
    }
}
