//! The procedures that such a section was made of.

pub use crate::check_modules::write_value;

use super::rules::{Rules, Stage};
use crate::members::{Member, Members};
use crate::syntax::{ValDecl, ValDefn};
use front::{Node, Result, Span};
use typing::Checker;

/// The members that `member` makes of the `items` at `span`. Each sees the types before it.
pub fn declarations<D, S: Stage>(
    items: &[Node<D>],
    span: Span,
    c: &mut Rules<S>,
    mut member: impl FnMut(&D, Span, &mut Rules<S>) -> Result<Member>,
) -> Result<Members> {
    let (mut members, outer) = (Members::new(span), c.tenv.clone());
    for item in items {
        let member = member(&item.exp, item.span, c)?;
        if member.is_type {
            c.tenv = c.tenv.extend_tenv_with_type(member.name.name, member.ty.clone());
        }
        members.add(member)?;
    }
    c.tenv = outer;
    Ok(members)
}

/// The book's `defns-to-decls`: the same, where each sees the values before it too.
pub fn definitions<D, S: Stage>(
    items: &[Node<D>],
    span: Span,
    c: &mut Rules<S>,
    member: impl Fn(&D, Span, &mut Rules<S>) -> Result<Member>,
) -> Result<Members> {
    let mut values = Vec::new();
    let members = declarations(items, span, c, |item, span, c| {
        let member = member(item, span, c)?;
        if !member.is_type {
            values.push([(member.name.name, member.ty.clone())]);
            c.context.enter(&values[values.len() - 1]);
        }
        Ok(member)
    })?;
    values.iter().rev().for_each(|binding| c.context.leave(binding));
    Ok(members)
}

/// The member that the declaration at `span` promises.
pub fn val_decl<S: Stage>(decl: &ValDecl, span: Span, c: &mut Rules<S>) -> Result<Member> {
    Ok(Member { name: decl.var, span, is_type: false, ty: c.annotation(&decl.ty)? })
}

/// The member that the definition at `span` gives.
pub fn val_defn<S: Stage>(defn: &ValDefn, span: Span, c: &mut Rules<S>) -> Result<Member> {
    Ok(Member { name: defn.var, span, is_type: false, ty: c.type_of(&defn.exp)? })
}

/// A member fits its declaration if their types are equal.
pub fn check_same_type<S: Stage>(
    actual: &Member,
    declared: &Member,
    c: &mut Rules<S>,
) -> Result<()> {
    crate::check_modules::check_same_type(actual, declared, c.context)
}
