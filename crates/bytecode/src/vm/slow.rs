//! Every case that the loop leaves. Most hand their operands to the interpreters' own code, which
//! is why big integers and errors come out the same.
//!
//! An instruction that only lacked room or fuel is given it, and left to run again.

use super::fast::variable;
use super::run::Run;
use crate::instruction::Instruction::{self, *};
use crate::instruction::{ARGUMENTS, Pc, Reg, Relation, Site};
use crate::word::{Tag, Word};
use front::{Error, Result, Span};
use let_lang::exercises::int_only::Truth;
use let_lang::exercises::operators::Operator;
use let_lang::exercises::{cond, unpack};
use machine::Machine;
use proc_lang::exercises::prefix_calls::Primitive;
use proc_lang::exercises::traceproc;
use resources::memory;
use values::Value;

/// How many calls are made between checks of the limits and of Ctrl-C.
const FUEL: u64 = 4096;

impl<'a> Run<'a> {
    pub(super) fn run_slowly(&mut self, instruction: Instruction, m: &mut Machine) -> Result<()> {
        self.make_room(0)?;
        let site = self.site();
        let r = |register: Reg| self.stack[self.base + register as usize];
        let k = Word::small;
        match instruction {
            Add(to, a, b) | Sub(to, a, b) | Mul(to, a, b) | Div(to, a, b) => {
                self.compute(to, &[r(a), r(b)], m)
            }
            AddK(to, a, n) | SubK(to, a, n) => self.compute(to, &[r(a), k(n)], m),
            KSub(to, n, b) => self.compute(to, &[k(n), r(b)], m),
            Car(to, a) | Cdr(to, a) => self.compute(to, &[r(a)], m),
            Operate { to, first, count } => self.compute(to, &self.registers(first, count), m),
            Unpack { first, count, list } => self.unpack(first, count, r(list), m),

            IfTrue(a, target) => {
                let holds = m.to_bool(self.heap.export(r(a))?, site.operands[0])?;
                self.branch(holds, target)
            }
            If(relation, a, b, target) => self.compare(relation, r(a), r(b), target, m),
            IfK(relation, a, n, target) => self.compare(relation, r(a), k(n), target, m),

            Cons(..) => self.make_room(2),
            Closure(_, template) => self.make_room(self.code.templates[template as usize].size()),
            Tie { closure, index, value } => {
                self.heap.change(variable(r(closure), index), r(value));
                self.pc += 1;
                Ok(())
            }
            Newref(..) => Ok(memory::reserve(&mut self.heap.store, 1)?),
            Deref(_, reference) | CheckReference(reference) | Setref { reference, .. } => {
                Err(m.mismatch("a reference", &self.heap.export(r(reference))?, site.operands[0]))
            }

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

            TraceEntry { count } => {
                let arguments = self.export_all(&self.registers(ARGUMENTS, count))?;
                traceproc::log_entry(&arguments, m).map(|()| self.pc += 1)
            }
            TraceExit(result) => {
                traceproc::log_exit(&self.heap.export(r(result))?, m).map(|()| self.pc += 1)
            }
            Unbound => Err(Error::unbound(site.span)),
            NoTestHolds => Err(cond::no_test_holds()),

            Move(..) | Int(..) | Static(..) | SetStatic(..) | Captured(..) | Jump(_)
            | IfNull(..) => Ok(()),
            Enter(_) | Return(_) | ReturnK(_) | Halt => Ok(()),
        }
    }

