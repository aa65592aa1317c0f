//! When to compile a procedure, and going into its machine code.

use crate::compiler::Compiler;
use crate::exit;
use crate::raw::{FUEL_MARGIN, RECORDS};
use crate::translate::{Known, Profile};
use bytecode::instruction::Instruction::{Send, TailSend};
use bytecode::instruction::{ARGUMENTS, CALL_SITE, Pc};
use bytecode::vm::{Run, Vm};
use front::Result;
use machine::Machine;
use resources::memory;
use resources::stack::{self, Large};

/// How many calls are made between checks of Ctrl-C: some milliseconds' worth.
const FUEL: u64 = 1 << 22;
/// With less room than this in the heap, it is better to collect now than to exit for it at once.
const LITTLE_ROOM: usize = 64;

/// A program that has been deep gets a stack of this size, and room for this many times the records.
const LARGE_STACK: usize = 32 << 20;
const SCALE: usize = 16;

/// When the variant compiles and collects. None of this changes a result.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Tuning {
    /// The calls of a procedure after which it is compiled. With 0, none is.
    pub calls: u32,
    /// The words that a collection leaves free, if that is fixed. With 0, every allocation collects.
    pub room: Option<usize>,
}

impl Default for Tuning {
    /// Compiling takes a millisecond or so, which a procedure that is called less would not repay.
    fn default() -> Tuning {
        Tuning { calls: 4000, room: None }
    }
}

/// A virtual machine that says when it enters a procedure.
pub(crate) fn watched_vm(m: &mut Machine) -> Vm {
    let mut vm = Vm::new(m);
    vm.code.is_watched = true;
    vm
}

pub(crate) struct Tier {
    tuning: Tuning,
    profile: Profile,
    /// None until a procedure is busy, and wherever machine code cannot be had.
    compiler: Option<Compiler>,
    large_stack: Option<Large>,
}

impl Tier {
    pub(crate) fn new(tuning: Tuning) -> Tier {
        Tier {
            tuning,
            profile: Profile::new(tuning.calls / 100),
            compiler: None,
            large_stack: None,
        }
    }

    /// Takes `run`, which has just entered a procedure, as far as machine code can. Whatever stands in
    /// the way of that, the virtual machine can still go on.
    pub(crate) fn enter(
        &mut self,
        run: &mut Run<'_>,
        template: u32,
        m: &mut Machine,
    ) -> Result<()> {
        let entry = run.pc - 1;
        if self.compiler.as_ref().is_none_or(|compiler| compiler.shared.entries[entry] == 0) {
            let site = run.stack[run.base + CALL_SITE as usize].high() as Pc - 1;
            let receiver = match run.code.instructions[site as usize] {
                Send { count, .. } | TailSend { count, .. } => {
                    run.heap.record(run.stack[run.base + (ARGUMENTS + count - 1) as usize])
                }
                _ => None,
            };
            if self.profile.count(site, template, receiver.map(|(_, shape)| shape))
                != self.tuning.calls
            {
                return Ok(());
            }
            self.compiler = self.compiler.take().or_else(|| Compiler::new(run.code));
            let known =
                Known { code: run.code, heap: run.heap, profile: &self.profile, unset: None };
            self.compiler.iter_mut().for_each(|compiler| compiler.compile(template, &known));
        }
        let Some(compiler) = &mut self.compiler else { return Ok(()) };
        let Some(entrance) = compiler.entrance(&run.code.templates[template as usize]) else {
            return Ok(());
        };

        if run.fuel < 64 * FUEL_MARGIN || m.limits().interrupt.check().is_err() {
            // At a limit this gives none, and the next call reports it.
            m.return_calls(run.fuel);
            run.fuel = m.grant_calls(FUEL).unwrap_or(0);
        }
        let Some(fuel) = run.fuel.checked_sub(FUEL_MARGIN) else { return Ok(()) };
        run.make_room(if self.tuning.room.is_some() { 0 } else { LITTLE_ROOM })?;

        let (most_stack, shared) =
            (compiler.most_stack.saturating_mul(compiler.shared.scale()), &mut compiler.shared);
        let call = || {
            let shared = shared;
            shared.call(
                (entrance, entry),
                &run.stack[run.base..],
                fuel as i64,
                most_stack.min(stack::room()),
                run.heap,
            )
        };
        let (value, fuel, records) =
            if let Some(large) = &mut self.large_stack { large.run(call) } else { call() };
        if !records.is_empty() {
            let was_deep = records.len() > RECORDS / 16;
            exit::resume(run, records, &compiler.exits)?;
            // The pending calls now finish in bytecode. With memory to spare, the next ones need not.
            if was_deep
                && self.large_stack.is_none()
                && memory::check_room(16 * LARGE_STACK).is_ok()
            {
                self.large_stack = Large::new(LARGE_STACK);
                self.large_stack.iter().for_each(|_| compiler.shared.set_scale(SCALE));
            }
            return Ok(());
        }
        run.fuel = FUEL_MARGIN.wrapping_add_signed(fuel);
        run.leave(value);
        Ok(())
    }
}
