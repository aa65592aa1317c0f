//! The code that reads and writes the heap, the store and the static slots.

use super::state::{Held, Kind};
use super::translator::Translator;
use crate::procedure::template_at;
use crate::raw::Field;
use bytecode::heap::CLOSURE_HEADER;
use bytecode::instruction::Pc;
use bytecode::word::{Tag, Word};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{AliasRegionData, InstBuilder, MemFlagsData, Value};

/// A write to one of these leaves what has been read from another good.
#[derive(Clone, Copy, Debug)]
pub(super) enum Region {
    /// What machine code never writes.
    Fixed,
    Counts,
    Heap,
    Store,
    Records,
}

impl Translator<'_> {
    fn flags(&mut self, region: Region) -> MemFlagsData {
        let data =
            AliasRegionData { user_id: region as u32, description: format!("{region:?}").into() };
        MemFlagsData::trusted()
            .with_alias_region(Some(self.cursor.func.dfg.alias_regions.insert(data)))
    }

    pub(super) fn load(&mut self, region: Region, address: Value, offset: i32) -> Value {
        let flags = self.flags(region);
        self.cursor.ins().load(I64, flags, address, offset)
    }

    pub(super) fn store(&mut self, region: Region, value: Value, address: Value, offset: i32) {
        let flags = self.flags(region);
        self.cursor.ins().store(flags, value, address, offset);
    }

    pub(super) fn field(&mut self, field: Field) -> Value {
        let fields = self.number(self.compiler.shared.address() as i64);
        let changes = matches!(field, Field::HeapUsed | Field::StoreUsed | Field::Records);
        self.load(if changes { Region::Counts } else { Region::Fixed }, fields, 8 * field as i32)
    }

    pub(super) fn set_field(&mut self, field: Field, value: Value) {
        let fields = self.number(self.compiler.shared.address() as i64);
        self.store(Region::Counts, value, fields, 8 * field as i32);
    }

    /// The address that is `offset` bytes into what `field` points to.
    pub(super) fn within(&mut self, field: Field, offset: Value) -> Value {
        let start = self.field(field);
        self.cursor.ins().iadd(start, offset)
    }

    /// A word of an object. A pointer is the object's offset in bytes, plus its tag.
    pub(super) fn part(&mut self, object: Value, tag: Tag, index: usize) -> Value {
        let address = self.within(Field::Heap, object);
        self.load(Region::Heap, address, 8 * index as i32 - tag as i32)
    }

    pub(super) fn set_part(&mut self, object: Value, tag: Tag, index: usize, value: Value) {
        let address = self.within(Field::Heap, object);
        self.store(Region::Heap, value, address, 8 * index as i32 - tag as i32);
    }

    /// Takes `words` more of the heap or the store, and gives their offset.
    fn take(&mut self, [used, size]: [Field; 2], words: usize) -> Value {
        let (offset, size) = (self.field(used), self.field(size));
        let end = self.cursor.ins().iadd_imm_s(offset, 8 * words as i64);
        let fits = self.cursor.ins().icmp(IntCC::UnsignedLessThanOrEqual, end, size);
        self.guard(fits);
        self.set_field(used, end);
        offset
    }

    pub(super) fn allocate(&mut self, tag: Tag, kind: Kind, parts: &[Held]) -> Value {
        let parts = Vec::from_iter(parts.iter().map(|part| self.value_of(part)));
        let offset = self.take([Field::HeapUsed, Field::HeapSize], parts.len());
        let address = self.within(Field::Heap, offset);
        (0..)
            .zip(parts)
            .for_each(|(index, part)| self.store(Region::Heap, part, address, 8 * index));
        let object = self.cursor.ins().iadd_imm_s(offset, tag as i64);
        self.now.learn(object, kind);
        object
    }

    /// `held` as a value. That is when a closure is built.
    pub(super) fn value_of(&mut self, held: &Held) -> Value {
        match held {
            Held::Word(word) => self.number(word.0),
            Held::Value(value) => *value,
            Held::Closure(template, carried) => {
                let header = self.known.code.templates[*template as usize].header().map(Held::Word);
                let closure = self.allocate(
                    Tag::Closure,
                    Kind::Closure(*template),
                    &[&header[..], carried].concat(),
                );
                let same = self.now.registers.iter_mut().flatten().filter(|other| *other == held);
                same.for_each(|other| *other = Held::Value(closure));
                closure
            }
        }
    }

    /// What `closure` carries at `index`.
    pub(super) fn carried(&mut self, closure: &Held, index: usize) -> Held {
        if let Held::Closure(_, carried) = closure {
            return carried[index].clone();
        }
        let closure = self.value_of(closure);
        Held::Value(self.part(closure, Tag::Closure, CLOSURE_HEADER + index))
    }

    pub(super) fn static_slot(&mut self, slot: u32) -> Held {
        let word = self.known.static_word(slot);
        let has = |tag| word.and_then(|word| word.index(tag));
        if let Some(word) =
            word.filter(|_| has(Tag::Closure).or(has(Tag::Pair)).or(has(Tag::Boxed)).is_none())
        {
            return Held::Word(word);
        }
        let offset = self.number(8 * i64::from(slot));
        let address = self.within(Field::Statics, offset);
        let value = self.load(Region::Fixed, address, 0);
        if let Some(at) = has(Tag::Closure) {
            let entry = self.known.heap.words[at + 1].high() as Pc;
            self.now.learn(value, Kind::Closure(template_at(self.known.code, entry)));
        }
        Held::Value(value)
    }

    /// The address of a location. A reference is twice its offset in bytes, plus its tag.
    pub(super) fn location(&mut self, reference: &Held) -> Value {
        let reference = self.checked(reference, Kind::Reference);
        let doubled = self.cursor.ins().iadd_imm_s(reference, -Word::reference(0).0);
        let offset = self.cursor.ins().ushr_imm_u(doubled, 1);
        self.within(Field::Store, offset)
    }

    pub(super) fn newref(&mut self, held: &Held) -> Value {
        let value = self.value_of(held);
        let offset = self.take([Field::StoreUsed, Field::StoreSize], 1);
        let address = self.within(Field::Store, offset);
        self.store(Region::Store, value, address, 0);
        let doubled = self.cursor.ins().iadd(offset, offset);
        let reference = self.cursor.ins().iadd_imm_s(doubled, Word::reference(0).0);
        self.now.learn(reference, Kind::Reference);
        reference
    }
}
