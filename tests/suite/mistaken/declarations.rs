//! Running programs that declare modules or classes.

use super::run::{Env, Outcome, Run, Stop, Val, with};
use super::tree::{Tree, Word, apart, find};

impl<'t> Run<'t> {
    pub(super) fn declaration_clause(&mut self, exp: &'t Tree, env: &mut Env) -> Outcome<'t> {
        match exp.form {
            "a-program" => {
                let (body, declarations) = exp.body_and_rest();
                declarations.iter().try_for_each(|it| self.declare(it, env))?;
                self.value_of(body, env)
            }
            "qualified-var" => match self.module(exp.atoms[0], env)? {
                Val::Module(members) if self.slips("take gives the last member") => {
                    self.contents(members.last().ok_or(Stop::Error)?.1, env)
                }
                Val::Module(members) => match find(&members, exp.atoms[1]) {
                    Some(at) => self.contents(*at, env),
                    None => self.fail_unless("a missing member is 0", Val::Num(0)),
                },
                _ => self.fail_unless("take accepts a module procedure", Val::Num(0)),
            },
            "defns-module-body" => self.definitions(&exp.parts, env),
            "var-module-body" if self.slips("a module's name means the latest module") => {
                Ok(self.store[env.last().ok_or(Stop::Error)?.1].clone())
            }
            "var-module-body" => self.module(exp.atoms[0], env),
            "proc-module-body" => Ok(Val::ModuleProc(exp, env.clone())),
            "app-module-body" => self.apply_module(exp, env),
            _ => self.object_clause(exp, env),
        }
    }

    fn declare(&mut self, declaration: &'t Tree, env: &mut Env) -> Outcome<'t, ()> {
        let name = declaration.atoms[0];
        match declaration.form {
            "a-module-definition" => {
                let body = &declaration.parts[1];
                let module = match self.slip {
                    "a module is evaluated when it is used" => Val::Thunk(body, env.clone()),
                    "a module sees no other" => self.value_of(body, &mut Env::new())?,
                    _ => self.value_of(body, env)?,
                };
                let is_kept = self.slips("the first module of a name wins");
                let binding = (self.module_key(name), self.allocate(module));
                env.insert(if is_kept { 0 } else { env.len() }, binding);
            }
            "a-class-decl" if !self.slips("a parent need not exist") => {
                let parent = declaration.atoms[1];
                self.require(parent == "object" || !self.lineage(parent).is_empty())?;
            }
            _ => {}
        }
        Ok(())
    }

    fn module_key(&self, name: Word) -> Word {
        if self.slips("a variable hides a module") { name } else { apart("module", name) }
    }

    fn module(&mut self, name: Word, env: &Env) -> Outcome<'t> {
        match find(env, self.module_key(name)) {
            Some(at) => self.contents(*at, env),
            None => {
                self.fail_unless("an unknown module has every member", Val::Module(vec![("a", 0)]))
            }
        }
    }

    fn definitions(&mut self, definitions: &'t [Tree], env: &mut Env) -> Outcome<'t> {
        let mut members = Env::new();
        for definition in definitions {
            if definition.form == "val-defn" {
                let seen = members
                    .clone()
                    .into_iter()
                    .filter(|_| !self.slips("a definition sees no other"));
                let at = self.copied(
                    "body",
                    &definition.parts[0],
                    &mut with(env, seen.collect::<Env>()),
                )?;
                members.push((definition.names[0], at));
            } else if self.slips("a type definition ends the body") {
                break;
            }
        }
        if self.slips("body leaves its names bound") {
            env.extend(members.clone());
        }
        Ok(Val::Module(members))
    }

    fn apply_module(&mut self, exp: &'t Tree, env: &Env) -> Outcome<'t> {
        let (rator, mut rand) = (self.module(exp.atoms[0], env)?, self.module(exp.atoms[1], env)?);
        let Val::ModuleProc(procedure, saved) = rator else {
            return self.fail_unless("any module can be applied", rator);
        };
        if self.slips("an application gives its operand") {
            return Ok(rand);
        }
        if self.slips("the operand is the latest module") {
            rand = self.store[env.last().ok_or(Stop::Error)?.1].clone();
        }
        let outer = if self.slips("a module procedure has dynamic scope") { env } else { &saved };
        let binding = (self.module_key(procedure.atoms[0]), self.allocate(rand));
        self.value_of(&procedure.parts[1], &mut with(outer, [binding]))
    }

    fn lineage(&self, class: Word) -> Vec<&'t Tree> {
        self.program.map(|it| it.lineage(class)).unwrap_or_default()
    }

    fn object_clause(&mut self, exp: &'t Tree, env: &mut Env) -> Outcome<'t> {
        let (e, own) = (&exp.parts, |run: &Self, name| Some(run.store[*find(env, name)?].clone()));
        let (myself, host) = (own(self, "self"), own(self, "host"));
        match (exp.form, myself, host) {
            ("self", Some(myself), _) => Ok(myself),
            ("self", ..) => self.fail_unless("self is 0 outside a method", Val::Num(0)),
            ("new-object", ..) => self.new_object(exp, env),
            ("method-call", _, host) => {
                let early =
                    self.slips("the receiver comes first").then(|| self.value_of(&e[0], env));
                let given = self.arguments(&e[1..], env)?;
                let object = early.unwrap_or_else(|| self.value_of(&e[0], env))?;
                let class = match (&object, host) {
                    (_, Some(Val::Class(host)))
                        if e[0].form == "self" && self.slips("self is static") =>
                    {
                        host
                    }
                    (Val::Object(class, _), _) => class,
                    _ => return self.fail_unless("anything takes a message", object),
                };
                self.invoke(class, exp.atoms[0], object, given, env)
            }
            ("super-call", Some(Val::Object(class, first)), Some(Val::Class(host))) => {
                let parent = |class| self.lineage(class)[0].atoms[1];
                let (start, own) = match self.slip {
                    "super is send self" => (class, class),
                    "super starts above the object's class" => (parent(class), class),
                    "super makes self an object of the parent" => (parent(host), parent(host)),
                    _ => (parent(host), class),
                };
                let given = self.arguments(e, env)?;
                self.invoke(start, exp.atoms[0], Val::Object(own, first), given, env)
            }
            ("cast" | "instanceof", ..) => self.test_class(exp, env),
            _ => self.operator_clause(exp, env),
        }
    }

    fn arguments(&mut self, rands: &'t [Tree], env: &mut Env) -> Outcome<'t, Vec<usize>> {
        self.in_order("send", rands, |run, rand| match rand.form {
            "var" if run.slips("a method shares its caller's variable") => {
                run.location(rand.names[0], env).ok_or(Stop::Error)
            }
            _ => run.copied("send", rand, env),
        })
    }

    fn new_object(&mut self, exp: &'t Tree, env: &mut Env) -> Outcome<'t> {
        let (class, given) = (exp.atoms[0], self.arguments(&exp.parts, env)?);
        let lineage = self.lineage(class);
        if lineage.is_empty() {
            return self.fail_unless("new makes an object of any name", Val::Empty);
        }
        let is_twin = |val: &&Val<'_>| matches!(val, Val::Object(own, _) if *own == class);
        let twin =
            self.store.iter().find(is_twin).filter(|_| self.slips("a class has one set of fields"));
        let object = twin.cloned().unwrap_or(Val::Object(class, self.store.len()));
        self.store.extend(lineage.iter().flat_map(|it| &it.names).map(|_| Val::Num(0)));
        let searched =
            if self.slips("initialize is not inherited") { &lineage[..1] } else { &lineage };
        if searched.iter().all(|it| it.declaration("initialize").is_none()) {
            let is_skipped =
                searched.len() < lineage.len() || self.slips("initialize may be missing");
            return self.require(is_skipped).map(|()| object);
        }
        self.invoke(class, "initialize", object.clone(), given, env).map(|_| object)
    }

    /// Runs the method `name` that the class `start` has or inherits.
    fn invoke(
        &mut self,
        start: Word,
        name: Word,
        object: Val<'t>,
        given: Vec<usize>,
        caller: &Env,
    ) -> Outcome<'t> {
        let mut searched = self.lineage(start);
        match self.slip {
            _ if name == "initialize" => {}
            "only a parent's methods are inherited" => searched.truncate(2),
            "the oldest method wins" => searched.reverse(),
            _ => {}
        }
        let found = searched.iter().find_map(|it| Some((it.atoms[0], it.declaration(name)?)));
        let (Some((host, method)), Val::Object(class, first)) = (found, &object) else {
            return self.fail_unless("an unknown method gives 0", Val::Num(0));
        };
        let mut seen = self.lineage(if self.slips("a method sees its object's fields") {
            class
        } else {
            host
        });
        seen.truncate(if self.slips("a class's own fields start at 0") { 1 } else { seen.len() });
        let mut names = Vec::from_iter(seen.iter().rev().flat_map(|it| it.names.iter().copied()));
        if self.slips("the parent's field of a name wins") {
            (0..names.len()).for_each(|at| {
                if names[..at].contains(&names[at]) {
                    names[at] = ""
                }
            });
        }
        let mut fields: Env = names.into_iter().zip(*first..).collect();
        if self.slips("all fields share one location") {
            fields.iter_mut().for_each(|(_, at)| *at = *first);
        }
        let parameters = self.parameters("send", &method.names, given)?;
        let mut env = match self.slip {
            "a field hides a parameter" => [parameters, fields].concat(),
            "a method sees its caller's variables" => [caller.clone(), fields, parameters].concat(),
            _ => [fields, parameters].concat(),
        };
        let myself = match find(caller, "self") {
            Some(at) if self.slips("self is one register") => {
                self.store[*at] = object;
                *at
            }
            _ => self.allocate(object),
        };
        env.extend([("self", myself), ("host", self.allocate(Val::Class(host)))]);
        self.value_of(&method.parts[0], &mut env)
    }

    /// As in the book's code, no object is an instance of an interface.
    fn test_class(&mut self, exp: &'t Tree, env: &mut Env) -> Outcome<'t> {
        let (Val::Object(class, first), wanted) =
            (self.value_of(&exp.parts[0], env)?, exp.atoms[0])
        else {
            return Err(Stop::Error);
        };
        let descends = |class, from| self.lineage(class).iter().any(|it| it.atoms[0] == from);
        let holds = match () {
            () if self.slips_in(exp.form, "wants the very class") => class == wanted,
            () if self.slips_in(exp.form, "looks downward") => descends(wanted, class),
            () => descends(class, wanted) || self.slips_in(exp.form, "always succeeds"),
        };
        let class = if self.slips("cast changes the object's class") { wanted } else { class };
        match exp.form {
            "cast" => self.require(holds).map(|()| Val::Object(class, first)),
            _ => Ok(Val::Bool(holds)),
        }
    }
}
