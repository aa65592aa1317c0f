//! The interfaces and bodies of section 8.1: lists of values.

use crate::check::{check_same_type, declarations, definitions, val_decl, val_defn, write_value};
use crate::erase::{self, Definitions};
use crate::members::Members;
use crate::rules::{Rules, Stage};
use crate::syntax::{Body, Interface, ValDecl, ValDefn};
use front::tree::node;
use front::{Name, Node, Result, Text};
use std::fmt;
use std::rc::Rc;

pub(crate) struct Simple;

impl Stage for Simple {
    type Interface = Interface<ValDecl>;
    type Body = Body<ValDefn>;
    type Expanded = Rc<Members>;
    type Erased = Definitions;

    fn expand_iface(
        iface: &Node<Self::Interface>,
        _: Name,
        c: &mut Rules<Self>,
    ) -> Result<Rc<Members>> {
        declarations(&iface.exp.0, iface.span, c, val_decl).map(Rc::new)
    }

    fn interface_of(body: &Node<Self::Body>, c: &mut Rules<Self>) -> Result<Rc<Members>> {
        definitions(&body.exp.0, body.span, c, val_defn).map(Rc::new)
    }

    fn check_fit(actual: &Rc<Members>, declared: &Rc<Members>, c: &mut Rules<Self>) -> Result<()> {
        actual.check_fit(declared, |actual, declared| check_same_type(actual, declared, c))
    }

    fn members(iface: &Rc<Members>) -> Option<&Members> {
        Some(iface)
    }

    fn write(iface: &Rc<Members>, between: &str, out: &mut Text) -> fmt::Result {
        iface.write(between, out, write_value)
    }

    fn erase(body: &Node<Self::Body>) -> Result<Node<Definitions>> {
        Ok(node(body.span, erase::body(&body.exp)?))
    }
}
