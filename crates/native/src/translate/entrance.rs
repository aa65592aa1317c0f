//! The way from Rust into machine code.

use super::translator::new_block;
use crate::compiler::Compiler;
use crate::raw::Field;
use crate::version::{general_signature, signature};
use bytecode::instruction::{ARGUMENTS, CALL_SITE};
use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Function, InstBuilder, MemFlagsData, UserFuncName};
use cranelift_module::Module;

/// What Rust calls, with a general version, a frame of the virtual machine, and the fuel.
pub(crate) fn entrance(arity: u32, compiler: &Compiler) -> Function {
    let own = signature(compiler.module.isa().default_call_conv(), 3, 1);
    let mut function = Function::with_name_signature(UserFuncName::default(), own);
    let (block, callee) =
        (new_block(&mut function, 3), function.import_signature(general_signature(arity as usize)));
    let [target, frame, fuel] =
        std::array::from_fn(|index| function.dfg.block_params(block)[index]);
    let mut cursor = FuncCursor::new(&mut function).at_bottom(block);
    let mut arguments = vec![fuel];
    for register in CALL_SITE..ARGUMENTS + arity {
        arguments.push(cursor.ins().load(I64, MemFlagsData::trusted(), frame, 8 * register as i32));
    }
    let call = cursor.ins().call_indirect(callee, target, &arguments);
    let [value, fuel] = std::array::from_fn(|index| cursor.func.dfg.inst_results(call)[index]);
    let fields = cursor.ins().iconst(I64, compiler.shared.address() as i64);
    cursor.ins().store(MemFlagsData::trusted(), fuel, fields, 8 * Field::Fuel as i32);
    cursor.ins().return_(&[value]);
    function
}
