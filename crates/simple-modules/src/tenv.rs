//! The type environments of chapter 8, which know of modules and of the names of types too.

use crate::errors::has_no_members;
use crate::expressions::{ModuleName, Take};
use crate::members::Members;
use front::{Error, ErrorKind, Identifier, Name, Result, Text};
use language::unknown;
use std::fmt;
use std::rc::Rc;
use typing::{Constructor, Context, Type};

/// An interface whose types have been expanded. Each section has its own kind.
pub trait Iface: Clone + 'static {
    /// What can be taken from a module of this interface, if anything can.
    fn decls(&self) -> Option<&Members>;
    /// Writes it, with `between` between the declarations of a simple one.
    fn write(&self, between: &str, out: &mut Text) -> fmt::Result;
}

// helper: extend_tenv_with_module
/// A type environment. `I` is the section's kind of interface. Extending one leaves it as it was.
#[derive(Clone)]
pub struct Tenv<I> {
    variables: typing::Tenv,
    modules: Modules<I>,
    types: im::HashMap<Name, Type>,
    /// The names of all the program's modules, for a hint.
    all: Rc<[Identifier]>,
}

/// The interface that each module is known by, and that of its body, which only a hint may use.
type Modules<I> = im::HashMap<Name, (I, Option<I>)>;

impl<I: Iface> Tenv<I> {
    /// The one that a program starts with. It has the modules of a session's earlier programs.
    pub(crate) fn initial(all: Rc<[Identifier]>, context: &Context) -> Self {
        let (variables, types) = Default::default();
        Tenv { variables, modules: context.declared_before(), types, all }
    }

    // glossary
    /// Keeps the modules for the next program that is typed into the REPL.
    pub(crate) fn keep_modules(&self, context: &mut Context) {
        context.declared = Some(Rc::new(self.modules.clone()));
    }

    /// The book's `extend-tenv-with-module`. `actual` is the interface of the module's body.
    pub fn extend_tenv_with_module(
        &self,
        name: &ModuleName,
        iface: I,
        actual: Option<I>,
        context: &mut Context,
    ) -> Self {
        let mut tenv = self.clone();
        // A derivation shows the interface as if it were the name of a type.
        let shown = std::iter::once_with(|| {
            let text = Name::new(&Text::brief(100, |out| iface.write(" ", out)));
            (name.key, Type::new(Constructor::Named(text, None), []))
        });
        context.show_in(&mut tenv.variables, false, 1, shown);
        tenv.modules.insert(name.id.name, (iface, actual));
        tenv
    }

    /// The book's `extend-tenv-with-type`.
    pub fn extend_tenv_with_type(&self, name: Name, ty: Type) -> Self {
        Tenv { types: self.types.update(name, ty), ..self.clone() }
    }

    /// The book's `lookup-module-name-in-tenv`.
    pub fn lookup_module_name(&self, name: &ModuleName) -> Result<&I> {
        self.modules.get(&name.id.name).map(|(iface, _)| iface).ok_or_else(|| {
            let known = self.modules.keys().map(|name| name.as_str());
            let error = unknown(ErrorKind::Type, "there is no module", &name.id, known);
            match self.all.iter().find(|other| other.name == name.id.name) {
                Some(later) => error
                    .with_related(later.span, "this is not yet in scope")
                    .with_first_help("a module sees only the modules before it, and not itself"),
                None => error,
            }
        })
    }

    /// The book's `lookup-type-name-in-tenv`.
    pub(crate) fn lookup_type_name(&self, name: &Identifier) -> Result<Type> {
        self.types.get(&name.name).cloned().ok_or_else(|| {
            let known = self.types.keys().map(|name| name.as_str()).chain(["int", "bool"]);
            let error = unknown(ErrorKind::Type, "there is no type", name, known);
            self.with_owner(error, name.name, true)
        })
    }

    // helper
    /// The book's `lookup-qualified-var-in-tenv`: the type that the module's interface declares.
    pub(crate) fn lookup_qualified_var_in_tenv(&self, take: &Take) -> Result<Type> {
        let decls = self.decls_of(&take.module)?;
        decls.lookup_variable_name(take).map_err(|error| self.with_hidden(error, take))
    }

    // helper
    /// The book's `lookup-qualified-type-in-tenv`: what the interface says that the type is.
    pub(crate) fn lookup_qualified_type_in_tenv(&self, take: &Take) -> Result<Type> {
        let decls = self.decls_of(&take.module)?;
        decls.lookup_type_name(take).map_err(|error| self.with_hidden(error, take))
    }

    fn decls_of(&self, module: &ModuleName) -> Result<&Members> {
        self.lookup_module_name(module)?.decls().ok_or_else(|| has_no_members(module))
    }

    /// Adds a hint to `error` if the module's body has what its interface lacks.
    fn with_hidden(&self, error: Error, Take { module, member }: &Take) -> Error {
        let (iface, actual) = &self.modules[&module.id.name];
        let [declared, defined] =
            [Some(iface), actual.as_ref()].map(|it| it?.decls()?.get(member.name));
        match (declared, defined) {
            (None, Some(hidden)) => error
                .with_related(hidden.name.span, "the body has it")
                .with_first_help("a module shows only what its interface declares"),
            _ => error,
        }
    }

    /// Adds a hint to `error` if a module has a member called `name`.
    pub(crate) fn with_owner(&self, error: Error, name: Name, is_type: bool) -> Error {
        let has_it = |iface: &I| {
            iface.decls().and_then(|it| it.get(name)).is_some_and(|it| it.is_type == is_type)
        };
        let owners = self.modules.iter().filter(|(_, (iface, _))| has_it(iface));
        match owners.map(|(owner, _)| owner.as_str()).min() {
            Some(owner) => error.with_help(format!(
                "outside its module, a member is written `{}`",
                front::abridged(&format!("from {owner} take {name}"))
            )),
            None => error,
        }
    }
}

impl<I> AsRef<typing::Tenv> for Tenv<I> {
    fn as_ref(&self) -> &typing::Tenv {
        &self.variables
    }
}

impl<I> AsMut<typing::Tenv> for Tenv<I> {
    fn as_mut(&mut self) -> &mut typing::Tenv {
        &mut self.variables
    }
}
