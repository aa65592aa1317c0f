//! The common case of each instruction, as in the virtual machine's loop.

use super::memory::Region;
use super::state::{Held, Kind};
use super::translator::{Body, Translator};
use bytecode::heap::CLOSURE_HEADER;
use bytecode::instruction::Instruction::{self, *};
use bytecode::instruction::{CLOSURE, Capture, Pc, Reg, Relation};
use bytecode::word::{Tag, Word};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};

/// A closure that would take more words than this to write down at each exit is built at once.
const LARGEST_UNBUILT: usize = 10;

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
            Deref(to, reference) => {
                let address = self.location(&r(reference));
                (to, Held::Value(self.load(Region::Store, address, 0)))
            }
            Newref(to, value) => {
                let reference = self.newref(&r(value));
                self.now.exit = None;
                (to, Held::Value(reference))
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
            CheckReference(reference) => _ = self.checked(&r(reference), Kind::Reference),
            Setref { reference, value } => {
                let (address, value) = (self.location(&r(reference)), self.value_of(&r(value)));
                self.store(Region::Store, value, address, 0);
                self.now.exit = None;
            }
            // No collection can have come since the closure was built, so it is not old.
            Tie { closure, index, value } => {
                let (closure, value) = (self.value_of(&r(closure)), self.value_of(&r(value)));
                self.set_part(closure, Tag::Closure, CLOSURE_HEADER + index as usize, value);
            }
            Unpack { first, count, list } => self.unpack(first, count, r(list)),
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

    fn unpack(&mut self, first: Reg, count: u32, mut list: Held) {
        let mut elements = Vec::new();
        for _ in 0..count {
            elements.push(self.half(&list, 0));
            list = self.half(&list, 1);
        }
        let ends = self.is(&list, Word::EMPTY);
        self.guard(ends);
        (first..).zip(elements).for_each(|(register, element)| self.now.set(register, element));
    }

    fn closure(&mut self, number: u32) -> Held {
        let template = &self.known.code.templates[number as usize];
        let carried = template.captures.iter().map(|capture| match *capture {
            Capture::Register(register) => self.now.get(register),
            Capture::Captured(index) => self.carried(&self.now.get(CLOSURE), index as usize),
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
