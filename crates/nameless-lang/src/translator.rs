//! The translator (section 3.7.1): from names to lexical addresses.
//!
//! The book passes a static environment down the tree. Here each form has already said which
//! names its children see, so [`Scopes`] is that static environment, for every variable at once.

use crate::exercises;
use crate::syntax::{Code, Exp, Tree, VAR};
use front::parse::{self, Parse};
use front::scopes::Scopes;
use front::tree::{ScopeKind, node};
use front::{Error, Identifier, Node, Phrase, Result, Span};
use language::Program;
use let_lang::syntax::Exp as LetExp;
use letrec_lang::syntax::Exp as LetrecExp;
use proc_lang::syntax::{Exp as ProcExp, Lambda};
use resources::stack;
use std::rc::Rc;

/// A tree with names that has a translation to the nameless tree `N`.
pub trait Translate<N>: Parse {
    /// The translation of this expression.
    fn translate(&self, translator: &Translator) -> Result<N>;
}

/// The book's `translation-of-program`. A program in the translated form is read as it is.
pub fn translation_of_program<E: Translate<N>, N: Tree>(program: &Program<'_>) -> Result<Node<N>> {
    if program.grammar.production(VAR.name).is_some() {
        let exp = parse::program::<N>(program.source, program.grammar)?;
        scopes_of(&*exp, program)?;
        return Ok(exp);
    }
    let exp = parse::program::<E>(program.source, program.grammar)?;
    Translator { scopes: scopes_of(&*exp, program)? }.node(&exp)
}

fn scopes_of(exp: &dyn Phrase, program: &Program<'_>) -> Result<Scopes> {
    let scopes = Scopes::of(exp, program.globals.names())?;
    let unbound = scopes.unbound().next().filter(|_| program.resolves_names).map(|used| used.span);
    unbound.map_or(Ok(scopes), |span| Err(Error::unbound(span)))
}

/// The book's `translation-of`, for the forms of LETREC.
pub fn translation_of<E: Translate<N>, N: Tree>(
    exp: &LetrecExp<E>,
    t: &Translator,
) -> Result<Exp<N>> {
    Ok(match exp {
        LetrecExp::Proc(ProcExp::Let(exp)) => match exp {
            LetExp::Plain(exp) => Exp::Plain(exp.map(&mut |exp| t.node(exp))?),
            LetExp::Var(var) => t.variable(var),
            LetExp::Let { var: _, exp1, body } => {
                Exp::Let { exp1: t.node(exp1)?, body: t.node(body)? }
            }
            LetExp::Exercise(exp) => exercises::translate_let(exp, t)?,
        },
        LetrecExp::Proc(ProcExp::Proc(lambda)) => Exp::Proc(t.code(lambda)?),
        LetrecExp::Proc(ProcExp::Call(call)) => Exp::Call(call.map(&mut |exp| t.node(exp))?),
        LetrecExp::Proc(ProcExp::Exercise(exp)) => exercises::translate_proc(exp, t)?,
        LetrecExp::Letrec(letrec) => Exp::Letrec {
            procs: letrec.procs.iter().map(|proc| t.code(&proc.lambda)).collect::<Result<_>>()?,
            body: t.node(&letrec.body)?,
        },
    })
}

/// What a translation knows of the program.
pub struct Translator {
    scopes: Scopes,
}

impl Translator {
    /// The translation of a subexpression. It keeps its place in the source, for errors.
    pub fn node<E: Translate<N>, N>(&self, exp: &Node<E>) -> Result<Node<N>> {
        stack::deeper(|| Ok(node(exp.span, exp.exp.translate(self)?)))
    }

    pub(crate) fn code<E: Translate<N>, N>(&self, lambda: &Lambda<E>) -> Result<Rc<Code<N>>> {
        Ok(Rc::new(Code { arity: lambda.vars.len(), body: self.node(&lambda.body)? }))
    }

    fn variable<N>(&self, var: &Identifier) -> Exp<N> {
        match self.apply_senv(var.span) {
            Some((depth, ScopeKind::Recursive)) => Exp::LetrecVar(depth.into()),
            Some((depth, _)) => Exp::Var(depth.into()),
            None => Exp::Unbound(var.span),
        }
    }

    /// The book's `apply-senv`, and the kind of scope that declares the variable.
    fn apply_senv(&self, var: Span) -> Option<(usize, ScopeKind)> {
        let (scopes, used) = (&self.scopes, self.scopes.use_at(var)?);
        let declaration = used.declaration?;
        let kind = scopes.scopes[scopes.declarations[declaration].scope].kind;
        Some((scopes.distance(used.scope, declaration), kind))
    }
}
