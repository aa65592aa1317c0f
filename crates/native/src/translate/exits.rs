//! The tests that a case is the common one, and the code that exits when it is not.

use super::memory::Region;
use super::state::{Held, Kind};
use super::translator::{Translator, new_block};
use crate::exit::{Exit, RECORD_HEADER, Slot};
use crate::raw::Field;
use bytecode::instruction::{Pc, Reg};
use bytecode::word::Tag;
use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value};

impl Translator<'_> {
    /// Exits unless `holds`. An instruction makes all its tests before it changes anything.
    pub(super) fn guard(&mut self, holds: Value) {
        self.guard_that(holds, true);
    }

    pub(super) fn guard_against(&mut self, fails: Value) {
        self.guard_that(fails, false);
    }

    fn guard_that(&mut self, test: Value, wanted: bool) {
        let (exit, next) = (self.exit(), new_block(self.cursor.func, 0));
        let [then, otherwise] = if wanted { [next, exit] } else { [exit, next] };
        self.cursor.ins().brif(test, then, &[], otherwise, &[]);
        self.cursor.goto_bottom(next);
        self.now.block = next;
    }

    pub(super) fn guard_fuel(&mut self) {
        let is_spent = self.cursor.ins().icmp_imm_s(IntCC::SignedLessThan, self.now.fuel, 0);
        self.guard_against(is_spent);
    }

    /// The value of `held`, which must be of `kind`.
    pub(super) fn checked(&mut self, held: &Held, kind: Kind) -> Value {
        let (known, value) = (self.now.kind(held), self.value_of(held));
        if known.is_some_and(|known| known.implies(kind)) {
            return value;
        }
        let is_other = match kind {
            Kind::Int => self.cursor.ins().band_imm_s(value, 1),
            Kind::Pair => self.lacks_tag(value, Tag::Pair),
            Kind::Record => self.lacks_tag(value, Tag::Record),
            Kind::Procedure | Kind::Closure(_) => self.lacks_tag(value, Tag::Closure),
            Kind::Shape(shape) => {
                self.checked(held, Kind::Record);
                self.has_shape(value, shape, IntCC::NotEqual)
            }
        };
        self.guard_against(is_other);
        self.now.learn(value, kind);
        value
    }

    pub(super) fn lacks_tag(&mut self, value: Value, tag: Tag) -> Value {
        let untagged = self.cursor.ins().iadd_imm_s(value, -(tag as i64));
        self.cursor.ins().band_imm_s(untagged, 0b111)
    }

    /// Ends the path with an exit.
    pub(super) fn give_up(&mut self) {
        let exit = self.exit();
        self.jump(exit, &[]);
    }

    fn exit(&mut self) -> Block {
        let exit = self
            .now
            .exit
            .unwrap_or_else(|| self.new_exit(self.now.base, Some(self.now.pc), Vec::new()));
        *self.now.exit.insert(exit)
    }

    /// A block that writes a record of `values` and the registers, and returns negative fuel.
    pub(super) fn new_exit(&mut self, base: Reg, pc: Option<Pc>, mut values: Vec<Value>) -> Block {
        let held = (0..)
            .zip(&self.now.registers)
            .filter_map(|(register, held)| Some((register, held.as_ref()?)));
        let mut registers =
            Vec::from_iter(held.map(|(register, held)| (register, slot(held, &mut values))));
        // The outermost frame's link is its caller's to write, so its call comes first.
        let (_, call) = registers.remove(0);
        let number = self.compiler.exits.len() as i64;
        self.compiler.exits.push(Exit { registers, call, values: values.len(), base, pc });

        let block = new_block(self.cursor.func, 0);
        self.cursor.func.layout.set_cold(block);
        self.cursor.goto_bottom(block);
        let header: [Value; RECORD_HEADER] = [self.number(number), self.now.fuel];
        let (record, words) = (self.field(Field::Records), [&header[..], &values].concat());
        (0..)
            .zip(&words)
            .for_each(|(index, word)| self.store(Region::Records, *word, record, 8 * index));
        let next = self.cursor.ins().iadd_imm_s(record, 8 * words.len() as i64);
        self.set_field(Field::Records, next);
        // A constant would be shared with the common case, and take one of its registers.
        let negative = self.cursor.ins().bnot(next);
        self.cursor.ins().return_(&[next, negative]);
        self.cursor.goto_bottom(self.now.block);
        block
    }
}

fn slot(held: &Held, values: &mut Vec<Value>) -> Slot {
    match held {
        Held::Word(word) => Slot::Word(*word),
        Held::Closure(template, carried) => {
            Slot::Closure(*template, carried.iter().map(|held| slot(held, values)).collect())
        }
        Held::Value(value) => {
            Slot::Value(values.iter().position(|own| own == value).unwrap_or_else(|| {
                values.push(*value);
                values.len() - 1
            }))
        }
    }
}
