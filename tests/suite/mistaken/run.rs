//! The state of one run. In every language, a variable names a location.

use super::tree::{Tree, Word};
use language::Session;
use resources::memory::Exhausted;
use std::rc::Rc;

/// More than any fair program takes.
const MOST_STEPS: usize = 5000;

pub(super) type Env = Vec<(Word, usize)>;
pub(super) type Outcome<'t, T = Val<'t>> = Result<T, Stop<'t>>;

#[derive(Clone)]
pub(super) enum Val<'t> {
    Num(i64),
    Bool(bool),
    Empty,
    Cons(Rc<[Val<'t>; 2]>),
    /// A reference, a mutable pair or an array: which, its first location, and how many it has.
    Block(Word, usize, usize),
    /// Its parameters, its body and its environment.
    Proc(&'t [Word], &'t Tree, Env),
    Operator(Word),
    Thunk(&'t Tree, Env),
    /// Its class, and the location of its first field.
    Object(Word, usize),
    Class(Word),
    Module(Env),
    ModuleProc(&'t Tree, Env),
}

/// Why an expression has no value.
pub(super) enum Stop<'t> {
    Error,
    Endless,
    /// The handler with this index has a value, which is on its way to its `try`.
    Caught(usize, Val<'t>),
    /// A continuation was dropped, and this is the program's value.
    Answer(Val<'t>),
}

impl From<Exhausted> for Stop<'_> {
    fn from(_: Exhausted) -> Self {
        Stop::Endless
    }
}

pub(super) struct Run<'t> {
    pub(super) slip: Word,
    pub(super) session: &'t Session,
    pub(super) program: Option<&'t Tree>,
    pub(super) store: Vec<Val<'t>>,
    /// The locations that `letrec` has made, and those that are constant.
    pub(super) recursive: Vec<usize>,
    pub(super) constants: Vec<usize>,
    /// Each running `try`, and its environment.
    pub(super) handlers: Vec<(&'t Tree, Env)>,
    pub(super) output: String,
    pub(super) lines_read: usize,
    /// The environment of the latest expression, as a register would hold it.
    register: Env,
    steps: usize,
}

impl<'t> Run<'t> {
    pub(super) fn new(session: &'t Session, slip: Word) -> Self {
        Run {
            slip,
            session,
            program: None,
            store: Vec::new(),
            recursive: Vec::new(),
            constants: Vec::new(),
            handlers: Vec::new(),
            output: String::new(),
            lines_read: 0,
            register: Env::new(),
            steps: 0,
        }
    }

    /// What `program` prints, and then its value.
    pub(super) fn output_of(mut self, program: &'t Tree) -> Outcome<'t, String> {
        self.program = Some(program);
        let unbound = |it: &Tree| it.form == "var" && it.names == ["nowhere"];
        let is_lax = self.slips("unbound variables are found late")
            || self.slips("an unbound variable is 0");
        if self.is("nameless-lang") && !is_lax {
            self.require(!has_a_part(program, unbound))?;
        }
        let mut initial = ["x", "i"].map(|name| (name, self.allocate(Val::Num(99)))).to_vec();
        let last = match self.value_of(program, &mut initial) {
            Ok(_) if self.has("4.22") => String::new(),
            Ok(val) | Err(Stop::Answer(val)) => written(&val),
            Err(stop) => return Err(stop),
        };
        Ok(self.output + &last)
    }

    pub(super) fn slips(&self, slip: &str) -> bool {
        self.slip == slip
    }

    /// Whether its slip is that `subject` does `what`.
    pub(super) fn slips_in(&self, subject: &str, what: &str) -> bool {
        self.slip.strip_prefix(subject).and_then(|it| it.strip_prefix(' ')) == Some(what)
    }

    pub(super) fn has(&self, exercise: &str) -> bool {
        self.session.grammar().has(exercise)
    }

    pub(super) fn is(&self, language: &str) -> bool {
        self.session.language().name == language
    }

    pub(super) fn require(&self, holds: bool) -> Outcome<'t, ()> {
        if holds { Ok(()) } else { Err(Stop::Error) }
    }

    /// `val` if the check that has just failed is the one that `slip` leaves out.
    pub(super) fn fail_unless<T>(&self, slip: &str, val: T) -> Outcome<'t, T> {
        self.require(self.slips(slip)).map(|()| val)
    }

    pub(super) fn allocate(&mut self, val: Val<'t>) -> usize {
        self.store.push(val);
        self.store.len() - 1
    }

    pub(super) fn value_of(&mut self, exp: &'t Tree, env: &mut Env) -> Outcome<'t> {
        self.steps += 1;
        if self.steps > MOST_STEPS {
            return Err(Stop::Endless);
        }
        self.register.clone_from(env);
        let val = resources::stack::deeper(|| self.clause(exp, env))?;
        match self.slips_in(exp.form, "drops its continuation") {
            true => Err(Stop::Answer(val)),
            false => Ok(val),
        }
    }

    /// The value of a part that the form `waiting` has more to do with.
    pub(super) fn awaited(&mut self, waiting: Word, exp: &'t Tree, env: &mut Env) -> Outcome<'t> {
        let old = self.slips_in(waiting, "goes on with the old store").then(|| self.store.clone());
        let val = self.value_of(exp, env)?;
        self.store.splice(..old.as_ref().map_or(0, Vec::len), old.unwrap_or_default());
        if self.slips_in(waiting, "does not restore its environment") {
            env.clone_from(&self.register);
        }
        Ok(val)
    }

    /// What `each` makes of `exps`, which are operands of the form `waiting`.
    pub(super) fn in_order<T>(
        &mut self,
        waiting: Word,
        exps: &'t [Tree],
        mut each: impl FnMut(&mut Self, &'t Tree) -> Outcome<'t, T>,
    ) -> Outcome<'t, Vec<T>> {
        if !self.slips_in(waiting, "goes from right to left") {
            return exps.iter().map(|exp| each(self, exp)).collect();
        }
        let backward: Outcome<'t, Vec<T>> = exps.iter().rev().map(|exp| each(self, exp)).collect();
        Ok(backward?.into_iter().rev().collect())
    }

    pub(super) fn values_of(
        &mut self,
        waiting: Word,
        exps: &'t [Tree],
        env: &mut Env,
    ) -> Outcome<'t, Vec<Val<'t>>> {
        self.in_order(waiting, exps, |run, exp| run.awaited(waiting, exp, env))
    }
}

fn has_a_part(tree: &Tree, such: fn(&Tree) -> bool) -> bool {
    such(tree) || tree.parts.iter().any(|part| has_a_part(part, such))
}

pub(super) fn written(val: &Val<'_>) -> String {
    match val {
        Val::Num(n) => format!("Num ({n})\n"),
        Val::Bool(truth) => format!("Bool {truth}\n"),
        _ => "something else\n".into(),
    }
}

pub(super) fn with(env: &Env, more: impl IntoIterator<Item = (Word, usize)>) -> Env {
    env.iter().copied().chain(more).collect()
}
