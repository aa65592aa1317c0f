//! The type environment of chapter 8, and the typing of expressions in it.

use crate::expressions::{Annotation, Exp, ModuleName, Take};
use crate::members::Members;
use crate::module::has_no_members;
use front::parse::Parse;
use front::{Error, ErrorKind, Identifier, Name, Node, Result, Text};
use language::unknown;
use machine::Eval;
use rustc_hash::FxHashMap;
use std::fmt;
use typing::{Checker, Constructor, Context, Type};
use values::List;

/// What one section of chapter 8 says of interfaces and bodies.
pub trait Stage: Sized + 'static {
    /// Its interfaces, as a program writes them.
    type Interface: Parse;
    /// Its bodies.
    type Body: Parse;
    /// An interface with its types expanded.
    type Expanded: Clone;
    /// A body without its types.
    type Erased: Eval<List>;

    /// The book's `expand-iface`, for the interface of `module`.
    fn expand_iface(
        iface: &Node<Self::Interface>,
        module: Name,
        c: &mut Rules<Self>,
    ) -> Result<Self::Expanded>;

    /// The book's `interface-of`.
    fn interface_of(body: &Node<Self::Body>, c: &mut Rules<Self>) -> Result<Self::Expanded>;

    /// The book's `<:-iface`, which fails unless `actual` fits `declared`.
    fn check_fit(
        actual: &Self::Expanded,
        declared: &Self::Expanded,
        c: &mut Rules<Self>,
    ) -> Result<()>;

    /// What can be taken from a module of this interface, if anything can.
    fn members(iface: &Self::Expanded) -> Option<&Members>;

    /// Writes an interface, with `between` between the members of a simple one.
    fn write(iface: &Self::Expanded, between: &str, out: &mut Text) -> fmt::Result;

    /// What a run needs of `body`.
    fn erase(body: &Node<Self::Body>) -> Result<Node<Self::Erased>>;
}

/// The interface that each module is known by, and that of its body, which only a hint may use.
pub(crate) type Modules<Expanded> = im::HashMap<Name, (Expanded, Option<Expanded>)>;

/// The state of a check.
pub struct Rules<'c, S: Stage> {
    pub(crate) context: &'c mut Context,
    pub(crate) modules: Modules<S::Expanded>,
    /// The names of types in the interface or body at hand. These never nest, so one table serves.
    pub(crate) types: FxHashMap<Name, Type>,
    /// The names of all the program's modules, for a hint.
    pub(crate) all: Vec<Identifier>,
}

impl<S: Stage> Checker for Rules<'_, S> {
    type Exp = Exp;
    type Annotation = Annotation;

    fn context(&mut self) -> &mut Context {
        self.context
    }

    fn rule(&mut self, exp: &Node<Exp>) -> Result<Type> {
        match &*exp.exp {
            Exp::Checked(form) => checked::check::type_of(form, exp.span, self),
            Exp::Qualified(take) => self.take(take, false),
        }
    }

    /// The book's `expand-type`.
    fn annotation(&mut self, annotation: &Node<Annotation>) -> Result<Type> {
        let ty = match &*annotation.exp {
            Annotation::Checked(ty) => {
                return ty.meaning(annotation.span, &mut |part| self.annotation(part));
            }
            Annotation::Named(name) => self.types.get(&name.name).cloned().ok_or_else(|| {
                let known = self.types.keys().map(|name| name.as_str()).chain(["int", "bool"]);
                let error = unknown(ErrorKind::Type, "there is no type", name, known);
                self.with_owner(error, name.name, true)
            })?,
            Annotation::Qualified(take) => self.take(take, true)?,
        };
        Ok(ty.because(annotation.span, "of this annotation"))
    }

    fn variable(&mut self, var: &Identifier) -> Result<Type> {
        let ty = self.context.apply_tenv(var.name).cloned();
        ty.ok_or_else(|| self.with_owner(Error::unbound(var.span), var.name, false))
    }
}

impl<S: Stage> Rules<'_, S> {
    /// The book's `lookup-module-name-in-tenv`.
    pub fn module(&self, name: &ModuleName) -> Result<&S::Expanded> {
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

    /// What `check` gives where there is a module called `name`, with the interface `iface`.
    pub fn with_module<T>(
        &mut self,
        name: &ModuleName,
        iface: &S::Expanded,
        check: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = self.modules.clone();
        self.record(name, iface.clone(), None);
        let result = check(self)?;
        self.context.leave(&[]);
        self.modules = outer;
        Ok(result)
    }

    /// The book's `extend-tenv-with-module`.
    pub(crate) fn record(
        &mut self,
        name: &ModuleName,
        iface: S::Expanded,
        actual: Option<S::Expanded>,
    ) {
        // A derivation shows the interface as if it were the name of a type.
        let shown = std::iter::once_with(|| {
            let text = Name::new(&Text::brief(100, |out| S::write(&iface, " ", out)));
            (name.key, Type::new(Constructor::Named(text, None), []))
        });
        self.context.show(false, 1, shown);
        self.modules.insert(name.id.name, (iface, actual));
    }

    /// The book's `lookup-qualified-var-in-tenv`, and the same for a type.
    fn take(&self, take: &Take, is_type: bool) -> Result<Type> {
        let members =
            S::members(self.module(&take.module)?).ok_or_else(|| has_no_members(&take.module))?;
        members.take(take, is_type).map_err(|error| {
            let actual = self.modules[&take.module.id.name].1.as_ref().and_then(S::members);
            match actual.and_then(|actual| actual.get(take.member.name)) {
                Some(hidden) if members.get(take.member.name).is_none() => error
                    .with_related(hidden.name.span, "the body has it")
                    .with_first_help("a module shows only what its interface declares"),
                _ => error,
            }
        })
    }

    /// Adds a hint to `error` if a module has a member called `name`.
    fn with_owner(&self, error: Error, name: Name, is_type: bool) -> Error {
        let has_it = |iface| {
            S::members(iface).and_then(|it| it.get(name)).is_some_and(|it| it.is_type == is_type)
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
