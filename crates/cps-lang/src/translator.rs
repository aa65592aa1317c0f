//! The translation from CPS-IN to CPS-OUT (sections 6.3, 6.4).
//!
//! What is made from an expression keeps its place, so errors and views point into the source. A
//! continuation that is used twice is shared, and only its text is ever exponential.

use crate::capture::Capture;
use crate::cps_in::Exp;
use crate::cps_out::syntax::{Simple, SimpleExp, Tf, TfExp};
use explicit_refs::eval::SETREF_VALUE;
use explicit_refs::syntax::Effect;
use front::tree::{NodeId, node};
use front::{Identifier, Name, Node, Phrase, Result, Span};
use let_lang::syntax::Exp::{Let, Plain, Var};
use let_lang::syntax::Plain::{Const, Diff, If, IsZero};
use letrec_lang::syntax::Exp::{Letrec, Proc as OfProc};
use letrec_lang::syntax::{Declaration, LetrecExp};
use proc_lang::syntax::Exp::{Call, Let as OfLet, Proc};
use proc_lang::syntax::Lambda;
use resources::stack::deeper;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// The value of a `print`. Any would do; this is the book's.
const PRINT_VALUE: i64 = 38;

/// The book's `cps-of-program`, where the initial environment has `globals`.
pub(crate) fn cps_of_program(exp: &Node<Exp>, globals: impl Iterator<Item = Name>) -> Result<Tf> {
    let mut translator = Translator {
        capture: Capture::in_program(&**exp, globals)?,
        simple: simple_expressions(&**exp),
        variables: 0,
        continuations: 0,
    };
    translator
        .cps_of_exps([exp], |_, simples| Ok(node(exp.span, TfExp::Simple(simples[0].clone()))))
}

/// The expressions that can make no call: the book's `inp-exp-simple?`, asked once of each.
fn simple_expressions(program: &dyn Phrase) -> FxHashSet<NodeId> {
    let mut simple = FxHashSet::default();
    for phrase in program.descendants().collect::<Vec<_>>().into_iter().rev() {
        let is_simple = match phrase.exp() {
            Some(Exp::Letrec(OfProc(Proc(_) | OfLet(Var(_) | Plain(Const(_)))))) => true,
            Some(Exp::Sum(_) | Exp::Letrec(OfProc(OfLet(Plain(Diff { .. } | IsZero { .. }))))) => {
                phrase.form().children().iter().all(|operand| simple.contains(&operand.id()))
            }
            _ => false,
        };
        simple.extend(is_simple.then(|| phrase.id()));
    }
    simple
}

struct Translator {
    simple: FxHashSet<NodeId>,
    capture: Capture,
    /// How many names `var%N`, and `k%N`, have been drawn.
    variables: usize,
    continuations: usize,
}

impl Translator {
    /// The book's `cps-of-exp`: a tail form that sends the value of `exp` to `k`.
    fn cps_of_exp(&mut self, exp: &Node<Exp>, k: &Simple) -> Result<Tf> {
        deeper(|| match self.capture.would_capture(&exp.exp, k)? {
            true => self.with_continuation_named(exp, k),
            false => self.cps_of_form(exp, k),
        })
    }

    fn cps_of_form(&mut self, exp: &Node<Exp>, k: &Simple) -> Result<Tf> {
        let here = |form: TfExp| Ok(node(exp.span, form));
        let send = |form: SimpleExp| send_to_cont(k, node(exp.span, form));
        match &*exp.exp {
            _ if self.simple.contains(&exp.id()) => {
                Ok(send_to_cont(k, self.cps_of_simple_exp(exp)?))
            }
            // translation: diff-exp
            Exp::Letrec(OfProc(OfLet(Plain(Diff { exp1, exp2 })))) => self
                .cps_of_exps([exp1, exp2], |_, s| {
                    Ok(send(SimpleExp::Diff(s[0].clone(), s[1].clone())))
                }),
            // translation: zero?-exp
            Exp::Letrec(OfProc(OfLet(Plain(IsZero { exp1 })))) => {
                self.cps_of_exps([exp1], |_, s| Ok(send(SimpleExp::IsZero(s[0].clone()))))
            }
            // translation: sum-exp
            Exp::Sum(exps) => self.cps_of_exps(exps, |_, s| Ok(send(SimpleExp::Sum(s)))),
            // translation: if-exp
            Exp::Letrec(OfProc(OfLet(Plain(If { exp1, exp2, exp3 })))) => {
                self.cps_of_exps([exp1], |t, s| {
                    let (exp2, exp3) = (t.cps_of_exp(exp2, k)?, t.cps_of_exp(exp3, k)?);
                    here(TfExp::If { exp1: s[0].clone(), exp2, exp3 })
                })
            }
            // translation: let-exp
            Exp::Letrec(OfProc(OfLet(Let { var, exp1, body }))) => {
                self.cps_of_exps([exp1], |t, s| {
                    here(TfExp::Let { var: *var, exp1: s[0].clone(), body: t.cps_of_exp(body, k)? })
                })
            }
            // translation: letrec-exp
            Exp::Letrec(Letrec(letrec)) => {
                let procs = letrec.procs.iter().map(|Declaration { p_name, lambda }| {
                    Ok(Declaration { p_name: *p_name, lambda: self.cps_of_lambda(lambda)? })
                });
                let procs = procs.collect::<Result<Vec<_>>>()?;
                here(TfExp::Letrec(LetrecExp::new(procs, self.cps_of_exp(&letrec.body, k)?)))
            }
            // translation: call-exp
            Exp::Letrec(OfProc(Call(call))) => {
                let (rator, rands) = call.parts();
                self.cps_of_exps([rator].into_iter().chain(rands), |_, mut rands| {
                    rands.push(k.clone());
                    here(TfExp::Call { rator: rands.remove(0), rands, added: 1 })
                })
            }
            // translation: print-exp
            Exp::Print(exp1) => self.cps_of_exps([exp1], |_, s| {
                let body = send(SimpleExp::Const(PRINT_VALUE.into()));
                here(TfExp::Printk { exp1: s[0].clone(), body })
            }),
            // translation: newref-exp
            Exp::Effect(Effect::Newref { exp1 }) => self.cps_of_exps([exp1], |_, s| {
                here(TfExp::Newrefk { exp1: s[0].clone(), k: k.clone() })
            }),
            // translation: deref-exp
            Exp::Effect(Effect::Deref { exp1 }) => self.cps_of_exps([exp1], |_, s| {
                here(TfExp::Derefk { exp1: s[0].clone(), k: k.clone() })
            }),
            // translation: setref-exp
            Exp::Effect(Effect::Setref { exp1, exp2 }) => self.cps_of_exps([exp1, exp2], |_, s| {
                let body = send(SimpleExp::Const(SETREF_VALUE.into()));
                here(TfExp::Setrefk { exp1: s[0].clone(), exp2: s[1].clone(), body })
            }),
            _ => unreachable!("the grammar has no other form"),
        }
    }

