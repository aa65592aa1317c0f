//! Every case that the loop leaves. Most hand their operands to the primitive's meaning, which is
//! the interpreters' own code.
//!
//! An instruction that only lacked room, fuel or an answer is given it, and left to run again.

use super::run::Run;
use crate::heap::record_header;
use crate::instruction::Instruction::{self, *};
use crate::instruction::{ARGUMENTS, Pc, Reg, Selector};
use crate::word::{Tag, Word};
use core_lang::{Op, Prim, shape};
use front::Result;
use machine::Machine;
use resources::memory;
use values::Value;

/// How many calls are made between checks of the limits and of Ctrl-C.
const FUEL: u64 = 4096;

impl Run<'_> {
    pub(super) fn run_slowly(&mut self, instruction: Instruction, m: &mut Machine) -> Result<()> {
        if self.heap.lacks_room(0) {
            return self.make_room(0);
        }
        let site = self.site();
        let r = |register: Reg| self.stack[self.base + register as usize];
        let k = Word::small;
        match instruction {
            Add(to, a, b) | Sub(to, a, b) | Mul(to, a, b) | Div(to, a, b) => {
                self.compute(to, &[r(a), r(b)], m)
            }
            AddK(to, a, n) | SubK(to, a, n) => self.compute(to, &[r(a), k(n)], m),
            KSub(to, n, b) => self.compute(to, &[k(n), r(b)], m),
            Car(to, a) | Cdr(to, a) | Length(to, a) => self.compute(to, &[r(a)], m),
            Operate { to, first, count } => self.compute(to, &self.registers(first, count), m),
            CheckInteger(a) | CheckList(a) | CheckLength(a, _) | CheckShape(a, _) => {
                self.check(&[r(a)], m)
            }
            Filled(_, a, _) | Part(_, _, a, _) | SetPart(_, a, ..) => self.check(&[r(a)], m),
            Element(_, a, b) | SetElement(a, b, _) => self.check(&[r(a), r(b)], m),

            IfTrue(a, target) => {
                let value = self.heap.export(r(a))?;
                self.branch(value, target, m)
            }
            If(_, a, b, target) => {
                self.mean(&[r(a), r(b)], m).and_then(|holds| self.branch(holds, target, m))
            }
            IfK(_, a, n, target) => {
                self.mean(&[r(a), k(n)], m).and_then(|holds| self.branch(holds, target, m))
            }
            Member(_, a, selector) | IfUnderstands(a, selector, _) => self.ask(r(a), selector, m),

            Cons(..) | Record1(..) => self.make_room(2),
            Record2(..) | Newref(..) => self.make_room(3),
            Blank(_, shape, count) => self.make_room(record_header(shape, count as usize).high()),
            Closure(_, template) | Push(template) => {
                self.make_room(self.code.templates[template as usize].size())
            }
            Array(to, length, content) => self.array(to, [length, content], None, m),
            ArrayOfCells(to, first) => self.array(to, [first, first + 1], Some(r(first + 2)), m),

            CheckCallee(callee) | CapturedCallee(callee, _) => {
                m.to_proc(&self.heap.export(r(callee))?, site.operands[0])?;
                self.pc += 1;
                Ok(())
            }
            Call { frame, callee, count } => {
                self.call(Some(frame), r(callee), &self.registers(frame + ARGUMENTS, count), m)
            }
            CallOne { frame, callee, argument } => {
                self.call(Some(frame), r(callee), &[r(argument)], m)
            }
            TailCall { callee, count } => {
                self.call(None, r(callee), &self.registers(ARGUMENTS, count), m)
            }
            TailCallOne { callee, argument } => self.call(None, r(callee), &[r(argument)], m),
            CallKnown { frame, .. } => self.prepare_call(frame, m),
            TailCallKnown { .. } => self.prepare_call(0, m),
            CallFree { frame, .. } => self.make_frame(self.base + frame as usize),
            Send { frame, count, selector } => {
                self.ask(r(frame + ARGUMENTS + count - 1), selector, m)?;
                self.prepare_call(frame, m)
            }
            TailSend { count, selector } => {
                self.ask(r(ARGUMENTS + count - 1), selector, m)?;
                self.prepare_call(0, m)
            }

            Tick(ticks) => self.run_out_of_time(ticks),
            Yield => self.give_way(0),
            Spawn(to, closure) => self.spawn(r(closure)).map(|number| self.finish(to, number)),
            Mutex(to) => self.new_mutex().map(|mutex| self.finish(to, mutex)),
            Wait(a) | Signal(a) => match (self.heap.record(r(a)), instruction) {
                (Some((at, shape::MUTEX)), Wait(_)) => self.wait(at),
                (Some((at, shape::MUTEX)), _) => self.signal(at),
                _ => self.check(&[r(a)], m),
            },

            _ => unreachable!("{instruction:?} needs nothing but room"),
        }
    }

    fn registers(&self, first: Reg, count: u32) -> Vec<Word> {
        self.stack[self.base + first as usize..][..count as usize].to_vec()
    }

    fn export_all(&mut self, words: &[Word]) -> Result<Vec<Value>> {
        words.iter().map(|word| self.heap.export(*word)).collect()
    }

    fn finish(&mut self, to: Reg, result: Word) {
        self.stack[self.base + to as usize] = result;
        self.pc += 1;
    }

    /// What the meaning of this instruction gives for `operands`.
    fn mean(&mut self, operands: &[Word], m: &mut Machine) -> Result<Value> {
        let site = self.site();
        let meaning = site.meaning.as_ref().expect("a primitive that can fail has a meaning");
        meaning(&self.export_all(operands)?, &site.operands, m)
    }

    fn compute(&mut self, to: Reg, operands: &[Word], m: &mut Machine) -> Result<()> {
        let value = self.mean(operands, m)?;
        self.heap.import(&value).map(|result| self.finish(to, result))
    }

    /// Goes on, unless the meaning fails.
    fn check(&mut self, operands: &[Word], m: &mut Machine) -> Result<()> {
        self.mean(operands, m).map(|_| self.pc += 1)
    }

    fn branch(&mut self, test: Value, target: Pc, m: &Machine) -> Result<()> {
        self.pc = if m.to_bool(test, self.site().span)? { self.pc + 1 } else { target as usize };
        Ok(())
    }

    /// Has the table learn the answer of `record` to `selector`, or fails.
    fn ask(&mut self, record: Word, selector: Selector, m: &mut Machine) -> Result<()> {
        let Some((_, shape)) = self.heap.record(record) else { return self.refuse(record, m) };
        let heap = &mut *self.heap;
        let is_known = heap.dispatch.answer(selector, shape).is_some();
        if is_known || heap.dispatch.learn(selector, shape, &heap.shapes, self.code)? {
            Ok(())
        } else {
            self.refuse(record, m)
        }
    }

    fn refuse(&mut self, record: Word, m: &mut Machine) -> Result<()> {
        let site = self.site();
        let (meaning, place) = (
            site.meaning.as_ref().expect("it can fail"),
            &site.operands[site.operands.len() - 1..],
        );
        meaning(&[self.heap.export(record)?], place, m)
            .map(|_| unreachable!("its meaning is to fail"))
    }

    /// With a `first_number`, each element is a new cell.
    fn array(
        &mut self,
        to: Reg,
        [length, content]: [Reg; 2],
        first_number: Option<Word>,
        m: &mut Machine,
    ) -> Result<()> {
        let length = self.stack[self.base + length as usize];
        let Some(count) = length.as_int().filter(|n| (1..1 << 28).contains(n)).map(|n| n as usize)
        else {
            return self.check(&[length], m);
        };
        let size = 1 + if first_number.is_some() { 4 * count } else { count };
        memory::check_room(size.saturating_mul(size_of::<Word>()))?;
        self.make_room(size)?;
        let (content, at) = (self.stack[self.base + content as usize], self.heap.used);
        let (array, cells) = self.heap.words[at..at + size].split_at_mut(1 + count);
        array.fill(content);
        array[0] = record_header(shape::ARRAY, count);
        for (index, cell) in cells.chunks_mut(3).enumerate() {
            let number = Word(first_number.unwrap_or_default().0 + 2 * index as i64);
            cell.copy_from_slice(&[record_header(shape::CELL, 2), content, number]);
            array[1 + index] = Word::pointer(Tag::Record, at + 1 + count + 3 * index);
        }
        self.heap.used += size;
        self.finish(to, Word::pointer(Tag::Record, at));
        Ok(())
    }

    /// `frame` is `None` for a tail call.
    fn call(
        &mut self,
        frame: Option<Reg>,
        callee: Word,
        arguments: &[Word],
        m: &mut Machine,
    ) -> Result<()> {
        let conventions = self.code.conventions();
        if let Some(at) = callee.index(Tag::Closure) {
            conventions.check_arity(self.heap.words[at + 1].low(), arguments.len(), m)?;
            return self.prepare_call(frame.unwrap_or(0), m);
        }
        let (callee, place) = (self.heap.export(callee)?, self.site().operands[0]);
        let result = self.apply(
            &(conventions.call_other)(&callee, place, arguments.len(), m)?,
            arguments,
            m,
        )?;
        match frame {
            Some(frame) => self.finish(frame, result),
            None => self.leave(result),
        }
        Ok(())
    }

    /// The value of a primitive that has been called. Those of lists are done in place, as exporting a list copies it.
    fn apply(&mut self, prim: &Prim, arguments: &[Word], m: &mut Machine) -> Result<Word> {
        let pair = arguments.first().and_then(|first| self.heap.pair(*first));
        let arguments = match (prim.op, arguments, pair) {
            (Op::Car, _, Some((car, _))) => return Ok(car),
            (Op::Cdr, _, Some((_, cdr))) => return Ok(cdr),
            (Op::Cons, &[car, cdr], _) => return self.heap.cons(car, cdr),
            (Op::List, items, _) => {
                return items
                    .iter()
                    .try_rfold(Word::EMPTY, |rest, item| self.heap.cons(*item, rest));
            }
            (Op::IsNull, _, Some(_)) => vec![0.into()],
            _ => self.export_all(arguments)?,
        };
        let meaning = prim.meaning.as_ref().expect("what can be called has a meaning");
        let value = meaning(&arguments, &self.site().operands[1..], m)?;
        self.heap.import(&value)
    }

    fn prepare_call(&mut self, frame: Reg, m: &mut Machine) -> Result<()> {
        if self.fuel == 0 {
            self.fuel = m.grant_calls(FUEL)?;
        }
        self.make_frame(self.base + frame as usize)
    }
}
