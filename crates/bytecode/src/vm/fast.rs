//! The loop: the common case of each instruction.
//!
//! An instruction that meets any other case leaves the loop before it has changed anything. So
//! the loop calls no function, and what it works with stays in the processor's registers.

use super::run::{Run, return_from};
use crate::heap::{CLOSURE_HEADER, Heap};
use crate::instruction::Instruction::*;
use crate::instruction::{ARGUMENTS, CALL_SITE, CLOSURE, Capture, LINK, Reg, Relation};
use crate::word::{Tag, Word};
use std::ops::{Index, IndexMut};

/// The stack, from the current frame on.
struct Frame<'a>(&'a mut [Word]);

impl Index<Reg> for Frame<'_> {
    type Output = Word;

    #[inline(always)]
    fn index(&self, register: Reg) -> &Word {
        &self.0[register as usize]
    }
}

impl IndexMut<Reg> for Frame<'_> {
    #[inline(always)]
    fn index_mut(&mut self, register: Reg) -> &mut Word {
        &mut self.0[register as usize]
    }
}

impl Run<'_> {
    /// Runs until the instruction at `pc` needs the slow path.
    #[inline(never)]
    pub(super) fn run_fast(&mut self) {
        let (code, stack) = (&self.code.instructions[..], &mut self.stack[..]);
        let Heap { words, used, old, statics, store, .. } = &mut *self.heap;
        let heap = &mut words[..];
        let last_base = stack.len() - self.code.largest_frame;
        let (mut base, mut fuel) = (self.base, self.fuel);
        // The instructions from the next one on.
        let mut rest = code[self.pc..].iter();
        let mut r = Frame(&mut stack[base..]);

        // These are macros because they leave the loop, or change its variables.
        macro_rules! usually {
            ($option:expr) => {
                match $option {
                    Some(value) => value,
                    None => break,
                }
            };
        }
        macro_rules! branch {
            ($holds:expr, $target:expr) => {
                if !$holds {
                    rest = code[$target as usize..].iter();
                }
            };
        }
        macro_rules! leave {
            ($value:expr) => {{
                let (value, pc);
                value = $value;
                (pc, base) = return_from(&mut r[LINK], base, value);
                r = Frame(&mut stack[base..]);
                rest = code[pc..].iter();
            }};
        }
        macro_rules! push_frame {
            ($frame:expr) => {
                if fuel == 0 || base + $frame as usize > last_base {
                    break;
                }
                base += $frame as usize;
                r = Frame(&mut stack[base..]);
                r[LINK] = Word::halves((code.len() - rest.len()) as u32, $frame);
            };
        }
        macro_rules! enter {
            ($entry:expr) => {{
                fuel -= 1;
                r[CALL_SITE] = Word::halves((code.len() - rest.len()) as u32, 0);
                rest = code[$entry as usize..].iter();
                // A procedure mostly starts with tests. Looking for them here costs less than the
                // jump through the table that `match` makes.
                loop {
                    let (holds, target) = match rest.as_slice().first() {
                        Some(&IfK(relation, a, k, target)) => {
                            (relates(relation, r[a], Word::small(k)), target)
                        }
                        Some(&If(relation, a, b, target)) => {
                            (relates(relation, r[a], r[b]), target)
                        }
                        Some(&IfNull(a, target)) => (Some(r[a] == Word::EMPTY), target),
                        _ => break,
                    };
                    let Some(holds) = holds else { break };
                    rest.next();
                    branch!(holds, target)
                }
            }};
        }

        while let Some(instruction) = rest.next() {
            match *instruction {
                Move(to, from) => r[to] = r[from],
                Int(to, n) => r[to] = Word::small(n),
                Static(to, slot) => r[to] = statics[slot as usize],
                SetStatic(slot, from) => statics[slot as usize] = r[from],
                Captured(to, index) => r[to] = heap[variable(r[CLOSURE], index)],

                Add(to, a, b) => r[to] = usually!(r[a].plus(r[b])),
                AddK(to, a, k) => r[to] = usually!(r[a].plus(Word::small(k))),
                Sub(to, a, b) => r[to] = usually!(r[a].minus(r[b])),
                SubK(to, a, k) => r[to] = usually!(r[a].minus(Word::small(k))),
                KSub(to, k, b) => r[to] = usually!(Word::small(k).minus(r[b])),
                Mul(to, a, b) => r[to] = usually!(r[a].times(r[b])),
                Div(to, a, b) => r[to] = usually!(r[a].quotient(r[b])),
                Cons(to, car, cdr) => {
                    usually!(heap.get_mut(*used..*used + 2)).copy_from_slice(&[r[car], r[cdr]]);
                    r[to] = Word::pointer(Tag::Pair, *used);
                    *used += 2;
                }
                Car(to, pair) => r[to] = heap[usually!(r[pair].index(Tag::Pair))],
                Cdr(to, pair) => r[to] = heap[usually!(r[pair].index(Tag::Pair)) + 1],

                Jump(target) => rest = code[target as usize..].iter(),
                IfTrue(a, target) => {
                    usually!(matches!(r[a], Word::TRUE | Word::FALSE).then_some(()));
                    branch!(r[a] == Word::TRUE, target);
                }
                IfNull(a, target) => branch!(r[a] == Word::EMPTY, target),
                If(relation, a, b, target) => {
                    branch!(usually!(relates(relation, r[a], r[b])), target)
                }
                IfK(relation, a, k, target) => {
                    branch!(usually!(relates(relation, r[a], Word::small(k))), target)
                }

                Closure(to, template) => {
                    let (template, at) = (&self.code.templates[template as usize], *used);
                    usually!(heap.get_mut(at..at + template.size()))[..CLOSURE_HEADER]
                        .copy_from_slice(&template.header());
                    for (index, capture) in template.captures.iter().enumerate() {
                        heap[at + CLOSURE_HEADER + index] = match *capture {
                            Capture::Register(from) => r[from],
                            Capture::Captured(index) => heap[variable(r[CLOSURE], index)],
                        };
                    }
                    r[to] = Word::pointer(Tag::Closure, at);
                    *used += template.size();
                    self.closures_built += 1;
                }
                Tie { closure, index, value } if r[closure].address() >= *old => {
                    heap[variable(r[closure], index)] = r[value]
                }
                CheckCallee(callee) => _ = usually!(r[callee].index(Tag::Closure)),
                CapturedCallee(to, index) => {
                    r[to] = heap[variable(r[CLOSURE], index)];
                    usually!(r[to].index(Tag::Closure));
                }
                Call { frame, callee, count } => {
                    let closure = r[callee];
                    let entry = usually!(entry_of(closure, count, heap));
                    push_frame!(frame);
                    r[CLOSURE] = closure;
                    enter!(entry)
                }
                CallOne { frame, callee, argument } => {
                    let (closure, argument) = (r[callee], r[argument]);
                    let entry = usually!(entry_of(closure, 1, heap));
                    push_frame!(frame);
                    (r[ARGUMENTS], r[CLOSURE]) = (argument, closure);
                    enter!(entry)
                }
                CallKnown { frame, entry } => {
                    push_frame!(frame);
                    enter!(entry)
                }
                TailCall { callee, count } => {
                    let entry = usually!(entry_of(r[callee], count, heap).filter(|_| fuel > 0));
                    r[CLOSURE] = r[callee];
                    enter!(entry)
                }
                TailCallOne { callee, argument } => {
                    let entry = usually!(entry_of(r[callee], 1, heap).filter(|_| fuel > 0));
                    (r[ARGUMENTS], r[CLOSURE]) = (r[argument], r[callee]);
                    enter!(entry)
                }
                TailCallKnown { entry } if fuel > 0 => enter!(entry),
                Return(value) => leave!(r[value]),
                ReturnK(n) => leave!(Word::small(n)),

                Newref(to, value) if store.len() < store.capacity() => {
                    store.push(r[value]);
                    r[to] = Word::reference(store.len() - 1);
                }
                Deref(to, reference) => r[to] = store[usually!(r[reference].as_reference())],
                CheckReference(reference) => _ = usually!(r[reference].as_reference()),
                Setref { reference, value } => {
                    store[usually!(r[reference].as_reference())] = r[value]
                }

                TailCallKnown { .. } | Newref(..) | Operate { .. } | Unpack { .. } => break,
                Tie { .. } | Enter(_) => break,
                TraceEntry { .. } | TraceExit(_) | Unbound | NoTestHolds | Halt => break,
            }
        }
        (self.pc, self.base, self.fuel) = (code.len() - rest.len() - 1, base, fuel);
    }
}

/// Where in the heap a closure keeps its variable numbered `index`.
#[inline(always)]
pub(super) fn variable(closure: Word, index: u32) -> usize {
    closure.address() + CLOSURE_HEADER + index as usize
}

/// The first instruction of `callee`, if it is a closure that takes `count` arguments.
#[inline(always)]
fn entry_of(callee: Word, count: u32, heap: &[Word]) -> Option<usize> {
    let code = heap[callee.index(Tag::Closure)? + 1];
    (code.low() == count as usize).then_some(code.high())
}

/// Whether `relation` holds, if both are small integers.
#[inline(always)]
fn relates(relation: Relation, a: Word, b: Word) -> Option<bool> {
    a.doubled(b).map(|(a, b)| relation.holds(a.cmp(&b)))
}
