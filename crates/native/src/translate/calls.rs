//! The code for calls: a turn of the loop, a callee in place, a direct call, or a call of whatever it is.

use super::memory::Region;
use super::state::{Held, Kind, State};
use super::translator::{Body, Translator};
use crate::procedure::{Procedure, template_at};
use crate::raw::{FUEL_MARGIN, Field};
use crate::version::{Version, general_signature};
use bytecode::instruction::Instruction::{self, *};
use bytecode::instruction::{ARGUMENTS, CALL_SITE, CLOSURE, LINK, Pc, Reg, Selector, slot};
use bytecode::word::{Tag, Word};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{FuncRef, InstBuilder, SigRef, Value};
use cranelift_module::Module;
use std::rc::Rc;

/// The most instructions in a callee that is inlined.
const SMALL: usize = 40;
/// The most instructions that are inlined into one function.
const MOST_INLINED: usize = 100;
/// A callee of this many is no larger than its call, and so is inlined even past that.
const TINY: usize = 5;
/// The most instructions that a loop is unrolled to.
const MOST_UNROLLED: usize = 32;
/// How deep inlining goes, and how often one procedure may be within itself.
const DEEPEST: usize = 6;
const MOST_COPIES: usize = 3;
/// The most words that are passed in place of a closure and its arguments: what fits in registers.
const MOST_UNPACKED: usize = 5;

struct Call {
    /// Where the callee's frame starts within the caller's. A tail call takes over the caller's own.
    frame: Option<Reg>,
    closure: Held,
    arguments: Vec<Held>,
    /// The fuel that it takes.
    cost: i64,
}

enum Target {
    Direct(FuncRef),
    Indirect(SigRef, Value),
}

