//! Interfaces with their types expanded.

use front::{Name, Result, Span, Text};
use opaque_types::check_modules::write_member;
use opaque_types::revealed::Revealed;
use resources::{Deep, stack};
use simple_modules::members::Members;
use simple_modules::tenv::Iface;
use std::fmt::{self, Write};
use std::rc::Rc;

// helper
/// An interface whose types have been expanded.
#[derive(Clone)]
pub(crate) enum Expanded {
    Simple(Rc<Members>),
    Proc(Rc<Deep<ProcIface>>),
}

// helper
/// `((param : param_iface) => result_iface)`. The result's types may be the parameter's opaque ones.
pub(crate) struct ProcIface {
    pub(crate) span: Span,
    pub(crate) param: Name,
    pub(crate) param_iface: Expanded,
    pub(crate) result_iface: Expanded,
}

impl Expanded {
    pub(crate) fn proc(proc_iface: ProcIface) -> Expanded {
        Expanded::Proc(Rc::new(Deep::new(proc_iface)))
    }

    /// The text that it came from, and what a message calls it.
    pub(crate) fn described(&self) -> (Span, &'static str) {
        match self {
            Expanded::Simple(members) => (members.span, "a simple module"),
            Expanded::Proc(proc_iface) => (proc_iface.span, "a module procedure"),
        }
    }

    // helper
    /// The book's `rename-in-iface`: each opaque type of the parameter gives way to the operand's own,
    /// as `revealed` has it. That goes by identity and not by name, so nothing is captured.
    pub(crate) fn rename_in_iface(&self, revealed: &mut Revealed) -> Result<Expanded> {
        Ok(match self {
            Expanded::Simple(members) => {
                Expanded::Simple(Rc::new(members.with_types(|ty| revealed.apply(ty))?))
            }
            Expanded::Proc(proc_iface) => Expanded::proc(ProcIface {
                param_iface: stack::deeper(|| proc_iface.param_iface.rename_in_iface(revealed))?,
                result_iface: stack::deeper(|| proc_iface.result_iface.rename_in_iface(revealed))?,
                ..***proc_iface
            }),
        })
    }
}

impl Iface for Expanded {
    fn decls(&self) -> Option<&Members> {
        if let Expanded::Simple(members) = self { Some(members) } else { None }
    }

    fn write(&self, between: &str, out: &mut Text) -> fmt::Result {
        match self {
            Expanded::Simple(members) => members.write(between, out, write_member),
            Expanded::Proc(proc_iface) => {
                write!(out, "(({} : ", proc_iface.param)?;
                out.deeper(|out| proc_iface.param_iface.write(" ", out))?;
                write!(out, "){between}=> ")?;
                out.deeper(|out| proc_iface.result_iface.write(" ", out))?;
                out.write_char(')')
            }
        }
    }
}
