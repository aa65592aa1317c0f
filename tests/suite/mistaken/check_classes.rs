//! The typing rules of TYPED-OO.

use super::checker::with;
use super::tree::{Tree, Word};
use super::types::{BOOL, Checker, INT, Tenv, Type, VOID, named, procedure};

impl<'t> Checker<'t> {
    fn lineage(&self, class: Word) -> Vec<&'t Tree> {
        self.program.map(|it| it.lineage(class)).unwrap_or_default()
    }

    pub(super) fn require_subtype(
        &mut self,
        waiver: &str,
        found: &Type,
        wanted: &Type,
    ) -> Option<()> {
        if self.is_subtype(found, wanted) { Some(()) } else { self.require(waiver, found, wanted) }
    }

    pub(super) fn is_subtype(&self, a: &Type, b: &Type) -> bool {
        match (a, b) {
            (Type::Of("->", a), Type::Of("->", b)) if a.len() == b.len() => {
                a.iter().zip(b).enumerate().all(|(index, (own, other))| {
                    let is_result = index + 1 == a.len();
                    let (down, up) = (self.is_subtype(own, other), self.is_subtype(other, own));
                    match (self.slip, is_result) {
                        ("arguments are covariant", false) => down,
                        ("results are contravariant", true) => up,
                        ("results are invariant", true) => down && up,
                        (_, true) => down,
                        (_, false) => up,
                    }
                })
            }
            (Type::Of("listof", a), Type::Of("listof", b)) if self.slips("lists are covariant") => {
                self.is_subtype(&a[0], &b[0])
            }
            (Type::Of(own, _), Type::Of(other, _)) if a != b => {
                let lineage = self.lineage(own);
                let depth = self.either(lineage.len(), "only a parent is a supertype", 2);
                let heirs = self.either(lineage.len(), "an interface is not inherited", 1);
                let is_class =
                    |name| self.lineage(name).first().is_some_and(|it| it.atoms.len() > 1);
                let is_loose = match self.slip {
                    "any class will do for another" => is_class(other),
                    "any class will do for an interface" => {
                        !is_class(other) && !self.lineage(other).is_empty()
                    }
                    _ => false,
                };
                lineage.iter().take(depth).any(|it| it.atoms[0] == *other)
                    || lineage
                        .iter()
                        .take(heirs)
                        .any(|it| it.atoms.iter().skip(2).any(|it| it == other))
                    || is_class(own) && is_loose
            }
            _ => a == b,
        }
    }

    /// The type of the method `name` that a class or an interface has or inherits.
    fn method(&mut self, class: Word, name: Word) -> Option<Type> {
        let method = self.lineage(class).iter().find_map(|it| it.declaration(name))?;
        let types = self.annotations(&method.types, &Tenv::new())?;
        Some(procedure(&types[1..], types[0].clone()))
    }

    pub(super) fn check_class(&mut self, class: &'t Tree) -> Option<()> {
        let [name, parent, interfaces @ ..] = &class.atoms[..] else { return Some(()) };
        (*parent == "object" || !self.lineage(parent).is_empty()).then_some(())?;
        let waived = self.slips("a class need have no initialize").then_some(INT);
        self.method(name, "initialize").or(waived)?;
        let own = self.either(*name, "self has the parent's type", *parent);
        let mut tenv = with(&Tenv::new(), &["self", "super"], &[named(own), named(parent)]);
        let mut lineage = self.lineage(name);
        if !self.slips("the parent's field gives the type") {
            lineage.reverse();
        }
        for ancestor in lineage {
            tenv = with(&tenv, &ancestor.names, &self.annotations(&ancestor.types, &tenv)?);
        }
        for method in &class.parts {
            let is_first = std::ptr::eq(class.declaration(method.atoms[0])?, method);
            (is_first || self.slips("a method may be declared twice")).then_some(())?;
            let types = self.annotations(&method.types, &tenv)?;
            let body =
                self.type_of(&method.parts[0], &mut with(&tenv, &method.names, &types[1..]))?;
            self.require_subtype("a method's body may have any type", &body, &types[0])?;
            let is_free =
                method.atoms[0] == "initialize" && !self.slips("initialize is an override");
            if let Some(hidden) = self.method(parent, method.atoms[0]).filter(|_| !is_free) {
                let own = procedure(&types[1..], types[0].clone());
                self.require_subtype("an override may have any type", &own, &hidden)?;
            }
        }
        for interface in interfaces {
            let declaration = *self.lineage(interface).first()?;
            (declaration.form != class.form || self.slips("a class can be implemented"))
                .then_some(())?;
            for required in &declaration.parts {
                let wanted = self.method(interface, required.atoms[0])?;
                let waived =
                    self.slips("an interface's method may be missing").then(|| wanted.clone());
                let own = self.method(name, required.atoms[0]).or(waived)?;
                self.require_subtype("an interface's method may have any type", &own, &wanted)?;
            }
        }
        Some(())
    }

    /// The type of `exp`, whose parts have `types`.
    pub(super) fn object_rule(
        &mut self,
        exp: &Tree,
        types: &[Type],
        tenv: &Tenv<'t>,
    ) -> Option<Type> {
        let class_of = |checker: &Self, ty: &Type| match ty {
            Type::Of(name, _) => checker.lineage(name).first().map(|it| it.atoms[0]),
            Type::Unknown(_) => None,
        };
        match exp.form {
            "assign" => {
                let variable = self.variable(exp.names[0], tenv)?;
                self.require_subtype("set stores any type", &types[0], &variable).map(|()| VOID)
            }
            "self" => self.variable("self", tenv),
            "new-object" => {
                let class = *self.lineage(exp.atoms[0]).first()?;
                (class.form == "a-class-decl" || self.slips("new takes an interface"))
                    .then_some(())?;
                let initialize = self.method(exp.atoms[0], "initialize")?;
                let result = self.call("new", &initialize, types)?;
                Some(self.either(named(exp.atoms[0]), "new has the type of initialize", result))
            }
            "method-call" => {
                let Some(class) = class_of(self, &types[0]) else {
                    return self.slips("a receiver may have any type").then_some(INT);
                };
                let Some(method) = self.method(class, exp.atoms[0]) else {
                    return self.slips("an unknown method is an int").then_some(INT);
                };
                self.call("send", &method, &types[1..])
            }
            "super-call" => {
                let start =
                    self.variable(self.either("super", "super is typed as self", "self"), tenv)?;
                let method = self.method(class_of(self, &start)?, exp.atoms[0])?;
                self.call("super", &method, types)
            }
            _ => {
                let is_object = class_of(self, &types[0]).is_some();
                (is_object || self.slips("any type can be cast or tested")).then_some(())?;
                Some(if exp.form == "cast" { named(exp.atoms[0]) } else { BOOL })
            }
        }
    }
}
