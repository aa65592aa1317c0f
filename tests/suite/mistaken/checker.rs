//! The typing rules of chapter 7 and its exercises.

use super::tree::{Tree, Word, find};
use super::types::{BOOL, Checker, Entry, INT, Tenv, Type, VOID, named, procedure, unknowns};

/// `tenv`, and variables of these types.
pub(super) fn with<'t>(tenv: &Tenv<'t>, names: &[Word], types: &[Type]) -> Tenv<'t> {
    let entries = types.iter().map(|ty| Entry::Value(ty.clone(), Vec::new()));
    tenv.iter().cloned().chain(names.iter().copied().zip(entries)).collect()
}

impl<'t> Checker<'t> {
    pub(super) fn annotations(&mut self, types: &[Tree], tenv: &Tenv<'t>) -> Option<Vec<Type>> {
        types.iter().map(|it| self.annotation(it, tenv)).collect()
    }

    pub(super) fn annotation(&mut self, ty: &Tree, tenv: &Tenv<'t>) -> Option<Type> {
        let mut parts = self.annotations(&ty.types, tenv)?;
        match ty.form {
            "no-type" => Some(self.fresh()),
            "a-type" => parts.pop(),
            "proc-type" => Some(Type::Of("->", parts)),
            "class-type" => Some(named(ty.atoms[0])),
            "named-type" | "qualified-type" => self.expand(ty, tenv),
            _ => Some(Type::Of(ty.keyword, parts)),
        }
    }

    pub(super) fn types_of(&mut self, exps: &'t [Tree], tenv: &mut Tenv<'t>) -> Option<Vec<Type>> {
        exps.iter().map(|exp| self.type_of(exp, tenv)).collect()
    }

    pub(super) fn type_of(&mut self, exp: &'t Tree, tenv: &mut Tenv<'t>) -> Option<Type> {
        let e = &exp.parts;
        match exp.form {
            "const" => Some(INT),
            "var" => self.variable(exp.names[0], tenv),
            "let" => self.let_exp(exp, tenv),
            "letrec" => self.letrec(exp, tenv),
            "proc" => {
                let mut types = self.annotations(&exp.types, tenv)?;
                let result = self.type_of(&e[0], &mut with(tenv, &exp.names, &types))?;
                if self.slips("parameter types are listed in reverse") {
                    types.reverse();
                }
                let swapped =
                    procedure(std::slice::from_ref(&result), types.first().cloned().unwrap_or(INT));
                Some(self.either(procedure(&types, result), "proc has its type backward", swapped))
            }
            "unpair" => {
                let pair = self.type_of(&e[0], tenv)?;
                let mut halves = self.parts_of("pairof", 2, &pair)?;
                if self.slips("unpair swaps the types of the halves") {
                    halves.reverse();
                }
                self.type_of(&e[1], &mut with(tenv, &exp.names, &halves))
            }
            "begin" if self.slips("begin checks only its last part") => {
                self.type_of(e.last()?, tenv)
            }
            "emptylist" => {
                let element = match exp.types.first() {
                    Some(ty) => self.annotation(ty, tenv)?,
                    None if self.slips("emptylist is a list of int") => INT,
                    None => self.fresh(),
                };
                Some(Type::Of("listof", vec![element]))
            }
            "a-program" | "qualified-var" => self.module_rule(exp, tenv),
            _ => {
                let types = self.types_of(e, tenv)?;
                self.rule(exp, &types, tenv)
            }
        }
    }

