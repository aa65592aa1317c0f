//! The meaning of ml-let: LET's clauses, and one more for `read`.

use crate::syntax::Exp;
use front::{Error, ErrorKind, Result, abridged, lex};
use machine::{Eval, Machine, Next, Step};
use values::{Environment, Integer};

impl<Env: Environment> Eval<Env> for Exp {
    fn step<'e>(&'e self, env: &Env, m: &mut Machine) -> Step<'e, Exp, Env> {
        match self {
            Exp::Let(_, exp) => let_lang::eval::value_of(exp, env, m),
            // clause: read-exp
            Exp::Read => Ok(Next::Done(read(m)?.into())),
        }
    }
}

// clause: read-exp
fn read(m: &mut Machine) -> Result<Integer> {
    let found = |what: &str| {
        Error::new(ErrorKind::Runtime, format!("`read` expected an integer, found {what}"))
            .with_help("`read` takes integers, separated by white space, from standard input")
    };
    let word = m.read_word()?.ok_or_else(|| found("the end of the input"))?;
    let digits = lex::plain_text(word.trim_matches(lex::is_space));
    digits.parse().map_err(|_| found(&format!("`{}`", abridged(&word).escape_debug())))
}
