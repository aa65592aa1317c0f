//! The collector: Cheney's copying algorithm, with two generations.
//!
//! Objects lie in order of age, and the machine notes each word of an old one that it makes lead to
//! a young one. So most collections need copy only the young. Whatever cannot be reached is left
//! behind, cycles too, and so is a thread that waits for a mutex that cannot be.

use crate::heap::{Heap, words_of};
use crate::instruction::{Pc, slot};
use crate::threads::Thread;
use crate::word::{Tag, Word};
use core_lang::shape;
use front::Result;
use resources::memory;
use values::Value;

/// The room left for new objects after a collection, at least. It fits a processor's cache.
const LEAST_ROOM: usize = 1 << 14;
/// Where much survives, more room gives it longer to die. Past this, fresh memory costs more.
const AMPLE_ROOM: usize = 1 << 20;

impl Heap {
    /// Whether fewer than `needed` words are free, or much has been boxed or changed.
    pub(crate) fn lacks_room(&self, needed: usize) -> bool {
        self.used + needed > self.words.len()
            || self.boxed_words > self.boxed_allowance
            || self.has_grown
            || self.changes > 0 && self.changes == self.changed.len()
    }

    /// Collects, and frees at least `needed` words. Any word that is not in the heap or in `stack`
    /// is no good afterwards. `pending` is where calls are in the code of earlier programs.
    pub(crate) fn make_room(
        &mut self,
        needed: usize,
        stack: &mut [Word],
        pending: &[Pc],
    ) -> Result<()> {
        let is_full = self.old == 0
            || self.old > self.old_allowance
            || self.boxed_words > self.boxed_allowance;
        let has_changed_much = self.changes == self.changed.len();
        // There must always be room to copy all, as an error is followed by a full collection.
        memory::check_room(self.used * size_of::<Word>())?;
        let survivors =
            if is_full { self.collect_all(stack, pending) } else { self.collect_young(stack) };
        let roots = self.roots(stack);
        // Room in proportion to the work just done keeps the cost of each new word constant.
        let ample = (16 * (roots + survivors)).min(AMPLE_ROOM);
        let is_affordable = memory::check_room(8 * ample * size_of::<Word>()).is_ok();
        let room = roots.max(LEAST_ROOM).max(if is_affordable { ample } else { 0 });
        // Room that is there already need not be given back, only to be taken again.
        let kept = (self.words.len() - self.used).min(room + room / 2);
        self.resize(
            self.used + self.fixed_room.map_or(kept.max(needed + room), |room| needed + room),
        )?;
        // Room for more changes is made only once they have filled what there was.
        if has_changed_much && self.fixed_room.is_none() && self.changed.len() < room / 4 {
            let more = self.changed.len();
            memory::reserve(&mut self.changed, more)?;
            self.changed.resize(2 * more, 0);
        }
        Ok(())
    }

    /// How many words a collection starts from.
    fn roots(&mut self, stack: &[Word]) -> usize {
        let ready = self.threads.ready.iter().map(|thread| thread.live).sum::<usize>();
        let asleep = self.threads.asleep().map(|thread| thread.live).sum::<usize>();
        stack.len() + self.statics.len() + self.store.len() + ready + asleep
    }

    /// Gives the number of words that survive.
    fn collect_young(&mut self, stack: &mut [Word]) -> usize {
        let mut copier = self.copier(self.old, stack);
        copier.copy_all(&mut self.statics[slot::FIXED as usize..]);
        self.threads.asleep().for_each(|thread| copier.copy_all(thread.roots()));
        // A word may have been noted twice, so none is written until all have been read.
        let changed = self.changed[..self.changes].iter().filter(|&&at| at < self.old);
        for (at, word) in Vec::from_iter(changed.map(|&at| (at, copier.copy(copier.words[at])))) {
            copier.words[at] = word;
        }
        copier.scan();
        self.take_back(copier)
    }

    /// Also frees boxed values, and the static slots of each program that has no closure left and
    /// no call in `pending`.
    pub(crate) fn collect_all(&mut self, stack: &mut [Word], pending: &[Pc]) -> usize {
        let mut copier = self.copier(0, stack);
        let mut is_live = vec![false; self.programs.len()];
        copier.entries.push(copier.running);
        copier.entries.extend(pending);
        let has_threads = self.threads.spawned > 0;
        let kept = self.programs.iter().filter(|unit| unit.has_methods || has_threads);
        copier.entries.extend(kept.map(|unit| unit.code));
        while let Some(entry) = copier.entries.pop() {
            let program = self.programs.partition_point(|unit| unit.code <= entry) - 1;
            if !std::mem::replace(&mut is_live[program], true) {
                copier.copy_all(self.statics_of(program));
            }
            copier.scan();
        }
        for program in (0..is_live.len()).filter(|&program| !is_live[program]) {
            self.statics_of(program).fill(Word::default());
        }
        self.keep_threads_that_can_wake(&mut copier);
        let survivors = self.take_back(copier);
        let asleep = self.threads.asleep().map(|thread| Thread::words(thread)).sum::<usize>();
        self.boxed_words = self.boxed.iter().map(words_of).sum::<usize>() + asleep;
        let least = self.fixed_room.unwrap_or(LEAST_ROOM);
        let work = survivors + self.roots(stack);
        self.boxed_allowance = 2 * self.boxed_words + work.max(least);
        self.old_allowance = 2 * survivors + (4 * work).min(AMPLE_ROOM) + least;
        if self.words.capacity() > 4 * survivors + 4 * AMPLE_ROOM {
            self.words.truncate(survivors);
            self.words.shrink_to_fit();
        }
        survivors
    }

