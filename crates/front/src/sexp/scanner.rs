//! The tokens of S-expressions, as Racket has them.

use crate::Grammar;
use crate::lex::{self, Class, Scanned, plain};
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::{anychar, char, digit0, digit1, one_of, satisfy};
use nom::combinator::{opt, recognize};

/// The scanner of S-expressions. A `#lang` line counts as a comment, and a word that `grammar`
/// reserves as a keyword.
pub fn scan<'a>(text: &'a str, grammar: &Grammar) -> Scanned<'a, Class> {
    alt((
        anychar.map_opt(punctuation),
        |text| lex::line_comment(text, ";"),
        |text| lex::line_comment(text, "#lang "),
        |text| lex::line_comment(text, "#!/"),
        |text| lex::block_comment(text, "#|", "|#"),
        tag("#;").map(|_| Class::Keyword("#;")),
        string,
        recognize((tag("#\\"), anychar, opt(take_while1(is_in_atom)))).map(|_| Class::Identifier),
        take_while1(is_in_atom).map(|text| atom(text, grammar)),
    ))
    .parse(text)
}

fn punctuation(c: char) -> Option<Class> {
    let all = ["(", ")", "[", "]", "'"];
    all.into_iter().find(|mark| mark.starts_with(plain(c))).map(Class::Keyword)
}

pub(super) fn is_in_atom(c: char) -> bool {
    !lex::is_space(c) && !c.is_control() && !"()[]'\";".contains(plain(c))
}

pub(super) fn atom(text: &str, grammar: &Grammar) -> Class {
    match text {
        "." => Class::Keyword("."),
        "#t" | "#T" | "#true" => Class::Keyword("#t"),
        "#f" | "#F" | "#false" => Class::Keyword("#f"),
        _ if matches!(number(&lex::plain_text(text)), Ok(("", _))) => Class::Number,
        _ => grammar.keyword(&lex::plain_text(text)).map_or(Class::Identifier, Class::Keyword),
    }
}

fn number(text: &str) -> Scanned<'_> {
    let fraction = recognize((digit1, char('/'), digit1));
    let digits =
        alt((recognize((digit1, opt((char('.'), digit0)))), recognize((char('.'), digit1))));
    let decimal = recognize((digits, opt((one_of("eE"), opt(one_of("+-")), digit1))));
    let special = recognize((one_of("+-"), alt((tag("inf.0"), tag("nan.0")))));
    alt((special, recognize((opt(one_of("+-")), alt((fraction, decimal)))))).parse(text)
}

/// A string that opens with a straight quote may hold curly ones.
fn string(text: &str) -> Scanned<'_, Class> {
    let (inside, open) = satisfy(|c| plain(c) == '"')(text)?;
    let mut chars = inside.chars();
    while let Some(c) = chars.next() {
        if c == '\\' {
            chars.next();
        } else if c == '"' || open != '"' && plain(c) == '"' {
            return Ok((chars.as_str(), Class::String));
        }
    }
    Ok(("", Class::Unclosed("string")))
}

/// What a string token stands for.
pub(super) fn string_contents(token: &str) -> Result<String, String> {
    let mut chars = token.chars();
    chars.next();
    chars.next_back();
    let mut contents = String::new();
    while let Some(c) = chars.next() {
        if c != '\\' {
            contents.push(c);
            continue;
        }
        let escape = chars.as_str();
        let unknown = || {
            format!("unknown escape `\\{}` in this string", &escape[..escape.ceil_char_boundary(1)])
        };
        let mut code = |skip: usize, radix, longest| {
            let digits = escape[skip..].chars().take(longest).take_while(|c| c.is_digit(radix));
            let end = skip + digits.count();
            chars = escape[end..].chars();
            u32::from_str_radix(&escape[skip..end], radix).ok().and_then(char::from_u32)
        };
        let meant = match escape.chars().next() {
            Some('x') => code(1, 16, 2),
            Some('u') => code(1, 16, 4),
            Some('U') => code(1, 16, 8),
            Some('0'..='7') => code(0, 8, 3),
            _ => match chars.next() {
                Some('\n') => continue,
                letter => letter.and_then(escaped),
            },
        };
        contents.push(meant.ok_or_else(unknown)?);
    }
    Ok(contents)
}

fn escaped(letter: char) -> Option<char> {
    Some(match plain(letter) {
        'a' => '\x07',
        'b' => '\x08',
        't' => '\t',
        'n' => '\n',
        'v' => '\x0b',
        'f' => '\x0c',
        'r' => '\r',
        'e' => '\x1b',
        itself @ ('"' | '\'' | '\\') => itself,
        _ => return None,
    })
}