impl Translator<'_> {
    pub(super) fn call(&mut self, instruction: Instruction, body: &mut Body) {
        let continuation =
            matches!(instruction, Deliver(_)).then(|| self.static_slot(slot::CONTINUATION));
        let (now, code, none) = (&self.now, self.known.code, Held::Word(Word::default()));
        let in_frame = |frame: Reg, count: u32| {
            Vec::from_iter((0..count).map(|n| now.get(frame + ARGUMENTS + n)))
        };
        let of_known = |frame: Reg, entry: Pc| {
            let template = template_at(code, entry);
            (
                now.get(frame + CLOSURE),
                in_frame(frame, code.templates[template as usize].arity),
                Some(template),
            )
        };
        let (frame, (closure, arguments, template)) = match instruction {
            Instruction::Call { frame, callee, count } => {
                (Some(frame), (now.get(callee), in_frame(frame, count), None))
            }
            CallOne { frame, callee, argument } => {
                (Some(frame), (now.get(callee), vec![now.get(argument)], None))
            }
            CallKnown { frame, entry } => (Some(frame), of_known(frame, entry)),
            TailCall { callee, count } => (None, (now.get(callee), in_frame(0, count), None)),
            Send { frame, count, .. } => (Some(frame), (none, in_frame(frame, count), None)),
            TailSend { count, .. } => (None, (none, in_frame(0, count), None)),
            CallFree { frame, callee } => (Some(frame), (now.get(callee), Vec::new(), None)),
            Deliver(value) => (None, (continuation.unwrap_or(none), vec![now.get(value)], None)),
            TailCallOne { callee, argument } | TailCallFree { callee, argument } => {
                (None, (now.get(callee), vec![now.get(argument)], None))
            }
            TailCallKnown { entry } => (None, of_known(0, entry)),
            _ => unreachable!("only calls come here"),
        };
        let cost =
            (!matches!(instruction, CallFree { .. } | TailCallFree { .. } | Deliver(_))).into();
        let (call, next) = (Call { frame, closure, arguments, cost }, now.pc + 1);
        let returned = match (template, now.kind(&call.closure)) {
            _ if let Send { selector, .. } | TailSend { selector, .. } = instruction => {
                self.send(selector, &call)
            }
            (Some(template), _) | (_, Some(Kind::Closure(template))) => {
                self.call_known(template, &call)
            }
            _ => self.call_unknown(&call),
        };
        match frame {
            Some(_) => returned.into_iter().for_each(|path| body.arrive(next, path)),
            None => body.returned.extend(returned),
        }
    }

    /// Tries the classes that this `send` has met before, and then any.
    fn send(&mut self, selector: Selector, call: &Call) -> Vec<State> {
        let (receiver, code) = (&call.arguments[call.arguments.len() - 1], self.known.code);
        if let Some(entry) = self.known_answer(receiver, selector) {
            return self.call_known(template_at(code, entry), call);
        }
        let (object, mut returned) = (self.checked(receiver, Kind::Record), Vec::new());
        for &shape in self.known.profile.receivers(self.now.pc) {
            let is_right = self.has_shape(object, shape, IntCC::Equal);
            let otherwise = self.branch(is_right);
            self.now.learn(object, Kind::Shape(shape));
            let entry = self.known_answer(receiver, selector).expect("it has been sent that");
            returned.extend(self.call_known(template_at(code, entry), call));
            self.resume(otherwise);
        }
        let entry = self.answer(receiver, selector);
        returned.extend(self.call_by_entry(entry, call));
        returned
    }

    /// Tries the procedures that this call has been of before, and then any.
    fn call_unknown(&mut self, call: &Call) -> Vec<State> {
        let closure = self.checked(&call.closure, Kind::Procedure);
        let (header, mut returned) = (self.part(closure, Tag::Closure, 1), Vec::new());
        for &guess in self.known.profile.guesses(self.now.pc) {
            let [_, expected] = self.known.code.templates[guess as usize].header();
            let is_right = self.cursor.ins().icmp_imm_s(IntCC::Equal, header, expected.0);
            let otherwise = self.branch(is_right);
            self.now.learn(closure, Kind::Closure(guess));
            returned.extend(self.call_known(guess, call));
            self.resume(otherwise);
        }
        let (arity, count) =
            (self.cursor.ins().ireduce(I32, header), Word::halves(0, call.arguments.len() as u32));
        let fits = self.cursor.ins().icmp_imm_s(IntCC::Equal, arity, count.0);
        self.guard(fits);
        let entry = self.cursor.ins().ushr_imm_u(header, 32);
        returned.extend(self.call_by_entry(entry, call));
        returned
    }

    fn call_known(&mut self, number: u32, call: &Call) -> Vec<State> {
        let template = &self.known.code.templates[number as usize];
        if template.arity as usize != call.arguments.len() {
            self.give_up();
            return Vec::new();
        }
        let is_unbuilt = matches!(call.closure, Held::Closure(..));
        let is_unpacked =
            is_unbuilt && template.captures.len() + call.arguments.len() <= MOST_UNPACKED;
        let has_site = self.is_last(call);
        let callee = self
            .compiler
            .procedure(self.known.code, number)
            .filter(|_| self.known.profile.is_warm(number));
        if let Some(callee) = callee.clone().filter(|callee| self.is_worth_inlining(callee, call)) {
            return self.inline(callee, call);
        }
        if has_site && number == self.version.template && (self.version.is_unpacked || !is_unpacked)
        {
            let values = self.parameters(self.version, true, call);
            self.jump(self.top, &values);
            return Vec::new();
        }
        let version = Version { template: number, has_site, is_unpacked };
        match callee.and_then(|_| self.compiler.function(version, self.known.code)) {
            Some(id) => {
                let function = self.compiler.module.declare_func_in_func(id, self.cursor.func);
                // All of a program's code is in one small range of addresses.
                self.cursor.func.dfg.ext_funcs[function].colocated = true;
                let values = self.parameters(version, has_site, call);
                self.transfer(Target::Direct(function), &values, call)
            }
            None => {
                let entry = self.number(template.entry.into());
                self.call_by_entry(entry, call)
            }
        }
    }

    /// Whether the function has nothing left to do after `call`.
    fn is_last(&self, call: &Call) -> bool {
        call.frame.is_none() && self.now.base == 0
    }

    fn is_worth_inlining(&self, callee: &Procedure, call: &Call) -> bool {
        let (calls, instructions) = self.inlined;
        let copies = self.within.iter().filter(|&&template| template == callee.template).count();
        let most_copies = match call.frame {
            // A short loop is unrolled, so that its later turns need not test what its first has.
            None if self.is_last(call) && instructions + 2 * callee.len() <= MOST_UNROLLED => {
                DEEPEST
            }
            Some(_) if !self.version.is_general() => MOST_COPIES,
            // A general version soon hands over to a known one.
            _ => 1,
        };
        let is_small = callee.len() <= TINY
            || callee.len() <= SMALL && instructions + callee.len() <= MOST_INLINED;
        is_small && copies < most_copies && self.within.len() < DEEPEST && calls + 2 < FUEL_MARGIN
    }

    fn inline(&mut self, callee: Rc<Procedure>, call: &Call) -> Vec<State> {
        self.inlined = (self.inlined.0 + 1, self.inlined.1 + callee.len());
        self.now.fuel = self.cursor.ins().iadd_imm_s(self.now.fuel, -call.cost);
        self.push_frame(call);
        self.now.set(CLOSURE, call.closure.clone());
        (ARGUMENTS..)
            .zip(&call.arguments)
            .for_each(|(register, held)| self.now.set(register, held.clone()));
        self.body(callee, self.now.base)
    }

    /// Makes the callee's frame the innermost, with only its link and its site.
    fn push_frame(&mut self, call: &Call) {
        let (site, now) = (self.now.pc + 1, &mut self.now);
        if let Some(frame) = call.frame {
            let caller = self
                .within
                .last()
                .and_then(|&template| self.compiler.procedure(self.known.code, template));
            now.pc += 1;
            caller.iter().for_each(|caller| now.forget_dead(caller));
            now.base += frame;
            now.set(LINK, Held::Word(Word::halves(site, frame)));
        }
        now.registers.truncate((now.base + CALL_SITE) as usize);
        now.set(CALL_SITE, Held::Word(Word::halves(site, 0)));
    }

    /// Calls the general version of the procedure that starts at `entry`, or exits if it has none.
    fn call_by_entry(&mut self, entry: Value, call: &Call) -> Vec<State> {
        let offset = self.cursor.ins().ishl_imm_u(entry, 3);
        let address = self.within(Field::Entries, offset);
        let target = self.load(Region::Fixed, address, 0);
        self.guard(target);
        let signature = self.cursor.func.import_signature(general_signature(call.arguments.len()));
        let values = self.pass(true, std::slice::from_ref(&call.closure), call);
        self.transfer(Target::Indirect(signature, target), &values, call)
    }

    fn parameters(&mut self, version: Version, has_site: bool, call: &Call) -> Vec<Value> {
        let count = version.closure_words(self.known.code);
        let closure = match version.is_unpacked {
            true => Vec::from_iter((0..count).map(|index| self.carried(&call.closure, index))),
            false => vec![call.closure.clone(); count],
        };
        self.pass(has_site, &closure, call)
    }

    fn pass(&mut self, has_site: bool, closure: &[Held], call: &Call) -> Vec<Value> {
        let site = has_site.then(|| Held::Word(Word::halves(self.now.pc + 1, 0)));
        let mut values = vec![self.cursor.ins().iadd_imm_s(self.now.fuel, -call.cost)];
        values.extend(
            site.iter().chain(closure).chain(&call.arguments).map(|held| self.value_of(held)),
        );
        values
    }

    /// A real call. After it comes one test, both for a callee that has exited and for the fuel.
    fn transfer(&mut self, target: Target, values: &[Value], call: &Call) -> Vec<State> {
        if self.is_last(call) {
            match target {
                Target::Direct(function) => self.cursor.ins().return_call(function, values),
                Target::Indirect(signature, code) => {
                    self.cursor.ins().return_call_indirect(signature, code, values)
                }
            };
            return Vec::new();
        }
        let instruction = match target {
            Target::Direct(function) => self.cursor.ins().call(function, values),
            Target::Indirect(signature, code) => {
                self.cursor.ins().call_indirect(signature, code, values)
            }
        };
        let [result, fuel] =
            std::array::from_fn(|index| self.cursor.func.dfg.inst_results(instruction)[index]);
        self.now.fuel = fuel;
        self.push_frame(call);
        self.now.exit = Some(self.new_exit(self.now.base, None, vec![result]));
        self.guard_fuel();
        self.now.registers.truncate(self.now.base as usize);
        self.now.set(0, Held::Value(result));
        vec![self.now.clone()]
    }
}
