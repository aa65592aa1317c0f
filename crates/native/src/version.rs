//! How a function is called. A procedure may have a version for each way.

use bytecode::instruction::Code;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{AbiParam, Signature};
use cranelift_codegen::isa::CallConv;
use std::fmt;

/// A function takes the fuel, perhaps the site of the call, its closure if it needs one, and its
/// arguments. It gives its value and the fuel, which is negative if it has exited.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Version {
    pub(crate) template: u32,
    /// A caller that waits knows the site itself, but one that makes a tail call must pass it on.
    pub(crate) has_site: bool,
    /// Whether it takes what its closure would carry, in place of the closure.
    pub(crate) is_unpacked: bool,
}

impl Version {
    /// The one that serves a caller which does not know what it calls.
    pub(crate) fn general(template: u32) -> Version {
        Version { template, has_site: true, is_unpacked: false }
    }

    pub(crate) fn is_general(self) -> bool {
        self == Version::general(self.template)
    }

    pub(crate) fn closure_words(self, code: &Code) -> usize {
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
pub(crate) fn general_signature(arity: usize) -> Signature {
    signature(CallConv::Tail, 3 + arity, 2)
}

pub(crate) fn signature(call_conv: CallConv, parameters: usize, results: usize) -> Signature {
    let words = |count| vec![AbiParam::new(I64); count];
    Signature { params: words(parameters), returns: words(results), call_conv }
}