    /// The type of `exp`, whose parts have `types` and are in no new scope.
    fn rule(&mut self, exp: &'t Tree, types: &[Type], tenv: &Tenv<'t>) -> Option<Type> {
        let of = |name, part: &Type| Type::Of(name, vec![part.clone()]);
        let ty = match (exp.form, types) {
            ("diff" | "sum" | "zero?", _) => {
                let waiver = format!("{} takes any type", exp.keyword);
                types.iter().try_for_each(|ty| self.require(&waiver, ty, &INT))?;
                if exp.form == "zero?" { BOOL } else { INT }
            }
            ("if", [test, a, b]) => {
                self.require("a test may have any type", test, &BOOL)?;
                let is_wider = self.slips("a branch may be of a subtype") && self.is_subtype(b, a);
                self.require("the branches may differ", a, b).or(is_wider.then_some(()))?;
                a.clone()
            }
            ("call", [rator, rands @ ..]) => self.call("call", rator, rands)?,
            ("pair", _) => Type::Of("pairof", types.to_vec()),
            ("list", [first, rest @ ..]) => {
                rest.iter().try_for_each(|ty| self.require("elements may differ", ty, first))?;
                of("listof", first)
            }
            ("cons", [first, rest]) => {
                self.require("cons takes any second operand", rest, &of("listof", first))?;
                of("listof", first)
            }
            ("car", [list]) => self.parts_of("listof", 1, list)?.remove(0),
            ("cdr", [list]) => of("listof", &self.parts_of("listof", 1, list)?[0]),
            ("null", [list]) => self.parts_of("listof", 1, list).map(|_| BOOL)?,
            ("newref", [content]) => of("refto", content),
            ("deref", [reference]) => self.parts_of("refto", 1, reference)?.remove(0),
            ("setref", [reference, new]) => {
                let content = self.parts_of("refto", 1, reference)?.remove(0);
                self.require("setref stores any type", new, &content).map(|()| VOID)?
            }
            ("begin", [.., last]) => last.clone(),
            _ => self.object_rule(exp, types, tenv)?,
        };
        Some(match self.slip.strip_prefix(exp.form) {
            Some(" has the type of its first part") => types.first()?.clone(),
            Some(" has the type of its last part") => types.last()?.clone(),
            Some(" has the type int") => INT,
            _ => ty,
        })
    }

    /// The `count` parts of `ty`, which must be a `name`.
    fn parts_of(&mut self, name: Word, count: usize, ty: &Type) -> Option<Vec<Type>> {
        let is_unknown = matches!(self.resolved(ty), Type::Unknown(_));
        if is_unknown && self.slips(&format!("an unknown cannot be a {name}")) {
            return None;
        }
        if let Type::Of(own, parts) = self.resolved(ty)
            && own == name
        {
            return Some(parts);
        }
        let parts = Vec::from_iter((0..count).map(|_| self.fresh()));
        self.require(&format!("any type is a {name}"), ty, &Type::Of(name, parts.clone()))?;
        Some(parts)
    }

    /// The result, where `form` gives operands of the types `rands` to a procedure.
    pub(super) fn call(&mut self, form: Word, rator: &Type, rands: &[Type]) -> Option<Type> {
        let mut parts = self.parts_of("->", rands.len() + 1, rator)?;
        let (result, waiver) = (parts.pop()?, format!("{form} takes operands of any type"));
        let is_counted = !self.slips("counts are not compared") && !self.slips(&waiver);
        (parts.len() == rands.len() || !is_counted).then_some(())?;
        let checked = self.either(rands.len(), "only the first of several is checked", 1);
        for (rand, parameter) in rands.iter().zip(&parts).take(checked) {
            self.require_subtype(&waiver, rand, parameter)?;
        }
        Some(result)
    }

    pub(super) fn variable(&mut self, name: Word, tenv: &Tenv<'t>) -> Option<Type> {
        let outermost = tenv.iter().find(|(own, _)| *own == name).map(|(_, it)| it);
        let Some(Entry::Value(ty, generic)) =
            self.either(find(tenv, name), "the outermost type wins", outermost)
        else {
            return self.slips("an unbound variable is an int").then_some(INT);
        };
        let new = Vec::from_iter(generic.iter().map(|old| (*old, self.fresh())));
        Some(if new.is_empty() { ty.clone() } else { instance(&self.resolved(ty), &new) })
    }

