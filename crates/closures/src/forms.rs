//! A closure for each form. Its outer part runs once, and its inner part at each evaluation.

use crate::code::{code, constant, difference};
use crate::compiler::{Compiler, Exp};
use crate::data::{Code, Val};
use explicit_refs::eval::SETREF_VALUE;
use explicit_refs::syntax::Effect;
use explicit_refs::variants::NamelessRefs;
use front::{Error, Result, Span};
use let_lang::exercises::int_only::{IntIf, Truth};
use let_lang::exercises::{self as let_exercises, cond, unpack};
use let_lang::syntax::Plain;
use machine::{Operands, aside};
use nameless_lang::exercises;
use nameless_lang::syntax::{self, Tree};
use std::slice;
use values::Value;

impl Compiler<'_> {
    pub(crate) fn form(&mut self, exp: &Exp, is_tail: bool) -> Result<Code> {
        use syntax::Exp::*;
        let span = exp.span;
        let form = match &*exp.exp {
            NamelessRefs::Nameless(form) => form,
            NamelessRefs::Effect(form) => return self.effect(form, span, is_tail),
        };
        match form {
            Plain(form) => self.plain(form, span, is_tail),
            Call(call) => self.call(call, span, is_tail),
            Var(_) | LetrecVar(_) | Unbound(_) => Ok(match self.variable_of(exp) {
                Some(variable) => self.variable(variable),
                None => code(move |_, _| Err(Error::unbound(span))),
            }),
            Let { exp1, body } => self.lets(exp, slice::from_ref(exp1), body, is_tail),
            Proc(text) => self.proc(text, false),
            Letrec { procs, body } => self.letrec(exp, procs, body, is_tail),
            Exercise(form) => match &**form {
                // Every use is already resolved, so binding in turn cannot capture.
                exercises::Exp::MultiLet(exps, body) | exercises::Exp::LetStar(exps, body) => {
                    self.lets(exp, exps, body, is_tail)
                }
                exercises::Exp::Unpack(count, exp1, body) => {
                    let (list, count, place) = (self.operand(exp1)?, *count, exp1.span);
                    self.analysis.declared_by(&**exp).for_each(|variable| self.bind(variable));
                    self.scope(
                        move |run, own| {
                            let list = list.value(run, own)?;
                            let elements = unpack::elements(&list, count, place, run.m)
                                .map_err(|error| error.at(span))?;
                            elements.into_iter().try_for_each(|element| run.push(element.into()))
                        },
                        body,
                        is_tail,
                    )
                }
                exercises::Exp::TraceProc(text) => self.proc(text, true),
            },
            Variant(_) => Err(Error::usage("the compiler takes the program as it was translated")),
        }
    }

    fn lets(&mut self, form: &Exp, exps: &[Exp], body: &Exp, is_tail: bool) -> Result<Code> {
        let bound = self.analysis.declared_by(&**form).zip(exps);
        let values =
            bound.map(|(variable, exp)| self.operand(exp).inspect(|_| self.bind(variable)));
        let values: Box<[_]> = values.collect::<Result<_>>()?;
        self.scope(move |run, own| run.push_all(&values, own), body, is_tail)
    }

    fn plain(&mut self, form: &Plain<NamelessRefs>, span: Span, is_tail: bool) -> Result<Code> {
        Ok(match form {
            Plain::Const(n) => constant(Value::from(n.clone()).into()),
            Plain::Diff { exp1, exp2 } => {
                let (a, b, spans) =
                    (self.operand(exp1)?, self.operand(exp2)?, [exp1.span, exp2.span]);
                let shortcut = difference(&a, &b);
                code(move |run, own| {
                    let (a, b) = (a.val(run, own)?, b.val(run, own)?);
                    if let (Val::Int(m), Val::Int(n)) = (&a, &b)
                        && let Some(difference) = m.checked_sub(*n)
                    {
                        std::mem::forget((a, b));
                        return Ok(Val::Int(difference));
                    }
                    aside(move || {
                        let (a, b) =
                            (run.m.to_num(a.into(), spans[0])?, run.m.to_num(b.into(), spans[1])?);
                        Ok(Value::from(a.minus(&b).map_err(|error| error.at(span))?).into())
                    })
                })
                .with(shortcut)
            }
            Plain::IsZero { exp1 } => {
                let (a, place) = (self.operand(exp1)?, exp1.span);
                code(move |run, own| Ok(Val::Other(run.is_zero(&a, place, own)?.into())))
            }
            // The commonest test needs no boolean.
            Plain::If { exp1, exp2, exp3 }
                if let Some(syntax::Exp::Plain(Plain::IsZero { exp1 })) = exp1.exp.as_exp() =>
            {
                let (a, place) = (self.operand(exp1)?, exp1.span);
                let (then, otherwise) = (self.exp(exp2, is_tail)?, self.exp(exp3, is_tail)?);
                code(move |run, own| {
                    if run.is_zero(&a, place, own)? {
                        then.val(run, own)
                    } else {
                        otherwise.val(run, own)
                    }
                })
            }
            Plain::If { exp1, exp2, exp3 } => {
                self.choice([(exp1, exp2)], Some(exp3), Truth::Booleans, span, is_tail)?
            }
            Plain::Exercise(form) => match &**form {
                let_exercises::Plain::IntIf(IntIf([exp1, exp2, exp3])) => {
                    self.choice([(exp1, exp2)], Some(exp3), Truth::Integers, span, is_tail)?
                }
                let_exercises::Plain::Cond(cond) => {
                    let clauses = cond.clauses.iter().map(|(test, result)| (test, result));
                    self.choice(clauses, None, cond.truth, span, is_tail)?
                }
                let_exercises::Plain::Operation(form) => {
                    let operands =
                        form.operands.iter().map(|exp| Ok((self.operand(exp)?, exp.span)));
                    let (operands, operator, truth) =
                        (operands.collect::<Result<Box<[_]>>>()?, form.operator, form.truth);
                    code(move |run, own| {
                        let mut values = Operands::new();
                        for (operand, _) in &operands {
                            values.push(operand.value(run, own)?);
                        }
                        operator
                            .apply(&values, &|index| operands[index].1, truth, run.m)
                            .map(Val::from)
                            .map_err(|error| error.at(span))
                    })
                }
            },
        })
    }

    /// `if` and `cond`.
    fn choice<'e>(
        &mut self,
        clauses: impl IntoIterator<Item = (&'e Exp, &'e Exp)>,
        otherwise: Option<&Exp>,
        truth: Truth,
        span: Span,
        is_tail: bool,
    ) -> Result<Code> {
        let clause = |(test, result): (&Exp, _)| {
            Ok((self.operand(test)?, test.span, self.exp(result, is_tail)?))
        };
        let clauses = clauses.into_iter().map(clause).collect::<Result<Box<[_]>>>()?;
        let otherwise = match otherwise {
            Some(exp) => self.exp(exp, is_tail)?,
            None => code(move |_, _| Err(cond::no_test_holds().at(span))),
        };
        Ok(code(move |run, own| {
            for (test, place, result) in &clauses {
                if truth.holds(test.value(run, own)?, *place, run.m)? {
                    return result.val(run, own);
                }
            }
            otherwise.val(run, own)
        }))
    }

    fn effect(&mut self, form: &Effect<NamelessRefs>, span: Span, is_tail: bool) -> Result<Code> {
        let placed = move |error: Error| error.at(span);
        Ok(match form {
            Effect::Newref { exp1 } => {
                let value = self.operand(exp1)?;
                code(move |run, own| {
                    let value = value.value(run, own)?;
                    run.m
                        .newref(value)
                        .map(|reference| Val::Other(Value::Ref(reference)))
                        .map_err(placed)
                })
            }
            Effect::Deref { exp1 } => {
                let (reference, place) = (self.operand(exp1)?, exp1.span);
                code(move |run, own| {
                    let reference = reference.value(run, own)?;
                    run.m.deref(run.m.to_ref(reference, place)?).map(Val::from).map_err(placed)
                })
            }
            Effect::Setref { exp1, exp2 } => {
                let (reference, place, value) =
                    (self.operand(exp1)?, exp1.span, self.operand(exp2)?);
                code(move |run, own| {
                    let reference = reference.value(run, own)?;
                    let (reference, value) =
                        (run.m.to_ref(reference, place)?, value.value(run, own)?);
                    run.m.setref(reference, value).map(|()| Val::Int(SETREF_VALUE)).map_err(placed)
                })
            }
            Effect::Begin { exp1, exps } => {
                let (mut effects, mut last) = (Vec::new(), exp1);
                for next in exps {
                    effects.push(self.operand(std::mem::replace(&mut last, next))?);
                }
                let last = self.exp(last, is_tail)?;
                code(move |run, own| {
                    effects.iter().try_for_each(|effect| effect.val(run, own).map(Val::release))?;
                    last.val(run, own)
                })
            }
        })
    }
}