    fn site(&self) -> &'a Site {
        &self.code.sites[self.pc]
    }

    fn registers(&self, first: Reg, count: u32) -> Vec<Word> {
        self.stack[self.base + first as usize..][..count as usize].to_vec()
    }

    fn export_all(&mut self, words: &[Word]) -> Result<Vec<Value>> {
        words.iter().map(|word| self.heap.export(*word)).collect()
    }

    /// Collects, unless the heap has room for `needed` words. Words above the largest frame would
    /// go stale in a collection, so they are cut off first.
    pub fn make_room(&mut self, needed: usize) -> Result<()> {
        if self.heap.lacks_room(needed) {
            self.stack.truncate(self.base + self.code.largest_frame);
            let pending = self.pending_in_earlier_programs();
            self.heap.make_room(needed, &mut self.stack, &pending)?;
        }
        Ok(())
    }

    fn finish(&mut self, to: Reg, result: Word) {
        self.stack[self.base + to as usize] = result;
        self.pc += 1;
    }

    fn compute(&mut self, to: Reg, operands: &[Word], m: &mut Machine) -> Result<()> {
        let (operator, truth) = self.site().operator.expect("the compiler gave it a row");
        self.apply(operator, truth, operands, &self.site().operands, m)
            .map(|result| self.finish(to, result))
    }

    /// An operator's value. Those of lists are done in place, as exporting a list copies it.
    fn apply(
        &mut self,
        operator: &Operator,
        truth: Truth,
        operands: &[Word],
        spans: &[Span],
        m: &mut Machine,
    ) -> Result<Word> {
        let pair = operands.first().and_then(|first| self.heap.pair(*first));
        let value = match (operator.name(), operands, pair) {
            ("car", _, Some((car, _))) => return Ok(car),
            ("cdr", _, Some((_, cdr))) => return Ok(cdr),
            ("cons", &[car, cdr], _) => return self.heap.cons(car, cdr),
            ("list" | "pack", items, _) => {
                return items
                    .iter()
                    .try_rfold(Word::EMPTY, |rest, item| self.heap.cons(*item, rest));
            }
            ("null?", &[list], _) => truth.value(list == Word::EMPTY),
            _ => operator.apply(&self.export_all(operands)?, &|index| spans[index], truth, m)?,
        };
        self.heap.import(&value)
    }

    fn unpack(&mut self, first: Reg, count: u32, list: Word, m: &mut Machine) -> Result<()> {
        let (mut rest, mut next) = (list, first);
        while let Some((car, cdr)) = self.heap.pair(rest).filter(|_| next < first + count) {
            self.stack[self.base + next as usize] = car;
            (rest, next) = (cdr, next + 1);
        }
        if rest != Word::EMPTY || next < first + count {
            unpack::elements(&self.heap.export(list)?, count as usize, self.site().operands[0], m)?;
        }
        self.pc += 1;
        Ok(())
    }

    fn compare(
        &mut self,
        relation: Relation,
        a: Word,
        b: Word,
        target: Pc,
        m: &Machine,
    ) -> Result<()> {
        let spans = &self.site().operands;
        let a = m.to_num(self.heap.export(a)?, spans[0])?;
        let b = m.to_num(self.heap.export(b)?, spans[spans.len() - 1])?;
        self.branch(relation.holds(a.cmp(&b)), target)
    }

    fn branch(&mut self, holds: bool, target: Pc) -> Result<()> {
        self.pc = if holds { self.pc + 1 } else { target as usize };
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
        if let Some(at) = callee.index(Tag::Closure) {
            m.check_arity(self.heap.words[at + 1].low(), arguments.len())?;
            return self.prepare_call(frame.unwrap_or(0), m);
        }
        let (callee, spans) = (self.heap.export(callee)?, &self.site().operands);
        let primitive: &Primitive = m.to_closure(&callee, spans[0])?;
        primitive.check_arity(arguments.len(), m)?;
        let result = self.apply(primitive.operator, primitive.truth, arguments, &spans[1..], m)?;
        match frame {
            Some(frame) => self.finish(frame, result),
            None => self.leave(result),
        }
        Ok(())
    }

    fn prepare_call(&mut self, frame: Reg, m: &mut Machine) -> Result<()> {
        if self.fuel == 0 {
            self.fuel = m.grant_calls(FUEL)?;
        }
        self.make_frame(self.base + frame as usize)
    }

    /// Makes the stack long enough for a frame at `base`.
    pub fn make_frame(&mut self, base: usize) -> Result<()> {
        const MORE_STACK: usize = 1024;
        let length = base + self.code.largest_frame;
        if let Some(lacking) = length.checked_sub(self.stack.len()).filter(|&lacking| lacking > 0) {
            memory::reserve(&mut self.stack, lacking + MORE_STACK)?;
            self.stack.resize(length + MORE_STACK, Word::default());
        }
        Ok(())
    }
}
