//! Reading CPS-OUT.

use super::syntax::{Simple, SimpleExp, TfExp};
use front::lex::{Class, Scanned};
use front::parse::{self, Input, Parse, Parsed, comma_list, expression, identifier, keyword};
use front::parse::{number, parenthesized, until};
use front::{Cause, Error, Grammar, Wanted};
use nom::Parser;
use nom::sequence::separated_pair;
use proc_lang::exercises::multi_arg;
use proc_lang::syntax::Lambda;
use std::rc::Rc;

/// An identifier may end with `%` and digits, as the translator's own do.
pub(super) fn scan<'a>(text: &'a str, grammar: &Grammar) -> Scanned<'a, Class> {
    let (rest, class) = let_lang::scanner::scan(text, grammar)?;
    let digits = rest.strip_prefix('%').filter(|it| it.starts_with(|c: char| c.is_ascii_digit()));
    Ok(match digits.filter(|_| class == Class::Identifier) {
        Some(digits) => (digits.trim_start_matches(|c: char| c.is_ascii_digit()), class),
        None => (rest, class),
    })
}

fn two(input: Input<'_>) -> Parsed<'_, (Simple, Simple)> {
    parenthesized(separated_pair(expression, keyword(","), expression)).parse(input)
}

impl Parse for SimpleExp {
    fn parse(input: Input<'_>) -> Parsed<'_, SimpleExp> {
        let (class, rest) = (input.token().class, input.advance());
        let parameters = |input| multi_arg::parameters_under(input, multi_arg::EXERCISE.number);
        match class {
            Class::Number => number.map(SimpleExp::Const).parse(input),
            Class::Identifier => identifier.map(SimpleExp::Var).parse(input),
            Class::Keyword("-") => two.map(|(exp1, exp2)| SimpleExp::Diff(exp1, exp2)).parse(rest),
            Class::Keyword("zero?") => parenthesized(expression).map(SimpleExp::IsZero).parse(rest),
            Class::Keyword("+") => comma_list(expression).map(SimpleExp::Sum).parse(rest),
            Class::Keyword("proc") => (parameters, expression)
                .map(|(vars, body)| SimpleExp::Proc(Rc::new(Lambda { vars, body })))
                .parse(rest),
            Class::Keyword(
                word
                @ ("(" | "let" | "letrec" | "if" | "printk" | "newrefk" | "derefk" | "setrefk"),
            ) => {
                let what = if word == "(" { "a call".to_owned() } else { format!("`{word}`") };
                let message = format!("in CPS-OUT, {what} may stand only in tail position");
                let error = Error::syntax(input.token().span, message)
                    .with_label("this is an operand, and so must be simple")
                    .with_help("do this first, and use its result in a continuation; `translate` does that to a program of CPS-IN");
                parse::fail(error.because(Cause::Misplaced))
            }
            _ => input.wanted(&[Wanted::Expression]),
        }
    }
}

impl Parse for TfExp {
    fn parse(input: Input<'_>) -> Parsed<'_, TfExp> {
        let (word, rest) = (input.keyword(), input.advance());
        match word {
            "let" => (identifier, keyword("="), expression, keyword("in"), expression)
                .map(|(var, _, exp1, _, body)| TfExp::Let { var, exp1, body })
                .parse(rest),
            "letrec" => letrec_lang::exercises::letrec_exp.map(TfExp::Letrec).parse(input),
            "if" => (expression, keyword("then"), expression, keyword("else"), expression)
                .map(|(exp1, _, exp2, _, exp3)| TfExp::If { exp1, exp2, exp3 })
                .parse(rest),
            "(" => (expression, until(")", "an operand", expression))
                .map(|(rator, rands)| TfExp::Call { rator, rands, added: 0 })
                .parse(rest),
            "printk" => separated_pair(parenthesized(expression), keyword(";"), expression)
                .map(|(exp1, body)| TfExp::Printk { exp1, body })
                .parse(rest),
            "newrefk" => two.map(|(exp1, k)| TfExp::Newrefk { exp1, k }).parse(rest),
            "derefk" => two.map(|(exp1, k)| TfExp::Derefk { exp1, k }).parse(rest),
            "setrefk" => separated_pair(two, keyword(";"), expression)
                .map(|((exp1, exp2), body)| TfExp::Setrefk { exp1, exp2, body })
                .parse(rest),
            _ => expression.map(TfExp::Simple).parse(input),
        }
    }
}
