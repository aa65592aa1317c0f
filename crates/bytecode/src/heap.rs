//! All the machine's data but its stack, and a copying collector for it.
//!
//! A pair is its two words. A closure is its length, its entry and arity, and what it carries.
//! Every word of an object is a valid [`Word`], so the collector can scan without parsing.

use crate::instruction::{Pc, Template};
use crate::word::{Tag, Word};
use front::{Result, Span};
use resources::memory;
use std::cell::Cell;
use std::rc::Weak;
use values::Value;

/// The words of a closure before its variables.
pub(crate) const CLOSURE_HEADER: usize = 2;
/// The room left for new objects after a collection, at least. It fits a processor's cache.
const LEAST_ROOM: usize = 1 << 14;

#[derive(Default)]
pub(crate) struct Heap {
    /// Objects, and then room for more.
    pub(crate) words: Vec<Word>,
    pub(crate) used: usize,
    /// Whether objects were added past that room, when it was not safe to collect.
    has_grown: bool,
    pub(crate) boxed: Vec<Value>,
    /// The size of the boxed values, in words, and what it may reach before a collection.
    boxed_words: usize,
    boxed_allowance: usize,
    pub(crate) statics: Vec<Word>,
    /// The session's programs, in order. The last is the one that is running.
    pub(crate) programs: Vec<Unit>,
    /// Where each procedure's code starts, in order, and where its body was written.
    pub(crate) bodies: Vec<(Pc, Span)>,
    pub(crate) store: Vec<Word>,
    /// The closures that are held from outside the machine.
    pub(crate) handles: Vec<Weak<Cell<Word>>>,
}

/// Where one program's code and static slots start. The slots of a program that has ended are kept
/// only for as long as one of its closures is.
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
    pub(crate) fn header(&self) -> [Word; CLOSURE_HEADER] {
        [Word::halves(self.size() as u32, 0), Word::halves(self.entry, self.arity)]
    }
}

impl Heap {
    /// Adds an object without collecting, so words that the caller holds stay good.
    fn add(&mut self, tag: Tag, object: [Word; 2]) -> Result<Word> {
        if self.used + object.len() > self.words.len() {
            self.resize(self.used + object.len())?;
            self.has_grown = true;
        }
        self.words[self.used..][..object.len()].copy_from_slice(&object);
        self.used += object.len();
        Ok(Word::pointer(tag, self.used - object.len()))
    }

    fn resize(&mut self, length: usize) -> Result<()> {
        let more = length.saturating_sub(self.words.len());
        memory::reserve(&mut self.words, more)?;
        self.words.resize(length, Word::default());
        Ok(())
    }

    pub(crate) fn cons(&mut self, car: Word, cdr: Word) -> Result<Word> {
        self.add(Tag::Pair, [car, cdr])
    }

    pub(crate) fn constant_closure(&mut self, template: &Template) -> Result<Word> {
        self.add(Tag::Closure, template.header())
    }

    pub(crate) fn add_boxed(&mut self, value: Value) -> Word {
        self.boxed_words += words_of(&value);
        self.boxed.push(value);
        Word::pointer(Tag::Boxed, self.boxed.len() - 1)
    }

    pub(crate) fn pair(&self, word: Word) -> Option<(Word, Word)> {
        word.index(Tag::Pair).map(|at| (self.words[at], self.words[at + 1]))
    }

    /// Whether fewer than `needed` words are free, or many values have been boxed.
    pub(crate) fn lacks_room(&self, needed: usize) -> bool {
        self.used + needed > self.words.len()
            || self.boxed_words > self.boxed_allowance
            || self.has_grown
    }

    /// Collects, and frees at least `needed` words. Any word that is not in the heap or in `stack`
    /// is no good afterwards.
    pub(crate) fn make_room(&mut self, needed: usize, stack: &mut [Word]) -> Result<()> {
        self.has_grown = false;
        memory::check_room(self.used * size_of::<Word>())?;
        self.collect(stack);
        // Room in proportion to the work just done keeps the cost of each new word constant.
        let work = self.used + stack.len() + self.statics.len() + self.store.len();
        let room = work.max(LEAST_ROOM);
        self.boxed_allowance = 2 * self.boxed_words + room;
        self.resize(self.used + needed + room)
    }

