//! The clauses of LET and its exercises, and those of `try` and `raise`.

use super::operators::OPERATORS;
use super::run::{Env, Outcome, Run, Stop, Val, with};
use super::tree::{Tree, Word};

impl<'t> Run<'t> {
    pub(super) fn clause(&mut self, exp: &'t Tree, env: &mut Env) -> Outcome<'t> {
        let e = &exp.parts;
        match exp.form {
            "const" => Ok(self.number(exp.atoms[0])),
            "const-list" => {
                let items = exp.atoms.iter().map(|it| self.number(it)).collect();
                self.operate("list", items)
            }
            "var" => self.variable(exp.names[0], env),
            "if" | "if-statement" => {
                let (taken, other) =
                    if self.holds(exp.form, &e[0], env)? { (1, 2) } else { (2, 1) };
                if self.slips_in(exp.form, "evaluates both branches") {
                    self.value_of(&e[other], env)?;
                }
                let is_swapped = self.slips_in(exp.form, "swaps its branches");
                self.value_of(&e[if is_swapped { other } else { taken }], env)
            }
            "cond" => self.cond(e, env),
            "let" | "let*" | "letmutable" | "letref" | "var-init-statement" => {
                self.let_exp(exp, env)
            }
            "unpack" | "unpair" => self.unpack(exp, env),
            "try" => self.try_exp(exp, env),
            "raise" => {
                let val = self.value_of(&e[0], env)?;
                self.raise(val, env)
            }
            _ => self.procedure_clause(exp, env),
        }
    }

    fn number(&self, digits: Word) -> Val<'t> {
        let n: i64 = digits.parse().expect("a fair program has small numbers");
        Val::Num(if self.slips("a literal loses its sign") { n.abs() } else { n })
    }

    pub(super) fn location(&self, name: Word, env: &Env) -> Option<usize> {
        let is_falsy = |at: usize| matches!(self.store[at], Val::Num(0) | Val::Bool(false));
        let mut found = env.iter().filter(|(own, _)| *own == name).map(|(_, at)| *at);
        match self.slip {
            "the outermost binding wins" => found.next(),
            "a binding to 0 or false is passed over" => {
                found.clone().rfind(|at| !is_falsy(*at)).or(found.next_back())
            }
            "an outer variable is found one binding too near" => {
                let index = env.iter().rposition(|(own, _)| *own == name)?;
                Some(env[if index + 2 < env.len() { index + 1 } else { index }].1)
            }
            "names are told apart by their first letter" => {
                env.iter().rfind(|(own, _)| own.get(..1) == name.get(..1)).map(|(_, at)| *at)
            }
            _ => found.next_back(),
        }
    }

