//! Interfaces with their types expanded.

use front::{Name, Result, Span, Text};
use opaque_types::check::write_member;
use opaque_types::revealed::Revealed;
use resources::{Deep, stack};
use simple_modules::members::Members;
use std::fmt::{self, Write};
use std::rc::Rc;

#[derive(Clone)]
pub(crate) enum Expanded {
    Simple(Rc<Members>),
    Proc(Rc<Deep<Arrow>>),
}

/// `((param : param_iface) => result_iface)`. The result's types may be the parameter's opaque ones.
pub(crate) struct Arrow {
    pub(crate) span: Span,
    pub(crate) param: Name,
    pub(crate) param_iface: Expanded,
    pub(crate) result_iface: Expanded,
}

impl Expanded {
    pub(crate) fn proc(arrow: Arrow) -> Expanded {
        Expanded::Proc(Rc::new(Deep::new(arrow)))
    }

    /// The text that it came from, and what a message calls it.
    pub(crate) fn described(&self) -> (Span, &'static str) {
        match self {
            Expanded::Simple(members) => (members.span, "a simple module"),
            Expanded::Proc(arrow) => (arrow.span, "a module procedure"),
        }
    }

    /// The book's `rename-in-iface`. It goes by identity and not by name, so nothing is captured.
    pub(crate) fn with(&self, revealed: &mut Revealed) -> Result<Expanded> {
        Ok(match self {
            Expanded::Simple(members) => {
                Expanded::Simple(Rc::new(members.with_types(|ty| revealed.apply(ty))?))
            }
            Expanded::Proc(arrow) => Expanded::proc(Arrow {
                param_iface: stack::deeper(|| arrow.param_iface.with(revealed))?,
                result_iface: stack::deeper(|| arrow.result_iface.with(revealed))?,
                ..***arrow
            }),
        })
    }

    pub(crate) fn write(&self, between: &str, out: &mut Text) -> fmt::Result {
        match self {
            Expanded::Simple(members) => members.write(between, out, write_member),
            Expanded::Proc(arrow) => {
                write!(out, "(({} : ", arrow.param)?;
                out.deeper(|out| arrow.param_iface.write(" ", out))?;
                write!(out, "){between}=> ")?;
                out.deeper(|out| arrow.result_iface.write(" ", out))?;
                out.write_char(')')
            }
        }
    }
}
