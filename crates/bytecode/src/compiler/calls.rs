//! The code for calls: of a known procedure or not, in tail position or not.

use super::state::{Compiler, Exp, Goal};
use crate::instruction::Instruction::*;
use crate::instruction::{ARGUMENTS, CLOSURE, Capture, Reg, Site};
use explicit_refs::variants::NamelessRefs;
use front::{Result, Span};
use nameless_lang::analysis::Known;
use proc_lang::syntax;

impl<'a> Compiler<'a> {
    pub(super) fn call(
        &mut self,
        call: &'a syntax::Call<NamelessRefs>,
        goal: Goal,
        span: Span,
    ) -> Result<()> {
        let (rator, rands) = call.parts();
        let site = Site::new(span, std::iter::once(rator).chain(rands).map(|exp| exp.span));
        let frame = self.top;
        if goal == Goal::Return {
            // Temporaries must lie clear of where the arguments are going.
            self.reserve((ARGUMENTS + rands.len() as u32).saturating_sub(self.top));
        } else {
            self.reserve(CLOSURE);
        }
        match (self.analysis.callee(call), goal) {
            (Some(known), Goal::Return) => return self.tail_call_known(known, rator, rands, site),
            (None, Goal::Return) => return self.tail_call(rator, rands, site),
            (Some(known), _) => self.call_known(known, frame, rands, site)?,
            (None, _) => self.call_unknown(rator, frame, rands, site)?,
        }
        self.deliver(frame, goal, span)
    }

    fn call_known(&mut self, known: Known, frame: Reg, rands: &'a [Exp], site: Site) -> Result<()> {
        let closure = self.reserve(1);
        if !self.closures.is_constant(known.procedure) {
            self.load(known.variable, Goal::Into(closure), site.operands[0])?;
        }
        rands.iter().try_for_each(|rand| self.push(rand).map(drop))?;
        let entry = self.template(known.procedure);
        self.emit(CallKnown { frame, entry }, site).map(drop)
    }

    fn call_unknown(
        &mut self,
        rator: &'a Exp,
        frame: Reg,
        rands: &'a [Exp],
        site: Site,
    ) -> Result<()> {
        let callee = self.callee(rator, self.register_of(rator), rands, &site)?;
        self.release(frame + CLOSURE);
        self.reserve(1);
        let instruction = if let [rand] = rands {
            let argument = self.operand(rand)?;
            CallOne { frame, callee, argument }
        } else {
            rands.iter().try_for_each(|rand| self.push(rand).map(drop))?;
            Call { frame, callee, count: rands.len() as u32 }
        };
        self.emit(instruction, site).map(drop)
    }

    fn tail_call_known(
        &mut self,
        known: Known,
        rator: &'a Exp,
        rands: &'a [Exp],
        site: Site,
    ) -> Result<()> {
        let needs_closure = !self.closures.is_constant(known.procedure);
        let is_at_hand = !needs_closure || self.register_of(rator) == Some(CLOSURE);
        let closure = if is_at_hand { CLOSURE } else { self.push(rator)? };
        self.replace_arguments(rands, site.span)?;
        self.deliver(closure, Goal::Into(CLOSURE), site.span)?;
        let entry = self.template(known.procedure);
        self.emit(TailCallKnown { entry }, site).map(drop)
    }

    fn tail_call(&mut self, rator: &'a Exp, rands: &'a [Exp], site: Site) -> Result<()> {
        let count = rands.len() as u32;
        let is_safe =
            |register: &Reg| count == 1 || !(ARGUMENTS..ARGUMENTS + count).contains(register);
        let callee = self.callee(rator, self.register_of(rator).filter(is_safe), rands, &site)?;
        let instruction = if let [rand] = rands {
            TailCallOne { callee, argument: self.operand(rand)? }
        } else {
            self.replace_arguments(rands, site.span)?;
            TailCall { callee, count }
        };
        self.emit(instruction, site).map(drop)
    }

    /// A register with the operator's value: `at_hand`, or else a new one. The call itself checks
    /// that value, which is soon enough unless an operand could fail or act first.
    fn callee(
        &mut self,
        rator: &'a Exp,
        at_hand: Option<Reg>,
        rands: &[Exp],
        site: &Site,
    ) -> Result<Reg> {
        let check = (!rands.iter().all(|rand| self.is_trivial(rand)))
            .then(|| Site::new(site.span, [rator.span]));
        if let (Some(Capture::Captured(index)), Some(check)) = (self.place_of(rator), check.clone())
        {
            self.emit(CapturedCallee(self.top, index), check)?;
            return Ok(self.reserve(1));
        }
        let callee = at_hand.map_or_else(|| self.push(rator), Ok)?;
        check.map(|check| self.emit(CheckCallee(callee), check)).transpose()?;
        Ok(callee)
    }

    /// Puts a tail call's arguments at the start of this frame. One goes straight there unless a
    /// later operand still needs what it would overwrite.
    fn replace_arguments(&mut self, rands: &'a [Exp], call: Span) -> Result<()> {
        let mut late = Vec::new();
        for ((index, rand), register) in rands.iter().enumerate().zip(ARGUMENTS..) {
            let later = rands.get(index + 1).map(|next| next.span.to(call));
            let is_in_place = self.register_of(rand) == Some(register);
            if !is_in_place && later.is_some_and(|later| self.variables.is_needed(register, later))
            {
                late.push((register, self.push(rand)?, rand.span));
            } else {
                self.exp(rand, Goal::Into(register))?;
            }
        }
        late.into_iter().try_for_each(|(to, value, span)| self.deliver(value, Goal::Into(to), span))
    }
}
