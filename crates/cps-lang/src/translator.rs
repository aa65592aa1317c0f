//! The translation from CPS-IN to CPS-OUT (sections 6.3, 6.4).
//!
//! What is made from an expression keeps its place, so errors and views point into the source. A
//! continuation that is used twice is shared, and only its text is ever exponential.

use crate::capture::Capture;
use crate::cases::Case;
use crate::cps_in::Exp;
use crate::cps_out::syntax::{Simple, SimpleExp, Tf, TfExp};
use crate::simple::Simples;
use explicit_refs::eval::SETREF_VALUE;
use front::tree::node;
use front::{Identifier, Name, Node, Result, Span};
use letrec_lang::syntax::{Declaration, LetrecExp};
use proc_lang::syntax::Lambda;
use resources::stack::deeper;
use std::rc::Rc;

// helper
/// The value of a `print`. Any would do; this is the book's.
const PRINT_VALUE: i64 = 38;

// helper: cps_of_exps
/// The book's `cps-of-program`, where the initial environment has `globals`.
pub(crate) fn cps_of_program(exp: &Node<Exp>, globals: impl Iterator<Item = Name>) -> Result<Tf> {
    let mut translator = Translator {
        capture: Capture::in_program(&**exp, globals)?,
        simples: Simples::of(&**exp),
        variables: 0,
        continuations: 0,
    };
    translator
        .cps_of_exps([exp], |_, simples| Ok(node(exp.span, TfExp::Simple(simples[0].clone()))))
}

struct Translator {
    simples: Simples,
    capture: Capture,
    /// How many names `var%N`, and `k%N`, have been drawn.
    variables: usize,
    continuations: usize,
}

impl Translator {
    // helper
    /// The book's `cps-of-exp`, and T(e, K) in the rules: a tail form, `Tf`, that sends the value of
    /// `exp` to `k`. If `exp` declares a name that is free in `k`, `k` is first given a name outside it.
    fn cps_of_exp(&mut self, exp: &Node<Exp>, k: &Simple) -> Result<Tf> {
        deeper(|| match self.capture.would_capture(&exp.exp, k)? {
            true => self.with_continuation_named(exp, k),
            false => self.cps_of_form(exp, k),
        })
    }

    /// The clauses of `cps-of-exp`.
    fn cps_of_form(&mut self, exp: &Node<Exp>, k: &Simple) -> Result<Tf> {
        let span = exp.span;
        match exp.exp.cases() {
            // translation: const-exp
            Case::Const(num) => Ok(make_send_to_cont(k, SimpleExp::Const(num.clone()), span)),
            // translation: var-exp
            Case::Var(var) => Ok(make_send_to_cont(k, SimpleExp::Var(*var), span)),
            // translation: proc-exp
            Case::Proc(lambda) => {
                Ok(make_send_to_cont(k, SimpleExp::Proc(self.cps_of_lambda(lambda)?), span))
            }
            // translation: diff-exp
            Case::Diff { exp1, exp2 } => self.cps_of_exps([exp1, exp2], |_, simples| {
                let diff = SimpleExp::Diff(simples[0].clone(), simples[1].clone());
                Ok(make_send_to_cont(k, diff, span))
            }),
            // translation: zero?-exp
            Case::IsZero { exp1 } => self.cps_of_exps([exp1], |_, simples| {
                Ok(make_send_to_cont(k, SimpleExp::IsZero(simples[0].clone()), span))
            }),
            // translation: sum-exp
            Case::Sum(exps) => self.cps_of_exps(exps, |_, simples| {
                Ok(make_send_to_cont(k, SimpleExp::Sum(simples), span))
            }),
            // translation: if-exp
            Case::If { exp1, exp2, exp3 } => self.cps_of_exps([exp1], |translator, simples| {
                let (exp2, exp3) =
                    (translator.cps_of_exp(exp2, k)?, translator.cps_of_exp(exp3, k)?);
                Ok(node(span, TfExp::If { exp1: simples[0].clone(), exp2, exp3 }))
            }),
            // translation: let-exp
            Case::Let { var, exp1, body } => self.cps_of_exps([exp1], |translator, simples| {
                let body = translator.cps_of_exp(body, k)?;
                Ok(node(span, TfExp::Let { var: *var, exp1: simples[0].clone(), body }))
            }),
            // translation: letrec-exp
            Case::Letrec(letrec) => {
                let mut procs = Vec::new();
                for Declaration { p_name, lambda } in &*letrec.procs {
                    procs
                        .push(Declaration { p_name: *p_name, lambda: self.cps_of_lambda(lambda)? });
                }
                let body = self.cps_of_exp(&letrec.body, k)?;
                Ok(node(span, TfExp::Letrec(LetrecExp::new(procs, body))))
            }
            // translation: call-exp
            Case::Call { rator, rands } => {
                self.cps_of_exps([rator].into_iter().chain(rands), |_, simples| {
                    let rands = simples[1..].iter().chain([k]).cloned().collect();
                    // `added` tells an error about the number of operands not to count `k`.
                    Ok(node(span, TfExp::Call { rator: simples[0].clone(), rands, added: 1 }))
                })
            }
            // translation: print-exp
            Case::Print { exp1 } => self.cps_of_exps([exp1], |_, simples| {
                let body = make_send_to_cont(k, SimpleExp::Const(PRINT_VALUE.into()), span);
                Ok(node(span, TfExp::Printk { exp1: simples[0].clone(), body }))
            }),
            // translation: newref-exp
            Case::Newref { exp1 } => self.cps_of_exps([exp1], |_, simples| {
                Ok(node(span, TfExp::Newrefk { exp1: simples[0].clone(), k: k.clone() }))
            }),
            // translation: deref-exp
            Case::Deref { exp1 } => self.cps_of_exps([exp1], |_, simples| {
                Ok(node(span, TfExp::Derefk { exp1: simples[0].clone(), k: k.clone() }))
            }),
            // translation: setref-exp
            Case::Setref { exp1, exp2 } => self.cps_of_exps([exp1, exp2], |_, simples| {
                let (exp1, exp2) = (simples[0].clone(), simples[1].clone());
                let body = make_send_to_cont(k, SimpleExp::Const(SETREF_VALUE.into()), span);
                Ok(node(span, TfExp::Setrefk { exp1, exp2, body }))
            }),
        }
    }

