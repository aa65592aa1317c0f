//! Compiling a procedure, with the functions that it calls directly.

use crate::compiler::Compiler;
use crate::exit::RECORD_HEADER;
use crate::raw::{Entrance, LONGEST_RECORD, RECORDS};
use crate::translate::{self, Known};
use crate::version::Version;
use cranelift_codegen::ir::Function;
use cranelift_codegen::{CodegenError, Context};
use cranelift_module::{FuncId, Module as _, ModuleError};

impl Compiler {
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
            self.define(self.functions[&version], &mut context)?;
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
                self.define(id, &mut Context::for_function(function))?;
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

    /// A failure leaves the procedure to the virtual machine, which would hide wrong code from the tests.
    fn define(&mut self, id: FuncId, context: &mut Context) -> Option<()> {
        let result = self.module.define_function(id, context);
        let is_wrong = matches!(result, Err(ModuleError::Compilation(CodegenError::Verifier(_))));
        debug_assert!(!is_wrong, "{result:?}");
        result.ok()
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
}