    /// Starts a program whose code will start at `code`.
    pub(crate) fn begin(&mut self, code: Pc) {
        // One that was never compiled has left nothing behind.
        self.programs.pop_if(|unit| unit.code == code);
        self.programs.push(Unit { code, statics: self.statics.len() });
    }

    fn statics_of(&mut self, program: usize) -> &mut [Word] {
        let end = self.programs.get(program + 1).map_or(self.statics.len(), |next| next.statics);
        &mut self.statics[self.programs[program].statics..end]
    }

    /// Cheney's algorithm: copies what the roots hold, then what the copies hold.
    pub(crate) fn collect(&mut self, stack: &mut [Word]) {
        let mut copier = Copier {
            new: Vec::with_capacity(self.used),
            old: std::mem::take(&mut self.words),
            moved_boxed: vec![None; self.boxed.len()],
            old_boxed: std::mem::take(&mut self.boxed),
            new_boxed: Vec::new(),
            running: self.programs.last().map_or(0, |unit| unit.code),
            entries: Vec::new(),
        };
        for root in stack.iter_mut().chain(&mut self.store) {
            *root = copier.copy(*root);
        }
        self.handles.retain(|handle| {
            handle.upgrade().map(|root| root.set(copier.copy(root.get()))).is_some()
        });
        let (mut scanned, mut is_live) = (0, vec![false; self.programs.len()]);
        copier.entries.push(copier.running);
        while let Some(entry) = copier.entries.pop() {
            let program = self.programs.partition_point(|unit| unit.code <= entry) - 1;
            if !std::mem::replace(&mut is_live[program], true) {
                self.statics_of(program).iter_mut().for_each(|root| *root = copier.copy(*root));
            }
            while scanned < copier.new.len() {
                copier.new[scanned] = copier.copy(copier.new[scanned]);
                scanned += 1;
            }
        }
        for program in (0..is_live.len()).filter(|&program| !is_live[program]) {
            self.statics_of(program).fill(Word::default());
        }
        (self.used, self.words, self.boxed) = (scanned, copier.new, copier.new_boxed);
        self.boxed_words = self.boxed.iter().map(words_of).sum();
        if self.words.capacity() > 4 * (self.used + LEAST_ROOM) {
            self.words.shrink_to_fit();
        }
    }
}

fn words_of(value: &Value) -> usize {
    8 + value.integer().map_or(0, |integer| integer.bytes() / size_of::<Word>())
}

struct Copier {
    old: Vec<Word>,
    new: Vec<Word>,
    old_boxed: Vec<Value>,
    new_boxed: Vec<Value>,
    moved_boxed: Vec<Option<Word>>,
    /// Where the running program's code starts, and the entries of closures met that are older.
    running: Pc,
    entries: Vec<Pc>,
}

impl Copier {
    /// What `word` becomes. An object is copied the first time that it is met.
    #[inline(always)]
    fn copy(&mut self, word: Word) -> Word {
        if let Some(at) = word.index(Tag::Pair) {
            self.copy_object(Tag::Pair, at, 2)
        } else if let Some(at) = word.index(Tag::Closure) {
            self.copy_object(Tag::Closure, at, self.old[at].high())
        } else if let Some(at) = word.index(Tag::Boxed) {
            *self.moved_boxed[at].get_or_insert_with(|| {
                self.new_boxed.push(self.old_boxed[at].clone());
                Word::pointer(Tag::Boxed, self.new_boxed.len() - 1)
            })
        } else {
            word
        }
    }

    #[inline(always)]
    fn copy_object(&mut self, tag: Tag, at: usize, size: usize) -> Word {
        if self.old[at] != Word::MOVED {
            let moved = Word::pointer(tag, self.new.len());
            self.new.extend_from_slice(&self.old[at..at + size]);
            if tag == Tag::Closure && self.old[at + 1].high() < self.running as usize {
                self.entries.push(self.old[at + 1].high() as Pc);
            }
            (self.old[at], self.old[at + 1]) = (Word::MOVED, moved);
        }
        self.old[at + 1]
    }
}
