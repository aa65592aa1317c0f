//! A compiled program, for people to read.

use crate::compiler::{Compiled, Procedure, compile};
use crate::heap::Heap;
use crate::instruction::Instruction::{self, *};
use crate::instruction::{Code, Pc};
use explicit_refs::Refs;
use front::lex::{self, Class, Token};
use front::scopes::Scopes;
use front::tree::ScopeKind;
use front::{Result, Source, Span, Text, abridged};
use language::Program;
use rustc_hash::FxHashMap;
use std::fmt::{self, Write};

/// The closure-converted program, and then its instructions beside their source.
pub fn listing(program: &Program<'_>) -> Result<String> {
    let mut code = Code::default();
    let compiled = compile(program, &mut code, &mut Heap::default())?;
    let mut procedures: Vec<&Procedure> = compiled.procedures.iter().collect();
    procedures.sort_by_key(|procedure| procedure.body.start());
    let listing = Listing {
        source: program.source,
        tokens: lex::tokens(program.source, program.grammar)
            .filter(|t| t.class != Class::Comment)
            .collect(),
        places: places(program, &compiled)?,
        code: &code,
        compiled: &compiled,
        procedures,
    };
    Text::whole(|out| listing.converted(out).and_then(|()| listing.instructions(out)))
}

/// The compiler never saw a name. A use of a variable shows it, and for a parameter that is never
/// used the source is read again.
fn places(program: &Program<'_>, compiled: &Compiled) -> Result<FxHashMap<usize, Span>> {
    let scopes = &compiled.analysis.scopes;
    let mut places: FxHashMap<_, _> =
        scopes.uses.iter().filter_map(|used| Some((used.declaration?, used.span))).collect();
    if let Ok(tree) = program.tree::<Refs>() {
        let named = Scopes::of(&*tree, [])?;
        let parameters = |scopes: &Scopes| {
            let procedures =
                scopes.scopes.iter().filter(|scope| scope.kind == ScopeKind::Procedure);
            procedures.flat_map(|scope| scope.declarations.clone()).collect::<Vec<_>>()
        };
        let pairs = parameters(scopes).into_iter().zip(parameters(&named));
        places.extend(
            pairs.filter_map(|(variable, same)| Some((variable, named.declarations[same].span?))),
        );
    }
    Ok(places)
}

struct Listing<'a> {
    source: &'a Source,
    tokens: Vec<Token>,
    /// For each variable, somewhere that its name is written.
    places: FxHashMap<usize, Span>,
    code: &'a Code,
    compiled: &'a Compiled,
    /// In the order of the text.
    procedures: Vec<&'a Procedure>,
}

impl Listing<'_> {
    fn names(&self, variables: impl IntoIterator<Item = usize>) -> String {
        let name =
            |variable| self.places.get(&variable).map_or("_", |used| self.source.slice(*used));
        variables.into_iter().map(name).collect::<Vec<_>>().join(", ")
    }

    fn converted(&self, out: &mut Text) -> fmt::Result {
        let Compiled { analysis, closures, span, .. } = self.compiled;
        out.write_str("main:\n")?;
        self.text(*span, out)?;
        for &&Procedure { number, template, body } in &self.procedures {
            let parameters = self.names(analysis.scopes.scopes[number].declarations.clone());
            let (free, carried) = (&closures.free[number], &closures.carried[number]);
            let (free, carried) =
                (self.names(free.iter().copied()), self.names(carried.iter().copied()));
            writeln!(
                out,
                "p{template}({parameters}) captures [{free}], and its closure carries [{carried}]:"
            )?;
            self.text(body, out)?;
        }
        Ok(())
    }

    /// The text at `span` on one line, with a name in place of each procedure's body inside it.
    fn text(&self, span: Span, out: &mut Text) -> fmt::Result {
        out.write_str("  ")?;
        let mut at = span.start();
        while let Some(token) =
            self.tokens.get(self.tokens.partition_point(|token| token.span.start() < at))
            && span.contains(token.span)
        {
            out.write_str(if token.span.start() > at { " " } else { "" })?;
            let found = self
                .procedures
                .binary_search_by_key(&token.span.start(), |inner| inner.body.start());
            at = match found.map(|index| self.procedures[index]) {
                Ok(inner) if inner.body != span => {
                    let carried =
                        self.names(self.compiled.closures.carried[inner.number].iter().copied());
                    write!(out, "p{}[{carried}]", inner.template).map(|()| inner.body.end())?
                }
                _ => out.write_str(self.source.slice(token.span)).map(|()| token.span.end())?,
            };
        }
        out.write_char('\n')
    }

    fn instructions(&self, out: &mut Text) -> fmt::Result {
        let entries: FxHashMap<Pc, usize> =
            self.code.templates.iter().map(|t| t.entry).zip(0..).collect();
        out.write_str("\nmain:\n")?;
        for pc in self.compiled.entry..self.code.here() {
            if let Some(template) = entries.get(&pc) {
                writeln!(out, "p{template}:")?;
            }
            let instruction = spelling(self.code.instructions[pc as usize], &entries);
            writeln!(out, "{pc:>4}  {instruction:<36} % {}", self.code.origin(pc, self.source))?;
        }
        Ok(())
    }
}