    /// `ty` as the type of a name that is bound to `exp`, or by `letrec`.
    fn generalized(&self, ty: &Type, exp: Option<&Tree>, tenv: &Tenv<'t>) -> Entry<'t> {
        // Only exercise 7.30 asks for a restriction, and it need not bar a harmless call.
        let is_safe = exp.is_none_or(|it| it.form != "newref")
            || !self.grammar.has("7.30")
            || self.slips("a reference can be generic");
        let is_on = self.grammar.has("7.29") != self.slips("let is wrong about polymorphism");
        let mut generic = if is_on && is_safe { unknowns(&self.resolved(ty)) } else { Vec::new() };
        for (_, entry) in tenv.iter().filter(|_| !self.slips("every unknown is generic")) {
            if let Entry::Value(other, _) = entry {
                generic.retain(|it| !unknowns(&self.resolved(other)).contains(it));
            }
        }
        Entry::Value(ty.clone(), generic)
    }

    fn let_exp(&mut self, exp: &'t Tree, tenv: &mut Tenv<'t>) -> Option<Type> {
        let ((body, right_sides), mut own, mut last) = (exp.body_and_rest(), Tenv::new(), None);
        for right in right_sides {
            let mut so_far = [&tenv[..], &own].concat();
            let seen =
                self.either(&mut *tenv, "a right side sees the types before it", &mut so_far);
            let waived = self.slips("a right side need have no type").then_some(INT);
            let ty = self.type_of(right, seen).or(waived)?;
            own.push((right.heading[0], self.generalized(&ty, Some(right), tenv)));
            last = Some(ty);
        }
        let mut inner = [&tenv[..], &own].concat();
        if self.slips("let leaves its types bound") {
            tenv.clone_from(&inner);
        }
        let ty = self.type_of(body, &mut inner);
        self.either(ty, "let has the type of its right side", last)
    }

    fn letrec(&mut self, exp: &'t Tree, tenv: &Tenv<'t>) -> Option<Type> {
        let (body, bodies) = exp.body_and_rest();
        let mut annotations = self.annotations(&exp.types, tenv)?.into_iter();
        let signatures =
            bodies.iter().map(|it| annotations.by_ref().take(it.heading.len()).collect());
        let signatures: Vec<Vec<Type>> = signatures.collect();
        let names = Vec::from_iter(bodies.iter().map(|it| it.heading[0]));
        let types = Vec::from_iter(signatures.iter().map(|it| procedure(&it[1..], it[0].clone())));
        let mut after = tenv.clone();
        let checked = self.either(bodies.len(), "only the first of several is checked", 1);
        for (index, (body, signature)) in bodies.iter().zip(&signatures).enumerate().take(checked) {
            let seen = match self.slip {
                "a letrec body does not see its own type" => 0,
                "a letrec body sees only earlier types" => index + 1,
                _ => names.len(),
            };
            let inner =
                &mut with(&with(tenv, &names[..seen], &types), &body.heading[1..], &signature[1..]);
            let found = self.type_of(body, inner)?;
            let is_waived = match self.slip {
                "an unknown result stays unknown" => matches!(signature[0], Type::Unknown(_)),
                "a letrec body may be of a subtype" => self.is_subtype(&found, &signature[0]),
                _ => false,
            };
            if !is_waived {
                self.require("a letrec body may have any type", &found, &signature[0])?;
            }
            if self.slips("a letrec parameter keeps its type in the body") {
                after = with(&after, &body.heading[1..], &signature[1..]);
            }
        }
        after
            .extend(names.into_iter().zip(types.iter().map(|ty| self.generalized(ty, None, tenv))));
        self.type_of(body, &mut after)
    }
}

fn instance(ty: &Type, new: &[(usize, Type)]) -> Type {
    match ty {
        Type::Unknown(n) => new.iter().find(|(old, _)| old == n).map_or(ty, |(_, it)| it).clone(),
        Type::Of(name, parts) => Type::Of(name, parts.iter().map(|it| instance(it, new)).collect()),
    }
}
