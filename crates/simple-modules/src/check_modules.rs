//! The checking of modules (section 8.1.2).

use crate::checker::{Checker, expand_type};
use crate::members::{Member, Members};
use crate::syntax::{Body, Interface, ModuleDefn, Program, ValDecl, ValDefn};
use crate::tenv::{Iface, Tenv};
use front::{Name, Node, Result, Text};
use std::fmt::{self, Write};
use std::rc::Rc;
use typing::{Blame, Context, Printer, Type, TypeChecker, misfit};

/// The three procedures that each section of chapter 8 has its own of. `W` is an interface as it is
/// written, `B` a body, and `I` an interface whose types have been expanded.
#[allow(clippy::type_complexity, reason = "each is the signature of one of the book's procedures")]
pub struct Section<W: 'static, B: 'static, I> {
    /// The book's `expand-iface`, for the interface of the module with this name.
    pub expand_iface: fn(Name, &Node<W>, &Tenv<I>, &mut Checker<I>) -> Result<I>,
    /// The book's `interface-of`.
    pub interface_of: fn(&Node<B>, &Tenv<I>, &mut Checker<I>) -> Result<I>,
    /// The book's `<:-iface`. It fails unless the first fits the second.
    pub check_sub_iface: fn(&I, &I, &Tenv<I>, &mut Checker<I>) -> Result<()>,
}

// typing: a-program
/// The book's `type-of-program`. `W` is a written interface, `B` a body, and `I` an expanded interface.
pub(crate) fn type_of_program<W, B, I: Iface>(
    program: &Program<W, B>,
    section: &Section<W, B, I>,
    context: &mut Context,
) -> Result<Type> {
    let mut tenv =
        Tenv::initial(program.modules.iter().map(|defn| defn.exp.name.id).collect(), context);
    let c = &mut Checker::new(context);
    for defn in &program.modules {
        tenv = add_module_defn_to_tenv(&defn.exp, &tenv, section, c)?;
    }
    tenv.keep_modules(c.context());
    c.type_of(&program.exp, &tenv)
}

// typing: a-module-definition
/// One turn of the book's `add-module-defns-to-tenv`. `section` holds this language's own
/// `expand-iface`, `interface-of` and `<:-iface`. The actual interface is kept only for error messages.
fn add_module_defn_to_tenv<W, B, I: Iface>(
    ModuleDefn { name, iface, body }: &ModuleDefn<W, B>,
    tenv: &Tenv<I>,
    section: &Section<W, B, I>,
    c: &mut Checker<I>,
) -> Result<Tenv<I>> {
    let expected_iface = (section.expand_iface)(name.id.name, iface, tenv, c)?;
    let actual_iface = (section.interface_of)(body, tenv, c)?;
    (section.check_sub_iface)(&actual_iface, &expected_iface, tenv, c)?;
    list_if_asked(name.key, &expected_iface, c.context())?;
    Ok(tenv.extend_tenv_with_module(name, expected_iface, Some(actual_iface), c.context()))
}

// glossary
/// Writes the interface down for `type --interfaces`. It does not change the check.
fn list_if_asked(module: Name, iface: &impl Iface, context: &mut Context) -> Result<()> {
    if let Some(lines) = &mut context.interfaces {
        let text = Text::whole(|out| iface.write("\n   ", out))?;
        lines.push(format!("{module} interface\n  {text}"));
    }
    Ok(resources::memory::check()?)
}

/// An interface of this section: declarations of values.
#[derive(Clone)]
pub(crate) struct SimpleIface(Rc<Members>);

pub(crate) const SECTION: Section<Interface<ValDecl>, Body<ValDefn>, SimpleIface> =
    Section { expand_iface, interface_of, check_sub_iface };

// typing: simple-iface, val-decl
/// The book's `expand-iface`.
fn expand_iface(
    _module: Name,
    iface: &Node<Interface<ValDecl>>,
    tenv: &Tenv<SimpleIface>,
    _: &mut Checker<SimpleIface>,
) -> Result<SimpleIface> {
    let mut decls = Members::new(iface.span);
    for decl in &iface.exp.0 {
        let ValDecl { var, ty } = &*decl.exp;
        decls.add(Member::val_decl(*var, expand_type(ty, tenv)?, decl.span))?;
    }
    Ok(SimpleIface(Rc::new(decls)))
}

// typing: defns-module-body, val-defn
/// The book's `interface-of` and `defns-to-decls`. Each definition sees those before it.
fn interface_of(
    body: &Node<Body<ValDefn>>,
    tenv: &Tenv<SimpleIface>,
    c: &mut Checker<SimpleIface>,
) -> Result<SimpleIface> {
    let (mut decls, mut tenv) = (Members::new(body.span), tenv.clone());
    for defn in &body.exp.0 {
        let ValDefn { var, exp } = &*defn.exp;
        let ty = c.type_of(exp, &tenv)?;
        tenv = c.extend_tenv(var.name, ty.clone(), &tenv);
        decls.add(Member::val_decl(*var, ty, defn.span))?;
    }
    Ok(SimpleIface(Rc::new(decls)))
}

// helper
/// The book's `<:-iface`.
fn check_sub_iface(
    actual: &SimpleIface,
    expected: &SimpleIface,
    _: &Tenv<SimpleIface>,
    c: &mut Checker<SimpleIface>,
) -> Result<()> {
    actual
        .0
        .check_fit(&expected.0, |actual, expected| check_same_type(actual, expected, c.context()))
}

// helper
/// A member fits its declaration if their types are equal.
pub fn check_same_type(actual: &Member, expected: &Member, context: &mut Context) -> Result<()> {
    context.check_equal(&actual.ty, &expected.ty, Blame::At(actual.span)).map_err(|error| {
        let what = format!("{} does not fit its declaration", actual.name.quoted());
        misfit(error, &what, expected.name.span)
    })
}

impl Iface for SimpleIface {
    fn decls(&self) -> Option<&Members> {
        Some(&self.0)
    }

    fn write(&self, between: &str, out: &mut Text) -> fmt::Result {
        self.0.write(between, out, write_value)
    }
}

/// Writes `x : t`.
pub fn write_value(member: &Member, out: &mut Text) -> fmt::Result {
    write!(out, "{} : ", member.name.name)?;
    Printer::default().write(&member.ty, out)
}
