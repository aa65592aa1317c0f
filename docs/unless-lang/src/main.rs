//! LETREC with one more form: `unless test then a else b`.

use front::parse::{Input, Parse, Parsed, expression, keyword};
use front::{Describe, Form, Node, Production, Result};
use machine::{Eval, Machine, Next};
use nom::Parser;
use proc_lang::procedure::Procedures;

enum Exp {
    Letrec(letrec_lang::syntax::Exp<Exp>),
    Unless { test: Node<Exp>, exp1: Node<Exp>, exp2: Node<Exp> },
}

const UNLESS: Production = Production::new(
    "unless-lang",
    "unless-exp",
    "unless Expression then Expression else Expression",
    "unless e0 then e1 else e2 means if e0 then e2 else e1",
);

impl Parse for Exp {
    fn parse(input: Input<'_>) -> Parsed<'_, Exp> {
        match input.keyword() {
            "unless" => (expression, keyword("then"), expression, keyword("else"), expression)
                .map(|(test, _, exp1, _, exp2)| Exp::Unless { test, exp1, exp2 })
                .parse(input.advance()),
            _ => letrec_lang::syntax::parse.map(Exp::Letrec).parse(input),
        }
    }
}

impl Describe for Exp {
    fn describe(&self) -> Form<'_> {
        match self {
            Exp::Letrec(exp) => exp.describe(),
            Exp::Unless { test, exp1, exp2 } => {
                Form::new(&UNLESS).child(test).child(exp1).child(exp2)
            }
        }
    }
}

impl<Env: Procedures<Exp>> Eval<Env> for Exp {
    fn step<'e>(&'e self, env: &Env, m: &mut Machine) -> Result<Next<'e, Exp, Env>> {
        match self {
            Exp::Letrec(exp) => letrec_lang::eval::value_of(exp, env, m),
            Exp::Unless { test, exp1, exp2 } => {
                let val = m.value_of(test, env)?;
                Ok(Next::Tail(if m.to_bool(val, test.span)? { exp2 } else { exp1 }))
            }
        }
    }
}

fn main() -> std::process::ExitCode {
    let about = "LETREC with `unless`";
    let mut language = letrec_lang::language().next_stage::<Exp>("unless-lang", "unless", about);
    language.grammar.add([UNLESS]);
    language.variants = letrec_lang::variants::all::<Exp>();
    driver::main(language)
}