    // helper
    /// In the rules, to name an expression is to get a simple one for its value: the expression
    /// itself if it is simple, and else a fresh `var%N` that its continuation binds.
    ///
    /// The book's `cps-of-exps`. `builder` makes the rest of the program from a simple expression for
    /// each of `exps`. One that is not simple is evaluated first, and a new variable stands for it.
    fn cps_of_exps<'e>(
        &mut self,
        exps: impl IntoIterator<Item = &'e Node<Exp>>,
        builder: impl FnOnce(&mut Self, Vec<Simple>) -> Result<Tf>,
    ) -> Result<Tf> {
        let exps = Vec::from_iter(exps);
        let mut vars = Vec::new();
        for exp in &exps {
            let is_simple = self.simples.is_simple(exp);
            vars.push((!is_simple).then(|| fresh("var", &mut self.variables, exp.span)));
        }
        let mut simples = Vec::new();
        for (exp, var) in exps.iter().zip(&vars) {
            simples.push(match var {
                Some(var) => variable(*var),
                None => self.cps_of_simple_exp(exp)?,
            });
        }
        // The last is wrapped round the rest first, so that the first is evaluated first.
        let mut rest = builder(self, simples)?;
        for (exp, var) in exps.into_iter().zip(vars).rev() {
            if let Some(var) = var {
                let k = SimpleExp::Proc(Rc::new(Lambda { vars: vec![var], body: rest }));
                rest = self.cps_of_exp(exp, &node(exp.span, k))?;
            }
        }
        Ok(rest)
    }

    // helper
    /// The book's `cps-of-simple-exp`.
    fn cps_of_simple_exp(&mut self, exp: &Node<Exp>) -> Result<Simple> {
        deeper(|| {
            let simple = match exp.exp.cases() {
                Case::Const(num) => SimpleExp::Const(num.clone()),
                Case::Var(var) => SimpleExp::Var(*var),
                Case::Diff { exp1, exp2 } => {
                    SimpleExp::Diff(self.cps_of_simple_exp(exp1)?, self.cps_of_simple_exp(exp2)?)
                }
                Case::IsZero { exp1 } => SimpleExp::IsZero(self.cps_of_simple_exp(exp1)?),
                Case::Sum(exps) => SimpleExp::Sum(
                    exps.iter().map(|exp| self.cps_of_simple_exp(exp)).collect::<Result<_>>()?,
                ),
                Case::Proc(lambda) => SimpleExp::Proc(self.cps_of_lambda(lambda)?),
                Case::If { .. }
                | Case::Let { .. }
                | Case::Call { .. }
                | Case::Letrec(_)
                | Case::Print { .. }
                | Case::Newref { .. }
                | Case::Deref { .. }
                | Case::Setref { .. } => unreachable!("it is not simple"),
            };
            Ok(node(exp.span, simple))
        })
    }

    // helper
    /// A procedure takes its continuation last.
    fn cps_of_lambda(&mut self, Lambda { vars, body }: &Lambda<Exp>) -> Result<Rc<Lambda<TfExp>>> {
        let k = Identifier { name: Name::new("k%00"), span: body.span };
        let vars = vars.iter().copied().chain([k]).collect();
        Ok(Rc::new(Lambda { vars, body: self.cps_of_exp(body, &variable(k))? }))
    }

    // helper
    /// `let k%N = k in ...`, which keeps `k` out of the scope of what `exp` declares.
    fn with_continuation_named(&mut self, exp: &Node<Exp>, k: &Simple) -> Result<Tf> {
        let var = fresh("k", &mut self.continuations, exp.span);
        let body = self.cps_of_form(exp, &variable(var))?;
        Ok(node(exp.span, TfExp::Let { var, exp1: k.clone(), body }))
    }
}

// helper
/// The book's `make-send-to-cont`: the call `(k simple)`. `k` is the text of a continuation.
fn make_send_to_cont(k: &Simple, simple: SimpleExp, span: Span) -> Tf {
    node(span, TfExp::Call { rator: k.clone(), rands: vec![node(span, simple)], added: 0 })
}

// glossary
/// A new name such as `var%1`. No source can have it, as there `%` starts a comment. `k%00` is
/// every procedure's continuation parameter.
fn fresh(stem: &str, count: &mut usize, span: Span) -> Identifier {
    *count += 1;
    Identifier { name: Name::new(&format!("{stem}%{count}")), span }
}

// glossary
/// A variable, as a simple expression.
fn variable(var: Identifier) -> Simple {
    node(var.span, SimpleExp::Var(var))
}
