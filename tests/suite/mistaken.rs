//! An interpreter of EXPLICIT-REFS that makes one of the mistakes that readers make.

use crosscheck::{Interpreter, Reply};
use front::tree::Field;
use front::{Phrase, Source};
use language::Session;
use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mistake {
    None,
    LetLeaks,
    OuterBindingWins,
    RightSideSeesItself,
    LetIsLazy,
    BothBranches,
    AnyTestWillDo,
    BooleansSubtract,
    ZeroOfAnything,
    UnboundIsZero,
    NoNegativeResult,
    SignIsDropped,
    NegativeIsZero,
    DynamicScope,
    CallerFillsGaps,
    OperandInClosure,
    ParameterLeaks,
    NumberIsCallable,
    LetrecIsLet,
    LetrecIsDynamic,
    OnlyEarlierProcedures,
    RightToLeft,
    OperandBeforeOperator,
    ValueBeforeReference,
    OneLocation,
    NumberIsReference,
}

use Mistake as M;

/// Each mistake, with the first stage that can show it.
#[rustfmt::skip]
pub(crate) const MISTAKES: [(&str, &[Mistake]); 4] = [
    ("let-lang", &[
        M::LetLeaks, M::OuterBindingWins, M::RightSideSeesItself, M::LetIsLazy, M::BothBranches,
        M::AnyTestWillDo, M::BooleansSubtract, M::ZeroOfAnything, M::UnboundIsZero,
        M::NoNegativeResult, M::SignIsDropped, M::NegativeIsZero,
    ]),
    ("proc-lang", &[M::DynamicScope, M::CallerFillsGaps, M::OperandInClosure, M::ParameterLeaks, M::NumberIsCallable]),
    ("letrec-lang", &[M::LetrecIsLet, M::LetrecIsDynamic]),
    ("explicit-refs", &[
        M::OnlyEarlierProcedures, M::RightToLeft, M::OperandBeforeOperator, M::ValueBeforeReference,
        M::OneLocation, M::NumberIsReference,
    ]),
];

pub(crate) struct Mistaken(pub(crate) Session, pub(crate) Mistake);

impl Interpreter for Mistaken {
    fn run(&mut self, program: &str, _: Duration) -> front::Result<Reply> {
        let tree = self.0.parse(&Source::new("program", program))?;
        let mut run = Run { mistake: self.1, store: Vec::new(), depth: 0 };
        // What a right interpreter is free to choose is chosen otherwise than in ours.
        let initial = ["x", "a", "b", "f", "n"].map(|name| (name, Rc::new(Val::Num(99).into())));
        Ok(match run.value_of(&*tree, &mut initial.to_vec()) {
            Some(Val::Num(n)) => Reply::Output(format!("Num ({n})\n")),
            Some(Val::Bool(truth)) => Reply::Output(format!("Bool {truth}\n")),
            Some(_) => Reply::Output("something else\n".into()),
            None => Reply::Error("it failed".into()),
        })
    }
}

type Env<'e> = Vec<(&'static str, Rc<RefCell<Val<'e>>>)>;

#[derive(Clone)]
enum Val<'e> {
    Num(i32),
    Bool(bool),
    Ref(usize),
    Proc(&'static str, &'e dyn Phrase, Option<Env<'e>>),
    Thunk(&'e dyn Phrase, Env<'e>),
}

struct Run<'e> {
    mistake: Mistake,
    store: Vec<Val<'e>>,
    depth: usize,
}

fn with<'e>(env: &Env<'e>, name: &'static str, val: Val<'e>) -> Env<'e> {
    [&env[..], &[(name, Rc::new(val.into()))]].concat()
}

