//! A whole program, and what lasts from one to the next.

use crate::build::{begin, constant, lets, set};
use crate::control::{Style, in_style};
use crate::facts::{Facts, Traits};
use crate::lowerer::{Declared, Defined, Lowerer, Scope};
use crate::operators::call_other;
use crate::rules::Rules;
use crate::sharing::Sharing;
use crate::variables::is_cell;
use core_lang::{Backend, Conventions, Exp, Register, Shape, Threads, Waiter};
use front::scopes::Scopes;
use front::{Error, Name, Phrase, Result, Span};
use language::{Interpreter, Program};
use machine::Machine;
use rustc_hash::FxHashMap;
use std::rc::Rc;
use values::Value;

/// `program`, as the first of a session.
pub fn lowered(program: &Program<'_>) -> Result<core_lang::Program> {
    Session::default().lower(program)
}

/// What lowers each program of a session, and gives it to `backend`.
pub fn interpreter(backend: impl Backend + 'static) -> Box<dyn Interpreter> {
    Box::new(Compiled(Session::default(), Box::new(backend)))
}

struct Compiled(Session, Box<dyn Backend>);

struct Session {
    declared: Declared,
    defined: Defined,
    /// The cell that each initial binding was last given.
    cells: FxHashMap<Name, Value>,
    has_run: bool,
}

impl Default for Session {
    fn default() -> Session {
        let (classes, waits, defined, cells) = Default::default();
        let declared =
            Declared { shapes: Shape::initial(), classes, methods: 0, located: 0, waits };
        Session { declared, defined, cells, has_run: false }
    }
}

impl Interpreter for Compiled {
    fn run(&mut self, program: &mut Program<'_>, m: &mut Machine) -> Result<Option<Value>> {
        let (Compiled(session, backend), rules) = (self, Rules::of(program));
        if rules.is_alone && std::mem::replace(&mut session.has_run, true) {
            return Err(Error::usage("this session was started for one program"));
        }
        session.disown_other_cells(program);
        let result = session.lower(program).and_then(|lowered| {
            let result = backend.run(&lowered, m);
            if result.is_err() && !rules.is_alone && program.grammar.has("4.21") {
                backend.run(&session.undoing(program, lowered.body.span), m)?;
            }
            result
        });
        for (name, value) in session.defined.take() {
            session.cells.extend(is_cell(&value).then(|| (name, value.clone())));
            program.globals.bind(name, value);
        }
        // A pending call of a translation would mostly be of a continuation, which the source lacks.
        let value = result
            .map_err(|error| if rules.is_translated { error.without_calls() } else { error })?;
        Ok(Some(value).filter(|_| !program.grammar.has("4.22")))
    }
}

impl Session {
    /// Compiled code trusts a cell to be one of its own. So a binding to any other gets just what that holds.
    fn disown_other_cells(&self, program: &mut Program<'_>) {
        let is_own = |name, value: &Value| match (self.cells.get(name), value) {
            (Some(Value::Datum(own)), Value::Datum(other)) => Rc::ptr_eq(own, other),
            _ => false,
        };
        let others =
            program.globals.iter().filter(|(name, value)| is_cell(value) && !is_own(name, value));
        for (name, cell) in Vec::from_iter(others.cloned()) {
            program
                .globals
                .bind(name, cell.location().map_or_else(core_lang::unset, |(_, content)| content));
        }
    }

    fn lower(&mut self, program: &Program<'_>) -> Result<core_lang::Program> {
        let (rules, tree) = (Rules::of(program), tree_of(program)?);
        let is_unset = program.grammar.has("4.22");
        let unseen = Traits { has_thunks: rules.is_lazy(), is_unset, ..Traits::ASSIGNED };
        let mut facts = Facts::new(if rules.is_alone { Traits::default() } else { unseen });
        let mut sharing = Sharing::default();
        whole(&mut self.lowerer(program, &mut facts, &mut sharing), &*tree)?;
        facts.settle();
        sharing.settle();
        let mut lowerer = self.lowerer(program, &mut facts, &mut sharing);
        let body = whole(&mut lowerer, &*tree)?;
        let style = match std::mem::take(&mut lowerer.caught) {
            caught if lowerer.returns_raised() => Some(Style::Returns(caught)),
            _ => lowerer.may_capture().then_some(Style::Frames),
        };
        self.declared = lowerer.declared.clone();
        let lowered = finished(lowerer, body);
        if let Some(style) = style { in_style(lowered, style) } else { Ok(lowered) }
    }

    fn undoing(&self, program: &Program<'_>, span: Span) -> core_lang::Program {
        let (mut facts, mut sharing) = Default::default();
        let mut lowerer = self.lowerer(program, &mut facts, &mut sharing);
        let body = lowerer.undoing(span);
        finished(lowerer, body)
    }

    fn lowerer<'a, 'e>(
        &self,
        program: &'a Program<'a>,
        facts: &'a mut Facts,
        sharing: &'a mut Sharing<'e>,
    ) -> Lowerer<'a, 'e> {
        let (rules, declared, defined) =
            (Rules::of(program), self.declared.clone(), self.defined.clone());
        let (names, globals, prelude, methods, host, caught, nameless) = Default::default();
        Lowerer {
            program,
            rules,
            facts,
            sharing,
            declared,
            defined,
            names,
            globals,
            prelude,
            methods,
            host,
            caught,
            nameless,
        }
    }
}

/// The tree that the language's own interpreter would run, but with its names.
fn tree_of(program: &Program<'_>) -> Result<Rc<dyn Phrase>> {
    let tree = if Rules::of(program).is_translated {
        cps_lang::translation_of(program)?
    } else {
        program.phrase()?
    };
    if program.resolves_names
        && let Some(used) = Scopes::of(&*tree, program.globals.names())?.unbound().next()
    {
        return Err(Error::unbound(used.span));
    }
    Ok(tree)
}

/// One pass over `tree`.
fn whole<'e>(lowerer: &mut Lowerer<'_, 'e>, tree: &'e dyn Phrase) -> Result<Exp> {
    let (span, rules) = (tree.span(), lowerer.rules);
    if lowerer.numbers_locations() || rules.has_locations && !rules.is_alone {
        lowerer.program.globals.names().for_each(|name| _ = lowerer.global(name, span));
    }
    let mut body = lowerer.operand(tree, &Scope::default())?;
    if lowerer.may_have("try-exp") {
        body = begin(span, [set(Register::Handlers, constant(span, Value::Empty))], body);
    }
    Ok(lets(span, std::mem::take(&mut lowerer.prelude), body))
}

fn finished(lowerer: Lowerer<'_, '_>, body: Exp) -> core_lang::Program {
    let Lowerer {
        program, rules, names, methods, declared: Declared { shapes, waits, .. }, ..
    } = lowerer;
    let deadlock = move |waiters: Vec<Waiter>, count| {
        let waiter = |Waiter { thread, mutex, holder, at }| threads::deadlock::Waiter {
            thread,
            mutex,
            holder,
            at,
            operand: waits[&at].clone(),
        };
        threads::deadlock::error(waiters.into_iter().map(waiter).collect(), count)
    };
    let time_slice = threads::TIME_SLICE.under(program.options);
    let conventions = Conventions {
        keeps_references: !rules.is_alone,
        hidden_operands: rules.is_translated.into(),
        call_other,
        threads: rules.has_threads.then(|| Threads { time_slice, deadlock: Rc::new(deadlock) }),
    };
    core_lang::Program { body, names, methods, shapes, conventions }
}
