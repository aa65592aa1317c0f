//! Rust functions from terms to terms are macros: `cargo run -p mupl-lang --example macros`.

use mupl_lang::term::{Term, add, constant, mlet, multiply, var};

fn double(e: Term) -> Term {
    multiply(e, constant(2))
}

/// The loop runs in Rust, before the program does. The interpreter sees only `multiply`.
fn product(factors: &[Term]) -> Term {
    factors.iter().cloned().rfold(constant(1), |rest, factor| multiply(factor, rest))
}

/// Each binding sees those before it.
fn mlet_star(bindings: &[(&str, Term)], body: Term) -> Term {
    bindings.iter().rfold(body, |body, (name, e)| mlet(name, e.clone(), body))
}

/// Meant to be `2 × e1 + e2`. But `e2` lands in the scope of `x`, which captures any `x` in it.
fn twice_plus(e1: Term, e2: Term) -> Term {
    mlet("x", e1, add(add(var("x"), var("x")), e2))
}

/// Each example's title, its expansion, and the value of that.
fn transcript() -> mupl_lang::Result<String> {
    let steps = [("a", constant(1)), ("b", add(var("a"), constant(1)))];
    let plus_100_as = |name| mlet(name, constant(100), twice_plus(constant(1), var(name)));
    let examples = [
        ("double", double(constant(21))),
        ("product", product(&[constant(2), constant(3), constant(7)])),
        ("sequential mlet", mlet_star(&steps, add(var("a"), var("b")))),
        ("twice 1, plus y", plus_100_as("y")),
        ("twice 1, plus x, which the macro captures", plus_100_as("x")),
    ];
    let shown =
        |(title, term): &(&str, Term)| Ok(format!("{title}\n  {term}\n  {}\n", term.eval()?));
    examples.iter().map(shown).collect()
}

fn main() -> mupl_lang::Result<()> {
    print!("{}", transcript()?);
    Ok(())
}

#[test]
fn only_the_last_macro_goes_wrong() -> mupl_lang::Result<()> {
    let transcript = transcript()?;
    let values: Vec<&str> = transcript.lines().skip(2).step_by(3).map(str::trim).collect();
    assert_eq!(values, ["(const 42)", "(const 42)", "(const 3)", "(const 102)", "(const 3)"]);
    Ok(())
}
