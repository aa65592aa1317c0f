//! The stack of frames, and how a call is made.

use crate::data::{Closure, Code, Parts, Run, Session, Site, Val};
use core_lang::Manner;
use front::{Error, Result};
use machine::{Machine, aside};
use resources::{Deep, memory, stack};
use std::rc::Rc;
use values::Value;

/// What a body gives when it has left a call to be made.
const NO_VALUE: Val = Val::Int(0);

pub(crate) fn main(body: Code, session: &mut Session, m: &mut Machine) -> Result<Value> {
    let own =
        Rc::new(Deep::new(Parts { group: Rc::new([]), index: 0, captured: Default::default() }));
    let mut run =
        Run { m, session, stack: Vec::new(), base: 0, tail_call: None, tail_closure: None };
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

    /// Calls the procedure at `index` in the group of `closure`, on the stack from `base` up.
    #[inline(always)]
    pub(crate) fn call(
        &mut self,
        closure: &Closure,
        index: usize,
        base: usize,
        site: &Site,
    ) -> Result<Val> {
        self.count(site)?;
        let caller = std::mem::replace(&mut self.base, base);
        let val = self.body(closure, index, site).and_then(|val| self.finish(val, closure));
        let val = val.map_err(|error| listed(error, site, Manner::Awaited))?;
        self.pop_to(base);
        self.base = caller;
        // A recursion may allocate on its way back, where it makes no call.
        memory::check()?;
        Ok(val)
    }

    #[inline(always)]
    fn count(&mut self, site: &Site) -> Result<()> {
        let is_free = matches!(site.manner, Manner::Free | Manner::Jump { is_counted: false });
        if is_free { Ok(()) } else { self.m.count_call().map_err(|error| error.at(site.span)) }
    }

    #[inline(always)]
    fn body(&mut self, closure: &Closure, index: usize, site: &Site) -> Result<Val> {
        let body = &closure.group[index].body;
        let val = if stack::is_low() {
            aside(|| stack::grow(|| body.val(self, closure))?)
        } else {
            body.val(self, closure)
        };
        val.map_err(|error| listed(error, site, Manner::Plain))
    }

    /// The same in tail position, where it is left for [`finish`](Run::finish).
    #[inline(always)]
    pub(crate) fn tail_call(
        &mut self,
        closure: Option<Closure>,
        index: usize,
        site: &Site,
    ) -> Result<Val> {
        self.count(site)?;
        (self.tail_call, self.tail_closure) = (Some((*site, index)), closure);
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
            while let Some((site, index)) = self.tail_call.take() {
                if self.tail_closure.is_some() {
                    other = self.tail_closure.take();
                }
                val.release();
                val = self.body(other.as_ref().unwrap_or(own), index, &site)?;
            }
            Ok(val)
        })
    }
}

/// `error`, which was met within the call at `site`. That is among its pending calls if it is of this `manner`.
#[cold]
fn listed(error: Error, site: &Site, manner: Manner) -> Error {
    let error = error.at(site.span);
    if site.manner == manner { error.within_call(site.span) } else { error }
}
