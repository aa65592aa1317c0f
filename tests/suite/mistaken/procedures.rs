//! Procedures, and the ways to pass an operand.

use super::run::{Env, Outcome, Run, Stop, Val, with};
use super::tree::{Tree, Word};

impl<'t> Run<'t> {
    pub(super) fn procedure_clause(&mut self, exp: &'t Tree, env: &mut Env) -> Outcome<'t> {
        match exp.form {
            "proc" | "traceproc" => self.closure(&exp.names, &exp.parts[0], env),
            "letproc" if !self.slips("letproc is recursive") => {
                let procedure = self.closure(&exp.names[1..], &exp.parts[0], env)?;
                let binding = (exp.names[0], self.allocate(procedure));
                self.within("letproc", vec![binding], &exp.parts[1], env)
            }
            "letproc" | "letrec" => self.letrec(exp, env),
            "call" => self.call(&exp.parts[0], &exp.parts[1..], env),
            _ => self.state_clause(exp, env),
        }
    }

    fn closure(&mut self, parameters: &'t [Word], body: &'t Tree, env: &Env) -> Outcome<'t> {
        let mut saved = env.clone();
        for (_, at) in &mut saved {
            if self.slips("a closure copies its variables") && !self.recursive.contains(at) {
                *at = self.allocate(self.store[*at].clone());
            } else if self.slips("a closure forces its variables") {
                self.contents(*at, env)?;
            }
        }
        Ok(Val::Proc(parameters, body, saved))
    }

    fn letrec(&mut self, exp: &'t Tree, env: &mut Env) -> Outcome<'t> {
        let (body, bodies) = exp.body_and_rest();
        let own =
            Vec::from_iter(bodies.iter().map(|it| (it.heading[0], self.allocate(Val::Empty))));
        self.recursive.extend(own.iter().map(|(_, at)| at));
        for (index, body) in bodies.iter().enumerate() {
            let parameters = &body.heading[1..];
            let seen = match self.slip {
                "letrec is let" => Env::new(),
                "a procedure sees only the earlier ones" => own[..=index].to_vec(),
                "letrec unrolls once" => {
                    vec![(own[index].0, self.allocate(Val::Proc(parameters, body, env.clone())))]
                }
                _ => own.clone(),
            };
            let outer =
                if self.slips("letrec forgets what is outside") { &Env::new() } else { &*env };
            self.store[own[index].1] = self.closure(parameters, body, &with(outer, seen))?;
        }
        self.within("letrec", own, body, env)
    }

    /// What the location `at` holds, for a variable that stands in `env`.
    pub(super) fn contents(&mut self, at: usize, env: &Env) -> Outcome<'t> {
        match self.store[at].clone() {
            Val::Thunk(exp, saved) => {
                let is_dynamic = self.slips("a thunk runs where it is needed");
                let val = self.value_of(exp, &mut if is_dynamic { env.clone() } else { saved })?;
                if self.has("4.39") == self.slips("a thunk is wrong about keeping its value") {
                    self.store[at] = val.clone();
                }
                Ok(val)
            }
            Val::Proc(parameters, body, _)
                if self.slips("letrec closes over the place of look-up")
                    && self.recursive.contains(&at) =>
            {
                Ok(Val::Proc(parameters, body, env.clone()))
            }
            val => Ok(val),
        }
    }

