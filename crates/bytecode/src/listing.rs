//! A compiled program, for people to read.

use crate::closures::Closures;
use crate::compiler::compile;
use crate::heap::Heap;
use crate::instruction::Instruction::{self, *};
use crate::instruction::{Code, Pc};
use core_lang::{Analysis, Lambda, Printer, Shapes};
use front::{Result, Source, Text, abridged};
use language::Program;
use rustc_hash::FxHashMap;
use std::fmt::Write;

/// The program in the core, what each of its closures carries, and its instructions beside their source.
pub fn listing(program: &Program<'_>) -> Result<String> {
    let (lowered, mut code) = (lowering::lowered(program)?, Code::default());
    let entry = compile(&lowered, &mut code, &mut Heap::new().borrow_mut())?;
    let analysis = Analysis::of(&lowered)?;
    let carried = Closures::of(&analysis)?.carried;
    // In a session's first program, a procedure's number is that of its template.
    let label = |lambda: &Lambda| format!("p{}", analysis.number(lambda));
    let printer = Printer::new(&lowered, &label);
    let entries: FxHashMap<Pc, usize> = code.templates.iter().map(|it| it.entry).zip(0..).collect();
    Text::whole(|out| {
        out.write_str("core:\n")?;
        printer.program(out)?;
        out.write_str(if carried.is_empty() { "" } else { "\n" })?;
        for (number, lambda) in analysis.procedures.iter().enumerate() {
            let [params, free, carried] =
                [&lambda.params, &analysis.free[number], &carried[number]]
                    .map(|vars| printer.names(vars));
            writeln!(
                out,
                "p{number}({params}) captures [{free}], and its closure carries [{carried}]"
            )?;
        }
        out.write_str("\nmain:\n")?;
        for pc in entry..code.here() {
            if let Some(template) = entries.get(&pc) {
                writeln!(out, "p{template}:")?;
            }
            let instruction =
                code.spelling(code.instructions[pc as usize], &entries, &lowered.shapes);
            writeln!(out, "{pc:>4}  {instruction:<36} % {}", code.origin(pc, program.source))?;
        }
        Ok(())
    })
}

impl Code {
    /// The place and the start of the text that an instruction came from.
    pub fn origin(&self, pc: Pc, source: &Source) -> String {
        let span = self.sites[pc as usize].span;
        let start = abridged(source.slice(span));
        let line = start.split_once('\n').map_or(start.clone(), |(line, _)| format!("{line} ..."));
        format!("{:<6} {line}", source.position(span.start()).to_string())
    }

    fn spelling(
        &self,
        instruction: Instruction,
        entries: &FxHashMap<Pc, usize>,
        shapes: &Shapes,
    ) -> String {
        let shape = |id: u32| shapes[id as usize].name;
        let name = |selector: u32| self.selectors[selector as usize].0;
        let operands = match instruction {
            Halt | Yield => String::new(),
            CheckCallee(a) | CheckInteger(a) | CheckList(a) | Return(a) | Deliver(a) | Mutex(a)
            | Wait(a) | Signal(a) => format!("r{a}"),
            Move(a, b)
            | Car(a, b)
            | Cdr(a, b)
            | Newref(a, b)
            | ArrayOfCells(a, b)
            | Length(a, b)
            | Peek(a, b)
            | Spawn(a, b)
            | CallFree { frame: a, callee: b }
            | TailCallOne { callee: a, argument: b }
            | TailCallFree { callee: a, argument: b } => format!("r{a}, r{b}"),
            Add(a, b, c)
            | Sub(a, b, c)
            | Mul(a, b, c)
            | Div(a, b, c)
            | Cons(a, b, c)
            | Array(a, b, c)
            | Element(a, b, c)
            | SetElement(a, b, c)
            | Update(a, b, c)
            | CallOne { frame: a, callee: b, argument: c } => format!("r{a}, r{b}, r{c}"),
            Int(a, k) => format!("r{a}, {k}"),
            CheckLength(a, count) | TailCall { callee: a, count } => format!("r{a}, {count}"),
            Static(a, slot) => format!("r{a}, s{slot}"),
            SetStatic(slot, a) => format!("s{slot}, r{a}"),
            Captured(a, index) | CapturedCallee(a, index) => format!("r{a}, c{index}"),
            AddK(a, b, k) | SubK(a, b, k) => format!("r{a}, r{b}, {k}"),
            KSub(a, k, b) => format!("r{a}, {k}, r{b}"),
            Operate { to: a, first: b, count: n }
            | Call { frame: a, callee: b, count: n }
            | Field(a, b, n)
            | Filled(a, b, n) => format!("r{a}, r{b}, {n}"),
            SetField(a, index, b) => format!("r{a}, {index}, r{b}"),
            CheckShape(a, id) => format!("r{a}, {}", shape(id)),
            Record1(id, a, b) => format!("r{a}, {}, r{b}", shape(id.into())),
            Record2(id, a, b, c) => format!("r{a}, {}, r{b}, r{c}", shape(id.into())),
            Blank(a, id, count) => format!("r{a}, {}, {count}", shape(id)),
            Part(id, a, b, index) => format!("r{a}, {} r{b}, {index}", shape(id.into())),
            SetPart(id, a, index, b) => format!("{} r{a}, {index}, r{b}", shape(id.into())),
            Member(a, b, selector) => format!("r{a}, r{b}, {}", name(selector)),
            Jump(n) | Tick(n) => n.to_string(),
            Ready(a, b, target) => format!("r{a}, r{b} then {target}"),
            IfTrue(a, target) | IfNull(a, target) | IfClosure(a, target) => {
                format!("r{a} else {target}")
            }
            If(relation, a, b, target) => format!("r{a} {relation:?} r{b} else {target}"),
            IfK(relation, a, k, target) => format!("r{a} {relation:?} {k} else {target}"),
            IfShape(a, id, target) => format!("r{a} {} else {target}", shape(id)),
            IfSmall(a, b, target) => format!("r{a}, r{b} else {target}"),
            IfUnderstands(a, selector, target) => {
                format!("r{a} `{}` else {target}", name(selector))
            }
            ReturnK(k) => k.to_string(),
            Closure(a, template) => format!("r{a}, p{template}"),
            Tie { closure, index, value } => format!("r{closure}, c{index}, r{value}"),
            CallKnown { frame, entry } => format!("r{frame}, p{}", entries[&entry]),
            TailCallKnown { entry } => format!("p{}", entries[&entry]),
            Send { frame, selector, .. } => format!("r{frame}, {}", name(selector)),
            TailSend { selector, .. } => name(selector).to_string(),
            Enter(template) | Push(template) => format!("p{template}"),
            Resume(index) => format!("c{index}"),
        };
        let name: String =
            format!("{instruction:?}").chars().take_while(char::is_ascii_alphanumeric).collect();
        format!("{name:<14} {operands}")
    }
}
