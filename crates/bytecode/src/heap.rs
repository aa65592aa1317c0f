//! All the machine's data but its stack.
//!
//! A pair is its two words. A closure is its length, its entry and arity, and what it carries. A
//! record is its length and shape, and then its fields, of which it has room for at least one.
//! Every word of an object is a valid [`Word`], so the collector can scan without parsing.

use crate::dispatch::Dispatch;
use crate::instruction::{Pc, Template, slot};
use crate::threads::Threads;
use crate::word::{Tag, Word};
use core_lang::{ShapeId, Shapes};
use front::{Result, Span};
use resources::memory;
use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};
use values::Value;

/// The words of a closure before its variables.
pub const CLOSURE_HEADER: usize = 2;

#[derive(Default)]
pub struct Heap {
    /// Objects, and then room for more.
    pub words: Vec<Word>,
    pub used: usize,
    /// Whether objects were added past that room, when it was not safe to collect.
    pub(crate) has_grown: bool,
    /// The objects below this have outlived a collection, and may reach `old_allowance` before
    /// they are looked at again.
    pub old: usize,
    pub(crate) old_allowance: usize,
    /// The first `changes` of these are words among those that have since been made to lead to younger
    /// objects. When there is no room for another, it is time to collect.
    pub changed: Vec<usize>,
    pub changes: usize,
    /// For tests: the room to leave after a collection, however little that is.
    pub fixed_room: Option<usize>,
    /// The values that no word can hold. A word has the index of one.
    pub(crate) boxed: Vec<Value>,
    /// The size of those and of the threads that wait, in words, and what it may reach before a collection.
    pub(crate) boxed_words: usize,
    pub(crate) boxed_allowance: usize,
    /// The constants of all the programs, and the top-level variables that procedures use.
    pub statics: Vec<Word>,
    /// The session's programs, in order. The last is the one that is running.
    pub(crate) programs: Vec<Unit>,
    /// Where each procedure's code starts, in order, and where its body was written.
    pub(crate) bodies: Vec<(Pc, Span)>,
    /// The references, by their numbers, in a session that keeps them all.
    pub(crate) store: Vec<Word>,
    pub shapes: Shapes,
    pub dispatch: Dispatch,
    pub(crate) threads: Threads,
    /// How many mutexes have been made.
    pub(crate) mutexes: usize,
    /// The closures and records that are held from outside the machine.
    pub(crate) handles: Vec<Weak<Cell<Word>>>,
    /// Itself. Its address tells those from the ones of another session.
    pub(crate) own: Weak<RefCell<Heap>>,
}

/// Where one program's code and static slots start. The slots of a program that has ended are kept
/// only for as long as one of its closures is, or a call of one is pending, or if it has methods.
#[derive(Clone, Copy)]
pub(crate) struct Unit {
    pub(crate) code: Pc,
    pub(crate) statics: usize,
    pub(crate) has_methods: bool,
}

impl Template {
    pub fn size(&self) -> usize {
        CLOSURE_HEADER + self.captures.len()
    }

    #[inline(always)]
    pub fn header(&self) -> [Word; CLOSURE_HEADER] {
        [Word::halves(self.size() as u32, 0), Word::halves(self.entry, self.arity)]
    }
}

/// The first word of a record of this many fields.
#[inline(always)]
pub fn record_header(shape: ShapeId, fields: usize) -> Word {
    Word::halves(fields.max(1) as u32 + 1, shape)
}

impl Heap {
    pub(crate) fn new() -> Rc<RefCell<Heap>> {
        let mut statics = vec![Word::EMPTY; slot::FIXED as usize];
        statics[slot::COUNT as usize] = Word::small(0);
        Rc::new_cyclic(|own| RefCell::new(Heap { statics, own: own.clone(), ..Heap::default() }))
    }

    /// Adds an object without collecting, so words that the caller holds stay good.
    pub fn add(&mut self, tag: Tag, object: &[Word]) -> Result<Word> {
        if self.used + object.len() > self.words.len() {
            self.resize(self.used + object.len())?;
            self.has_grown = true;
        }
        self.words[self.used..][..object.len()].copy_from_slice(object);
        self.used += object.len();
        Ok(Word::pointer(tag, self.used - object.len()))
    }

    pub(crate) fn resize(&mut self, length: usize) -> Result<()> {
        let more = length.saturating_sub(self.words.len());
        memory::reserve(&mut self.words, more)?;
        self.words.resize(length, Word::default());
        Ok(())
    }

    pub(crate) fn cons(&mut self, car: Word, cdr: Word) -> Result<Word> {
        self.add(Tag::Pair, &[car, cdr])
    }

    pub(crate) fn constant_closure(&mut self, template: &Template) -> Result<Word> {
        self.add(Tag::Closure, &template.header())
    }

    pub(crate) fn add_boxed(&mut self, value: Value) -> Word {
        self.boxed_words += words_of(&value);
        self.boxed.push(value);
        Word::boxed(self.boxed.len() - 1)
    }

    pub(crate) fn add_record(&mut self, shape: ShapeId, fields: &[Word]) -> Result<Word> {
        self.add(Tag::Record, &[&[record_header(shape, fields.len())], fields].concat())
    }

    /// Where `word` points, if it is a record, and that one's shape.
    pub fn record(&self, word: Word) -> Option<(usize, ShapeId)> {
        word.index(Tag::Record).map(|at| (at, self.words[at].low() as ShapeId))
    }

    /// Changes a word of an object that may be old, even if there is no room to note that.
    pub(crate) fn change(&mut self, at: usize, word: Word) {
        self.words[at] = word;
        self.changed.insert(self.changes, at);
        self.changes += 1;
    }

    pub(crate) fn pair(&self, word: Word) -> Option<(Word, Word)> {
        word.index(Tag::Pair).map(|at| (self.words[at], self.words[at + 1]))
    }

    /// Where the running program's code starts.
    pub(crate) fn running(&self) -> Pc {
        self.programs.last().map_or(0, |unit| unit.code)
    }

    /// Starts a program whose code will start at `code`.
    pub(crate) fn begin(&mut self, code: Pc) {
        // One that was never compiled has left nothing behind.
        self.programs.pop_if(|unit| unit.code == code);
        self.programs.push(Unit { code, statics: self.statics.len(), has_methods: false });
    }
}

/// Roughly what a boxed value takes.
pub(crate) fn words_of(value: &Value) -> usize {
    8 + value.integer().map_or(0, |integer| integer.bytes() / size_of::<Word>())
}