impl<'e> Run<'e> {
    fn value_of(&mut self, exp: &'e dyn Phrase, env: &mut Env<'e>) -> Option<Val<'e>> {
        self.depth = Some(self.depth + 1).filter(|depth| *depth < 300)?;
        let val = self.clause(exp, env)?;
        self.depth -= 1;
        Some(val)
    }

    /// Two operands, the second first if the mistake is `swapped`.
    fn both(
        &mut self,
        e: &[&'e dyn Phrase],
        env: &mut Env<'e>,
        swapped: M,
    ) -> Option<[Val<'e>; 2]> {
        if self.mistake == swapped {
            let second = self.value_of(e[1], env)?;
            return Some([self.value_of(e[0], env)?, second]);
        }
        Some([self.value_of(e[0], env)?, self.value_of(e[1], env)?])
    }

    fn clause(&mut self, exp: &'e dyn Phrase, env: &mut Env<'e>) -> Option<Val<'e>> {
        let (form, m) = (exp.form(), self.mistake);
        let (e, leaves) = (form.children(), form.leaves());
        let name = |field: &&Field| match field {
            Field::Name(it) | Field::Variable(it) => Some(it.name.as_str()),
            _ => None,
        };
        let names: Vec<_> = leaves.iter().filter_map(name).collect();
        match form.production().name {
            "const-exp" => {
                let Field::Atom(digits) = leaves[0] else { return None };
                let n: i32 = digits.parse().ok()?;
                Some(Val::Num(if m == M::SignIsDropped { n.abs() } else { n }))
            }
            "var-exp" => {
                let mut found = env.iter().filter(|(name, _)| *name == names[0]);
                let found = if m == M::OuterBindingWins { found.next() } else { found.next_back() };
                match found.map(|(_, val)| val.borrow().clone()) {
                    Some(Val::Thunk(exp, mut env)) => self.value_of(exp, &mut env),
                    found => found.or((m == M::UnboundIsZero).then_some(Val::Num(0))),
                }
            }
            "diff-exp" => {
                let [a, b] = self.both(&e, env, M::RightToLeft)?.map(|val| match val {
                    Val::Num(n) => Some(n),
                    Val::Bool(truth) if m == M::BooleansSubtract => Some(truth.into()),
                    _ => None,
                });
                let n = a?.wrapping_sub(b?);
                Some(Val::Num(if m == M::NoNegativeResult { n.max(0) } else { n }))
            }
            "zero?-exp" => match self.value_of(e[0], env)? {
                Val::Num(n) => Some(Val::Bool(n == 0 || n < 0 && m == M::NegativeIsZero)),
                _ => (m == M::ZeroOfAnything).then_some(Val::Bool(false)),
            },
            "if-exp" => {
                let holds = match self.value_of(e[0], env)? {
                    Val::Bool(truth) => truth,
                    _ => (m == M::AnyTestWillDo).then_some(true)?,
                };
                if m == M::BothBranches {
                    self.value_of(e[if holds { 2 } else { 1 }], env)?;
                }
                self.value_of(e[if holds { 1 } else { 2 }], env)
            }
            "let-exp" if m == M::RightSideSeesItself => {
                let mut inner = with(env, names[0], Val::Num(0));
                let val = self.value_of(e[0], &mut inner)?;
                inner.last()?.1.replace(val);
                self.value_of(e[1], &mut inner)
            }
            "let-exp" => {
                let val = match m {
                    M::LetIsLazy => Val::Thunk(e[0], env.clone()),
                    _ => self.value_of(e[0], env)?,
                };
                let mut inner = with(env, names[0], val);
                if m == M::LetLeaks {
                    env.clone_from(&inner);
                }
                self.value_of(e[1], &mut inner)
            }
            "proc-exp" => {
                Some(Val::Proc(names[0], e[0], (m != M::DynamicScope).then(|| env.clone())))
            }
            "call-exp" => self.call(&e, env),
            "letrec-exp" => {
                let own = names.iter().step_by(2);
                let mut inner = own.fold(env.clone(), |env, name| with(&env, name, Val::Num(0)));
                for (index, declared) in names.chunks(2).enumerate() {
                    let saved = match m {
                        M::LetrecIsLet => Some(env.clone()),
                        M::LetrecIsDynamic => None,
                        M::OnlyEarlierProcedures => Some(inner[..=env.len() + index].to_vec()),
                        _ => Some(inner.clone()),
                    };
                    inner[env.len() + index].1.replace(Val::Proc(declared[1], e[index], saved));
                }
                self.value_of(*e.last()?, &mut inner)
            }
            "begin-exp" => e.iter().try_fold(Val::Num(0), |_, exp| self.value_of(*exp, env)),
            "newref-exp" => {
                let val = self.value_of(e[0], env)?;
                self.store.drain(..if m == M::OneLocation { self.store.len() } else { 0 });
                self.store.push(val);
                Some(Val::Ref(self.store.len() - 1))
            }
            "deref-exp" => match self.value_of(e[0], env)? {
                Val::Ref(location) => self.store.get(location).cloned(),
                Val::Num(n) if m == M::NumberIsReference => self.store.get(n as usize).cloned(),
                _ => None,
            },
            "setref-exp" => {
                let [Val::Ref(location), val] = self.both(&e, env, M::ValueBeforeReference)? else {
                    return None;
                };
                self.store[location] = val;
                Some(Val::Bool(true))
            }
            other => panic!("there is no clause for {other}"),
        }
    }

    fn call(&mut self, e: &[&'e dyn Phrase], env: &mut Env<'e>) -> Option<Val<'e>> {
        let m = self.mistake;
        let (rator, rand) = if m == M::OperandInClosure {
            let rator = self.value_of(e[0], env)?;
            let Val::Proc(_, _, Some(saved)) = &rator else { return None };
            let rand = self.value_of(e[1], &mut saved.clone())?;
            (rator, rand)
        } else {
            self.both(e, env, M::OperandBeforeOperator)?.into()
        };
        let Val::Proc(parameter, body, saved) = rator else {
            return Some(rator).filter(|_| m == M::NumberIsCallable);
        };
        let saved = match saved {
            Some(saved) if m == M::CallerFillsGaps => [env.clone(), saved].concat(),
            saved => saved.unwrap_or_else(|| env.clone()),
        };
        if m == M::ParameterLeaks {
            *env = with(env, parameter, rand.clone());
        }
        self.value_of(body, &mut with(&saved, parameter, rand))
    }
}
