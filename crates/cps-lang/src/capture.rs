//! The rules for `let` and `letrec` put the continuation inside the scope of the names that they
//! declare. This finds where that would capture one of its variables, as it does in the book's code.

use crate::cases::Case;
use crate::cps_in::Exp;
use crate::cps_out::syntax::{Simple, SimpleExp, Tf, TfExp};
use front::scopes::Scopes;
use front::tree::NodeId;
use front::{Identifier, Name, Phrase, Result, Span};
use proc_lang::syntax::Lambda;
use resources::stack::deeper;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) struct Capture {
    /// The declarations that could capture anything: those whose name also means something else there.
    hiding: FxHashSet<Span>,
    /// Whether a name is free in a procedure. A continuation is shared, and is searched only once.
    known: FxHashMap<(NodeId, Name), bool>,
}

impl Capture {
    pub(crate) fn in_program(
        exp: &dyn Phrase,
        globals: impl Iterator<Item = Name>,
    ) -> Result<Capture> {
        let scopes = Scopes::of(exp, globals)?;
        let unbound: FxHashSet<_> = scopes.unbound().map(|used| used.name).collect();
        let hiding = scopes
            .declarations
            .iter()
            .filter(|it| it.shadows.is_some() || unbound.contains(&it.name));
        Ok(Capture {
            hiding: hiding.filter_map(|it| it.span).collect(),
            known: FxHashMap::default(),
        })
    }

    /// Whether `exp` is a `let` or a `letrec` that declares a name which is free in `k`.
    pub(crate) fn would_capture(&mut self, exp: &Exp, k: &Simple) -> Result<bool> {
        let declared: Vec<Identifier> = match exp.cases() {
            Case::Let { var, .. } => vec![*var],
            Case::Letrec(letrec) => letrec.procs.iter().map(|proc| proc.p_name).collect(),
            _ => Vec::new(),
        };
        any(declared, |var| Ok(self.hiding.contains(&var.span) && self.in_simple(var.name, k)?))
    }

    fn in_simple(&mut self, name: Name, exp: &Simple) -> Result<bool> {
        deeper(|| match &*exp.exp {
            SimpleExp::Const(_) => Ok(false),
            SimpleExp::Var(var) => Ok(var.name == name),
            SimpleExp::Diff(exp1, exp2) => self.in_any(name, [exp1, exp2]),
            SimpleExp::IsZero(exp1) => self.in_simple(name, exp1),
            SimpleExp::Sum(exps) => self.in_any(name, exps),
            SimpleExp::Proc(_) if let Some(is_free) = self.known.get(&(exp.id(), name)) => {
                Ok(*is_free)
            }
            SimpleExp::Proc(lambda) => {
                let is_free = self.in_lambda(name, lambda)?;
                self.known.insert((exp.id(), name), is_free);
                Ok(is_free)
            }
        })
    }

    fn in_tail_form(&mut self, name: Name, exp: &Tf) -> Result<bool> {
        deeper(|| {
            Ok(match &*exp.exp {
                TfExp::Simple(exp1) => self.in_simple(name, exp1)?,
                TfExp::Let { var, exp1, body } => {
                    self.in_simple(name, exp1)?
                        || var.name != name && self.in_tail_form(name, body)?
                }
                TfExp::Letrec(letrec) => {
                    letrec.procs.iter().all(|proc| proc.p_name.name != name)
                        && (any(letrec.procs.iter(), |proc| self.in_lambda(name, &proc.lambda))?
                            || self.in_tail_form(name, &letrec.body)?)
                }
                TfExp::If { exp1, exp2, exp3 } => {
                    self.in_simple(name, exp1)?
                        || any([exp2, exp3], |exp| self.in_tail_form(name, exp))?
                }
                TfExp::Call { rator, rands, .. } => {
                    self.in_simple(name, rator)? || self.in_any(name, rands)?
                }
                TfExp::Printk { exp1, body } => {
                    self.in_simple(name, exp1)? || self.in_tail_form(name, body)?
                }
                TfExp::Newrefk { exp1, k } | TfExp::Derefk { exp1, k } => {
                    self.in_any(name, [exp1, k])?
                }
                TfExp::Setrefk { exp1, exp2, body } => {
                    self.in_any(name, [exp1, exp2])? || self.in_tail_form(name, body)?
                }
            })
        })
    }

    fn in_lambda(&mut self, name: Name, Lambda { vars, body }: &Lambda<TfExp>) -> Result<bool> {
        Ok(vars.iter().all(|var| var.name != name) && self.in_tail_form(name, body)?)
    }

    fn in_any<'e>(
        &mut self,
        name: Name,
        exps: impl IntoIterator<Item = &'e Simple>,
    ) -> Result<bool> {
        any(exps, |exp| self.in_simple(name, exp))
    }
}

fn any<T>(items: impl IntoIterator<Item = T>, test: impl FnMut(T) -> Result<bool>) -> Result<bool> {
    items.into_iter().map(test).find(|answer| !matches!(answer, Ok(false))).unwrap_or(Ok(false))
}
