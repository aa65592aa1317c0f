//! The meaning of statements: the book's `result-of`.

use super::syntax::{Not, Statement};
use crate::environment::{Env, Variables};
use crate::store::{Content, Location, Mark};
use front::{Error, ErrorKind, Node, Result, abridged};
use machine::Next::{Done, Tail, TailIn};
use machine::{Eval, Machine, Step};
use values::{Environment, Integer, Value};

impl<E: Variables> Eval<Env> for Statement<E> {
    fn step<'e>(&'e self, env: &Env, m: &mut Machine) -> Step<'e, Self, Env> {
        match self {
            // clause: assign-statement
            Self::Assign { var, exp1 } => env.assignable(var)?.set(m.value_of(exp1, env)?),
            // clause: print-statement
            Self::Print { exp1 } => {
                let val1 = m.value_of(exp1, env)?;
                m.print(&val1)?;
            }
            // clause: block-statement
            Self::Block { stmts } => {
                for stmt in stmts {
                    m.value_of(stmt, env)?;
                }
            }
            // clause: if-statement
            Self::If { test, stmt1, stmt2 } => {
                return Ok(Tail(if holds(test, env, m)? { stmt1 } else { stmt2 }));
            }
            // clause: while-statement
            Self::While { test, body } => repeat(test, body, env, m)?,
            // clause: var-statement
            Self::Var { vars, body } => {
                let empty = || Location::holding(Content::empty());
                let env =
                    vars.iter().fold(env.clone(), |env, var| env.extend_at(var.name, empty()));
                return Ok(TailIn(body, env));
            }
            // clause: read-statement
            Self::Read { var } => env.assignable(var)?.set(read(m)?),
            // clause: do-while-statement
            Self::Do { body, test } => {
                m.value_of(body, env)?;
                repeat(test, body, env, m)?;
            }
            // clause: var-init-statement
            Self::VarInit { vars, exps, body } => {
                return Ok(TailIn(body, env.extend_all(vars, m.values_of(exps, env)?.into_iter())));
            }
        }
        Ok(Done(DONE.with(Value::clone)))
    }
}

thread_local! {
    /// What the views show for a statement's value.
    static DONE: Value = Value::from_datum(Mark("done"));
}

fn holds<E: Variables>(test: &Node<E>, env: &Env, m: &mut Machine) -> Result<bool> {
    let val = m.value_of(test, env)?;
    m.to_bool(val, test.span)
}

// clause: while-statement, do-while-statement
/// Each turn counts as a call, so that the limits and Ctrl-C can end a loop.
fn repeat<E: Variables>(
    test: &Node<E>,
    body: &Node<Statement<E>>,
    env: &Env,
    m: &mut Machine,
) -> Result<()> {
    while holds(test, env, m)? {
        m.count_call()?;
        m.value_of(body, env)?;
    }
    Ok(())
}

/// The next integer of the input.
pub fn read(m: &mut Machine) -> Result<Value> {
    let word = m.read_word()?;
    let number = word.as_ref().and_then(|word| word.parse::<Integer>().ok());
    number.filter(|n| *n >= 0.into()).map(Value::from).ok_or_else(|| {
        let found =
            word.map_or("the end of the input".into(), |word| format!("`{}`", abridged(&word)));
        Error::new(
            ErrorKind::Runtime,
            format!("`read` expected an integer from 0 up, found {found}"),
        )
    })
}

impl<E: Variables> Not<E> {
    // clause: not-exp
    pub(crate) fn value_of(&self, env: &Env, m: &mut Machine) -> Result<Value> {
        Ok((!holds(&self.0, env, m)?).into())
    }
}
