//! From a procedure's bytecode to a function of Cranelift's.
//!
//! The translator runs the bytecode on what it knows of each register: a constant, a value of the
//! function, or a closure that is not yet built. So a test that has been passed is not made again,
//! and a closure that is only called is never built. A small callee is translated in place, with its
//! registers just where its frame would be.

mod calls;
mod exits;
mod instructions;
mod knowledge;
mod memory;
mod state;
mod version;

pub(crate) use knowledge::{Known, Profile};
pub(crate) use version::{Version, entrance};

use crate::compiler::Compiler;
use crate::procedure::Procedure;
use crate::raw::Field;
use bytecode::instruction::{ARGUMENTS, CALL_SITE, CLOSURE, Pc, Reg};
use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    Block, BlockArg, Function, InstBuilder, SourceLoc, UserFuncName, Value,
};
use state::{Held, State};
use std::rc::Rc;

/// Fuel is the number of calls that may be made, less this. It is tested only on entering a function,
/// at each turn of a loop and after a call, as fewer calls than this are made between those.
pub(crate) const FUEL_MARGIN: u64 = 64;

struct Translator<'a> {
    known: &'a Known<'a>,
    compiler: &'a mut Compiler,
    cursor: FuncCursor<'a>,
    version: Version,
    /// Where a tail call of the function's own procedure goes.
    top: Block,
    /// The path that is being followed.
    now: State,
    /// The procedures whose frames it is in, the outermost first.
    within: Vec<u32>,
    /// How many calls and instructions have been inlined.
    inlined: (u64, usize),
}

/// One procedure, as it is being translated.
struct Body {
    procedure: Rc<Procedure>,
    base: Reg,
    /// The paths that lead to each of its instructions.
    arriving: Vec<Vec<State>>,
    /// Those that have left it for an outer frame of the same function, each with its result in `base`.
    returned: Vec<State>,
}

impl Body {
    fn arrive(&mut self, pc: Pc, mut path: State) {
        (path.base, path.pc) = (self.base, pc);
        path.forget_dead(&self.procedure);
        self.arriving[(pc - self.procedure.start) as usize].push(path);
    }
}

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

fn new_block(function: &mut Function, parameters: usize) -> Block {
    let block = function.dfg.make_block();
    function.layout.append_block(block);
    (0..parameters).for_each(|_| _ = function.dfg.append_block_param(block, I64));
    block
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

    fn resume(&mut self, path: State) {
        self.cursor.goto_bottom(path.block);
        self.now = path;
    }

    fn jump(&mut self, block: Block, values: &[Value]) {
        self.cursor.ins().jump(block, &Vec::from_iter(values.iter().copied().map(BlockArg::Value)));
    }

    /// Goes on along the path where `holds`, and gives the other.
    fn branch(&mut self, holds: Value) -> State {
        let [then, otherwise] = [(); 2].map(|()| new_block(self.cursor.func, 0));
        self.cursor.ins().brif(holds, then, &[], otherwise, &[]);
        self.cursor.goto_bottom(then);
        self.now.block = then;
        State { block: otherwise, ..self.now.clone() }
    }

    fn number(&mut self, number: i64) -> Value {
        self.cursor.ins().iconst(I64, number)
    }
}
