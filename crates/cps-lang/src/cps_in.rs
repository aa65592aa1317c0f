//! CPS-IN (sections 6.3, 6.4): LETREC with any number of parameters and procedures, and a sum.

use explicit_refs::syntax::{Effect, Exp as Refs};
use front::parse::{Input, Parse, Parsed, comma_list, expression, parenthesized};
use front::{Describe, Form, Node, Production};
use language::Language;
use letrec_lang::exercises::{letrec_args, mutual};
use nom::Parser;
use proc_lang::exercises::multi_arg;

/// A CPS-IN expression.
pub(crate) enum Exp {
    Letrec(letrec_lang::syntax::Exp<Exp>),
    /// `+(exp, ...)`
    Sum(Vec<Node<Exp>>),
    /// `print(exp1)`
    Print(Node<Exp>),
    /// `newref`, `deref` or `setref`
    Effect(Effect<Exp>),
}

/// Each rule is the translator's. To name some operands is to give each that is not simple a
/// continuation that binds it, from the left.
#[track_caller]
const fn form(name: &'static str, text: &'static str, rule: &'static str) -> Production {
    Production::new("section 6.3", name, text, rule)
}

const SUM: Production = form("sum-exp", "+({Expression}*(,))", "name each e, then (K +(s, ...))");

#[rustfmt::skip]
const FORMS: [Production; 10] = [
    form("const-exp", "Number", "(K n)"),
    form("var-exp", "Identifier", "(K x)"),
    form("diff-exp", "-(Expression, Expression)", "name e1 and e2, then (K -(s1, s2))"),
    form("zero?-exp", "zero?(Expression)", "name e, then (K zero?(s))"),
    form("if-exp", "if Expression then Expression else Expression", "name e1, then if s1 then T(e2, K) else T(e3, K)"),
    form("let-exp", "let Identifier = Expression in Expression", "name e1, then let x = s1 in T(e2, K)"),
    form("proc-exp", "proc ({Identifier}*) Expression", "(K proc (x ... k%00) T(e, k%00))"),
    form("call-exp", "(Expression {Expression}*)", "name each e, then (s0 s1 ... K)"),
    form("letrec-exp", "letrec {Identifier({Identifier}*) = Expression}* in Expression", "letrec f(x ... k%00) = T(e1, k%00) ... in T(e, K)"),
    SUM,
];

#[track_caller]
const fn effect(name: &'static str, text: &'static str, rule: &'static str) -> Production {
    Production::new("section 6.4", name, text, rule)
}

const PRINT: Production =
    effect("print-exp", "print(Expression)", "name e, then printk(s); (K 38)");

#[rustfmt::skip]
const EFFECTS: [Production; 4] = [
    PRINT,
    effect("newref-exp", "newref(Expression)", "name e, then newrefk(s, K)"),
    effect("deref-exp", "deref(Expression)", "name e, then derefk(s, K)"),
    effect("setref-exp", "setref(Expression, Expression)", "name e1 and e2, then setrefk(s1, s2); (K 23)"),
];

/// Makes CPS-IN of LETREC.
pub(crate) fn amend(language: &mut Language) {
    for exercise in [multi_arg::EXERCISE, letrec_args::EXERCISE, mutual::EXERCISE] {
        language.build_in(exercise);
    }
    language.grammar.add(FORMS);
}

pub(crate) fn add_effects(language: &mut Language) {
    language.values.push("references");
    language.grammar.add(EFFECTS);
}

impl Parse for Exp {
    fn parse(input: Input<'_>) -> Parsed<'_, Exp> {
        match input.keyword() {
            "+" => comma_list(expression).map(Exp::Sum).parse(input.advance()),
            "print" => parenthesized(expression).map(Exp::Print).parse(input.advance()),
            _ => explicit_refs::syntax::parse(input).map(|(rest, exp)| match exp {
                Refs::Letrec(exp) => (rest, Exp::Letrec(exp)),
                Refs::Effect(exp) => (rest, Exp::Effect(exp)),
            }),
        }
    }
}

impl Describe for Exp {
    fn describe(&self) -> Form<'_> {
        match self {
            Exp::Letrec(exp) => exp.describe(),
            Exp::Sum(exps) => Form::new(&SUM).repeat(exps, Form::child),
            Exp::Print(exp1) => Form::new(&PRINT).child(exp1),
            Exp::Effect(exp) => exp.describe(),
        }
    }
}
