//! A program's procedures as Cranelift has them, for people to read.

use crate::compiler::Compiler;
use crate::tier::watched_vm;
use crate::translate::{Known, Profile};
use crate::version::Version;
use bytecode::instruction::{Code, Instruction};
use cranelift_codegen::Context;
use cranelift_codegen::ir::Function;
use front::{Error, Result, Text};
use language::Program;
use machine::{Limits, Machine};
use std::fmt::{self, Write};

/// Cranelift's instructions for each procedure, beside their source.
pub fn listing(program: &Program<'_>) -> Result<String> {
    each_function(program, &|out, code, function, _| {
        let mut last = None;
        for block in function.layout.blocks() {
            let parameters = function.dfg.block_params(block).iter().map(ToString::to_string);
            let cold = if function.layout.is_cold(block) { " cold" } else { "" };
            writeln!(out, "{block}({}){cold}:", Vec::from_iter(parameters).join(", "))?;
            for instruction in function.layout.block_insts(block) {
                let text = function.dfg.display_inst(instruction).to_string();
                let text = text
                    .split_once("  ;")
                    .map_or(&*text, |(text, _)| text)
                    .replace(" notrap aligned", "");
                let pc = Some(function.srcloc(instruction)).filter(|it| !it.is_default());
                let origin = pc.map(|pc| code.origin(pc.bits(), program.source));
                match origin.clone().filter(|_| std::mem::replace(&mut last, origin) != last) {
                    Some(origin) => writeln!(out, "    {text:<52} % {origin}")?,
                    None => writeln!(out, "    {text}")?,
                }
            }
        }
        Ok(())
    })
}

/// The machine code of each procedure, for this processor.
pub fn assembly(program: &Program<'_>) -> Result<String> {
    each_function(program, &|out, _, _, context| {
        context
            .compiled_code()
            .and_then(|code| code.vcode.as_deref())
            .map_or(Ok(()), |text| out.write_str(text))
    })
}

type Show<'a> = dyn Fn(&mut Text, &Code, &Function, &Context) -> fmt::Result + 'a;

fn each_function(program: &Program<'_>, show: &Show<'_>) -> Result<String> {
    let mut vm = watched_vm(&mut Machine::new(Limits::default()));
    vm.load(&lowering::lowered(program)?)?;
    if !vm.code.is_watched {
        return Ok("a program of THREADS stays bytecode\n".to_owned());
    }
    let (code, source) = (&vm.code, program.source);
    let set = code
        .instructions
        .iter()
        .filter_map(|it| if let Instruction::SetStatic(slot, _) = it { Some(*slot) } else { None });
    let mut set = Vec::from_iter(set);
    set.sort_unstable();
    let known =
        Known { code, heap: &vm.heap.borrow(), profile: &Profile::new(0), unset: Some(&set) };
    let refusal = || Error::usage("machine code cannot be made here, or within the memory limit");
    let mut compiler = Compiler::new(code).ok_or_else(refusal)?;
    let heading = |version: Version| {
        let entry = code.templates[version.template as usize].entry;
        format!("\np{} {version} % {}\n", version.template, code.origin(entry, source))
    };
    let mut all = "main runs once, and so stays bytecode\n".to_owned();
    for template in 0..code.templates.len() as u32 {
        let mut texts = Vec::new();
        let mut add = |version, function: &Function, context: &Context| {
            texts.push(Text::whole(|out| {
                out.write_str(&heading(version)).and_then(|()| show(out, code, function, context))
            }))
        };
        if compiler.procedure(code, template).is_none() {
            all +=
                &(heading(Version::general(template)) + "    is too large, and stays bytecode\n");
        } else if resources::stack::grow(|| compiler.compile_showing(template, &known, &mut add))?
            .is_none()
        {
            return Ok(
                all + "\nthere is no room for more machine code, so the rest stays bytecode\n"
            );
        }
        for text in texts {
            all += &text?;
            resources::memory::check_room(all.len())?;
        }
    }
    Ok(all)
}
