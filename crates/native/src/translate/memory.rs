//! The code that reads and writes the heap and the static slots.

use super::state::{Held, Kind};
use super::translator::Translator;
use crate::procedure::template_at;
use crate::raw::Field;
use bytecode::heap::CLOSURE_HEADER;
use bytecode::instruction::{Pc, slot};
use bytecode::word::Tag;
use core_lang::shape;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{AliasRegionData, InstBuilder, MemFlagsData, Value};

/// A write to one of these leaves what has been read from another good.
#[derive(Clone, Copy, Debug)]
pub(super) enum Region {
    /// What machine code never writes.
    Fixed,
    Counts,
    /// Pairs and closures.
    Heap,
    /// The words of records.
    Fields,
    /// The static slots that change.
    Statics,
    /// What only Rust reads.
    Records,
}

fn region_of(tag: Tag) -> Region {
    if tag == Tag::Record { Region::Fields } else { Region::Heap }
}

impl Translator<'_> {
    pub(super) fn flags(&mut self, region: Region) -> MemFlagsData {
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
        let changes = matches!(field, Field::HeapUsed | Field::ChangesUsed | Field::Records);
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
        self.load(region_of(tag), address, 8 * index as i32 - tag as i32)
    }

    pub(super) fn set_part(&mut self, object: Value, tag: Tag, index: usize, value: Value) {
        let address = self.within(Field::Heap, object);
        self.store(region_of(tag), value, address, 8 * index as i32 - tag as i32);
    }

    /// Takes more of the heap or of the list of changes, and gives the offset of that.
    pub(super) fn take(&mut self, [used, size]: [Field; 2], bytes: Value) -> Value {
        let (offset, size) = (self.field(used), self.field(size));
        let end = self.cursor.ins().iadd(offset, bytes);
        let fits = self.cursor.ins().icmp(IntCC::UnsignedLessThanOrEqual, end, size);
        self.guard(fits);
        self.set_field(used, end);
        offset
    }

    pub(super) fn allocate(&mut self, tag: Tag, kind: Kind, parts: &[Held]) -> Value {
        let parts = Vec::from_iter(parts.iter().map(|part| self.value_of(part)));
        let bytes = self.number(8 * parts.len() as i64);
        let offset = self.take([Field::HeapUsed, Field::HeapSize], bytes);
        let address = self.within(Field::Heap, offset);
        (0..)
            .zip(parts)
            .for_each(|(index, part)| self.store(region_of(tag), part, address, 8 * index));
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
        if let Some(word) = word.filter(|word| word.is_immediate()) {
            return Held::Word(word);
        }
        let (statics, region) = (
            self.field(Field::Statics),
            if slot < slot::FIXED { Region::Statics } else { Region::Fixed },
        );
        let value = self.load(region, statics, 8 * slot as i32);
        let heap = self.known.heap;
        let kind = word.and_then(|word| match heap.record(word) {
            Some((_, shape::PENDING | shape::FORCED)) => None,
            Some((_, shape)) => Some(Kind::Shape(shape)),
            None => {
                let entry = heap.words[word.index(Tag::Closure)? + 1].high() as Pc;
                Some(Kind::Closure(template_at(self.known.code, entry)))
            }
        });
        let is_count = slot == slot::COUNT;
        kind.or(is_count.then_some(Kind::Int))
            .into_iter()
            .for_each(|kind| self.now.learn(value, kind));
        Held::Value(value)
    }

    /// Only a slot that changes is set in a procedure.
    pub(super) fn set_static(&mut self, slot: u32, held: &Held) {
        let (value, statics) = (self.value_of(held), self.field(Field::Statics));
        self.store(Region::Statics, value, statics, 8 * slot as i32);
        self.now.exit = None;
    }
}
