//! The checking of module procedures (section 8.3.2).

use crate::eval::cannot_apply;
use crate::expanded::{Arrow, Expanded};
use crate::syntax::{self, Body, Erased, Interface};
use front::{Error, Name, Node, Result, Span, Text};
use opaque_types::revealed::Revealed;
use resources::stack;
use simple_modules::expressions::ModuleName;
use simple_modules::members::{Members, type_error};
use simple_modules::rules::{Rules, Stage};
use std::fmt;
use std::rc::Rc;

pub(crate) struct Procs;

impl Stage for Procs {
    type Interface = Interface;
    type Body = Body;
    type Expanded = Expanded;
    type Erased = Erased;

    fn expand_iface(
        iface: &Node<Interface>,
        module: Name,
        c: &mut Rules<Self>,
    ) -> Result<Expanded> {
        expand(iface, Some(module), c)
    }

    fn interface_of(body: &Node<Body>, c: &mut Rules<Self>) -> Result<Expanded> {
        match &*body.exp {
            Body::Defns(defns) => Ok(Expanded::Simple(Rc::new(opaque_types::check::interface_of(
                defns, body.span, c,
            )?))),
            // typing: proc-module-body
            Body::Proc { param, param_iface, body: inner } => {
                arrow(body.span, param, param_iface, c, |c| Self::interface_of(inner, c))
            }
            // typing: var-module-body
            Body::Var(name) => c.module(name).cloned(),
            // typing: app-module-body
            Body::App { rator, rand } => {
                let (rator_iface, rand_iface) = (c.module(rator)?.clone(), c.module(rand)?.clone());
                let Expanded::Proc(arrow) = rator_iface else { return Err(cannot_apply(rator)) };
                let revealed = &mut Revealed::default();
                fit(&rand_iface, &arrow.param_iface, revealed, c).map_err(|error| {
                    let label = format!(
                        "{} must fit the parameter of {}",
                        rand.id.quoted(),
                        rator.id.quoted()
                    );
                    error.with_related(body.span, label)
                })?;
                arrow.result_iface.with(revealed)
            }
        }
    }

    fn check_fit(actual: &Expanded, declared: &Expanded, c: &mut Rules<Self>) -> Result<()> {
        fit(actual, declared, &mut Revealed::default(), c)
    }

    fn members(iface: &Expanded) -> Option<&Members> {
        if let Expanded::Simple(members) = iface { Some(members) } else { None }
    }

    fn write(iface: &Expanded, between: &str, out: &mut Text) -> fmt::Result {
        iface.write(between, out)
    }

    fn erase(body: &Node<Body>) -> Result<Node<Erased>> {
        syntax::erased(body)
    }
}

/// The book's `expand-iface`. The result of a procedure has no `module` to name its opaque types.
fn expand(iface: &Node<Interface>, module: Option<Name>, c: &mut Rules<Procs>) -> Result<Expanded> {
    match &*iface.exp {
        Interface::Simple(decls) => Ok(Expanded::Simple(Rc::new(
            opaque_types::check::expand_iface(decls, iface.span, module, c)?,
        ))),
        // typing: proc-iface
        Interface::Proc { param, param_iface, result_iface } => {
            arrow(iface.span, param, param_iface, c, |c| expand(result_iface, None, c))
        }
    }
}

/// The interface of the procedure at `span`, whose `result` sees its parameter.
fn arrow(
    span: Span,
    param: &ModuleName,
    param_iface: &Node<Interface>,
    c: &mut Rules<Procs>,
    result: impl FnOnce(&mut Rules<Procs>) -> Result<Expanded>,
) -> Result<Expanded> {
    stack::deeper(|| {
        let param_iface = expand(param_iface, Some(param.id.name), c)?;
        let result_iface = c.with_module(param, &param_iface, result)?;
        Ok(Expanded::proc(Arrow { span, param: param.id.name, param_iface, result_iface }))
    })
}

/// The book's `<:-iface`. Fitting the parameters, the other way round, reveals the actual one's
/// types as the declared one's. So the results are compared as if there were one parameter.
fn fit(
    actual: &Expanded,
    declared: &Expanded,
    revealed: &mut Revealed,
    c: &mut Rules<Procs>,
) -> Result<()> {
    match (actual, declared) {
        (Expanded::Simple(actual), Expanded::Simple(declared)) => {
            opaque_types::check::check_fit(actual, declared, revealed, c)
        }
        // typing: proc-iface
        (Expanded::Proc(actual), Expanded::Proc(declared)) => stack::deeper(|| {
            fit(&declared.param_iface, &actual.param_iface, revealed, c).map_err(with_rule)?;
            fit(&actual.result_iface, &declared.result_iface, revealed, c)
        }),
        _ => {
            let [(at, found), (declaration, wanted)] = [actual, declared].map(Expanded::described);
            Err(type_error(format!("expected {wanted}, found {found}"), at)
                .with_label(format!("this is {found}"))
                .with_related(declaration, format!("{wanted} is declared here")))
        }
    }
}

/// Adds the rule for parameters to `error`, once however deeply they nest.
fn with_rule(error: Error) -> Error {
    const RULE: &str =
        "a module procedure may ask for no more than its interface gives its parameter";
    error.with_help(RULE)
}
