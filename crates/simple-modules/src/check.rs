//! The checking of modules (section 8.1.2).

use crate::members::{Member, Members};
use crate::rules::{Rules, Stage};
use crate::syntax::{ModuleDefn, Program, ValDecl, ValDefn};
use front::{Node, Result, Span, Text};
use std::fmt::{self, Write};
use std::rc::Rc;
use typing::{Blame, Checker, Context, Printer, Type, misfit};

// typing: a-program
/// The book's `type-of-program`.
pub(crate) fn type_of_program<S: Stage>(
    program: &Program<S::Interface, S::Body>,
    context: &mut Context,
) -> Result<Type> {
    let all = program.modules.iter().map(|defn| defn.exp.name.id).collect();
    let c = &mut Rules::<S> {
        modules: context.declared_before(),
        types: Default::default(),
        all,
        context,
    };
    for defn in &program.modules {
        let ModuleDefn { name, iface, body } = &*defn.exp;
        let declared = S::expand_iface(iface, name.id.name, c)?;
        let actual = S::interface_of(body, c)?;
        S::check_fit(&actual, &declared, c)?;
        if let Some(lines) = &mut c.context.interfaces {
            let text = Text::whole(|out| S::write(&declared, "\n   ", out))?;
            lines.push(format!("{} interface\n  {text}", name.key));
        }
        c.record(name, declared, Some(actual));
        resources::memory::check()?;
    }
    c.context.declared = Some(Rc::new(c.modules.clone()));
    c.type_of(&program.exp)
}

// typing: simple-iface
/// The members that `member` makes of the `items` at `span`. Each sees the types before it.
pub fn declarations<D, S: Stage>(
    items: &[Node<D>],
    span: Span,
    c: &mut Rules<S>,
    mut member: impl FnMut(&D, Span, &mut Rules<S>) -> Result<Member>,
) -> Result<Members> {
    let mut members = Members::new(span);
    for item in items {
        let member = member(&item.exp, item.span, c)?;
        c.types.extend(member.is_type.then(|| (member.name.name, member.ty.clone())));
        members.add(member)?;
        resources::memory::check()?;
    }
    c.types = Default::default();
    Ok(members)
}

// typing: defns-module-body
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

// typing: val-decl
/// The member that the declaration at `span` promises.
pub fn val_decl<S: Stage>(decl: &ValDecl, span: Span, c: &mut Rules<S>) -> Result<Member> {
    Ok(Member { name: decl.var, span, is_type: false, ty: c.annotation(&decl.ty)? })
}

// typing: val-defn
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
    c.check_equal(&actual.ty, &declared.ty, Blame::At(actual.span)).map_err(|error| {
        let what = format!("{} does not fit its declaration", actual.name.quoted());
        misfit(error, &what, declared.name.span)
    })
}

/// Writes `x : t`.
pub fn write_value(member: &Member, out: &mut Text) -> fmt::Result {
    write!(out, "{} : ", member.name.name)?;
    Printer::default().write(&member.ty, out)
}