    /// The main thread is kept in any case, for the error that it ends with.
    fn keep_threads_that_can_wake(&mut self, copier: &mut Copier) {
        let mut others = std::mem::take(&mut self.threads.waiting);
        copier.mutexes.extend(self.threads.awaited_by_main);
        while let Some(mutex) = copier.mutexes.pop() {
            if let Some(mut queue) = others.remove(&mutex) {
                queue.threads.iter_mut().for_each(|thread| copier.copy_all(thread.roots()));
                self.threads.waiting.insert(mutex, queue);
                copier.scan();
            }
        }
        self.threads.lose(others);
    }

    fn statics_of(&mut self, program: usize) -> &mut [Word] {
        let end = self.programs.get(program + 1).map_or(self.statics.len(), |next| next.statics);
        &mut self.statics[self.programs[program].statics..end]
    }

    /// Starts on the objects from `first` up, with the roots that every collection has.
    fn copier(&mut self, first: usize, stack: &mut [Word]) -> Copier {
        let old_boxed = if first == 0 { std::mem::take(&mut self.boxed) } else { Vec::new() };
        let mut copier = Copier {
            words: std::mem::take(&mut self.words),
            first,
            copies: Vec::with_capacity(self.used - first),
            scanned: 0,
            moved_boxed: vec![None; old_boxed.len()],
            old_boxed,
            new_boxed: Vec::new(),
            running: self.running(),
            entries: Vec::new(),
            mutexes: Vec::new(),
        };
        let (registers, answer) =
            (&mut self.statics[..slot::FIXED as usize], self.threads.answer.as_mut_slice());
        [stack, &mut self.store, registers, answer]
            .into_iter()
            .for_each(|roots| copier.copy_all(roots));
        self.threads.ready.iter_mut().for_each(|thread| copier.copy_all(thread.roots()));
        self.handles.retain(|handle| {
            handle.upgrade().map(|root| root.set(copier.copy(root.get()))).is_some()
        });
        copier
    }

    fn take_back(&mut self, Copier { words, first, copies, new_boxed, .. }: Copier) -> usize {
        (self.words, self.used, self.has_grown) = (words, first + copies.len(), false);
        self.words[first..self.used].copy_from_slice(&copies);
        self.old = self.used;
        self.changes = 0;
        if self.changed.is_empty() {
            self.changed = vec![0; self.fixed_room.map_or(LEAST_ROOM / 16, |room| room + 1)];
        }
        self.boxed.extend(new_boxed);
        copies.len()
    }
}

struct Copier {
    words: Vec<Word>,
    /// Where the objects that are collected start, and where the copies will go in the end.
    first: usize,
    copies: Vec<Word>,
    scanned: usize,
    /// These are empty unless all is collected.
    old_boxed: Vec<Value>,
    new_boxed: Vec<Value>,
    moved_boxed: Vec<Option<Word>>,
    /// Where the running program's code starts, and the places met in earlier programs' code.
    running: Pc,
    entries: Vec<Pc>,
    /// The numbers of the mutexes that have been met.
    mutexes: Vec<usize>,
}

impl Copier {
    fn copy_all(&mut self, roots: &mut [Word]) {
        roots.iter_mut().for_each(|root| *root = self.copy(*root));
    }

    /// Copies what the copies hold.
    fn scan(&mut self) {
        while let Some(&word) = self.copies.get(self.scanned) {
            self.copies[self.scanned] = self.copy(word);
            self.scanned += 1;
        }
    }

    /// What `word` becomes. An object is copied the first time that it is met.
    #[inline(always)]
    fn copy(&mut self, word: Word) -> Word {
        if word.as_int().is_some() || word.address() < self.first {
            word
        } else if let Some(at) = word.index(Tag::Pair) {
            self.copy_object(Tag::Pair, at, 2)
        } else if let Some(at) = word.index(Tag::Closure) {
            self.copy_object(Tag::Closure, at, self.words[at].high())
        } else if let Some(at) = word.index(Tag::Record) {
            self.copy_object(Tag::Record, at, self.words[at].high())
        } else if let Some(at) = word.as_boxed().filter(|&at| at < self.old_boxed.len()) {
            *self.moved_boxed[at].get_or_insert_with(|| {
                self.new_boxed.push(self.old_boxed[at].clone());
                Word::boxed(self.new_boxed.len() - 1)
            })
        } else {
            word
        }
    }

    #[inline(always)]
    fn copy_object(&mut self, tag: Tag, at: usize, size: usize) -> Word {
        if self.words[at] != Word::MOVED {
            let moved = Word::pointer(tag, self.first + self.copies.len());
            self.copies.extend_from_slice(&self.words[at..at + size]);
            if tag == Tag::Closure && self.words[at + 1].high() < self.running as usize {
                self.entries.push(self.words[at + 1].high() as Pc);
            }
            if tag == Tag::Record && self.words[at].low() == shape::MUTEX as usize {
                self.mutexes.extend(self.words[at + 1].as_int().map(|number| number as usize));
            }
            (self.words[at], self.words[at + 1]) = (Word::MOVED, moved);
        }
        self.words[at + 1]
    }
}