    fn variable(&mut self, name: Word, env: &Env) -> Outcome<'t> {
        match self.location(name, env) {
            Some(at) => self.contents(at, env),
            None if OPERATORS.contains(&name) && self.has("3.22") => Ok(Val::Operator(name)),
            None => self.fail_unless("an unbound variable is 0", Val::Num(0)),
        }
    }

    pub(super) fn holds(&mut self, form: Word, test: &'t Tree, env: &mut Env) -> Outcome<'t, bool> {
        match self.awaited(form, test, env)? {
            Val::Bool(truth) => Ok(truth || self.slips("a wrapped false counts as true")),
            Val::Num(n) if self.slips("only 1 is true") => Ok(n == 1),
            Val::Num(n) if self.slips("only a positive integer is true") => Ok(n > 0),
            Val::Num(n) if self.has("3.13") => Ok(n != 0),
            _ if form.ends_with("statement") => {
                self.fail_unless("a statement takes any test", false)
            }
            _ => self.fail_unless("if takes any test", true),
        }
    }

    fn cond(&mut self, parts: &'t [Tree], env: &mut Env) -> Outcome<'t> {
        let mut clauses: Vec<_> = parts.chunks(2).collect();
        if self.slips("cond starts at its last clause") {
            clauses.reverse();
        }
        if self.slips("cond evaluates every test") {
            clauses.iter().try_for_each(|it| self.value_of(&it[0], env).map(drop))?;
        }
        for clause in clauses {
            if self.holds("cond", &clause[0], env)? {
                return self.value_of(&clause[1], env);
            }
        }
        self.fail_unless("cond with no true test is 0", Val::Num(0))
    }

    fn let_exp(&mut self, exp: &'t Tree, env: &mut Env) -> Outcome<'t> {
        let (form, (body, right_sides)) = (exp.form, exp.body_and_rest());
        let binds_in_turn = match form {
            "let*" => !self.slips("let* is let"),
            "var-init-statement" => true,
            _ => self.slips("let is let*"),
        };
        let mut made = Env::new();
        let mut bindings = self.in_order(form, right_sides, |run, right| {
            let name = right.heading[0];
            let at = if run.slips_in(form, "binds before it evaluates") {
                let at = run.allocate(Val::Num(0));
                run.store[at] = run.value_of(right, &mut with(env, [(name, at)]))?;
                at
            } else if binds_in_turn {
                run.copied(form, right, &mut with(env, made.clone()))?
            } else {
                run.right_side(form, right, env)?
            };
            made.push((name, at));
            Ok((name, at))
        })?;
        if self.slips_in(form, "pairs names and values in reverse") {
            bindings =
                exp.names.iter().rev().zip(bindings).map(|(it, (_, at))| (*it, at)).collect();
        }
        let is_constant = match form {
            "let" => self.has("4.20") && !self.slips("a constant can be assigned"),
            _ => self.slips_in(form, "binds a constant"),
        };
        self.constants.extend(bindings.iter().filter(|_| is_constant).map(|(_, at)| at));
        self.within(form, bindings, body, env)
    }

    fn right_side(&mut self, form: Word, exp: &'t Tree, env: &mut Env) -> Outcome<'t, usize> {
        if self.slips_in(form, "is lazy") {
            return Ok(self.allocate(Val::Thunk(exp, env.clone())));
        }
        let shares = (form == "letref") != self.slips_in(form, "is wrong about sharing");
        match exp.form {
            "var" if shares => self.location(exp.names[0], env).ok_or(Stop::Error),
            _ => self.copied(form, exp, env),
        }
    }

    /// The value of `body`, in a scope that `form` opens.
    pub(super) fn within(
        &mut self,
        form: Word,
        bindings: Env,
        body: &'t Tree,
        env: &mut Env,
    ) -> Outcome<'t> {
        let mut inner = with(env, bindings);
        if self.slips_in(form, "leaves its names bound") {
            env.clone_from(&inner);
        }
        self.value_of(body, &mut inner)
    }

    fn unpack(&mut self, exp: &'t Tree, env: &mut Env) -> Outcome<'t> {
        let (mut rest, mut items) = (self.value_of(&exp.parts[0], env)?, Vec::new());
        while let Val::Cons(pair) = rest {
            items.push(self.allocate(pair[0].clone()));
            rest = pair[1].clone();
        }
        let is_ignored = items.len() > exp.names.len() && self.slips("unpack ignores a surplus");
        self.require(matches!(rest, Val::Empty) && items.len() == exp.names.len() || is_ignored)?;
        if self.slips_in(exp.form, "pairs names and values in reverse") {
            items.reverse();
        }
        self.within(exp.form, exp.names.iter().copied().zip(items).collect(), &exp.parts[1], env)
    }

    fn try_exp(&mut self, exp: &'t Tree, env: &mut Env) -> Outcome<'t> {
        if self.slips("try evaluates its handler in any case") {
            self.handle(exp, Val::Num(0), &mut env.clone())?;
        }
        let index = self.handlers.len();
        self.handlers.push((exp, env.clone()));
        let mut inner = env.clone();
        if self.slips("a procedure keeps the handler where it was made") {
            inner.push(("handler", self.allocate(Val::Num(index as i64))));
        }
        let outcome = self.value_of(&exp.parts[0], &mut inner);
        if outcome.is_ok() && self.slips("a handler stays after its try") {
            return outcome;
        }
        self.handlers.truncate(index);
        match outcome {
            Err(Stop::Caught(own, val)) if own == index => Ok(val),
            Err(Stop::Error) if self.slips("try catches every error") => {
                self.handle(exp, Val::Empty, env)
            }
            outcome => outcome,
        }
    }

    fn handle(&mut self, try_exp: &'t Tree, val: Val<'t>, env: &mut Env) -> Outcome<'t> {
        let binding = (try_exp.names[0], self.allocate(val));
        let val = self.within("catch", vec![binding], &try_exp.parts[1], env)?;
        if self.slips("a handler's value ends the program") {
            Err(Stop::Answer(val))
        } else {
            Ok(val)
        }
    }

    pub(super) fn raise(&mut self, val: Val<'t>, env: &Env) -> Outcome<'t> {
        self.require(matches!(val, Val::Num(_)) || !self.slips("only a number can be raised"))?;
        let index = match self.location("handler", env).map(|at| &self.store[at]) {
            Some(Val::Num(kept)) => Some(*kept as usize),
            _ if self.slips("a procedure keeps the handler where it was made") => None,
            _ if self.slips("the outermost handler wins") => Some(0),
            _ => self.handlers.len().checked_sub(1),
        };
        let Some((index, (try_exp, saved))) =
            index.and_then(|at| Some((at, self.handlers.get(at)?.clone())))
        else {
            return Err(self.fail_unless("an uncaught value is the answer", Stop::Answer(val))?);
        };
        // Exercise 5.39 lets a handler be in force in itself.
        let stays = self.has("5.39") || self.slips("a handler is in force in itself");
        let hidden = self.handlers.split_off(index + usize::from(stays));
        let is_dynamic = self.slips("a handler runs in the environment of the raise");
        let val = self.handle(try_exp, val, &mut if is_dynamic { env.clone() } else { saved });
        self.handlers.extend(hidden);
        let is_resumed = self.has("5.39") != self.slips("raise is wrong about resuming");
        if is_resumed { val } else { Err(Stop::Caught(index, val?)) }
    }
}
