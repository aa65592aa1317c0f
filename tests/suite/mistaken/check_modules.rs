//! The typing rules of chapter 8. As in the book's code, an opaque type is known by its name.

use super::tree::{Tree, Word, apart, find, word};
use super::types::{Checker, Entry, INT, Tenv, Type, named};

/// The name by which an environment knows what `member` declares or defines.
fn key(member: &Tree) -> Word {
    match member.form {
        "val-defn" => member.names[0],
        "val-decl" => member.atoms[0],
        _ => apart("type", member.atoms[0]),
    }
}

fn with_module<'t>(tenv: &Tenv<'t>, name: Word, module: Entry<'t>) -> Tenv<'t> {
    tenv.iter().cloned().chain([(apart("module", name), module)]).collect()
}

impl<'t> Checker<'t> {
    pub(super) fn module_rule(&mut self, exp: &'t Tree, tenv: &mut Tenv<'t>) -> Option<Type> {
        if exp.form == "qualified-var" {
            let latest = tenv.iter().rfind(|(_, it)| matches!(it, Entry::Module(_)));
            let own = find(tenv, apart("module", exp.atoms[0]));
            let module = self.either(own, "take asks the latest interface", latest.map(|it| &it.1));
            let Entry::Module(members) = module? else { return None };
            let first = members.iter().map(|it| &it.1).find(|it| matches!(it, Entry::Value(..)));
            let member =
                self.either(find(members, exp.atoms[1]), "take has the first member's type", first);
            return if let Entry::Value(ty, _) = member? { Some(ty.clone()) } else { None };
        }
        let (body, declarations) = exp.body_and_rest();
        for declaration in declarations {
            let ("a-module-definition", [interface, module]) =
                (declaration.form, &declaration.parts[..])
            else {
                self.check_class(declaration)?;
                continue;
            };
            let (name, actual) = (declaration.atoms[0], self.actual(module, tenv)?);
            self.fit(&actual, interface, tenv)?;
            let mut recorded = self.recorded(name, interface, tenv)?;
            if let (Entry::Module(declared), Entry::Module(actual)) = (&mut recorded, actual) {
                let is_type = |entry: &(Word, Entry<'_>)| matches!(entry.1, Entry::Type(_));
                match self.slip {
                    "a hidden member can be taken" => drop(declared.splice(..0, actual)),
                    "an opaque type is seen through" => declared.extend(actual),
                    "a module's types stay in scope" => {
                        tenv.extend(actual.into_iter().filter(is_type))
                    }
                    _ => {}
                }
            }
            tenv.push((apart("module", name), recorded));
        }
        self.type_of(body, tenv)
    }

    /// What a named or qualified type stands for.
    pub(super) fn expand(&self, ty: &Tree, tenv: &Tenv<'t>) -> Option<Type> {
        let members = match (&ty.atoms[..], find(tenv, apart("module", ty.atoms[0]))) {
            ([_], _) => tenv,
            (_, Some(Entry::Module(members))) => members,
            _ => return None,
        };
        let Entry::Type(meaning) = find(members, apart("type", ty.atoms.last()?))? else {
            return None;
        };
        let is_left = ty.form == "qualified-type" && self.slips("a qualified type is not expanded");
        Some(if is_left { self.opaque(ty.atoms[0], ty.atoms[1]) } else { meaning.clone() })
    }

    fn opaque(&self, module: Word, name: Word) -> Type {
        let module = self.either(module, "an opaque type is known by its own name", "m");
        let name = self.either(name, "an opaque type is known by its module", "t");
        named(word(&format!("(from {module} take {name})")))
    }

    /// What is known of the module `name`, which has `interface`.
    fn recorded(&mut self, name: Word, interface: &'t Tree, tenv: &Tenv<'t>) -> Option<Entry<'t>> {
        if interface.form == "proc-iface" {
            return Some(Entry::ModuleProc(interface, tenv.clone()));
        }
        let mut inner = tenv.clone();
        for declaration in &interface.parts {
            let is_hidden =
                self.slips("a transparent type is opaque") && declaration.form != "val-decl";
            let ty = match declaration.types.first().filter(|_| !is_hidden) {
                Some(ty) => self.annotation(ty, &inner)?,
                None => self.opaque(name, declaration.atoms[0]),
            };
            inner.push(member(declaration, ty));
        }
        Some(Entry::Module(inner.split_off(tenv.len())))
    }

