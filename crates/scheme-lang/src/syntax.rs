//! The tree of scheme-lang, and how each form describes itself.

use crate::level::Level;
use crate::notation;
use crate::productions::*;
use front::tree::ScopeKind;
use front::{Describe, Form, Identifier, Name, Node, Production, Rebuild, Result};
use std::rc::Rc;
use values::Value;

/// A form of Scheme.
pub(crate) enum Exp {
    Plain(Plain<Exp>),
    /// A variable. A global one has no address.
    Var(Identifier, Option<Address>),
    /// `(lambda (var ...) body)`
    Lambda(Rc<Block>),
    /// `(let ((var exp) ...) body)`
    Let(Vec<Node<Exp>>, Rc<Block>),
    /// `(define (name var ...) body)`
    DefineProcedure(Identifier, Rc<Block>),
    /// A value that substitution has put in a variable's place, and its text if it is a closure.
    Value(Value, Option<Rc<Block>>),
}

/// A form that touches no local variable. Substitution and translation just pass through these.
pub(crate) enum Plain<E: 'static> {
    /// A number, a boolean, a string or a quotation, and which of those it is.
    Literal(&'static Production, Value),
    Call {
        rator: Node<E>,
        rands: Vec<Node<E>>,
    },
    If {
        test: Node<E>,
        yes: Node<E>,
        no: Node<E>,
    },
    /// Each clause is a test and its results. `otherwise` is empty if there is no `else`.
    Cond {
        clauses: Vec<(Node<E>, Vec<Node<E>>)>,
        otherwise: Vec<Node<E>>,
    },
    And(Vec<Node<E>>),
    Or(Vec<Node<E>>),
    /// A body of several expressions.
    Sequence(Vec<Node<E>>),
    Define(Identifier, Node<E>),
    /// Any program but a lone expression. `defined` is what its forms define.
    Program {
        wrapper: Option<Level>,
        defined: Vec<Identifier>,
        forms: Vec<Node<E>>,
    },
}

/// Some variables and the body that sees them: the heart of a `lambda` or a `let`.
pub(crate) struct Block {
    pub(crate) vars: Vec<Identifier>,
    pub(crate) body: Node<Exp>,
    /// The variable that a `lambda` is bound to where it is written. Its closures print as that.
    pub(crate) name: Option<Name>,
    /// How many blocks lie round it in the source.
    pub(crate) nesting: usize,
    /// Once substitution has renamed it: the `nesting` of the outermost block whose variables it
    /// uses.
    pub(crate) renamed: Option<usize>,
}

/// Where a local variable is declared: in which of the blocks round it, and where in that.
#[derive(Clone, Copy)]
pub(crate) struct Address {
    pub(crate) nesting: usize,
    pub(crate) position: usize,
}

impl Describe for Exp {
    fn describe(&self) -> Form<'_> {
        match self {
            Exp::Plain(exp) => exp.describe(),
            Exp::Var(var, _) => Form::new(&VAR).variable(var),
            Exp::Lambda(block) | Exp::Value(_, Some(block)) => {
                block.as_procedure(Form::new(&LAMBDA))
            }
            Exp::Let(exps, block) => Form::new(&LET)
                .repeat(block.vars.iter().zip(exps), |form, (var, exp)| form.name(var).child(exp))
                .scope(&block.vars)
                .child(&block.body),
            Exp::DefineProcedure(name, block) => {
                block.as_procedure(Form::new(&DEFINE_PROCEDURE).name(name))
            }
            Exp::Value(value, None) => Form::new(&VALUE).atom(notation::as_expression(value)),
        }
    }
}

impl Block {
    fn as_procedure<'e>(&'e self, form: Form<'e>) -> Form<'e> {
        form.repeat(&self.vars, Form::name).body(&self.vars, &self.body)
    }
}

impl<E: Describe> Plain<E> {
    pub(crate) fn describe(&self) -> Form<'_> {
        match self {
            Plain::Literal(production, value) => {
                Form::new(production).atom(notation::of_literal(value))
            }
            Plain::Call { rator, rands } => {
                Form::new(&CALL).child(rator).repeat(rands, Form::child)
            }
            Plain::If { test, yes, no } => Form::new(&IF).child(test).child(yes).child(no),
            Plain::Cond { clauses, otherwise } => {
                let form = Form::new(&COND).repeat(clauses, |form, (test, results)| {
                    form.child(test).repeat(results, Form::child)
                });
                match &otherwise[..] {
                    [] => form,
                    results => form.written_as(&COND_ELSE).repeat(results, Form::child),
                }
            }
            Plain::And(exps) => Form::new(&AND).repeat(exps, Form::child),
            Plain::Or(exps) => Form::new(&OR).repeat(exps, Form::child),
            Plain::Sequence(exps) => Form::new(&SEQUENCE).repeat(exps, Form::child),
            Plain::Define(var, exp) => Form::new(&DEFINE).name(var).child(exp),
            Plain::Program { wrapper, defined, forms } => wrapper
                .map_or(Form::new(&FORMS), |level| Form::new(&WRAPPED).atom(level))
                .open(ScopeKind::Recursive, defined)
                .repeat(forms, Form::child),
        }
    }

    /// The same form, round the subexpressions that `f` makes of its own.
    pub(crate) fn map<F>(&self, f: &mut Rebuild<E, F>) -> Result<Plain<F>> {
        Ok(match self {
            Plain::Literal(production, value) => Plain::Literal(production, value.clone()),
            Plain::Call { rator, rands } => Plain::Call { rator: f(rator)?, rands: all(rands, f)? },
            Plain::If { test, yes, no } => Plain::If { test: f(test)?, yes: f(yes)?, no: f(no)? },
            Plain::Cond { clauses, otherwise } => {
                let clauses =
                    clauses.iter().map(|(test, results)| Ok((f(test)?, all(results, f)?)));
                Plain::Cond {
                    clauses: clauses.collect::<Result<_>>()?,
                    otherwise: all(otherwise, f)?,
                }
            }
            Plain::And(exps) => Plain::And(all(exps, f)?),
            Plain::Or(exps) => Plain::Or(all(exps, f)?),
            Plain::Sequence(exps) => Plain::Sequence(all(exps, f)?),
            Plain::Define(var, exp) => Plain::Define(*var, f(exp)?),
            Plain::Program { wrapper, defined, forms } => Plain::Program {
                wrapper: *wrapper,
                defined: defined.clone(),
                forms: all(forms, f)?,
            },
        })
    }
}

/// What `f` makes of each of `exps`.
pub(crate) fn all<E, F>(exps: &[Node<E>], f: &mut Rebuild<E, F>) -> Result<Vec<Node<F>>> {
    // Substitution keeps a copy for each pending call, so no room is left spare.
    let mut made = Vec::with_capacity(exps.len());
    for exp in exps {
        made.push(f(exp)?);
    }
    Ok(made)
}
