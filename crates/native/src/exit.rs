//! Coming out of machine code: from the records that its calls leave to frames of the machine.
//!
//! A record is its exit's number, the fuel, and the values that only the running code knew. The
//! innermost call's comes first.

use crate::raw::FUEL_MARGIN;
use bytecode::heap::Heap;
use bytecode::instruction::{CALL_SITE, CLOSURE, Code, Pc, Reg};
use bytecode::vm::Run;
use bytecode::word::{Tag, Word};
use front::Result;

/// The words of a record before its values.
pub(crate) const RECORD_HEADER: usize = 2;

/// What the frames of one function hold at a place where it may exit. It has several frames if
/// calls were inlined, so registers count from the start of the outermost.
pub(crate) struct Exit {
    pub(crate) registers: Vec<(Reg, Slot)>,
    /// The latest call into the outermost frame, or 0 if that is still the one that its caller made.
    pub(crate) call: Slot,
    /// How many values its record has.
    pub(crate) values: usize,
    /// Where the innermost frame starts.
    pub(crate) base: Reg,
    /// The next instruction. None, if that frame is a callee's: then either the callee has exited too,
    /// or else the first value is its result.
    pub(crate) pc: Option<Pc>,
}

pub(crate) enum Slot {
    Word(Word),
    /// The value with this index in the record.
    Value(usize),
    /// A closure that there had been no need to build: its template, and what it carries.
    Closure(u32, Vec<Slot>),
}

/// Puts `run`, which is still where it went into machine code, where that left off.
pub(crate) fn resume(run: &mut Run<'_>, records: &[i64], exits: &[Exit]) -> Result<()> {
    let each = || {
        let mut rest = records;
        std::iter::from_fn(move || {
            let exit = &exits[*rest.first()? as usize];
            Some((exit, &rest.split_off(..RECORD_HEADER + exit.values)?[RECORD_HEADER..]))
        })
    };
    run.fuel = FUEL_MARGIN.wrapping_add_signed(records[1]);
    let innermost = run.base + each().map(|(exit, _)| exit.base as usize).sum::<usize>();
    run.make_frame(innermost)?;
    // A register that is no longer needed is not written, and must not keep what it once held.
    let end = innermost + run.code.largest_frame.min(u128::BITS as usize);
    run.stack[run.base + CLOSURE as usize..end].fill(Word::default());

    let (mut base, mut inner_call) = (innermost, Word::default());
    for (exit, values) in each() {
        let inner = base;
        base -= exit.base as usize;
        let frames = &mut run.stack[base..];
        for (register, slot) in &exit.registers {
            frames[*register as usize] = word_of(slot, values, run.code, run.heap)?;
        }
        // A callee that has made a tail call knows better than its caller which call it is in.
        set_call(run, inner, inner_call);
        inner_call = word_of(&exit.call, values, run.code, run.heap)?;
    }
    set_call(run, base, inner_call);
    run.base = innermost;
    match exits[records[0] as usize].pc {
        Some(pc) => run.pc = pc as usize,
        None => run.leave(Word(records[RECORD_HEADER])),
    }
    Ok(())
}

fn set_call(run: &mut Run<'_>, base: usize, call: Word) {
    if call != Word::default() {
        run.stack[base + CALL_SITE as usize] = call;
    }
}

#[inline(always)]
fn word_of(slot: &Slot, values: &[i64], code: &Code, heap: &mut Heap) -> Result<Word> {
    match slot {
        Slot::Word(word) => Ok(*word),
        Slot::Value(index) => Ok(Word(values[*index])),
        Slot::Closure(template, carried) => closure(*template, carried, values, code, heap),
    }
}

fn closure(
    template: u32,
    carried: &[Slot],
    values: &[i64],
    code: &Code,
    heap: &mut Heap,
) -> Result<Word> {
    let mut object = code.templates[template as usize].header().to_vec();
    for slot in carried {
        object.push(word_of(slot, values, code, heap)?);
    }
    heap.add(Tag::Closure, &object)
}