    /// What `body` really has. That of a module procedure is checked when it is fitted.
    fn actual(&mut self, body: &'t Tree, tenv: &Tenv<'t>) -> Option<Entry<'t>> {
        let module = |at: usize| find(tenv, apart("module", body.atoms[at])).cloned();
        match body.form {
            "var-module-body" => module(0),
            "proc-module-body" => Some(Entry::ModuleProc(body, tenv.clone())),
            "app-module-body" => match (module(0)?, module(1)?) {
                (Entry::ModuleProc(procedure, saved), rand) => {
                    self.fit_argument("an operand", &rand, &procedure.parts[0], &saved)?;
                    let formal = self.recorded("formal", &procedure.parts[0], &saved)?;
                    let rand =
                        self.either(rand, "the result still speaks of the parameter", formal);
                    self.result(procedure, &saved, rand)
                }
                (other, _) => self.slips("the checker applies any module").then_some(other),
            },
            _ => {
                let mut inner = tenv.clone();
                for definition in &body.parts {
                    let ty = match &definition.parts[..] {
                        [_] if self.slips("a definition sees no other's type") => {
                            let mut seen = inner.clone();
                            seen.retain(|(_, it)| !matches!(it, Entry::Value(..)));
                            self.type_of(&definition.parts[0], &mut seen)
                        }
                        [exp] => self.type_of(exp, &mut inner.clone()),
                        _ if self.slips("a type definition sees no other") => {
                            self.annotation(&definition.types[0], tenv)
                        }
                        _ => self.annotation(&definition.types[0], &inner),
                    };
                    let waived = self.slips("a definition need have no type").then_some(INT);
                    inner.push(member(definition, ty.or(waived)?));
                }
                Some(Entry::Module(inner.split_off(tenv.len())))
            }
        }
    }

    fn result(
        &mut self,
        procedure: &'t Tree,
        saved: &Tenv<'t>,
        rand: Entry<'t>,
    ) -> Option<Entry<'t>> {
        let inner = with_module(saved, procedure.atoms[0], rand);
        match procedure.form {
            "proc-iface" => self.recorded("result", &procedure.parts[1], &inner),
            _ => self.actual(&procedure.parts[1], &inner),
        }
    }

    /// Fits `given`, which is `what`, to the interface of a parameter.
    fn fit_argument(
        &mut self,
        what: &str,
        given: &Entry<'t>,
        parameter: &'t Tree,
        tenv: &Tenv<'t>,
    ) -> Option<()> {
        if let (Entry::Module(members), true) =
            (given, self.slips(&format!("{what} must fit exactly")))
        {
            (members.len() == parameter.parts.len()).then_some(())?;
        }
        self.fit(given, parameter, tenv)
            .or(self.slips(&format!("{what} need not fit")).then_some(()))
    }

    fn fit(&mut self, actual: &Entry<'t>, interface: &'t Tree, tenv: &Tenv<'t>) -> Option<()> {
        match (actual, interface.form) {
            (Entry::Module(members), "simple-iface") => self.fit_members(members, interface, tenv),
            (Entry::ModuleProc(procedure, saved), "proc-iface") => {
                let name = word(&format!("parameter{}", tenv.len()));
                let rand = self.recorded(name, &interface.parts[0], tenv)?;
                self.fit_argument("a declared parameter", &rand, &procedure.parts[0], saved)?;
                let own = self.recorded(name, &procedure.parts[0], saved)?;
                let is_fitted = self.fit(&rand, &procedure.parts[0], saved).is_some();
                let result =
                    self.result(procedure, saved, if is_fitted { rand.clone() } else { own })?;
                let inner = with_module(tenv, interface.atoms[0], rand);
                let waived = self.slips("a result need not fit").then_some(());
                self.fit(&result, &interface.parts[1], &inner).or(waived)
            }
            _ => self.slips("a list and a procedure fit each other").then_some(()),
        }
    }

    fn fit_members(&mut self, members: &Tenv<'t>, interface: &Tree, tenv: &Tenv<'t>) -> Option<()> {
        let (mut rest, mut inner) = (members.iter(), tenv.clone());
        for declaration in &interface.parts {
            let (name, is_value) = (key(declaration), declaration.form == "val-decl");
            let found = match self.slip {
                "members may come in any order" => members.iter().find(|it| it.0 == name),
                "no member is skipped" => rest.next().filter(|it| it.0 == name),
                _ => rest.find(|it| it.0 == name),
            };
            let Some((_, entry @ (Entry::Value(ty, _) | Entry::Type(ty)))) = found else {
                let waiver =
                    if is_value { "a value may be missing" } else { "a type may be missing" };
                (self.slips(waiver) && find(members, name).is_none()).then_some(())?;
                continue;
            };
            if let Some(declared) = declaration.types.first() {
                let waiver = if is_value {
                    "a member may have any type"
                } else {
                    "a transparent type may differ"
                };
                let declared = self.annotation(declared, &inner)?;
                self.require(waiver, ty, &declared)?;
            }
            inner.push((name, entry.clone()));
        }
        Some(())
    }
}

fn member<'t>(declared: &Tree, ty: Type) -> (Word, Entry<'t>) {
    let is_value = declared.form.starts_with("val-");
    (key(declared), if is_value { Entry::Value(ty, Vec::new()) } else { Entry::Type(ty) })
}
