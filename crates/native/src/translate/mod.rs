//! From a procedure's bytecode to a function of Cranelift's.
//!
//! The translator runs the bytecode on what it knows of each register: a constant, a value of the
//! function, or a closure that is not yet built. So a test that has been passed is not made again,
//! and a closure that is only called is never built. A small callee is translated in place, with its
//! registers just where its frame would be.

mod calls;
mod entrance;
mod exits;
mod instructions;
mod join;
mod knowledge;
mod memory;
mod records;
mod state;
mod translator;

pub(crate) use entrance::entrance;
pub(crate) use knowledge::{Known, Profile};

use crate::compiler::Compiler;
use crate::procedure::Procedure;
use crate::raw::Field;
use crate::version::Version;
use bytecode::instruction::{ARGUMENTS, CALL_SITE, CLOSURE, Reg};
use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Function, InstBuilder, SourceLoc, UserFuncName, Value};
use state::{Held, State};
use std::rc::Rc;
use translator::{Body, Translator, new_block};

/// The function for `version`. Its exits, and the functions that it calls, are added to `compiler`.
pub(crate) fn function(version: Version, known: &Known<'_>, compiler: &mut Compiler) -> Function {
    let procedure = compiler.procedure(known.code, version.template).expect("it has been declared");
    let mut function =
        Function::with_name_signature(UserFuncName::default(), version.signature(known.code));
    let count = function.signature.params.len();
    let (entry, top) = (new_block(&mut function, count), new_block(&mut function, 0));
    let parameters = function.dfg.block_params(entry).to_vec();
    let cursor = FuncCursor::new(&mut function).at_bottom(entry);
    let now = State::new(entry, parameters[0], procedure.start);
    let mut translator = Translator {
        known,
        compiler,
        cursor,
        version,
        top,
        now,
        within: Vec::new(),
        inlined: (0, 0),
    };
    translator.start(&parameters, &procedure);
    translator.body(procedure, 0);
    function
}

impl Translator<'_> {
    /// Tests the stack, and at the top of the loop, the fuel.
    fn start(&mut self, parameters: &[Value], procedure: &Procedure) {
        let mut values = parameters.to_vec();
        if !self.version.has_site {
            values.insert(1, self.number(0));
        }
        self.take_parameters(&values, procedure);
        let (pointer, limit) =
            (self.cursor.ins().get_stack_pointer(I64), self.field(Field::StackLimit));
        let has_room = self.cursor.ins().icmp(IntCC::UnsignedGreaterThan, pointer, limit);
        self.guard(has_room);
        self.jump(self.top, &values);

        let values = Vec::from_iter(
            values.iter().map(|_| self.cursor.func.dfg.append_block_param(self.top, I64)),
        );
        self.resume(State::new(self.top, values[0], procedure.start));
        self.take_parameters(&values, procedure);
        self.guard_fuel();
    }

    /// `values` are the fuel, the call's site, the closure as this version takes it, and the arguments.
    fn take_parameters(&mut self, values: &[Value], procedure: &Procedure) {
        let template = self.version.template;
        let (closure, arguments) =
            values[2..].split_at(self.version.closure_words(self.known.code));
        self.now.set(CALL_SITE, Held::Value(values[1]));
        if self.version.is_unpacked {
            self.now.set(
                CLOSURE,
                Held::Closure(template, closure.iter().copied().map(Held::Value).collect()),
            );
        } else if let [closure] = closure {
            self.now.set(CLOSURE, Held::Value(*closure));
            self.now.learn(*closure, state::Kind::Closure(template));
        }
        (ARGUMENTS..)
            .zip(arguments)
            .for_each(|(register, value)| self.now.set(register, Held::Value(*value)));
        self.now.forget_dead(procedure);
    }

    /// Translates `procedure` in the frame at `base`, and gives the paths that return from it. Every
    /// jump goes forward, so all the paths to an instruction are known by its turn.
    fn body(&mut self, procedure: Rc<Procedure>, base: Reg) -> Vec<State> {
        let (start, count) = (procedure.start, procedure.len());
        self.within.push(procedure.template);
        let mut body =
            Body { procedure, base, arriving: vec![Vec::new(); count], returned: Vec::new() };
        body.arrive(start, self.now.clone());
        for (index, pc) in (0..count).zip(start..) {
            let paths = std::mem::take(&mut body.arriving[index]);
            if !paths.is_empty() {
                self.cursor.set_srcloc(SourceLoc::new(pc));
                self.join(paths);
                self.instruction(self.known.code.instructions[pc as usize], &mut body);
            }
        }
        self.within.pop();
        body.returned
    }
}
