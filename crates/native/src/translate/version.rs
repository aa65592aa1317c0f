//! How a function is called. A procedure may have a version for each way.

use super::new_block;
use crate::compiler::Compiler;
use crate::raw::Field;
use bytecode::instruction::{ARGUMENTS, CALL_SITE, Code};
use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    AbiParam, Function, InstBuilder, MemFlagsData, Signature, UserFuncName,
};
use cranelift_codegen::isa::CallConv;
use cranelift_module::Module;
use std::fmt;

/// A function takes the fuel, perhaps the site of the call, its closure if it needs one, and its
/// arguments. It gives its value and the fuel, which is negative if it has exited.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Version {
    pub(crate) template: u32,
    /// A caller that waits knows the site itself, but one that makes a tail call must pass it on.
    pub(super) has_site: bool,
    /// Whether it takes what its closure would carry, in place of the closure.
    pub(super) is_unpacked: bool,
}

impl Version {
    /// The one that serves a caller which does not know what it calls.
    pub(crate) fn general(template: u32) -> Version {
        Version { template, has_site: true, is_unpacked: false }
    }

    pub(crate) fn is_general(self) -> bool {
        self == Version::general(self.template)
    }

    pub(super) fn closure_words(self, code: &Code) -> usize {
        let carried = code.templates[self.template as usize].captures.len();
        if self.is_unpacked { carried } else { usize::from(self.has_site || carried > 0) }
    }

    pub(crate) fn signature(self, code: &Code) -> Signature {
        let arity = code.templates[self.template as usize].arity as usize;
        signature(
            CallConv::Tail,
            1 + usize::from(self.has_site) + self.closure_words(code) + arity,
            2,
        )
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match (self.has_site, self.is_unpacked) {
            (true, false) => "for any call",
            (false, false) => "for a known call",
            (true, true) => "for a known tail call, with its closure unpacked",
            (false, true) => "for a known call, with its closure unpacked",
        })
    }
}

/// That of every general version with this many parameters.
pub(super) fn general_signature(arity: usize) -> Signature {
    signature(CallConv::Tail, 3 + arity, 2)
}

fn signature(call_conv: CallConv, parameters: usize, results: usize) -> Signature {
    let words = |count| vec![AbiParam::new(I64); count];
    Signature { params: words(parameters), returns: words(results), call_conv }
}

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
