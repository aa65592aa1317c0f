//! Erasure: the same program as one of CLASSES, with `cast` and `instanceof`.

use crate::declarations::{self as typed, Class};
use crate::eval::{Untyped, marker};
use crate::syntax::{Exp, Test, assignment};
use classes::declarations::{ClassDecl, MethodDecl, Program};
use classes::syntax::Exp::{Implicit, Own};
use explicit_refs::syntax::Exp::Letrec;
use front::tree::node;
use front::{Identifier, Name, Node, Rebuild, Result};
use implicit_refs::syntax::Exp::{Assign, Exercise, Refs};

pub(crate) fn program(
    program: &Node<typed::Program>,
) -> Result<Node<Program<ClassDecl<Untyped>, Untyped>>> {
    let classes =
        program.exp.classes.iter().filter_map(|decl| Some((decl.span, decl.exp.class()?)));
    let classes =
        classes.map(|(span, decl)| Ok(node(span, class(decl)?))).collect::<Result<_>>()?;
    Ok(node(program.span, Program { classes, exp: exp(&program.exp.exp)? }))
}

fn class(class: &Class) -> Result<ClassDecl<Untyped>> {
    let methods = class.methods.iter().map(|method| {
        let typed::MethodDecl { signature, body } = &*method.exp;
        let vars = signature.vars().copied().collect();
        Ok(node(method.span, MethodDecl { name: signature.name, vars, body: exp(body)? }))
    });
    let markers = class.interfaces.iter().chain([&class.name]).map(|&Identifier { name, span }| {
        let body = node(
            span,
            Untyped::Classes(Own(Box::new(classes::syntax::Own::Myself(Name::new("self"))))),
        );
        Ok(node(
            span,
            MethodDecl { name: Identifier { name: marker(name), span }, vars: Vec::new(), body },
        ))
    });
    Ok(ClassDecl {
        name: class.name,
        parent: class.parent,
        fields: class.fields.iter().map(|(_, var)| *var).collect(),
        methods: methods.chain(markers).collect::<Result<_>>()?,
    })
}

fn exp(exp: &Node<Exp>) -> Result<Node<Untyped>> {
    checked::erase::program(exp, form)
}

fn form(exp: &Exp, f: &mut Rebuild<Exp, Untyped>) -> Result<Untyped> {
    Ok(Untyped::Classes(match exp {
        Exp::Checked(exp) => Implicit(match checked::erase::form(exp, f)? {
            Letrec(letrec_lang::syntax::Exp::Letrec(letrec)) => {
                Exercise(implicit_refs::exercises::Exp::letrec_once(letrec))
            }
            other => Refs(other),
        }),
        Exp::Implicit(exp) => {
            let (var, exp1) = assignment(exp);
            Implicit(Assign { var: *var, exp1: f(exp1)? })
        }
        Exp::Classes(exp) => Own(Box::new(exp.map(f)?)),
        Exp::Test(test) => {
            let Test { is_cast, ref exp, class_name } = **test;
            let form = if is_cast { Untyped::Cast } else { Untyped::InstanceOf };
            return Ok(form(
                Box::new(Test { is_cast, exp: f(exp)?, class_name }),
                marker(class_name.name),
            ));
        }
    }))
}
