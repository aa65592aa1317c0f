//! The static class environment (section 9.6): what the checker knows of each class and interface.

use crate::syntax::Annotation;
use classes::declarations::OBJECT;
use front::{ErrorKind, Identifier, Name, Node, Result, Span};
use language::unknown;
use std::rc::Rc;
use typing::{Constructor, Printer, Type};

// helper
/// The book's `a-static-class`, or `an-interface`. Its tables hold what it inherits too.
#[derive(Clone)]
pub(crate) struct StaticClass {
    pub(crate) ty: Type,
    pub(crate) is_interface: bool,
    /// Itself, its ancestors, and the interfaces that they implement.
    pub(crate) supertypes: im::HashSet<Constructor>,
    pub(crate) fields: im::HashMap<Name, Type>,
    /// The oldest first, so that a derivation can show the first few.
    pub(crate) field_names: im::Vector<Name>,
    /// Each with the place of its name.
    pub(crate) methods: im::HashMap<Name, (Type, Span)>,
}

impl StaticClass {
    /// One that has nothing, and inherits nothing.
    pub(crate) fn bare(ty: Type, is_interface: bool) -> StaticClass {
        let (supertypes, (fields, field_names, methods)) =
            (im::HashSet::unit(ty.constructor()), Default::default());
        StaticClass { ty, is_interface, supertypes, fields, field_names, methods }
    }

    /// "the class `c`" or "the interface `k`".
    pub(crate) fn described(&self) -> String {
        let kind = if self.is_interface { "interface" } else { "class" };
        format!("the {kind} `{}`", Printer::default().brief(&self.ty))
    }

    /// The book's `find-method-type`.
    pub(crate) fn method(&self, name: &Identifier) -> Result<&Type> {
        self.methods.get(&name.name).map(|(ty, _)| ty).ok_or_else(|| {
            let lack = format!("{} has no method", self.described());
            unknown(ErrorKind::Type, &lack, name, self.methods.keys().map(|it| it.as_str()))
        })
    }
}

/// The book's `the-static-class-env`.
#[derive(Clone)]
pub(crate) struct StaticClasses {
    types: im::HashMap<Name, Type>,
    /// A class that a REPL has declared anew is still here for the objects that it had.
    classes: im::HashMap<Constructor, Rc<StaticClass>>,
}

impl Default for StaticClasses {
    fn default() -> StaticClasses {
        let mut all = StaticClasses { types: im::HashMap::new(), classes: im::HashMap::new() };
        let object = all.name(Name::new(OBJECT), None);
        all.add(StaticClass::bare(object, false));
        all
    }
}

impl StaticClasses {
    /// Makes `name` a type, before anything else is known of it.
    pub(crate) fn name(&mut self, name: Name, declaration: Option<Span>) -> Type {
        let ty = Type::new(Constructor::Named(name, declaration), []);
        self.types.insert(name, ty.clone());
        ty
    }

    pub(crate) fn add(&mut self, class: StaticClass) {
        self.classes.insert(class.ty.constructor(), Rc::new(class));
    }

    pub(crate) fn get(&self, name: Name) -> Option<&Type> {
        self.types.get(&name)
    }

    /// The same, with an error whose hint costs a look at every name.
    pub(crate) fn type_named(&self, name: &Identifier) -> Result<&Type> {
        self.get(name.name).ok_or_else(|| {
            let known = self.types.keys().map(|it| it.as_str()).chain(["int", "bool", "void"]);
            unknown(ErrorKind::Type, "there is no class or interface", name, known)
        })
    }

    /// The type that `annotation` stands for.
    pub(crate) fn meaning(&self, annotation: &Node<Annotation>) -> Result<Type> {
        match &*annotation.exp {
            Annotation::Checked(ty) => ty.meaning(annotation.span, &mut |part| self.meaning(part)),
            // typing: class-type
            Annotation::Class(name) => {
                Ok(self.type_named(name)?.because(name.span, "of this annotation"))
            }
        }
    }

    pub(crate) fn of(&self, ty: &Type) -> Option<&Rc<StaticClass>> {
        self.classes.get(&ty.constructor())
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &Rc<StaticClass>> {
        self.classes.values()
    }
}
