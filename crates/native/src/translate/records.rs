//! The code for records, arrays and thunks.

use super::memory::Region;
use super::state::{Held, Kind, State};
use super::translator::{Body, Translator, new_block};
use crate::raw::Field;
use bytecode::dispatch::{Row, answer_of};
use bytecode::heap::record_header;
use bytecode::instruction::{Pc, Reg, Selector};
use bytecode::word::{Tag, Word};
use core_lang::{ShapeId, shape};
use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{BlockArg, InstBuilder, Value};
use std::mem::offset_of;

/// A longer array is made by the virtual machine.
const LONGEST_ARRAY: i32 = 1 << 16;
const TAG: i32 = Tag::Record as i32;

impl Translator<'_> {
    pub(super) fn record(&mut self, shape: ShapeId, fields: &[Held]) -> Held {
        let kind = if shape == shape::PENDING { Kind::Record } else { Kind::Shape(shape) };
        let words = [&[Held::Word(record_header(shape, fields.len()))], fields].concat();
        Held::Value(self.allocate(Tag::Record, kind, &words))
    }

    pub(super) fn read(&mut self, record: &Held, index: u32) -> Held {
        let record = self.value_of(record);
        Held::Value(self.part(record, Tag::Record, 1 + index as usize))
    }

    pub(super) fn write(&mut self, record: &Held, index: u32, held: &Held) {
        let record = self.value_of(record);
        self.change(record, 8 * (1 + index as i32), held);
    }

    /// Changes the word that is `offset` bytes on from where `pointer` points. The collector must be
    /// told if that makes the old lead to the young.
    pub(super) fn change(&mut self, pointer: Value, offset: i32, held: &Held) {
        let is_immediate = matches!(held, Held::Word(_)) || self.now.kind(held) == Some(Kind::Int);
        let value = self.value_of(held);
        if !is_immediate {
            let (done, old) = (new_block(self.cursor.func, 0), self.field(Field::Old));
            let tests = [
                self.cursor.ins().icmp(IntCC::UnsignedLessThan, pointer, old),
                self.cursor.ins().band_imm_s(value, 1),
                self.cursor.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, value, old),
            ];
            for test in tests {
                let otherwise = self.branch(test);
                self.cursor.goto_bottom(otherwise.block);
                self.jump(done, &[]);
                self.cursor.goto_bottom(self.now.block);
            }
            self.cursor.func.layout.set_cold(self.now.block);
            let (bytes, at) =
                (self.number(8), self.cursor.ins().iadd_imm_s(pointer, i64::from(offset)));
            let place = self.take([Field::ChangesUsed, Field::ChangesSize], bytes);
            self.cursor.func.layout.set_cold(self.now.block);
            let (address, at) =
                (self.within(Field::Changed, place), self.cursor.ins().ushr_imm_u(at, 3));
            self.store(Region::Records, at, address, 0);
            self.jump(done, &[]);
            self.resume(State { block: done, ..self.now.clone() });
        }
        let address = self.within(Field::Heap, pointer);
        self.store(Region::Fields, value, address, offset - TAG);
        self.now.exit = None;
    }

    /// Half of a record's first word: at 0 twice its shape, and at 4 its size.
    fn header(&mut self, record: Value, offset: i32) -> Value {
        let (address, flags) = (self.within(Field::Heap, record), self.flags(Region::Fields));
        self.cursor.ins().load(I32, flags, address, offset - TAG)
    }

    pub(super) fn has_shape(&mut self, record: Value, shape: ShapeId, condition: IntCC) -> Value {
        let own = self.header(record, 0);
        self.cursor.ins().icmp_imm_s(condition, own, 2 * i64::from(shape))
    }

    /// Goes on where `held` is a record, and says whether it can be one. `others` gains the other path.
    fn if_record(&mut self, held: &Held, others: &mut Vec<State>) -> Option<Value> {
        match (held, self.now.kind(held)) {
            (Held::Value(value), Some(Kind::Record | Kind::Shape(_))) => Some(*value),
            (Held::Value(value), None) => {
                let is_other = self.lacks_tag(*value, Tag::Record);
                let record = self.branch(is_other);
                others.push(self.now.clone());
                self.resume(record);
                self.now.learn(*value, Kind::Record);
                Some(*value)
            }
            _ => {
                others.push(self.now.clone());
                None
            }
        }
    }

    /// The same, where it is of this shape.
    pub(super) fn if_shape(
        &mut self,
        held: &Held,
        shape: ShapeId,
        others: &mut Vec<State>,
    ) -> Option<Value> {
        let record = self.if_record(held, others)?;
        if let Some(Kind::Shape(own)) = self.now.kind(held) {
            others.extend((own != shape).then(|| self.now.clone()));
            return (own == shape).then_some(record);
        }
        let holds = self.has_shape(record, shape, IntCC::Equal);
        others.push(self.branch(holds));
        if !matches!(shape, shape::PENDING | shape::FORCED) {
            self.now.learn(record, Kind::Shape(shape));
        }
        Some(record)
    }

    /// `Peek`, if `target` is none, and otherwise `Ready`.
    pub(super) fn peek(&mut self, to: Reg, held: &Held, target: Option<Pc>, body: &mut Body) {
        let (next, mut as_it_is) = (self.now.pc + 1, Vec::new());
        if self.if_record(held, &mut as_it_is).is_some() {
            let mut unforced = Vec::new();
            if self.if_shape(held, shape::FORCED, &mut unforced).is_some() {
                let value = self.read(held, 0);
                self.now.set(to, value);
                body.arrive(target.unwrap_or(next), self.now.clone());
            }
            for path in unforced {
                self.resume(path);
                if target.is_none() {
                    as_it_is.push(self.now.clone());
                } else if self.if_shape(held, shape::PENDING, &mut as_it_is).is_some() {
                    body.arrive(next, self.now.clone());
                }
            }
        }
        for mut path in as_it_is {
            path.set(to, held.clone());
            body.arrive(target.unwrap_or(next), path);
        }
    }

    pub(super) fn update(&mut self, thunk: &Held, value: &Held) {
        self.write(thunk, 0, value);
        let (thunk, header) =
            (self.value_of(thunk), self.number(record_header(shape::FORCED, 1).0));
        self.set_part(thunk, Tag::Record, 0, header);
    }

    /// The length of `array`, as a word.
    pub(super) fn length(&mut self, array: &Held) -> Value {
        let array = self.checked(array, Kind::Shape(shape::ARRAY));
        let size = self.header(array, 4);
        let size = self.cursor.ins().uextend(I64, size);
        let doubled = self.cursor.ins().iadd(size, size);
        self.cursor.ins().iadd_imm_s(doubled, -2)
    }

    /// A pointer whose first field is the element.
    pub(super) fn element(&mut self, array: &Held, index: &Held) -> Value {
        let (length, index) = (self.length(array), self.checked(index, Kind::Int));
        let fits = self.cursor.ins().icmp(IntCC::UnsignedLessThan, index, length);
        self.guard(fits);
        let (array, offset) = (self.value_of(array), self.cursor.ins().ishl_imm_u(index, 2));
        self.cursor.ins().iadd(array, offset)
    }

    pub(super) fn array(&mut self, length: &Held, content: &Held) -> Held {
        let (length, content) = (self.checked(length, Kind::Int), self.value_of(content));
        let less = self.cursor.ins().iadd_imm_s(length, -2);
        let is_short = self.cursor.ins().icmp_imm_s(
            IntCC::UnsignedLessThan,
            less,
            Word::small(LONGEST_ARRAY).0,
        );
        self.guard(is_short);
        let last = self.cursor.ins().ishl_imm_u(length, 2);
        let bytes = self.cursor.ins().iadd_imm_s(last, 8);
        let offset = self.take([Field::HeapUsed, Field::HeapSize], bytes);
        let (address, size) =
            (self.within(Field::Heap, offset), self.cursor.ins().ishl_imm_u(bytes, 29));
        let header = self.cursor.ins().iadd_imm_s(size, Word::halves(0, shape::ARRAY).0);
        self.store(Region::Fields, header, address, 0);

        let [fill, done] = [1, 0].map(|parameters| new_block(self.cursor.func, parameters));
        self.jump(fill, &[last]);
        self.cursor.goto_bottom(fill);
        let at = self.cursor.func.dfg.block_params(fill)[0];
        let (element, before) =
            (self.cursor.ins().iadd(address, at), self.cursor.ins().iadd_imm_s(at, -8));
        self.store(Region::Fields, content, element, 0);
        self.cursor.ins().brif(before, fill, &[BlockArg::Value(before)], done, &[]);
        self.resume(State { block: done, ..self.now.clone() });
        let array = self.cursor.ins().iadd_imm_s(offset, i64::from(TAG));
        self.now.learn(array, Kind::Shape(shape::ARRAY));
        Held::Value(array)
    }

    /// The answer of `record` to `selector`, if that is known now.
    pub(super) fn known_answer(&self, record: &Held, selector: Selector) -> Option<u32> {
        let Kind::Shape(shape) = self.now.kind(record)? else { return None };
        answer_of(selector, shape, &self.known.heap.shapes, self.known.code)
    }

    /// The same in any case, from the table.
    pub(super) fn answer(&mut self, record: &Held, selector: Selector) -> Value {
        if let Some(answer) = self.known_answer(record, selector) {
            return self.number(answer.into());
        }
        let record = self.checked(record, Kind::Record);
        let (doubled, rows, flags) =
            (self.header(record, 0), self.field(Field::Rows), self.flags(Region::Fixed));
        let [first, count, start] =
            [offset_of!(Row, first), offset_of!(Row, count), offset_of!(Row, start)].map(|at| {
                self.cursor.ins().load(
                    I32,
                    flags,
                    rows,
                    (selector as usize * size_of::<Row>() + at) as i32,
                )
            });
        let shape = self.cursor.ins().ushr_imm_u(doubled, 1);
        let index = self.cursor.ins().isub(shape, first);
        let is_in_row = self.cursor.ins().icmp(IntCC::UnsignedLessThan, index, count);
        self.guard(is_in_row);
        let at = self.cursor.ins().iadd(start, index);
        let at = self.cursor.ins().uextend(I64, at);
        let offset = self.cursor.ins().ishl_imm_u(at, 2);
        let address = self.within(Field::Answers, offset);
        let answer = self.cursor.ins().uload32(flags, address, 0);
        self.guard(answer);
        answer
    }

    pub(super) fn member(&mut self, record: &Held, selector: Selector) -> Held {
        let (index, record) = (self.answer(record, selector), self.value_of(record));
        let offset = self.cursor.ins().ishl_imm_u(index, 3);
        let pointer = self.cursor.ins().iadd(record, offset);
        Held::Value(self.part(pointer, Tag::Record, 0))
    }
}
