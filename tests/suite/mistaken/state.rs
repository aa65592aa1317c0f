//! References, assignment, statements, mutable pairs and arrays.

use super::run::{Env, Outcome, Run, Stop, Val, with, written};
use super::tree::{Tree, Word};

/// What we give for a form whose value is arbitrary is not this.
const DONE: Val<'static> = Val::Bool(true);

impl<'t> Run<'t> {
    pub(super) fn state_clause(&mut self, exp: &'t Tree, env: &mut Env) -> Outcome<'t> {
        let e = &exp.parts;
        match exp.form {
            "begin" | "block-statement" => {
                let mut vals = self.values_of(exp.form, e, env)?.into_iter();
                let first = self.slips("begin gives its first value");
                Ok(if first { vals.next() } else { vals.next_back() }.unwrap_or(DONE))
            }
            "assign" | "assign-statement" => self.assign(exp, env),
            "setdynamic" => self.setdynamic(exp, env),
            "ref" => {
                let at = self.location(exp.names[0], env).ok_or(Stop::Error)?;
                let copy = self.allocate(self.store[at].clone());
                Ok(Val::Block("reference", if self.slips("ref copies") { copy } else { at }, 1))
            }
            "print-statement" => {
                let val = self.value_of(&e[0], env)?;
                self.output += &written(&val);
                Ok(DONE)
            }
            "while-statement" => self.repeat(exp.form, &e[0], &e[1], false, env),
            "do-while-statement" => self.repeat(exp.form, &e[1], &e[0], true, env),
            "var-statement" => {
                let new =
                    exp.names.iter().map(|name| (*name, self.allocate(Val::Num(0)))).collect();
                self.within(exp.form, new, &e[0], env)
            }
            "read-statement" => {
                let line = crosscheck::INPUT.lines().nth(self.lines_read);
                self.lines_read += usize::from(!self.slips("read does not advance"));
                let at = self.location(exp.names[0], env).ok_or(Stop::Error)?;
                self.store[at] = Val::Num(line.and_then(|it| it.parse().ok()).ok_or(Stop::Error)?);
                Ok(DONE)
            }
            _ => self.declaration_clause(exp, env),
        }
    }

    fn assign(&mut self, exp: &'t Tree, env: &mut Env) -> Outcome<'t> {
        let (form, name) = (exp.form, exp.names[0]);
        let Some(mut at) = self.location(name, env) else {
            return self.fail_unless("set ignores an unbound variable", DONE);
        };
        self.require(!self.constants.contains(&at))?;
        if self.slips("set forces the thunk that it replaces") {
            self.contents(at, env)?;
        }
        if self.slips("set evaluates its right side twice") {
            self.store[at] = self.value_of(&exp.parts[0], env)?;
        }
        let val = self.value_of(&exp.parts[0], env)?;
        // Unless exercise 4.19 is asked for, it is lost just where ours would last.
        let keeps = self.session.exercises().iter().any(|it| it.number == "4.19")
            && !self.slips("set on a letrec name is lost");
        let is_lost = self.recursive.contains(&at) && self.has("4.19") && !keeps;
        if self.slips_in(form, "makes a new binding") {
            at = self.allocate(DONE);
            env.push((name, at));
        } else if self.slips_in(form, "finds the outermost variable") {
            at = env.iter().find(|(own, _)| *own == name).map_or(at, |(_, at)| *at);
        } else if self.slips_in(form, "writes the newest variable") {
            at = env.last().map_or(at, |(_, at)| *at);
        }
        if !is_lost {
            self.store[at] = val;
        }
        Ok(DONE)
    }

    fn setdynamic(&mut self, exp: &'t Tree, env: &mut Env) -> Outcome<'t> {
        let at = self.location(exp.names[0], env).ok_or(Stop::Error)?;
        let old = self.store[at].clone();
        let new = self.value_of(&exp.parts[0], env)?;
        if self.slips("setdynamic is let") {
            let binding = (exp.names[0], self.allocate(new));
            return self.value_of(&exp.parts[1], &mut with(env, [binding]));
        }
        self.store[at] = new;
        let val = self.value_of(&exp.parts[1], env)?;
        if !self.slips("setdynamic does not restore") {
            self.store[at] = old;
        }
        Ok(val)
    }

    fn repeat(
        &mut self,
        form: Word,
        test: &'t Tree,
        body: &'t Tree,
        body_is_first: bool,
        env: &mut Env,
    ) -> Outcome<'t> {
        let mut is_due = body_is_first != self.slips_in(form, "is wrong about its first turn");
        while std::mem::take(&mut is_due) || self.holds(form, test, env)? {
            self.value_of(body, env)?;
            if self.slips_in(form, "turns only once") {
                break;
            }
        }
        Ok(DONE)
    }

    pub(super) fn operate_on_the_store(&mut self, name: Word, vals: Vec<Val<'t>>) -> Outcome<'t> {
        let at = match (name, &vals[..]) {
            ("newref", _) if self.slips("there is only one location") => {
                self.store[0] = vals[0].clone();
                return Ok(Val::Block("reference", 0, 1));
            }
            ("newref", _) => return Ok(self.new_block("reference", vals)),
            ("newpair", _) => return Ok(self.new_block("pair", vals)),
            ("newarray", [Val::Num(length), val]) => {
                let mut items = vec![val.clone(); usize::try_from(*length).or(Err(Stop::Error))?];
                if self.slips("newarray fills only its first element") {
                    items.iter_mut().skip(1).for_each(|item| *item = Val::Num(0));
                }
                return Ok(self.new_block("array", items));
            }
            ("arraylength", [array]) => {
                let length = self.block("array", array)?.1 as i64;
                return Ok(Val::Num(
                    length - i64::from(self.slips("arraylength is the last index")),
                ));
            }
            ("deref" | "setref", [reference, ..]) => self.block("reference", reference)?.0,
            ("left" | "setleft", [pair, ..]) => self.block("pair", pair)?.0,
            ("right" | "setright", [pair, ..]) => self.block("pair", pair)?.0 + 1,
            ("arrayref" | "arrayset", _) => self.element(name, &vals)?,
            _ => return Err(Stop::Error),
        };
        let (Some(val), true) = (vals.last(), name.contains("set")) else {
            return self.store.get(at).cloned().ok_or(Stop::Error);
        };
        let written = match () {
            () if self.slips_in(name, "does nothing") => at..at,
            () if self.slips_in(name, "writes the next location too") => at..at + 2,
            () if self.slips_in(name, "writes the location before too") => at - 1..at + 1,
            () => at..at + 1,
        };
        self.store
            .iter_mut()
            .take(written.end)
            .skip(written.start)
            .for_each(|it| *it = val.clone());
        Ok(DONE)
    }

    fn new_block(&mut self, kind: Word, items: Vec<Val<'t>>) -> Val<'t> {
        let block = Val::Block(kind, self.store.len(), items.len());
        self.store.extend(items);
        block
    }

    /// The first location of `val`, which must be of this kind, and how many it has.
    pub(super) fn block(&self, kind: Word, val: &Val<'t>) -> Outcome<'t, (usize, usize)> {
        match val {
            Val::Block(own, first, count) if *own == kind => Ok((*first, *count)),
            Val::Num(n) if self.slips_in(kind, "is a mere number") => Ok((*n as usize, 1)),
            _ => Err(Stop::Error),
        }
    }

    /// The location that the operator `name` means, given an array and an index.
    pub(super) fn element(&self, name: Word, vals: &[Val<'t>]) -> Outcome<'t, usize> {
        let ((first, count), Val::Num(index)) = (self.block("array", &vals[0])?, &vals[1]) else {
            return Err(Stop::Error);
        };
        let end = count as i64 + i64::from(self.slips_in(name, "allows the length as an index"));
        let is_low = *index < 0 && !self.slips("an index may be negative");
        let is_high = *index >= end && !self.slips_in(name, "allows any high index");
        // Exercise 4.29 alone asks for no check.
        self.require(
            !is_low && !is_high || !self.has("4.30") || self.slips("bounds are not checked"),
        )?;
        first.checked_add_signed(*index as isize).ok_or(Stop::Error)
    }
}
