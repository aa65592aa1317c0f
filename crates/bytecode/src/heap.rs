//! All the machine's data but its stack.
//!
//! A pair is its two words. A closure is its length, its entry and arity, and what it carries.
//! Every word of an object is a valid [`Word`], so the collector can scan without parsing.

use crate::instruction::{Pc, Template};
use crate::word::{Tag, Word};
use front::{Result, Span};
use resources::memory;
use std::cell::Cell;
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
    pub(crate) old: usize,
    pub(crate) old_allowance: usize,
    /// The words among those that have changed since, and so may lead to younger objects.
    pub(crate) changed: Vec<usize>,
    /// For tests: the room to leave after a collection, however little that is.
    pub fixed_room: Option<usize>,
    /// The values that no word can hold. A word has the index of one.
    pub(crate) boxed: Vec<Value>,
    /// The size of the boxed values, in words, and what it may reach before a collection.
    pub(crate) boxed_words: usize,
    pub(crate) boxed_allowance: usize,
    /// The constants of all the programs, and the top-level variables that procedures use.
    pub statics: Vec<Word>,
    /// The session's programs, in order. The last is the one that is running.
    pub(crate) programs: Vec<Unit>,
    /// Where each procedure's code starts, in order, and where its body was written.
    pub(crate) bodies: Vec<(Pc, Span)>,
    pub store: Vec<Word>,
    /// The closures that are held from outside the machine.
    pub(crate) handles: Vec<Weak<Cell<Word>>>,
    /// Its address tells those from the closures of another session.
    pub(crate) identity: Rc<()>,
}

/// Where one program's code and static slots start. The slots of a program that has ended are kept
/// only for as long as one of its closures is, or a call of one is pending.
#[derive(Clone, Copy)]
pub(crate) struct Unit {
    pub(crate) code: Pc,
    pub(crate) statics: usize,
}

impl Template {
    pub(crate) fn size(&self) -> usize {
        CLOSURE_HEADER + self.captures.len()
    }

    #[inline(always)]
    pub fn header(&self) -> [Word; CLOSURE_HEADER] {
        [Word::halves(self.size() as u32, 0), Word::halves(self.entry, self.arity)]
    }
}

impl Heap {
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
        Word::pointer(Tag::Boxed, self.boxed.len() - 1)
    }

    /// Changes a word of an object that may be old.
    pub(crate) fn change(&mut self, at: usize, word: Word) {
        self.words[at] = word;
        self.changed.push(at);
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
        self.programs.push(Unit { code, statics: self.statics.len() });
    }
}

/// Roughly what a boxed value takes.
pub(crate) fn words_of(value: &Value) -> usize {
    8 + value.integer().map_or(0, |integer| integer.bytes() / size_of::<Word>())
}
