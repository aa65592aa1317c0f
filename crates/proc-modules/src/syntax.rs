//! The syntax that PROC-MODULES adds (section 8.3), with its types and without.

use crate::productions::{APP_BODY, ERASED_PROC_BODY, PROC_BODY, PROC_IFACE, VAR_BODY};
use front::lex::Class;
use front::parse::{Input, Parse, Parsed, expression, keyword, parenthesized};
use front::tree::{ScopeKind, node};
use front::{Describe, Form, Node, Result};
use nom::Parser;
use nom::sequence::separated_pair;
use opaque_types::syntax::{Declaration, Definition};
use resources::stack;
use simple_modules::erase::{self, Definitions};
use simple_modules::expressions::ModuleName;
use simple_modules::syntax as simple;

pub(crate) enum Interface {
    /// `[declaration ...]`
    Simple(simple::Interface<Declaration>),
    /// `((param : param_iface) => result_iface)`
    Proc { param: ModuleName, param_iface: Node<Interface>, result_iface: Node<Interface> },
}

pub(crate) enum Body {
    /// `[definition ...]`
    Defns(simple::Body<Definition>),
    /// `module-proc (param : param_iface) body`
    Proc { param: ModuleName, param_iface: Node<Interface>, body: Node<Body> },
    /// `m`
    Var(ModuleName),
    /// `(rator rand)`
    App { rator: ModuleName, rand: ModuleName },
}

/// A body without its types.
pub(crate) enum Erased {
    Defns(Definitions),
    Proc { param: ModuleName, body: Node<Erased> },
    Var(ModuleName),
    App { rator: ModuleName, rand: ModuleName },
}

fn parameter(input: Input<'_>) -> Parsed<'_, (ModuleName, Node<Interface>)> {
    parenthesized(separated_pair(ModuleName::parse, keyword(":"), expression)).parse(input)
}

impl Parse for Interface {
    fn parse(input: Input<'_>) -> Parsed<'_, Self> {
        match input.keyword() {
            "[" => simple::Interface::parse.map(Interface::Simple).parse(input),
            "(" => parenthesized(separated_pair(parameter, keyword("=>"), expression))
                .map(|((param, param_iface), result_iface)| Interface::Proc {
                    param,
                    param_iface,
                    result_iface,
                })
                .parse(input),
            _ => input.expected("an interface"),
        }
    }
}

impl Parse for Body {
    fn parse(input: Input<'_>) -> Parsed<'_, Self> {
        match input.token().class {
            Class::Keyword("[") => simple::Body::parse.map(Body::Defns).parse(input),
            Class::Keyword("module-proc") => (parameter, expression)
                .map(|((param, param_iface), body)| Body::Proc { param, param_iface, body })
                .parse(input.advance()),
            Class::Identifier => ModuleName::parse.map(Body::Var).parse(input),
            Class::Keyword("(") => parenthesized((ModuleName::parse, ModuleName::parse))
                .map(|(rator, rand)| Body::App { rator, rand })
                .parse(input),
            _ => input.expected("a module's body"),
        }
    }
}

pub(crate) fn erased(body: &Node<Body>) -> Result<Node<Erased>> {
    let erased = match *body.exp {
        Body::Defns(ref defns) => Erased::Defns(erase::body(defns)?),
        Body::Proc { param, ref body, .. } => {
            Erased::Proc { param, body: stack::deeper(|| erased(body))? }
        }
        Body::Var(name) => Erased::Var(name),
        Body::App { rator, rand } => Erased::App { rator, rand },
    };
    Ok(node(body.span, erased))
}

impl Describe for Interface {
    fn describe(&self) -> Form<'_> {
        match self {
            Interface::Simple(iface) => iface.describe(),
            Interface::Proc { param, param_iface, result_iface } => Form::new(&PROC_IFACE)
                .word(param.id)
                .child(param_iface)
                .open(ScopeKind::Module, [&param.placed()])
                .child(result_iface),
        }
    }
}

impl Describe for Body {
    fn describe(&self) -> Form<'_> {
        match self {
            Body::Defns(body) => body.describe(),
            Body::Proc { param, param_iface, body } => Form::new(&PROC_BODY)
                .word(param.id)
                .child(param_iface)
                .open(ScopeKind::Module, [&param.placed()])
                .child(body),
            Body::Var(name) => Form::new(&VAR_BODY).word(name.id).using(name.placed()),
            Body::App { rator, rand } => Form::new(&APP_BODY)
                .word(rator.id)
                .word(rand.id)
                .using(rator.placed())
                .using(rand.placed()),
        }
    }
}

impl Describe for Erased {
    fn describe(&self) -> Form<'_> {
        match self {
            Erased::Defns(body) => body.describe(),
            Erased::Proc { param, body } => Form::new(&ERASED_PROC_BODY).word(param.id).child(body),
            Erased::Var(name) => Form::new(&VAR_BODY).word(name.id).seeking(name.key),
            Erased::App { rator, rand } => Form::new(&APP_BODY).word(rator.id).word(rand.id),
        }
    }
}
