//! The loop: the common case of each instruction.
//!
//! An instruction that meets any other case leaves the loop before it has changed anything. So
//! the loop calls no function, and what it works with stays in the processor's registers.

use super::run::{Run, return_from};
use crate::heap::{CLOSURE_HEADER, Heap, record_header};
use crate::instruction::Instruction::*;
use crate::instruction::{
    ARGUMENTS, CALL_SITE, CLOSURE, Capture, LINK, NO_SITE, Question, Reg, Relation, slot,
};
use crate::word::{Tag, Word};
use core_lang::{ShapeId, shape};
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
        let Heap { words, used, old, statics, changed, changes, dispatch, .. } = &mut *self.heap;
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
                usually!((fuel > 0).then_some(()));
                push_frame!($frame, free);
            };
            ($frame:expr, free) => {
                usually!((base + $frame as usize <= last_base).then_some(()));
                base += $frame as usize;
                r = Frame(&mut stack[base..]);
                r[LINK] = Word::halves((code.len() - rest.len()) as u32, $frame);
            };
        }
        macro_rules! enter {
            ($entry:expr) => {{
                fuel -= 1;
                enter!($entry, free)
            }};
            ($entry:expr, free) => {{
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
        // Changes a word of the heap. The collector must be told if that makes the old lead to the young.
        macro_rules! set {
            ($at:expr, $word:expr) => {{
                let (at, word): (usize, Word) = ($at, $word);
                if word.as_int().is_none() && at < *old && word.address() >= *old {
                    *usually!(changed.get_mut(*changes)) = at;
                    *changes += 1;
                }
                heap[at] = word
            }};
        }
        // Adds an object of this size, and gives its words and where they are.
        macro_rules! new {
            ($size:expr) => {{
                let (at, end) = (*used, *used + $size);
                let object = usually!(heap.get_mut(at..end));
                *used = end;
                (object, at)
            }};
        }
        macro_rules! record {
            ($shape:expr, $($field:expr),+) => {{
                let object = [record_header($shape.into(), [$($field),+].len()), $($field),+];
                let (words, at) = new!(object.len());
                words.copy_from_slice(&object);
                Word::pointer(Tag::Record, at)
            }};
        }
        macro_rules! closure {
            ($template:expr) => {{
                let template = &self.code.templates[$template as usize];
                let (words, at) = new!(template.size());
                words[..CLOSURE_HEADER].copy_from_slice(&template.header());
                for (index, capture) in template.captures.iter().enumerate() {
                    heap[at + CLOSURE_HEADER + index] = match *capture {
                        Capture::Register(from) => r[from],
                        Capture::Captured(index) => heap[variable(r[CLOSURE], index)],
                        Capture::Continuation => statics[slot::CONTINUATION as usize],
                    };
                }
                Word::pointer(Tag::Closure, at)
            }};
        }
        macro_rules! answer {
            ($record:expr, $selector:expr) => {
                usually!(
                    shape_of($record, heap).and_then(|shape| dispatch.answer($selector, shape))
                )
            };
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
                    let (words, at) = new!(2);
                    words.copy_from_slice(&[r[car], r[cdr]]);
                    r[to] = Word::pointer(Tag::Pair, at);
                }
                Car(to, pair) => r[to] = heap[usually!(r[pair].index(Tag::Pair))],
                Cdr(to, pair) => r[to] = heap[usually!(r[pair].index(Tag::Pair)) + 1],

                CheckInteger(a) => _ = usually!(r[a].as_int()),
                CheckList(a) if r[a] == Word::EMPTY => {}
                CheckList(a) => _ = usually!(r[a].index(Tag::Pair)),
                CheckLength(a, count) => {
                    let end =
                        (0..count).try_fold(r[a], |list, _| Some(heap[list.index(Tag::Pair)? + 1]));
                    usually!(end.filter(|end| *end == Word::EMPTY));
                }
                CheckShape(a, shape) => _ = usually!(of_shape(r[a], shape, heap)),

                Record1(shape, to, a) => r[to] = record!(shape, r[a]),
                Record2(shape, to, a, b) => r[to] = record!(shape, r[a], r[b]),
                Blank(to, shape, count) => {
                    let header = record_header(shape, count as usize);
                    let (words, at) = new!(header.high());
                    words.fill(Word::UNSET);
                    (words[0], r[to]) = (header, Word::pointer(Tag::Record, at));
                }
                Field(to, a, index) => r[to] = heap[field(r[a], index)],
                Filled(to, a, index) => {
                    r[to] = usually!(Some(heap[field(r[a], index)]).filter(|it| *it != Word::UNSET))
                }
                SetField(a, index, value) => set!(field(r[a], index), r[value]),
                Part(shape, to, a, index) => {
                    r[to] = heap[field(usually!(of_shape(r[a], shape.into(), heap)), index)]
                }
                SetPart(shape, a, index, value) => {
                    set!(field(usually!(of_shape(r[a], shape.into(), heap)), index), r[value])
                }
                Member(to, a, selector) => {
                    r[to] = heap[r[a].address() + answer!(r[a], selector) as usize]
                }
                Newref(to, value) => {
                    r[to] = record!(shape::REFERENCE, r[value], statics[slot::COUNT as usize]);
                    statics[slot::COUNT as usize].0 += Word::small(1).0;
                }
                Length(to, a) => {
                    let header = heap[usually!(of_shape(r[a], shape::ARRAY, heap)).address()];
                    r[to] = Word::small(header.high() as i32 - 1);
                }
                Element(to, a, index) => r[to] = heap[usually!(element(r[a], r[index], heap))],
                SetElement(a, index, value) => {
                    set!(usually!(element(r[a], r[index], heap)), r[value])
                }

                Peek(to, a) => {
                    r[to] = of_shape(r[a], shape::FORCED, heap)
                        .map_or(r[a], |thunk| heap[field(thunk, 0)])
                }
                Ready(to, a, target) => {
                    r[to] = match shape_of(r[a], heap) {
                        Some(shape::PENDING) => continue,
                        Some(shape::FORCED) => heap[field(r[a], 0)],
                        _ => r[a],
                    };
                    rest = code[target as usize..].iter();
                }
                Update(to, thunk, value) => {
                    set!(field(r[thunk], 0), r[value]);
                    heap[r[thunk].address()] = record_header(shape::FORCED, 1);
                    r[to] = r[value];
                }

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
                IfClosure(a, target) => branch!(r[a].index(Tag::Closure).is_some(), target),
                IfShape(a, shape, target) => branch!(of_shape(r[a], shape, heap).is_some(), target),
                IfSmall(a, b, target) => branch!(r[a].doubled(r[b]).is_some(), target),
                IfUnderstands(a, selector, target) => {
                    branch!(answer!(r[a], selector) == Question::YES, target)
                }

                Closure(to, template) => {
                    r[to] = closure!(template);
                    self.closures_built += 1;
                }
                Tie { closure, index, value } => set!(variable(r[closure], index), r[value]),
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
                Send { frame, count, selector } => {
                    let entry = answer!(r[frame + ARGUMENTS + count - 1], selector);
                    push_frame!(frame);
                    enter!(entry)
                }
                CallFree { frame, callee } => {
                    let closure = r[callee];
                    push_frame!(frame, free);
                    r[CLOSURE] = closure;
                    enter!(heap[closure.address() + 1].high(), free)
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
                TailSend { count, selector } if fuel > 0 => {
                    let entry = answer!(r[ARGUMENTS + count - 1], selector);
                    enter!(entry)
                }
                TailCallFree { callee, argument } => {
                    (r[ARGUMENTS], r[CLOSURE]) = (r[argument], r[callee]);
                    enter!(heap[r[CLOSURE].address() + 1].high(), free)
                }
                Return(value) => leave!(r[value]),
                ReturnK(n) => leave!(Word::small(n)),

                Push(template) => {
                    statics[slot::CONTINUATION as usize] = closure!(template);
                    r[CALL_SITE] = NO_SITE;
                }
                Resume(index) => {
                    let at = variable(r[CLOSURE], index);
                    (statics[slot::CONTINUATION as usize], r[CALL_SITE]) = (heap[at], heap[at + 1]);
                }
                Deliver(value) => {
                    (r[ARGUMENTS], r[CLOSURE]) = (r[value], statics[slot::CONTINUATION as usize]);
                    enter!(heap[r[CLOSURE].address() + 1].high(), free)
                }

                Tick(ticks) => self.timer = usually!(self.timer.checked_sub(ticks.into())),
                Spawn(..) | Yield | Mutex(_) | Wait(_) | Signal(_) => break,
                TailCallKnown { .. }
                | TailSend { .. }
                | Operate { .. }
                | Array(..)
                | ArrayOfCells(..) => break,
                Enter(_) | Halt => break,
            }
        }
        (self.pc, self.base, self.fuel) = (code.len() - rest.len() - 1, base, fuel);
    }
}

/// Where in the heap a closure keeps its variable numbered `index`.
#[inline(always)]
fn variable(closure: Word, index: u32) -> usize {
    closure.address() + CLOSURE_HEADER + index as usize
}

#[inline(always)]
fn field(record: Word, index: u32) -> usize {
    record.address() + 1 + index as usize
}

#[inline(always)]
fn shape_of(word: Word, heap: &[Word]) -> Option<ShapeId> {
    word.index(Tag::Record).map(|at| heap[at].low() as ShapeId)
}

/// `word`, if it is a record of this shape.
#[inline(always)]
fn of_shape(word: Word, shape: ShapeId, heap: &[Word]) -> Option<Word> {
    (shape_of(word, heap) == Some(shape)).then_some(word)
}

/// Where an element is, if `array` is one and has it.
#[inline(always)]
fn element(array: Word, index: Word, heap: &[Word]) -> Option<usize> {
    let (at, index) = (of_shape(array, shape::ARRAY, heap)?.address(), index.as_int()? as u64);
    (index < heap[at].high() as u64 - 1).then(|| at + 1 + index as usize)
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