impl Code {
    /// The place and the start of the text that an instruction came from.
    pub fn origin(&self, pc: Pc, source: &Source) -> String {
        let span = self.sites[pc as usize].span;
        let start = abridged(source.slice(span));
        let line = start.split_once('\n').map_or(start.clone(), |(line, _)| format!("{line} ..."));
        format!("{:<6} {line}", source.position(span.start()).to_string())
    }
}

fn spelling(instruction: Instruction, entries: &FxHashMap<Pc, usize>) -> String {
    let operands = match instruction {
        Move(a, b) | Car(a, b) | Cdr(a, b) | Newref(a, b) | Deref(a, b) => format!("r{a}, r{b}"),
        Setref { reference: a, value: b } | TailCallOne { callee: a, argument: b } => {
            format!("r{a}, r{b}")
        }
        Add(a, b, c) | Sub(a, b, c) | Mul(a, b, c) | Div(a, b, c) | Cons(a, b, c) => {
            format!("r{a}, r{b}, r{c}")
        }
        CallOne { frame, callee, argument } => format!("r{frame}, r{callee}, r{argument}"),
        Int(a, k) => format!("r{a}, {k}"),
        Static(a, slot) => format!("r{a}, s{slot}"),
        SetStatic(slot, a) => format!("s{slot}, r{a}"),
        Captured(a, index) | CapturedCallee(a, index) => format!("r{a}, c{index}"),
        AddK(a, b, k) | SubK(a, b, k) => format!("r{a}, r{b}, {k}"),
        KSub(a, k, b) => format!("r{a}, {k}, r{b}"),
        Operate { to: a, first: b, count } | Call { frame: a, callee: b, count } => {
            format!("r{a}, r{b}, {count}")
        }
        Unpack { first, count, list } => format!("r{first}, {count}, r{list}"),
        Jump(target) => target.to_string(),
        IfTrue(a, target) | IfNull(a, target) => format!("r{a} else {target}"),
        If(relation, a, b, target) => format!("r{a} {relation:?} r{b} else {target}"),
        IfK(relation, a, k, target) => format!("r{a} {relation:?} {k} else {target}"),
        ReturnK(k) => k.to_string(),
        Closure(a, template) => format!("r{a}, p{template}"),
        Tie { closure, index, value } => format!("r{closure}, c{index}, r{value}"),
        CheckCallee(a) | Return(a) | CheckReference(a) | TraceExit(a) => format!("r{a}"),
        CallKnown { frame, entry } => format!("r{frame}, p{}", entries[&entry]),
        TailCall { callee, count } => format!("r{callee}, {count}"),
        TailCallKnown { entry } => format!("p{}", entries[&entry]),
        TraceEntry { count } => count.to_string(),
        Enter(template) => format!("p{template}"),
        Halt | Unbound | NoTestHolds => String::new(),
    };
    let name: String =
        format!("{instruction:?}").chars().take_while(char::is_ascii_alphabetic).collect();
    format!("{name:<14} {operands}")
}
