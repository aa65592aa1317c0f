//! The checking of declared types (section 8.2.2).
//!
//! The book knows an opaque type by the name of its module, which a later module may take too.
//! Here it is known by the place of its declaration.

use crate::revealed::Revealed;
use crate::syntax::{Declaration, Definition};
use front::{Name, Result, Span, Text};
use simple_modules::check::{
    check_same_type, declarations, definitions, val_decl, val_defn, write_value,
};
use simple_modules::members::{Member, Members};
use simple_modules::rules::{Rules, Stage};
use simple_modules::syntax::{Body, Interface};
use std::fmt::{self, Write};
use typing::{Checker, Constructor, Printer, Type, type_error};

/// The book's `expand-iface`, for the interface at `span`, which is that of `module` if it has one.
pub fn expand_iface<S: Stage>(
    iface: &Interface<Declaration>,
    span: Span,
    module: Option<Name>,
    c: &mut Rules<S>,
) -> Result<Members> {
    declarations(&iface.0, span, c, |decl, span, c| match decl {
        Declaration::Val(decl) => val_decl(decl, span, c),
        // typing: opaque-type-decl
        Declaration::Opaque(t) => {
            let shown =
                module.map_or(t.name, |m| Name::new(&format!("(from {m} take {})", t.name)));
            Ok(Member {
                name: *t,
                span,
                is_type: true,
                ty: Type::new(Constructor::Opaque(shown, span), []),
            })
        }
        // typing: transparent-type-decl
        Declaration::Transparent(t, ty) => {
            Ok(Member { name: *t, span, is_type: true, ty: c.annotation(ty)? })
        }
    })
}

/// The book's `interface-of`, for the body at `span`.
pub fn interface_of<S: Stage>(
    body: &Body<Definition>,
    span: Span,
    c: &mut Rules<S>,
) -> Result<Members> {
    definitions(&body.0, span, c, |defn, span, c| match defn {
        Definition::Val(defn) => val_defn(defn, span, c),
        // typing: type-defn
        Definition::Type(t, ty) => {
            Ok(Member { name: *t, span, is_type: true, ty: c.annotation(ty)? })
        }
    })
}

// typing: opaque-type-decl
/// The book's `<:-decls`. `revealed` gains what each opaque type of `declared` really is.
pub fn check_fit<S: Stage>(
    actual: &Members,
    declared: &Members,
    revealed: &mut Revealed,
    c: &mut Rules<S>,
) -> Result<()> {
    actual.check_fit(declared, |actual, declared| {
        if actual.is_type != declared.is_type {
            let (name, is, wanted) = (actual.name.quoted(), actual.kind(), declared.kind());
            let error =
                type_error(format!("{name} is a {is}, but is declared as a {wanted}"), actual.span);
            return Err(error.with_related(declared.span, "declared here"));
        }
        let actual = Member { ty: revealed.apply(&actual.ty)?, ..*actual };
        if is_opaque(declared) {
            revealed.add(declared.span, actual.ty);
            return Ok(());
        }
        check_same_type(&actual, &Member { ty: revealed.apply(&declared.ty)?, ..*declared }, c)
    })
}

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
