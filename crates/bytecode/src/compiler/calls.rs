//! The code for calls: of a known procedure or not, in tail position or not.

use super::state::{Compiler, Goal};
use crate::instruction::Instruction::{self, *};
use crate::instruction::{ARGUMENTS, CLOSURE, Capture, Question, Reg, Site};
use core_lang::{Call, Callee, Exp, Manner, Var};
use front::{Error, Result, Span};

/// A procedure that is known: its template, and the variable that has its closure if it needs one.
type Known = (u32, Option<Var>);

impl Compiler<'_> {
    pub(super) fn call(&mut self, call: &Call, goal: Goal, span: Span) -> Result<()> {
        let places = call.rator().into_iter().chain(&call.rands).map(|exp| exp.span);
        let meaning =
            if let Callee::Send(_, meaning) = &call.callee { Some(meaning.clone()) } else { None };
        let site = Site { manner: call.manner, meaning, ..Site::new(span, places) };
        let (frame, count) = (self.top, call.rands.len() as u32);
        if goal == Goal::Return || matches!(call.manner, Manner::Jump { .. }) {
            // Temporaries must lie clear of where the arguments are going.
            self.reserve((ARGUMENTS + count).saturating_sub(self.top));
            return self.tail_call(call, site);
        }
        self.reserve(CLOSURE);
        let instruction = match (&call.callee, self.known(call)?) {
            (_, Some((entry, closure))) => {
                let register = self.reserve(1);
                closure.map(|var| self.load(var, Goal::Into(register), span)).transpose()?;
                self.in_a_row(&call.rands)?;
                CallKnown { frame, entry }
            }
            (Callee::Send(name, _), _) => {
                self.reserve(1);
                self.in_a_row(&call.rands)?;
                Send { frame, count, selector: self.code.selector(*name, Question::Method(count)) }
            }
            _ => {
                let callee = self.callee(call, &|_| true, span)?;
                self.release(frame + CLOSURE);
                self.reserve(1);
                match &call.rands[..] {
                    [] if call.manner == Manner::Free => CallFree { frame, callee },
                    [rand] => CallOne { frame, callee, argument: self.operand(rand)? },
                    rands => {
                        self.in_a_row(rands).map(|_| Instruction::Call { frame, callee, count })?
                    }
                }
            }
        };
        self.emit(instruction, site)?;
        self.deliver(frame, goal, span)
    }

    /// A call that does not count is made as if its procedure were not known.
    fn known(&self, call: &Call) -> Result<Option<Known>> {
        if let Callee::Method(number) = &call.callee {
            let template = self.methods.get(number).or(self.code.methods.get(number));
            let lost =
                || Error::usage("the program that declared this class could not be compiled");
            return template.map(|template| Some((*template, None))).ok_or_else(lost);
        }
        let counts = !matches!(call.manner, Manner::Free | Manner::Jump { is_counted: false });
        Ok(self.analysis.callee(call).filter(|_| counts).map(|(var, procedure)| {
            (self.template(procedure), Some(var).filter(|_| !self.closures.is_constant(procedure)))
        }))
    }

    fn tail_call(&mut self, call: &Call, site: Site) -> Result<()> {
        let (count, span) = (call.rands.len() as u32, site.span);
        let instruction = match (&call.callee, self.known(call)?) {
            (_, Some((entry, closure))) => {
                let closure = match call.rator().filter(|_| closure.is_some()) {
                    Some(rator) if self.register_of(rator) != Some(CLOSURE) => self.push(rator)?,
                    _ => CLOSURE,
                };
                self.replace_arguments(call)?;
                self.deliver(closure, Goal::Into(CLOSURE), span)?;
                // That register now has the callee's closure.
                let own = std::mem::replace(&mut self.has_closure, true);
                return self.emit(TailCallKnown { entry }, site).map(|_| self.has_closure = own);
            }
            (Callee::Send(name, _), _) => {
                self.replace_arguments(call)?;
                TailSend { count, selector: self.code.selector(*name, Question::Method(count)) }
            }
            _ => {
                let is_safe =
                    |register| count == 1 || !(ARGUMENTS..ARGUMENTS + count).contains(&register);
                let callee = self.callee(call, &is_safe, span)?;
                match (&call.rands[..], call.manner) {
                    ([rand], Manner::Jump { is_counted: false }) => {
                        TailCallFree { callee, argument: self.operand(rand)? }
                    }
                    ([rand], _) => TailCallOne { callee, argument: self.operand(rand)? },
                    _ => self.replace_arguments(call).map(|()| TailCall { callee, count })?,
                }
            }
        };
        self.emit(instruction, site).map(drop)
    }

    /// A register with the operator's value: a variable's own if that `is_safe`, or else a new one. The
    /// call itself checks that value, which is soon enough unless an operand could fail or act first.
    fn callee(&mut self, call: &Call, is_safe: &dyn Fn(Reg) -> bool, span: Span) -> Result<Reg> {
        let Callee::Value { rator, is_checked_first } = &call.callee else {
            unreachable!("the other callees are known or sent")
        };
        let is_urgent =
            *is_checked_first && !call.rands.iter().all(|rand: &Exp| rand.exp.is_trivial());
        let check = is_urgent.then(|| Site::new(span, [rator.span]));
        if let (Some(Capture::Captured(index)), Some(check)) = (self.place_of(rator), check.clone())
        {
            self.emit(CapturedCallee(self.top, index), check)?;
            return Ok(self.reserve(1));
        }
        let callee = self
            .register_of(rator)
            .filter(|it| is_safe(*it))
            .map_or_else(|| self.push(rator), Ok)?;
        check.map(|check| self.emit(CheckCallee(callee), check)).transpose()?;
        Ok(callee)
    }

    /// Puts a tail call's arguments at the start of this frame. One goes straight there unless a
    /// later operand still needs what it would overwrite.
    fn replace_arguments(&mut self, call: &Call) -> Result<()> {
        let mut late = Vec::new();
        for ((index, rand), register) in call.rands.iter().enumerate().zip(ARGUMENTS..) {
            let held = self
                .variables
                .in_register(register)
                .filter(|_| self.register_of(rand) != Some(register));
            if held.is_some_and(|variable| self.analysis.is_used_after(variable, call, index)) {
                late.push((register, self.push(rand)?, rand.span));
            } else {
                self.exp(rand, Goal::Into(register))?;
            }
        }
        late.into_iter().try_for_each(|(to, value, span)| self.deliver(value, Goal::Into(to), span))
    }
}
