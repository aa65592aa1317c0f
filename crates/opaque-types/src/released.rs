//! Only keeps what earlier releases had working.

pub use crate::check_modules::write_member;

use crate::check_modules::{check_sub_decls, defns_to_decls, expand_decls};
use crate::revealed::Revealed;
use crate::syntax::{Declaration, Definition};
use front::{Name, Result, Span};
use simple_modules::members::Members;
use simple_modules::rules::{Rules, Stage};
use simple_modules::syntax::{Body, Interface};
use typing::Checker;

pub fn expand_iface<S: Stage>(
    iface: &Interface<Declaration>,
    span: Span,
    module: Option<Name>,
    c: &mut Rules<S>,
) -> Result<Members> {
    c.by(|tenv, _| expand_decls(module, iface, span, tenv))
}

pub fn interface_of<S: Stage>(
    body: &Body<Definition>,
    span: Span,
    c: &mut Rules<S>,
) -> Result<Members> {
    c.by(|tenv, c| defns_to_decls(body, span, tenv, c))
}

pub fn check_fit<S: Stage>(
    actual: &Members,
    declared: &Members,
    revealed: &mut Revealed,
    c: &mut Rules<S>,
) -> Result<()> {
    check_sub_decls(actual, declared, revealed, c.context())
}
