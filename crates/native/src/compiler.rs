//! The functions that have been compiled, and Cranelift's module that holds them.

use crate::exit::{Exit, RECORD_HEADER};
use crate::procedure::Procedure;
use crate::raw::{Entrance, LONGEST_RECORD, Module, RECORDS, Shared};
use crate::translate::{self, Known, Version};
use bytecode::instruction::{Code, Template};
use cranelift_codegen::Context;
use cranelift_codegen::ir::{Function, Signature};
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
    functions: FxHashMap<Version, FuncId>,
    /// Those that are compiled together, each of which may add to them.
    batch: Vec<Version>,
    entrances: FxHashMap<u32, Entrance>,
    /// After any failure, what has been compiled is kept and nothing is added.
    is_closed: bool,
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

    /// Compiles a procedure for any caller, if it can.
    pub(crate) fn compile(&mut self, template: u32, known: &Known<'_>) {
        if !self.is_closed && self.procedure(known.code, template).is_some() {
            let compiled =
                resources::stack::grow(|| self.compile_showing(template, known, &mut |_, _, _| {}));
            self.is_closed = compiled.ok().flatten().is_none();
        }
    }

    /// The same, giving `show` each function as it was translated, and as it was compiled.
    pub(crate) fn compile_showing(
        &mut self,
        template: u32,
        known: &Known<'_>,
        show: &mut dyn FnMut(Version, &Function, &Context),
    ) -> Option<()> {
        self.batch.clear();
        self.function(Version::general(template), known.code)?;
        let mut next = 0;
        while let Some(&version) = self.batch.get(next) {
            let first_exit = self.exits.len();
            let function = translate::function(version, known, self);
            let mut context = Context::for_function(function.clone());
            context.set_disasm(known.is_for_listing());
            self.module.define_function(self.functions[&version], &mut context).ok()?;
            self.allow_for(first_exit, &context)?;
            show(version, &function, &context);
            next += 1;
        }
        let general =
            Vec::from_iter(self.batch.iter().copied().filter(|version| version.is_general()));
        let mut entrances = Vec::new();
        for version in &general {
            let arity = known.code.templates[version.template as usize].arity;
            if !self.entrances.contains_key(&arity)
                && entrances.iter().all(|(other, _)| *other != arity)
            {
                let function = translate::entrance(arity, self);
                let id = self.module.declare_anonymous_function(&function.signature).ok()?;
                self.module.define_function(id, &mut Context::for_function(function)).ok()?;
                entrances.push((arity, id));
            }
        }
        self.module.finalize_definitions().ok()?;
        let address = |id| self.module.get_finalized_function(id);
        self.entrances
            .extend(entrances.into_iter().map(|(arity, id)| (arity, Entrance(address(id)))));
        for version in general {
            let entry = known.code.templates[version.template as usize].entry as usize;
            self.shared.entries[entry] = address(self.functions[&version]).expose_provenance();
        }
        Some(())
    }

    /// Lowers the most stack, so that the records would fit even if it were full of this function.
    fn allow_for(&mut self, first_exit: usize, context: &Context) -> Option<()> {
        let values = self.exits[first_exit..].iter().map(|exit| exit.values).max().unwrap_or(0);
        let record = Some(RECORD_HEADER + values).filter(|&words| words <= LONGEST_RECORD)?;
        // With its return address and frame pointer.
        let frame =
            context.compiled_code()?.buffer.frame_layout()?.frame_to_fp_offset as usize + 16;
        self.most_stack = self.most_stack.min((RECORDS - 2 * LONGEST_RECORD) / record * frame);
        Some(())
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
