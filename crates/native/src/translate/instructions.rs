//! The common case of each instruction, as in the virtual machine's loop.

use super::state::{Held, Kind};
use super::translator::{Body, Translator};
use bytecode::heap::CLOSURE_HEADER;
use bytecode::instruction::Instruction::{self, *};
use bytecode::instruction::{
    CALL_SITE, CLOSURE, Capture, NO_SITE, Pc, Question, Reg, Relation, slot,
};
use bytecode::word::{Tag, Word};
use core_lang::shape;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};

/// A closure that would take more words than this to write down at each exit is built at once.
const LARGEST_UNBUILT: usize = 10;
/// A longer record is made, and a longer list is checked, by the virtual machine.
const LONGEST: u32 = 128;

fn small(n: i32) -> Held {
    Held::Word(Word::small(n))
}

impl Translator<'_> {
    pub(super) fn instruction(&mut self, instruction: Instruction, body: &mut Body) {
        let before = self.now.clone();
        let r = |register: Reg| before.get(register);
        let (to, held) = match instruction {
            Move(to, from) => (to, r(from)),
            Int(to, n) => (to, small(n)),
            Static(to, slot) => (to, self.static_slot(slot)),
            Captured(to, index) => (to, self.carried(&r(CLOSURE), index as usize)),
            CapturedCallee(to, index) => {
                let callee = self.carried(&r(CLOSURE), index as usize);
                self.check_callee(&callee);
                (to, callee)
            }
            Add(to, a, b) => (to, self.sum(&r(a), &r(b), false)),
            AddK(to, a, k) => (to, self.sum(&r(a), &small(k), false)),
            Sub(to, a, b) => (to, self.sum(&r(a), &r(b), true)),
            SubK(to, a, k) => (to, self.sum(&r(a), &small(k), true)),
            KSub(to, k, b) => (to, self.sum(&small(k), &r(b), true)),
            Mul(to, a, b) => (to, self.product(&r(a), &r(b))),
            Div(to, a, b) => (to, self.quotient(&r(a), &r(b))),
            Cons(to, car, cdr) => {
                (to, Held::Value(self.allocate(Tag::Pair, Kind::Pair, &[r(car), r(cdr)])))
            }
            Car(to, pair) => (to, self.half(&r(pair), 0)),
            Cdr(to, pair) => (to, self.half(&r(pair), 1)),
            Closure(to, template) => (to, self.closure(template)),
            Record1(shape, to, a) => (to, self.record(shape.into(), &[r(a)])),
            Record2(shape, to, a, b) => (to, self.record(shape.into(), &[r(a), r(b)])),
            Blank(to, shape, count @ ..LONGEST) => {
                (to, self.record(shape, &vec![Held::Word(Word::UNSET); count.max(1) as usize]))
            }
            Field(to, a, index) => (to, self.read(&r(a), index)),
            Filled(to, a, index) => {
                let value = self.read(&r(a), index);
                let is_unset = self.is(&value, Word::UNSET);
                self.guard_against(is_unset);
                (to, value)
            }
            Part(shape, to, a, index) => {
                self.checked(&r(a), Kind::Shape(shape.into()));
                (to, self.read(&r(a), index))
            }
            Member(to, a, selector) => (to, self.member(&r(a), selector)),
            Newref(to, value) => {
                let number = self.static_slot(slot::COUNT);
                let (reference, next) = (
                    self.record(shape::REFERENCE, &[r(value), number.clone()]),
                    self.value_of(&number),
                );
                let next = self.cursor.ins().iadd_imm_s(next, Word::small(1).0);
                self.set_static(slot::COUNT, &Held::Value(next));
                (to, reference)
            }
            Array(to, length, content) => (to, self.array(&r(length), &r(content))),
            Length(to, array) => {
                let length = self.length(&r(array));
                (to, self.integer(length))
            }
            Element(to, array, index) => {
                let element = Held::Value(self.element(&r(array), &r(index)));
                (to, self.read(&element, 0))
            }
            Update(to, thunk, value) => {
                self.update(&r(thunk), &r(value));
                (to, self.now.get(value))
            }
            Push(template) => {
                let frame = self.closure(template);
                self.set_static(slot::CONTINUATION, &frame);
                (CALL_SITE, Held::Word(NO_SITE))
            }
            Resume(index) => {
                let [older, site] =
                    [index, index + 1].map(|index| self.carried(&r(CLOSURE), index as usize));
                self.set_static(slot::CONTINUATION, &older);
                (CALL_SITE, site)
            }
            _ => return self.statement(instruction, &r, body),
        };
        self.now.set(to, held);
        self.go_on(body);
    }

    /// An instruction that has no one result.
    fn statement(&mut self, instruction: Instruction, r: &dyn Fn(Reg) -> Held, body: &mut Body) {
        match instruction {
            CheckCallee(callee) => self.check_callee(&r(callee)),
            CheckInteger(a) => _ = self.checked(&r(a), Kind::Int),
            CheckShape(a, shape) => _ = self.checked(&r(a), Kind::Shape(shape)),
            CheckList(a) if self.now.kind(&r(a)) == Some(Kind::Pair) => {}
            CheckList(a) => {
                let is_empty = self.is(&r(a), Word::EMPTY);
                let otherwise = self.branch(is_empty);
                self.go_on(body);
                self.resume(otherwise);
                self.checked(&r(a), Kind::Pair);
            }
            CheckLength(list, count @ ..LONGEST) => {
                let end = (0..count).fold(r(list), |list, _| self.half(&list, 1));
                let ends = self.is(&end, Word::EMPTY);
                self.guard(ends);
            }
            SetStatic(slot, a) => self.set_static(slot, &r(a)),
            SetField(a, index, value) => self.write(&r(a), index, &r(value)),
            SetPart(shape, a, index, value) => {
                self.checked(&r(a), Kind::Shape(shape.into()));
                self.write(&r(a), index, &r(value));
            }
            SetElement(array, index, value) => {
                let element = self.element(&r(array), &r(index));
                self.change(element, 8, &r(value));
            }
            Peek(to, a) => return self.peek(to, &r(a), None, body),
            Ready(to, a, target) => return self.peek(to, &r(a), Some(target), body),
            IfShape(a, shape, target) => {
                let mut others = Vec::new();
                self.if_shape(&r(a), shape, &mut others).into_iter().for_each(|_| self.go_on(body));
                return others.into_iter().for_each(|path| body.arrive(target, path));
            }
            IfClosure(a, target) => return self.if_kind(&[r(a)], Kind::Procedure, target, body),
            IfSmall(a, b, target) => return self.if_kind(&[r(a), r(b)], Kind::Int, target, body),
            IfUnderstands(a, selector, target) => {
                let answer = Held::Value(self.answer(&r(a), selector));
                return self.if_word(&answer, Word(Question::YES.into()), None, target, body);
            }
            // No collection can have come since the closure was built, so it is not old.
            Tie { closure, index, value } => {
                let (closure, value) = (self.value_of(&r(closure)), self.value_of(&r(value)));
                self.set_part(closure, Tag::Closure, CLOSURE_HEADER + index as usize, value);
            }
            Jump(target) => return body.arrive(target, self.now.clone()),
            IfNull(a, target) => return self.if_word(&r(a), Word::EMPTY, None, target, body),
            IfTrue(a, target) => {
                return self.if_word(&r(a), Word::TRUE, Some(Word::FALSE), target, body);
            }
            If(relation, a, b, target) => {
                return self.compare(relation, &r(a), &r(b), target, body);
            }
            IfK(relation, a, k, target) => {
                return self.compare(relation, &r(a), &small(k), target, body);
            }
            Return(value) => return self.leave(r(value), body),
            ReturnK(n) => return self.leave(small(n), body),
            Call { .. }
            | CallOne { .. }
            | CallKnown { .. }
            | Send { .. }
            | CallFree { .. }
            | TailSend { .. }
            | TailCallFree { .. }
            | Deliver(_)
            | TailCall { .. }
            | TailCallOne { .. }
            | TailCallKnown { .. } => {
                return self.call(instruction, body);
            }
            _ => return self.give_up(),
        }
        self.go_on(body);
    }

    fn go_on(&mut self, body: &mut Body) {
        body.arrive(self.now.pc + 1, self.now.clone());
    }

    fn leave(&mut self, result: Held, body: &mut Body) {
        if body.base == 0 {
            let result = self.value_of(&result);
            self.cursor.ins().return_(&[result, self.now.fuel]);
        } else {
            self.now.registers.truncate(body.base as usize);
            self.now.set(0, result);
            body.returned.push(self.now.clone());
        }
    }

    fn integer(&mut self, value: Value) -> Held {
        self.now.learn(value, Kind::Int);
        Held::Value(value)
    }

    fn sum(&mut self, a: &Held, b: &Held, subtracts: bool) -> Held {
        let sum = |a: Word, b| if subtracts { a.minus(b) } else { a.plus(b) };
        if let (Held::Word(a), Held::Word(b)) = (a, b)
            && let Some(sum) = sum(*a, *b)
        {
            return Held::Word(sum);
        }
        let (left, right) = (self.checked(a, Kind::Int), self.checked(b, Kind::Int));
        let (sum, overflows) = match b {
            // Against a constant, an overflow is a result on the wrong side, and that test costs less.
            Held::Word(k) if let Some(Word(k)) = sum(Word::default(), *k) => {
                let sum = self.cursor.ins().iadd_imm_s(left, k);
                let wrong = if k < 0 { IntCC::SignedGreaterThan } else { IntCC::SignedLessThan };
                (sum, self.cursor.ins().icmp(wrong, sum, left))
            }
            _ if subtracts => self.cursor.ins().ssub_overflow(left, right),
            _ => self.cursor.ins().sadd_overflow(left, right),
        };
        self.guard_against(overflows);
        self.integer(sum)
    }

    fn product(&mut self, a: &Held, b: &Held) -> Held {
        let (a, b) = (self.checked(a, Kind::Int), self.checked(b, Kind::Int));
        let b = self.cursor.ins().sshr_imm_u(b, 1);
        let (product, overflows) = self.cursor.ins().smul_overflow(a, b);
        self.guard_against(overflows);
        self.integer(product)
    }

    /// Both are doubled, so the divisor is never -1, on which a processor may trap.
    fn quotient(&mut self, a: &Held, b: &Held) -> Held {
        let (a, b) = (self.checked(a, Kind::Int), self.checked(b, Kind::Int));
        self.guard(b);
        let quotient = self.cursor.ins().sdiv(a, b);
        let (doubled, overflows) = self.cursor.ins().sadd_overflow(quotient, quotient);
        self.guard_against(overflows);
        self.integer(doubled)
    }

    fn half(&mut self, pair: &Held, index: usize) -> Held {
        let pair = self.checked(pair, Kind::Pair);
        Held::Value(self.part(pair, Tag::Pair, index))
    }

    fn closure(&mut self, number: u32) -> Held {
        let template = &self.known.code.templates[number as usize];
        let carried = template.captures.iter().map(|capture| match *capture {
            Capture::Register(register) => self.now.get(register),
            Capture::Captured(index) => self.carried(&self.now.get(CLOSURE), index as usize),
            Capture::Continuation => self.static_slot(slot::CONTINUATION),
        });
        let closure = Held::Closure(number, carried.collect());
        if template.is_tied || closure.size() > LARGEST_UNBUILT {
            Held::Value(self.value_of(&closure))
        } else {
            closure
        }
    }

    fn check_callee(&mut self, callee: &Held) {
        if !matches!(callee, Held::Closure(..)) {
            self.checked(callee, Kind::Procedure);
        }
    }

    fn is(&mut self, held: &Held, word: Word) -> Value {
        let value = self.value_of(held);
        self.cursor.ins().icmp_imm_s(IntCC::Equal, value, word.0)
    }

    /// Goes on if `held` is `word`, and else jumps; but then it must be `other`, if that is given.
    fn if_word(
        &mut self,
        held: &Held,
        word: Word,
        other: Option<Word>,
        target: Pc,
        body: &mut Body,
    ) {
        match held {
            Held::Word(own) if *own == word => return self.go_on(body),
            Held::Word(own) if other.is_none_or(|other| other == *own) => {
                return body.arrive(target, self.now.clone());
            }
            _ => {}
        }
        let holds = self.is(held, word);
        let otherwise = self.branch(holds);
        self.go_on(body);
        self.resume(otherwise);
        if let Some(other) = other {
            let is_other = self.is(held, other);
            self.guard(is_other);
        }
        body.arrive(target, self.now.clone());
    }

    /// Goes on if all of `operands` are integers, or all procedures, and else jumps.
    fn if_kind(&mut self, operands: &[Held], kind: Kind, target: Pc, body: &mut Body) {
        for held in operands {
            if !self.now.kind(held).is_some_and(|known| known.implies(kind)) {
                let value = self.value_of(held);
                let is_other = match kind {
                    Kind::Int => self.cursor.ins().band_imm_s(value, 1),
                    _ => self.lacks_tag(value, Tag::Closure),
                };
                let is_such = self.cursor.ins().icmp_imm_s(IntCC::Equal, is_other, 0);
                body.arrive(target, self.branch(is_such));
                self.now.learn(value, kind);
            }
        }
        self.go_on(body);
    }

    fn compare(&mut self, relation: Relation, a: &Held, b: &Held, target: Pc, body: &mut Body) {
        if let (Held::Word(a), Held::Word(b)) = (a, b)
            && let Some((a, b)) = a.doubled(*b)
        {
            let next = if relation.holds(a.cmp(&b)) { self.now.pc + 1 } else { target };
            return body.arrive(next, self.now.clone());
        }
        let (a, b) = (self.checked(a, Kind::Int), self.checked(b, Kind::Int));
        let condition = match relation {
            Relation::Less => IntCC::SignedLessThan,
            Relation::Equal => IntCC::Equal,
            Relation::Greater => IntCC::SignedGreaterThan,
            Relation::Unequal => IntCC::NotEqual,
        };
        let holds = self.cursor.ins().icmp(condition, a, b);
        let otherwise = self.branch(holds);
        self.go_on(body);
        body.arrive(target, otherwise);
    }
}
