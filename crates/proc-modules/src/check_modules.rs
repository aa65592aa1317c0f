//! The checking of module procedures (section 8.3.2).

use crate::eval::cannot_apply;
use crate::expanded::{Expanded, ProcIface};
use crate::syntax::{Body, Interface};
use front::{Error, Name, Node, Result, Span};
use opaque_types::check_modules::{check_sub_decls, defns_to_decls, expand_decls};
use opaque_types::revealed::Revealed;
use resources::stack::deeper;
use simple_modules::check_modules::Section;
use simple_modules::expressions::ModuleName;
use simple_modules::members::type_error;
use std::rc::Rc;
use typing::{Context, TypeChecker};

type Tenv = simple_modules::tenv::Tenv<Expanded>;
type Checker<'c> = simple_modules::checker::Checker<'c, Expanded>;

pub(crate) const SECTION: Section<Interface, Body, Expanded> = Section {
    expand_iface: |module, iface, tenv, c| expand_iface(Some(module), iface, tenv, c),
    interface_of,
    check_sub_iface: |actual, expected, _, c| {
        check_sub_iface(actual, expected, &mut Revealed::default(), c.context())
    },
};

/// The book's `interface-of`.
fn interface_of(m_body: &Node<Body>, tenv: &Tenv, c: &mut Checker) -> Result<Expanded> {
    let span = m_body.span;
    match &*m_body.exp {
        Body::Defns(defns) => Ok(Expanded::Simple(Rc::new(defns_to_decls(defns, span, tenv, c)?))),
        // typing: var-module-body
        Body::Var(name) => tenv.lookup_module_name(name).cloned(),
        // typing: proc-module-body
        Body::Proc { param, param_iface, body } => {
            let param_iface = deeper(|| expand_iface(Some(param.id.name), param_iface, tenv, c))?;
            let tenv = tenv.extend_tenv_with_module(param, param_iface.clone(), None, c.context());
            let result_iface = deeper(|| interface_of(body, &tenv, c))?;
            Ok(Expanded::proc(ProcIface { span, param: param.id.name, param_iface, result_iface }))
        }
        // typing: app-module-body
        Body::App { rator, rand } => {
            let (rator_iface, rand_iface) =
                (tenv.lookup_module_name(rator)?, tenv.lookup_module_name(rand)?);
            let Expanded::Proc(proc_iface) = rator_iface else { return Err(cannot_apply(rator)) };
            let revealed = &mut Revealed::default();
            check_sub_iface(rand_iface, &proc_iface.param_iface, revealed, c.context())
                .map_err(|error| of_operand(error, rator, rand, span))?;
            proc_iface.result_iface.rename_in_iface(revealed)
        }
    }
}

/// The book's `expand-iface`. The result of a procedure has no `module` to name its opaque types.
fn expand_iface(
    module: Option<Name>,
    iface: &Node<Interface>,
    tenv: &Tenv,
    c: &mut Checker,
) -> Result<Expanded> {
    let span = iface.span;
    match &*iface.exp {
        Interface::Simple(decls) => {
            Ok(Expanded::Simple(Rc::new(expand_decls(module, decls, span, tenv)?)))
        }
        // typing: proc-iface
        Interface::Proc { param, param_iface, result_iface } => {
            let param_iface = deeper(|| expand_iface(Some(param.id.name), param_iface, tenv, c))?;
            let tenv = tenv.extend_tenv_with_module(param, param_iface.clone(), None, c.context());
            let result_iface = deeper(|| expand_iface(None, result_iface, &tenv, c))?;
            Ok(Expanded::proc(ProcIface { span, param: param.id.name, param_iface, result_iface }))
        }
    }
}

// helper
/// The book's `<:-iface`. Parameters are compared the other way round. That reveals the actual
/// parameter's opaque types as the expected one's, so the results are then compared as if the two
/// had one parameter. The book renames both for this.
fn check_sub_iface(
    actual: &Expanded,
    expected: &Expanded,
    revealed: &mut Revealed,
    context: &mut Context,
) -> Result<()> {
    match (actual, expected) {
        (Expanded::Simple(actual), Expanded::Simple(expected)) => {
            check_sub_decls(actual, expected, revealed, context)
        }
        (Expanded::Proc(actual), Expanded::Proc(expected)) => deeper(|| {
            check_sub_iface(&expected.param_iface, &actual.param_iface, revealed, context)
                .map_err(of_parameter)?;
            check_sub_iface(&actual.result_iface, &expected.result_iface, revealed, context)
        }),
        _ => Err(different_kinds(actual, expected)),
    }
}

fn different_kinds(actual: &Expanded, expected: &Expanded) -> Error {
    let [(at, found), (declaration, wanted)] = [actual, expected].map(Expanded::described);
    type_error(format!("expected {wanted}, found {found}"), at)
        .with_label(format!("this is {found}"))
        .with_related(declaration, format!("{wanted} is declared here"))
}

fn of_operand(error: Error, rator: &ModuleName, rand: &ModuleName, span: Span) -> Error {
    error.with_related(
        span,
        format!("{} must fit the parameter of {}", rand.id.quoted(), rator.id.quoted()),
    )
}

fn of_parameter(error: Error) -> Error {
    error.with_help("a module procedure may ask for no more than its interface gives its parameter")
}
