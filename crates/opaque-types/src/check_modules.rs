//! The checking of declared types (section 8.2.2).
//!
//! The book knows an opaque type by the name of its module, which a later module may take too.
//! Here it is known by the place of its declaration.

use crate::revealed::Revealed;
use crate::syntax::{Declaration, Definition};
use front::{Identifier, Name, Node, Result, Span, Text};
use simple_modules::check_modules::{Section, check_same_type, write_value};
use simple_modules::checker::{Checker, expand_type};
use simple_modules::members::{Member, Members};
use simple_modules::syntax::{Body, Interface, ValDecl, ValDefn};
use simple_modules::tenv::{Iface, Tenv};
use std::fmt::{self, Write};
use std::rc::Rc;
use typing::{Constructor, Context, Printer, Type, TypeChecker, type_error};

/// An interface of this section: declarations of values and of types.
#[derive(Clone)]
pub(crate) struct SimpleIface(Rc<Members>);

pub(crate) const SECTION: Section<Interface<Declaration>, Body<Definition>, SimpleIface> =
    Section {
        expand_iface: |module, iface: &Node<_>, tenv, _| {
            expand_decls(Some(module), &iface.exp, iface.span, tenv).map(Rc::new).map(SimpleIface)
        },
        interface_of: |body, tenv, c| {
            defns_to_decls(&body.exp, body.span, tenv, c).map(Rc::new).map(SimpleIface)
        },
        check_sub_iface: |actual, expected, _, c| {
            check_sub_decls(&actual.0, &expected.0, &mut Revealed::default(), c.context())
        },
    };

// typing: simple-iface, val-decl, opaque-type-decl, transparent-type-decl
/// The book's `expand-iface` and `expand-decls`, for the interface at `span`. That is the interface of
/// `module`, if there is one. Each declaration sees the types before it.
pub fn expand_decls<I: Iface>(
    module: Option<Name>,
    iface: &Interface<Declaration>,
    span: Span,
    tenv: &Tenv<I>,
) -> Result<Members> {
    let (mut decls, mut tenv) = (Members::new(span), tenv.clone());
    for decl in &iface.0 {
        decls.add(match &*decl.exp {
            Declaration::Val(ValDecl { var, ty, .. }) => {
                Member::val_decl(*var, expand_type(ty, &tenv)?, decl.span)
            }
            Declaration::Opaque(t_name) => {
                let ty = qualified_type(module, t_name.name, decl.span);
                tenv = tenv.extend_tenv_with_type(t_name.name, ty.clone());
                type_decl(*t_name, ty, decl.span)
            }
            Declaration::Transparent(t_name, ty) => {
                let ty = expand_type(ty, &tenv)?;
                tenv = tenv.extend_tenv_with_type(t_name.name, ty.clone());
                type_decl(*t_name, ty, decl.span)
            }
        })?;
    }
    Ok(decls)
}

// helper
/// The type that `opaque t_name` declares at `span`. It equals only itself: it is known by that place,
/// and `(from module take t_name)` is just how it is written. Only in section 8.3 can there be no `module`.
fn qualified_type(module: Option<Name>, t_name: Name, span: Span) -> Type {
    let shown = module.map_or(t_name, |m| Name::new(&format!("(from {m} take {t_name})")));
    Type::new(Constructor::Opaque(shown, span), [])
}

/// The member that says which type `name` stands for.
fn type_decl(name: Identifier, ty: Type, span: Span) -> Member {
    Member { name, span, is_type: true, ty }
}

// typing: defns-module-body, val-defn, type-defn
/// The book's `interface-of` and `defns-to-decls`, for the body at `span`. Each definition sees those
/// before it.
pub fn defns_to_decls<I: Iface>(
    body: &Body<Definition>,
    span: Span,
    tenv: &Tenv<I>,
    c: &mut Checker<I>,
) -> Result<Members> {
    let (mut decls, mut tenv) = (Members::new(span), tenv.clone());
    for defn in &body.0 {
        decls.add(match &*defn.exp {
            Definition::Val(ValDefn { var, exp, .. }) => {
                let ty = c.type_of(exp, &tenv)?;
                tenv = c.extend_tenv(var.name, ty.clone(), &tenv);
                Member::val_decl(*var, ty, defn.span)
            }
            Definition::Type(t_name, ty) => {
                let ty = expand_type(ty, &tenv)?;
                tenv = tenv.extend_tenv_with_type(t_name.name, ty.clone());
                type_decl(*t_name, ty, defn.span)
            }
        })?;
    }
    Ok(decls)
}

// helper: check_sub_iface, check_sub_decls
/// The book's `<:-decl`, on each pair that `check_fit` finds. Any type fits an opaque declaration, and the
/// declarations after that are read with the real type in its place. Where the book extends `tenv`
/// for this, `revealed` gains the real type.
pub fn check_sub_decls(
    actual: &Members,
    expected: &Members,
    revealed: &mut Revealed,
    context: &mut Context,
) -> Result<()> {
    actual.check_fit(expected, |actual, expected| {
        check_same_kind(actual, expected)?;
        let actual = Member { ty: revealed.apply(&actual.ty)?, ..*actual };
        if is_opaque(expected) {
            revealed.add(expected.span, actual.ty);
            return Ok(());
        }
        let expected = Member { ty: revealed.apply(&expected.ty)?, ..*expected };
        check_same_type(&actual, &expected, context)
    })
}

// glossary
/// Fails unless both members are values, or both are types.
fn check_same_kind(actual: &Member, expected: &Member) -> Result<()> {
    if actual.is_type == expected.is_type {
        return Ok(());
    }
    let (name, is, wanted) = (actual.name.quoted(), actual.kind(), expected.kind());
    let error = type_error(format!("{name} is a {is}, but is declared as a {wanted}"), actual.span);
    Err(error.with_related(expected.span, "declared here"))
}

impl Iface for SimpleIface {
    fn decls(&self) -> Option<&Members> {
        Some(&self.0)
    }

    fn write(&self, between: &str, out: &mut Text) -> fmt::Result {
        self.0.write(between, out, write_member)
    }
}

// helper
/// Whether `member` is the very declaration `opaque t` that made its type.
fn is_opaque(member: &Member) -> bool {
    matches!(member.ty.constructor(), Constructor::Opaque(_, at) if at == member.span)
}

/// Writes a member as an interface declares it.
pub fn write_member(member: &Member, out: &mut Text) -> fmt::Result {
    match member.is_type {
        false => write_value(member, out),
        true if is_opaque(member) => write!(out, "opaque {}", member.name.name),
        true => {
            write!(out, "transparent {} = ", member.name.name)?;
            Printer::default().write(&member.ty, out)
        }
    }
}
