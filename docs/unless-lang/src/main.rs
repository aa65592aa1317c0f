//! LETREC with one more form: `unless test then a else b`.

use front::parse::{Input, Parsed, expression, keyword};
use front::{Form, Node, Production};
use language::{Language, source_files};
use machine::{Machine, Next, Step};
use nom::Parser;
use proc_lang::procedure::Procedures;

enum Exp {
    Letrec(letrec_lang::syntax::Exp<E>),
    Unless { test: Node<E>, exp1: Node<E>, exp2: Node<E> },
}

const UNLESS: Production = Production::new(
    "unless-lang",
    "unless-exp",
    "unless Expression then Expression else Expression",
    "unless e0 then e1 else e2 means if e0 then e2 else e1",
);

fn parse(input: Input<'_>) -> Parsed<'_, Exp> {
    match input.keyword() {
        "unless" => (expression, keyword("then"), expression, keyword("else"), expression)
            .map(|(test, _, exp1, _, exp2)| Exp::Unless { test, exp1, exp2 })
            .parse(input.advance()),
        _ => letrec_lang::syntax::parse.map(Exp::Letrec).parse(input),
    }
}

fn describe(exp: &Exp) -> Form<'_> {
    match exp {
        Exp::Letrec(exp) => exp.describe(),
        Exp::Unless { test, exp1, exp2 } => Form::new(&UNLESS).child(test).child(exp1).child(exp2),
    }
}

fn value_of<'e, Env: Procedures<E>>(exp: &'e Exp, env: &Env, m: &mut Machine) -> Step<'e, E, Env> {
    match exp {
        Exp::Letrec(exp) => letrec_lang::eval::value_of(exp, env, m),
        // clause: unless-exp
        Exp::Unless { test, exp1, exp2 } => {
            let val = m.value_of(test, env)?;
            Ok(Next::Tail(if m.to_bool(val, test.span)? { exp2 } else { exp1 }))
        }
    }
}

machine::tree!(struct E(Exp): parse, describe, value_of where Env: Procedures<E>);

fn main() -> std::process::ExitCode {
    let about = "LETREC with `unless`";
    let mut language = Language::stage::<E>("unless-lang", "unless", about, letrec_lang::add_to);
    language.grammar.add([UNLESS]);
    language.variants = letrec_lang::variants::all::<E>();
    language.add_sources(source_files!["main.rs"]);
    driver::main_after(letrec_lang::language(), language)
}
