//! The functions that have been compiled, and Cranelift's module that holds them.

use crate::exit::Exit;
use crate::procedure::Procedure;
use crate::raw::{Entrance, Module, RECORDS, Shared};
use crate::version::Version;
use bytecode::instruction::{Code, Template};
use cranelift_codegen::ir::Signature;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{ArenaMemoryProvider, JITBuilder, JITModule};
use cranelift_module::{FuncId, Module as _, default_libcall_names};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The addresses that are set aside for one program's code.
const MOST_CODE: usize = 16 << 20;
/// The most new functions that one procedure brings with it, to call them directly.
const MOST_AT_ONCE: usize = 16;

pub(crate) struct Compiler {
    pub(crate) shared: Shared,
    pub(crate) exits: Vec<Exit>,
    /// The most native stack whose calls' records are sure to fit.
    pub(crate) most_stack: usize,
    pub(crate) module: Module,
    procedures: FxHashMap<u32, Option<Rc<Procedure>>>,
    pub(crate) functions: FxHashMap<Version, FuncId>,
    /// Those that are compiled together, each of which may add to them.
    pub(crate) batch: Vec<Version>,
    pub(crate) entrances: FxHashMap<u32, Entrance>,
    /// After any failure, what has been compiled is kept and nothing is added.
    pub(crate) is_closed: bool,
}

impl Compiler {
    /// None, if there is too little memory, or Cranelift does not know this processor.
    pub(crate) fn new(code: &Code) -> Option<Compiler> {
        resources::memory::check_room(2 * (RECORDS + code.instructions.len()) * size_of::<usize>())
            .ok()?;
        let mut flags = settings::builder();
        let verifies = if cfg!(debug_assertions) { "true" } else { "false" };
        for (name, value) in [
            ("opt_level", "speed"),
            ("enable_verifier", verifies),
            // Tail calls need it.
            ("preserve_frame_pointers", "true"),
            ("unwind_info", "false"),
            ("enable_probestack", "true"),
            ("probestack_strategy", "inline"),
        ] {
            flags.set(name, value).ok()?;
        }
        let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
        let mut builder = JITBuilder::with_isa(isa, default_libcall_names());
        builder.memory_provider(Box::new(ArenaMemoryProvider::new_with_size(MOST_CODE).ok()?));
        let (exits, procedures, functions, batch, entrances, is_closed) = Default::default();
        let (shared, module) =
            (Shared::new(code.instructions.len()), Module::new(JITModule::new(builder)));
        Some(Compiler {
            shared,
            exits,
            most_stack: usize::MAX,
            module,
            procedures,
            functions,
            batch,
            entrances,
            is_closed,
        })
    }

    /// The way into a procedure, if it has been compiled.
    pub(crate) fn entrance(&self, template: &Template) -> Option<Entrance> {
        (self.shared.entries[template.entry as usize] != 0).then(|| self.entrances[&template.arity])
    }

    /// None, if it is too large to compile.
    pub(crate) fn procedure(&mut self, code: &Code, template: u32) -> Option<Rc<Procedure>> {
        self.procedures
            .entry(template)
            .or_insert_with(|| Procedure::new(code, template).map(Rc::new))
            .clone()
    }

    /// The function for `version`, which is added to the batch unless it is known or that is full.
    pub(crate) fn function(&mut self, version: Version, code: &Code) -> Option<FuncId> {
        if !self.functions.contains_key(&version) && self.batch.len() < MOST_AT_ONCE {
            self.procedure(code, version.template)?;
            let signature: Signature = version.signature(code);
            self.functions
                .insert(version, self.module.declare_anonymous_function(&signature).ok()?);
            self.batch.push(version);
        }
        self.functions.get(&version).copied()
    }
}