    /// The book's `cps-of-exps`: names each of `exps` that is not simple, from the left, and then
    /// goes on with what `builder` makes of the simple expressions.
    fn cps_of_exps<'e>(
        &mut self,
        exps: impl IntoIterator<Item = &'e Node<Exp>>,
        builder: impl FnOnce(&mut Self, Vec<Simple>) -> Result<Tf>,
    ) -> Result<Tf> {
        let name = |exp: &'e Node<Exp>| {
            let is_named = !self.simple.contains(&exp.id());
            (exp, is_named.then(|| fresh("var", &mut self.variables, exp.span)))
        };
        let named: Vec<_> = exps.into_iter().map(name).collect();
        let simples = named.iter().map(|(exp, var)| match var {
            Some(var) => Ok(variable(*var)),
            None => self.cps_of_simple_exp(exp),
        });
        let simples = simples.collect::<Result<_>>()?;
        // The innermost part is made first, as it is the body of the continuation round it.
        let mut rest = builder(self, simples)?;
        for (exp, var) in named.into_iter().filter_map(|(exp, var)| Some((exp, var?))).rev() {
            let k = SimpleExp::Proc(Rc::new(Lambda { vars: vec![var], body: rest }));
            rest = self.cps_of_exp(exp, &node(exp.span, k))?;
        }
        Ok(rest)
    }

    /// The book's `cps-of-simple-exp`.
    fn cps_of_simple_exp(&mut self, exp: &Node<Exp>) -> Result<Simple> {
        let simple = deeper(|| {
            Result::<_>::Ok(match &*exp.exp {
                Exp::Letrec(OfProc(OfLet(Plain(Const(num))))) => SimpleExp::Const(num.clone()),
                Exp::Letrec(OfProc(OfLet(Var(var)))) => SimpleExp::Var(*var),
                Exp::Letrec(OfProc(OfLet(Plain(Diff { exp1, exp2 })))) => {
                    SimpleExp::Diff(self.cps_of_simple_exp(exp1)?, self.cps_of_simple_exp(exp2)?)
                }
                Exp::Letrec(OfProc(OfLet(Plain(IsZero { exp1 })))) => {
                    SimpleExp::IsZero(self.cps_of_simple_exp(exp1)?)
                }
                Exp::Sum(exps) => SimpleExp::Sum(
                    exps.iter().map(|exp| self.cps_of_simple_exp(exp)).collect::<Result<_>>()?,
                ),
                Exp::Letrec(OfProc(Proc(lambda))) => SimpleExp::Proc(self.cps_of_lambda(lambda)?),
                _ => unreachable!("no other form is simple"),
            })
        });
        Ok(node(exp.span, simple?))
    }

    // translation: proc-exp
    /// A procedure takes its continuation last.
    fn cps_of_lambda(&mut self, Lambda { vars, body }: &Lambda<Exp>) -> Result<Rc<Lambda<TfExp>>> {
        let k = Identifier { name: Name::new("k%00"), span: body.span };
        let vars = vars.iter().copied().chain([k]).collect();
        Ok(Rc::new(Lambda { vars, body: self.cps_of_exp(body, &variable(k))? }))
    }

    /// `let k%N = k in ...`, which keeps `k` out of the scope of what `exp` declares.
    fn with_continuation_named(&mut self, exp: &Node<Exp>, k: &Simple) -> Result<Tf> {
        let var = fresh("k", &mut self.continuations, exp.span);
        let body = self.cps_of_form(exp, &variable(var))?;
        Ok(node(exp.span, TfExp::Let { var, exp1: k.clone(), body }))
    }
}

/// The book's `make-send-to-cont`.
fn send_to_cont(k: &Simple, simple: Simple) -> Tf {
    node(simple.span, TfExp::Call { rator: k.clone(), rands: vec![simple], added: 0 })
}

/// A name that no source can have, as there `%` starts a comment.
fn fresh(stem: &str, count: &mut usize, span: Span) -> Identifier {
    *count += 1;
    Identifier { name: Name::new(&format!("{stem}%{count}")), span }
}

fn variable(var: Identifier) -> Simple {
    node(var.span, SimpleExp::Var(var))
}
