//! The stack of frames, and how a call is made.

use crate::data::{Closure, Code, Parts, Run, Val};
use front::{Result, Span};
use machine::{Machine, aside};
use resources::{Deep, memory, stack};
use std::rc::Rc;
use values::Value;

/// What a body gives when it has left a call to be made.
const NO_VALUE: Val = Val::Int(0);

pub(crate) fn main(body: Code, m: &mut Machine) -> Result<Value> {
    let own =
        Rc::new(Deep::new(Parts { group: Rc::new([]), index: 0, captured: Default::default() }));
    let mut run = Run { m, stack: Vec::new(), base: 0, tail_call: None, tail_closure: None };
    stack::deeper(|| {
        let val = body.val(&mut run, &own)?;
        Ok(run.finish(val, &own)?.into())
    })
}

impl Run<'_> {
    #[inline(always)]
    pub(crate) fn push(&mut self, val: Val) -> Result<()> {
        memory::reserve(&mut self.stack, 1)?;
        self.stack.push(val);
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn push_all(&mut self, operands: &[Code], own: &Closure) -> Result<()> {
        memory::reserve(&mut self.stack, operands.len())?;
        for operand in operands {
            let val = operand.val(self, own)?;
            self.stack.push(val);
        }
        Ok(())
    }

    /// Makes a frame of the values of `rands`, and gives its base. For a tail call that is the current one.
    #[inline(always)]
    pub(crate) fn frame(&mut self, rands: &[Code], own: &Closure, is_tail: bool) -> Result<usize> {
        let top = self.stack.len();
        if let ([rand], true) = (rands, is_tail && top > self.base) {
            let val = rand.val(self, own)?;
            self.pop_to(self.base);
            self.stack.push(val);
            return Ok(self.base);
        }
        self.push_all(rands, own)?;
        if !is_tail {
            return Ok(top);
        }
        (0..rands.len()).for_each(|argument| self.stack.swap(self.base + argument, top + argument));
        self.pop_to(self.base + rands.len());
        Ok(self.base)
    }

    #[inline(always)]
    pub(crate) fn pop_to(&mut self, top: usize) {
        while self.stack.len() > top
            && let Some(val) = self.stack.pop()
        {
            val.release();
        }
    }

    /// The values on the stack from `base` up.
    pub(crate) fn values_from(&self, base: usize) -> Vec<Value> {
        self.stack[base..].iter().cloned().map(Value::from).collect()
    }

    #[inline(always)]
    pub(crate) fn is_zero(&mut self, operand: &Code, place: Span, own: &Closure) -> Result<bool> {
        match operand.val(self, own)? {
            Val::Int(n) => Ok(n == 0),
            other => aside(|| Ok(self.m.to_num(other.into(), place)?.is_zero())),
        }
    }

    /// Calls the procedure at `index` in the group of `closure`, on the stack from `base` up.
    #[inline(always)]
    pub(crate) fn call(
        &mut self,
        closure: &Closure,
        index: usize,
        base: usize,
        span: Span,
    ) -> Result<Val> {
        self.m.count_call().map_err(|error| error.at(span))?;
        let caller = std::mem::replace(&mut self.base, base);
        let val = self.body(closure, index, span)?;
        let val = self.finish(val, closure)?;
        self.pop_to(base);
        self.base = caller;
        // A recursion may allocate on its way back, where it makes no call.
        memory::check()?;
        Ok(val)
    }

    #[inline(always)]
    fn body(&mut self, closure: &Closure, index: usize, call: Span) -> Result<Val> {
        let body = &closure.group[index].body;
        let val = if stack::is_low() {
            aside(|| stack::grow(|| body.val(self, closure))?)
        } else {
            body.val(self, closure)
        };
        val.map_err(|error| error.at(call).within_call(call))
    }

    /// The same in tail position, where it is left for [`finish`](Run::finish).
    #[inline(always)]
    pub(crate) fn tail_call(
        &mut self,
        closure: Option<Closure>,
        index: usize,
        span: Span,
    ) -> Result<Val> {
        self.m.count_call().map_err(|error| error.at(span))?;
        (self.tail_call, self.tail_closure) = (Some((span, index)), closure);
        Ok(NO_VALUE)
    }

    /// The value of a body that has given `val`, once any tail calls are made.
    #[inline(always)]
    fn finish(&mut self, val: Val, own: &Closure) -> Result<Val> {
        if self.tail_call.is_none() {
            return Ok(val);
        }
        val.release();
        aside(|| {
            let (mut other, mut val) = (None, NO_VALUE);
            while let Some((span, index)) = self.tail_call.take() {
                if self.tail_closure.is_some() {
                    other = self.tail_closure.take();
                }
                val.release();
                val = self.body(other.as_ref().unwrap_or(own), index, span)?;
            }
            Ok(val)
        })
    }
}
