//! The interfaces and bodies of section 8.2: lists of values and types.

use crate::check;
use crate::revealed::Revealed;
use crate::syntax::{Declaration, Definition};
use front::tree::node;
use front::{Name, Node, Result, Text};
use simple_modules::erase::{self, Definitions};
use simple_modules::members::Members;
use simple_modules::rules::{Rules, Stage};
use simple_modules::syntax::{Body, Interface};
use std::fmt;
use std::rc::Rc;

pub(crate) struct Opaque;

impl Stage for Opaque {
    type Interface = Interface<Declaration>;
    type Body = Body<Definition>;
    type Expanded = Rc<Members>;
    type Erased = Definitions;

    fn expand_iface(
        iface: &Node<Self::Interface>,
        module: Name,
        c: &mut Rules<Self>,
    ) -> Result<Rc<Members>> {
        check::expand_iface(&iface.exp, iface.span, Some(module), c).map(Rc::new)
    }

    fn interface_of(body: &Node<Self::Body>, c: &mut Rules<Self>) -> Result<Rc<Members>> {
        check::interface_of(&body.exp, body.span, c).map(Rc::new)
    }

    fn check_fit(actual: &Rc<Members>, declared: &Rc<Members>, c: &mut Rules<Self>) -> Result<()> {
        check::check_fit(actual, declared, &mut Revealed::default(), c)
    }

    fn members(iface: &Rc<Members>) -> Option<&Members> {
        Some(iface)
    }

    fn write(iface: &Rc<Members>, between: &str, out: &mut Text) -> fmt::Result {
        iface.write(between, out, check::write_member)
    }

    fn erase(body: &Node<Self::Body>) -> Result<Node<Definitions>> {
        Ok(node(body.span, erase::body(&body.exp)?))
    }
}
