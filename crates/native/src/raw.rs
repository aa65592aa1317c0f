//! What machine code reads and writes, and the call into it. All of the crate's `unsafe` is here.
//!
//! It rests on what `translate` guarantees of its code:
//!
//! - it follows a word only after testing its tag, and every word of the machine is valid;
//! - it reads a field only of a record that has it: by a test, or because the lowering gives that
//!   instruction nothing else, and a value from outside the session is never a record;
//! - it tests for room before it adds to the heap or notes a change;
//! - every function tests the stack pointer on entry, and writes at most one record on exit.
#![allow(unsafe_code)]

use bytecode::heap::Heap;
use bytecode::word::Word;
use cranelift_jit::JITModule;
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};

/// The most words in one exit's record.
pub(crate) const LONGEST_RECORD: usize = 1 << 12;
/// The words for the records of all the pending calls.
pub(crate) const RECORDS: usize = 1 << 18;

/// Fuel is the number of calls that may be made, less this. It is tested only on entering a function,
/// at each turn of a loop and after a call, as fewer calls than this are made between those.
pub(crate) const FUEL_MARGIN: u64 = 64;

/// The words that machine code shares with Rust. Sizes and offsets are in bytes.
#[derive(Clone, Copy)]
pub(crate) enum Field {
    Heap,
    HeapUsed,
    HeapSize,
    /// Where the young objects start.
    Old,
    Changed,
    ChangesUsed,
    ChangesSize,
    Rows,
    Answers,
    Statics,
    /// For each instruction that starts a compiled procedure, its code; for any other, 0.
    Entries,
    StackLimit,
    /// Where the next record goes.
    Records,
    /// The fuel that was left on return.
    Fuel,
}

pub(crate) struct Shared {
    fields: Box<[Cell<usize>; Field::Fuel as usize + 1]>,
    pub(crate) entries: Vec<usize>,
    records: Vec<i64>,
}

/// A function that `translate::entrance` made, for one arity.
#[derive(Clone, Copy)]
pub(crate) struct Entrance(pub(crate) *const u8);

impl Shared {
    pub(crate) fn new(instructions: usize) -> Shared {
        Shared { fields: Box::default(), entries: vec![0; instructions], records: vec![0; RECORDS] }
    }

    /// How many times [`RECORDS`] it has room for.
    pub(crate) fn scale(&self) -> usize {
        self.records.len() / RECORDS
    }

    pub(crate) fn set_scale(&mut self, scale: usize) {
        self.records = vec![0; scale * RECORDS];
    }

    /// Where the fields are. That never changes.
    pub(crate) fn address(&self) -> usize {
        self.fields.as_ptr().expose_provenance()
    }

    /// Runs the procedure that starts at `entry`, on the arguments in `frame`, within `stack` bytes.
    /// Gives its value and the fuel that is left, and any records, which make those two void.
    pub(crate) fn call(
        &mut self,
        (entrance, entry): (Entrance, usize),
        frame: &[Word],
        fuel: i64,
        stack: usize,
        heap: &mut Heap,
    ) -> (Word, i64, &[i64]) {
        const WORD: usize = size_of::<Word>();
        let records = self.records.as_mut_ptr().expose_provenance();
        for (field, value) in [
            (Field::Heap, heap.words.as_mut_ptr().expose_provenance()),
            (Field::HeapUsed, heap.used * WORD),
            (Field::HeapSize, heap.words.len() * WORD),
            (Field::Old, heap.old * WORD),
            (Field::Changed, heap.changed.as_mut_ptr().expose_provenance()),
            (Field::ChangesUsed, heap.changes * WORD),
            (Field::ChangesSize, heap.changed.len() * WORD),
            (Field::Rows, heap.dispatch.rows.as_ptr().expose_provenance()),
            (Field::Answers, heap.dispatch.answers.as_ptr().expose_provenance()),
            (Field::Statics, heap.statics.as_mut_ptr().expose_provenance()),
            (Field::Entries, self.entries.as_ptr().expose_provenance()),
            (Field::StackLimit, std::ptr::from_ref(&records).addr().saturating_sub(stack)),
            (Field::Records, records),
        ] {
            self.fields[field as usize].set(value);
        }
        let target = self.entries[entry];
        assert!(target != 0, "only what has been compiled is called");
        // SAFETY: an entrance has this signature, and its module lives as long as the compiler that
        // owns `self`. The fields have just been set from borrows that outlast the call, `frame` has
        // the arguments, and `stack` is small enough for the segment and for the records.
        let value = unsafe {
            let entrance: extern "C" fn(usize, *const Word, i64) -> i64 =
                std::mem::transmute(entrance.0);
            entrance(target, frame.as_ptr(), fuel)
        };
        let get = |field: Field| self.fields[field as usize].get();
        heap.used = get(Field::HeapUsed) / WORD;
        heap.changes = get(Field::ChangesUsed) / WORD;
        let written = (get(Field::Records) - records) / WORD;
        (Word(value), get(Field::Fuel) as i64, &self.records[..written])
    }
}

/// Cranelift's module, which by itself would never free its code.
pub(crate) struct Module(ManuallyDrop<JITModule>);

impl Module {
    pub(crate) fn new(module: JITModule) -> Module {
        Module(ManuallyDrop::new(module))
    }
}

impl Deref for Module {
    type Target = JITModule;
    fn deref(&self) -> &JITModule {
        &self.0
    }
}

impl DerefMut for Module {
    fn deref_mut(&mut self) -> &mut JITModule {
        &mut self.0
    }
}

impl Drop for Module {
    fn drop(&mut self) {
        // SAFETY: machine code never calls Rust, so none is running. Every pointer to it is in the
        // compiler that is being dropped, and the module is not used again.
        unsafe { ManuallyDrop::take(&mut self.0).free_memory() }
    }
}
