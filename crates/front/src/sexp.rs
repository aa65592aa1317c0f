//! The one reader of S-expressions: for test lists, and for languages that are written in them.

mod racket;
mod scanner;

pub use scanner::scan;

use crate::lex::{self, Class};
use crate::parse::{self, Input, Parsed, fail};
use crate::{Cause, Error, Grammar, Identifier, Name, Result, Source, Span, Wanted, abridged};
use resources::Deep;

/// An S-expression and its place.
pub struct Sexp {
    /// Where it stands in the source.
    pub span: Span,
    /// What it is.
    pub datum: Datum,
}

/// The kinds of S-expression. `'x` is read as `(quote x)`.
pub enum Datum {
    /// An integer, a fraction or a decimal, in plain characters.
    Number(Box<str>),
    /// `#t` or `#f`.
    Boolean(bool),
    /// A symbol.
    Symbol(Name),
    /// A string, its escapes undone.
    String(Box<str>),
    /// `(a b c)`, or with a tail `(a b . c)`.
    List(Deep<Vec<Sexp>>, Option<Box<Deep<Sexp>>>),
}

impl Sexp {
    /// Its items, if it is a list without a tail.
    pub fn list(&self) -> Option<&[Sexp]> {
        if let Datum::List(items, None) = &self.datum { Some(items) } else { None }
    }

    /// Its name, if it is a symbol.
    pub fn symbol(&self) -> Option<Name> {
        if let Datum::Symbol(name) = self.datum { Some(name) } else { None }
    }

    /// Its name and place, if it is a symbol.
    pub fn identifier(&self) -> Option<Identifier> {
        self.symbol().map(|name| Identifier { name, span: self.span })
    }

    /// How a message speaks of it.
    pub fn described(&self) -> String {
        match &self.datum {
            Datum::Number(digits) => format!("the number `{}`", abridged(digits)),
            Datum::Boolean(truth) => format!("`{}`", if *truth { "#t" } else { "#f" }),
            Datum::Symbol(name) => format!("`{}`", abridged(name.as_str())),
            Datum::String(text) => format!("the string {:?}", abridged(text)),
            Datum::List(items, _) if items.is_empty() => "`()`".to_owned(),
            Datum::List(_, None) => "a list".to_owned(),
            Datum::List(_, Some(_)) => "a dotted list".to_owned(),
        }
    }

    /// The error for finding it where `what` should have been.
    #[cold]
    pub fn is_not(&self, what: &str) -> Error {
        Error::syntax(self.span, format!("expected {what}, found {}", self.described()))
            .with_label(format!("expected {what}"))
            .because(Cause::Expected(Vec::new()))
    }

    /// The same, for what the hints know of.
    #[doc(hidden)]
    #[cold]
    pub fn is_not_the(&self, wanted: Wanted) -> Error {
        self.is_not(&wanted.to_string()).because(Cause::Expected(vec![wanted]))
    }
}

/// Every S-expression of `source`.
pub fn read_all(source: &Source) -> Result<Vec<Sexp>> {
    read_in(source, &Grammar::new(scan))
}

/// The same, with the aliases of `grammar`.
pub fn read_program(source: &Source, grammar: &Grammar) -> Result<Vec<Sexp>> {
    read_in(source, &grammar.bare())
}

/// Every S-expression of a file of Racket, which has more notations than our languages do.
///
/// A character or keyword is read as a symbol. Whatever else starts with a mark is read as a list
/// with a symbol for it in front: `(quasiquote x)`, `(#rx "a*")`, or for a vector `(# 1 2)`.
pub fn read_racket(source: &Source) -> Result<Vec<Sexp>> {
    let mut grammar = Grammar::new(racket::scan);
    grammar.switch_on(racket::INFIX_DOTS);
    read_in(source, &grammar)
}

fn read_in(source: &Source, grammar: &Grammar) -> Result<Vec<Sexp>> {
    parse::whole(source, grammar, |input| {
        let (rest, all) = items(input)?;
        match rest.keyword() {
            "" => Ok((rest, all)),
            word => fail(Error::syntax(rest.token().span, format!("unexpected `{word}`"))),
        }
    })
}