    fn call(&mut self, rator: &'t Tree, rands: &'t [Tree], env: &mut Env) -> Outcome<'t> {
        let operands = |run: &mut Self, env: &mut Env| {
            run.in_order("call", rands, |run, rand| run.operand(rand, env))
        };
        let early = self.slips("operands come before the operator").then(|| operands(self, env));
        let mut procedure = self.awaited("call", rator, env)?;
        let given = match (early, &procedure) {
            (Some(early), _) => early?,
            (_, Val::Proc(.., saved)) if self.slips("an operand is evaluated in the closure") => {
                operands(self, &mut saved.clone())?
            }
            _ => operands(self, env)?,
        };
        if self.slips("a call in the operand overwrites the operator")
            && let [Tree { form: "call", parts, .. }] = rands
        {
            procedure = self.value_of(&parts[0], env)?;
        }
        match procedure {
            Val::Proc(parameters, body, saved) => self.apply(parameters, body, saved, given, env),
            Val::Operator(name) => {
                self.require(rator.names == [name] || !self.slips("an operator is no value"))?;
                let vals: Outcome<'t, _> = given.iter().map(|at| self.contents(*at, env)).collect();
                self.operate(name, vals?)
            }
            other => self.fail_unless("anything can be called", other),
        }
    }

    fn apply(
        &mut self,
        parameters: &[Word],
        body: &'t Tree,
        saved: Env,
        given: Vec<usize>,
        env: &mut Env,
    ) -> Outcome<'t> {
        let copies = self.has("4.37") != self.slips("a call is wrong about copying back");
        let mut own = given.clone();
        own.iter_mut()
            .filter(|_| copies)
            .for_each(|at| *at = self.allocate(self.store[*at].clone()));
        let bindings = self.parameters("call", parameters, own.clone())?;
        let mut inner = match self.slip {
            _ if self.has("3.28") != self.slips("a call is wrong about scope") => env.clone(),
            "the caller's variables fill the gaps" => with(env, saved),
            _ => saved,
        };
        inner.extend(bindings.clone());
        if self.slips("a letrec name hides its parameter") {
            inner.extend(inner.clone().into_iter().filter(|(_, at)| self.recursive.contains(at)));
        }
        if self.slips("call leaves its names bound") {
            env.extend(bindings);
        }
        let val = self.value_of(body, &mut inner)?;
        // Exercise 4.37 leaves the order open.
        for (lent, copy) in given.into_iter().zip(own).rev() {
            if !self.slips("nothing is copied back") {
                self.store[lent] = self.store[copy].clone();
            }
        }
        Ok(val)
    }

    /// `names`, bound to the locations that `form` has `given`.
    pub(super) fn parameters(
        &self,
        form: Word,
        names: &[Word],
        mut given: Vec<usize>,
    ) -> Outcome<'t, Env> {
        let is_open =
            self.is("cps-lang") || self.is("classes") || self.session.language().types.is_some();
        let waiver = match given.len() > names.len() {
            true => "a surplus operand is dropped",
            false => "a missing operand is left unbound",
        };
        self.require(given.len() == names.len() || is_open || self.slips(waiver))?;
        if self.slips_in(form, "pairs names and values in reverse") {
            given.reverse();
        }
        Ok(names.iter().copied().zip(given).collect())
    }

    /// The location that a parameter is to have.
    fn operand(&mut self, rand: &'t Tree, env: &mut Env) -> Outcome<'t, usize> {
        let is_lazy = self.is("call-by-need");
        let lends =
            (self.is("call-by-reference") || is_lazy) != self.slips("call is wrong about sharing");
        match rand.form {
            "var" if lends => {
                let at = self.location(rand.names[0], env);
                if let Some(at) = at.filter(|at| !self.constants.contains(at)) {
                    if self.slips("lending forces a thunk") {
                        self.contents(at, env)?;
                    }
                    return Ok(at);
                }
            }
            "begin" if self.slips("a begin lends its variable") && rand.parts.len() == 1 => {
                return self.operand(&rand.parts[0], env);
            }
            "left" if self.slips("a half of a pair is lent") => {
                let pair = self.value_of(&rand.parts[0], env)?;
                return self.block("pair", &pair).map(|(first, _)| first);
            }
            "arrayref" if self.has("4.36") != self.slips("call is wrong about an element") => {
                let vals = self.values_of("arrayref", &rand.parts, env)?;
                return self.element("arrayref", &vals);
            }
            _ => {}
        }
        if is_lazy || self.slips("call is lazy") {
            return Ok(self.allocate(Val::Thunk(rand, env.clone())));
        }
        self.copied("call", rand, env)
    }

    /// A new location, with the value of `exp`, a part of `form`.
    pub(super) fn copied(
        &mut self,
        form: Word,
        exp: &'t Tree,
        env: &mut Env,
    ) -> Outcome<'t, usize> {
        let mut val = self.awaited(form, exp, env)?;
        let program = self.program.ok_or(Stop::Error)?;
        let (kind, first, count) = match &mut val {
            Val::Block(kind, first, count) => (*kind, first, *count),
            Val::Object(class, first) => {
                ("object", first, program.lineage(class).iter().map(|it| it.names.len()).sum())
            }
            _ => return Ok(self.allocate(val)),
        };
        if self.slips_in(form, &format!("copies the {kind}")) && exp.form == "var" {
            self.store.extend_from_within(*first..*first + count);
            *first = self.store.len() - count;
        }
        Ok(self.allocate(val))
    }
}