/// One S-expression, and any that are commented out after it.
pub fn one(input: Input<'_>) -> Parsed<'_, Sexp> {
    let (rest, sexp) = sexp(input)?;
    Ok((skip_commented(rest)?.0, sexp))
}

fn sexp(input: Input<'_>) -> Parsed<'_, Sexp> {
    let (input, ()) = skip_commented(input)?;
    let holds_more =
        matches!(input.keyword(), "(" | "[" | "{") || racket::mark(input.keyword()).is_some();
    let (rest, datum) = if holds_more { parse::nested(input, datum) } else { datum(input) }?;
    Ok((rest, Sexp { span: rest.span_from(input), datum }))
}

fn datum(input: Input<'_>) -> Parsed<'_, Datum> {
    let (token, text) = (input.token(), input.text());
    let atom = match token.class {
        Class::Keyword("(") => return list(input.advance(), ")"),
        Class::Keyword("[") => return list(input.advance(), "]"),
        Class::Keyword("{") => return list(input.advance(), "}"),
        Class::Keyword(mark) if let Some(name) = racket::mark(mark) => {
            let (rest, marked) = sexp(input.advance())?;
            return Ok((rest, racket::marked(name, token.span, marked)));
        }
        Class::Keyword(truth @ ("#t" | "#f")) => Datum::Boolean(truth == "#t"),
        Class::Number => Datum::Number(racket::in_decimal(&lex::plain_text(text)).into()),
        Class::Keyword(word) if word.starts_with(char::is_alphabetic) => {
            Datum::Symbol(Name::new(word))
        }
        Class::Identifier => Datum::Symbol(Name::new(&lex::plain_text(text))),
        Class::String if let Some(lines) = racket::here_string(text) => Datum::String(lines.into()),
        Class::String => match scanner::string_contents(text) {
            Ok(contents) => Datum::String(contents.into()),
            Err(message) => return fail(Error::syntax(token.span, message)),
        },
        _ => return input.wanted(&[Wanted::Expression]),
    };
    Ok((input.advance(), atom))
}

fn list<'a>(input: Input<'a>, close: &'static str) -> Parsed<'a, Datum> {
    let (mut input, mut items) = items(input)?;
    let mut tail = None;
    if input.keyword() == "." && !items.is_empty() {
        let (rest, last) = one(input.advance())?;
        if rest.keyword() == "." && rest.grammar().has(racket::INFIX_DOTS) {
            let (rest, after) = self::items(rest.advance())?;
            items.insert(0, last);
            items.extend(after);
            input = rest;
        } else {
            (input, tail) = (rest, Some(Box::new(Deep::new(last))));
        }
    }
    let (rest, ()) = parse::keyword(close)(input)?;
    Ok((rest, Datum::List(Deep::new(items), tail)))
}

fn items(mut input: Input<'_>) -> Parsed<'_, Vec<Sexp>> {
    let mut items = Vec::new();
    loop {
        input = skip_commented(input)?.0;
        if matches!(input.token().class, Class::End | Class::Keyword(")" | "]" | "}" | ".")) {
            return Ok((input, items));
        }
        let (rest, item) = sexp(input)?;
        input = parse::push(&mut items, item, rest)?.0;
    }
}

/// `#;` comments out the S-expression after it.
fn skip_commented(mut input: Input<'_>) -> Parsed<'_, ()> {
    while input.keyword() == "#;" {
        input = parse::nested(input, |input| sexp(input.advance()))?.0;
    }
    Ok((input, ()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(sexp: &Sexp) -> String {
        match &sexp.datum {
            Datum::Number(digits) => format!("n:{digits}"),
            Datum::Boolean(truth) => truth.to_string(),
            Datum::Symbol(name) => name.to_string(),
            Datum::String(text) => format!("{text:?}"),
            Datum::List(items, tail) => {
                let tail = tail.iter().map(|tail| format!(". {}", shown(tail)));
                format!("({})", items.iter().map(shown).chain(tail).collect::<Vec<_>>().join(" "))
            }
        }
    }

    fn read(text: &str) -> Result<String> {
        let all = read_all(&Source::new("test", text))?;
        Ok(all.iter().map(shown).collect::<Vec<_>>().join(" "))
    }

    #[test]
    fn reads_what_scheme_reads() {
        for (text, expected) in [
            ("(a [1 . -2/3] #t #false)", "(a (n:1 . n:-2/3) true false)"),
            ("1.5e3 .5 +7 + - 1+ 1/ ...", "n:1.5e3 n:.5 n:+7 + - 1+ 1/ ..."),
            ("#lang eopl\n'x ; rest\n#| a #| b |# |# #;(y) #; #; 1 2 z", "(quote x) z"),
            (r#""a\n\"b\" \x41;\u03bb\101""#, r#""a\n\"b\" A;λA""#),
            ("\"one \\\ntwo\"", "\"one two\""),
            ("‘(“a” −1 \"“b”\")", "(quote (\"a\" n:-1 \"“b”\"))"),
        ] {
            assert_eq!(read(text).expect(text), expected);
        }
    }

    #[test]
    fn reads_all_of_rackets_notation_in_a_test_file() {
        for (text, expected) in [
            (
                "`(a ,b ,@c) #`(#,d #'e)",
                "(quasiquote (a (unquote b) (unquote-splicing c))) (quasisyntax ((unsyntax d) (syntax e)))",
            ),
            ("(#\\( #\\) #\\; #\\\" #\\space #\\a)", "(#\\( #\\) #\\; #\\\" #\\space #\\a)"),
            (
                "#(1 2) #2(0) #s(p 1) #hash((a . 1)) #&b",
                "(# n:1 n:2) (# n:0) (#s p n:1) (#hash (a . n:1)) (#& b)",
            ),
            (
                r#"(f #:key #rx"[(;]\\." #px#"a" #"b")"#,
                r#"(f #:key (#rx "[(;]\\.") (#rx "a") (#bytes "b"))"#,
            ),
            ("(a #<<END\nx ; \"y\n END\nEND\n1)", r#"(a "x ; \"y\n END" n:1)"#),
            ("{a |b ) c|d e\\(f} (1 . < . 2)", "(a |b ) c|d e\\(f) (< n:1 n:2)"),
            ("#x1F #b-11 #!eof #0=(a) #ci b", "n:31 n:-3 #!eof (#label (a)) (#case b)"),
        ] {
            let all = read_racket(&Source::new("test", text)).expect(text);
            assert_eq!(all.iter().map(shown).collect::<Vec<_>>().join(" "), expected);
        }
    }

    #[test]
    fn only_racket_has_infix_dots() {
        assert_eq!(read("(1 . < . 2)").expect_err("two dots").message(), "expected `)`, found `.`");
    }

    #[test]
    fn refuses_what_is_not_closed_or_not_open() {
        for (text, unfinished) in
            [("(a", true), ("\"a", true), ("#| a", true), ("'", true), ("(a]", false), (")", false)]
        {
            assert_eq!(read(text).expect_err(text).is_unfinished(), unfinished, "{text}");
        }
    }
}
