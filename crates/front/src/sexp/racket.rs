//! The notations that Racket has beyond those of our languages. Test files are written in it.

use super::{Datum, Sexp, scanner};
use crate::lex::{self, Class, Scanned, plain};
use crate::{Grammar, Name, Span};
use nom::Parser;
use nom::character::complete::{char, digit1};
use nom::combinator::recognize;
use resources::Deep;

/// The switch by which `(a . < . b)` is `(< a b)`. No language has it, since scopes and hints count
/// on a tree being in the order of its text.
pub(super) const INFIX_DOTS: &str = "infix dots";

/// Each mark that stands before a datum, the longer of two alike first, and the symbol for it.
const MARKS: [(&str, &str); 11] = [
    ("'", "quote"),
    ("`", "quasiquote"),
    (",@", "unquote-splicing"),
    (",", "unquote"),
    ("#'", "syntax"),
    ("#`", "quasisyntax"),
    ("#,@", "unsyntax-splicing"),
    ("#,", "unsyntax"),
    ("#&", "#&"),
    ("#ci", "#case"),
    ("#cs", "#case"),
];

/// The marks that are known by what follows them.
const JOINED: [&str; 6] = ["#", "#s", "#hash", "#rx", "#bytes", "#label"];

/// The symbol for `keyword`, if it is a mark.
pub(super) fn mark(keyword: &'static str) -> Option<&'static str> {
    let named = MARKS.iter().find(|(mark, _)| *mark == keyword).map(|(_, name)| *name);
    named.or(JOINED.contains(&keyword).then_some(keyword))
}

/// The list for `datum` with the mark `name`, which stands at `span`.
pub(super) fn marked(name: &str, span: Span, datum: Sexp) -> Datum {
    let mut items = vec![Sexp { span, datum: Datum::Symbol(Name::new(name)) }];
    match datum.datum {
        Datum::List(inner, None) if matches!(name, "#" | "#s" | "#hash") => {
            items.extend(inner.into_inner())
        }
        _ => items.push(datum),
    }
    Datum::List(Deep::new(items), None)
}

/// The scanner of Racket's tokens. Those that our languages have too go to [`scanner::scan`].
pub(super) fn scan<'a>(text: &'a str, grammar: &Grammar) -> Scanned<'a, Class> {
    let keyword = |length: usize, word| Ok((&text[length..], Class::Keyword(word)));
    // These come first, lest each of a long run of them be measured as the start of one atom.
    if let Some((mark, _)) = MARKS.iter().find(|(mark, _)| text.starts_with(mark)) {
        return keyword(mark.len(), mark);
    }
    if let Ok((rest, _)) = label(text) {
        return Ok((rest, Class::Keyword("#label")));
    }
    let is_comment = ["#|", "#;", "#lang ", "#!/"].iter().any(|start| text.starts_with(start));
    let (atom, after) = text.split_at(if is_comment { 0 } else { atom_length(text) });
    match text.chars().next().map(plain) {
        Some('{') => keyword(1, "{"),
        Some('}') => keyword(1, "}"),
        _ if text.starts_with("#<<") => Ok(match here_string_parts(text) {
            Some((_, rest)) => (rest, Class::String),
            None => ("", Class::Unclosed("here-string")),
        }),
        _ if text.starts_with("#! ") => lex::line_comment(text, "#!"),
        _ if atom.is_empty() && text.starts_with(scanner::is_in_atom) && !is_comment => {
            Ok(("", Class::Unclosed("`|`")))
        }
        _ if atom.is_empty() => scanner::scan(text, grammar),
        Some('#') if let Some(mark) = joined(atom, after) => keyword(atom.len(), mark),
        Some('#') if in_decimal(atom) != atom => Ok((after, Class::Number)),
        _ => Ok((after, scanner::atom(atom, grammar))),
    }
}

/// The label that a shared datum has, such as `#0=`.
fn label(text: &str) -> Scanned<'_> {
    recognize((char('#'), digit1, char('='))).parse(text)
}

/// The mark that `atom`, which starts with `#`, is when `after` follows it.
fn joined(atom: &str, after: &str) -> Option<&'static str> {
    let kind = atom[1..].trim_end_matches(|c: char| c.is_ascii_digit());
    match (kind, after.chars().next()) {
        ("" | "fl" | "fx", Some('(' | '[' | '{')) => Some("#"),
        ("s", Some('(' | '[' | '{')) => Some("#s"),
        (_, Some('(' | '[' | '{')) if kind.starts_with("hash") => Some("#hash"),
        ("rx" | "px" | "rx#" | "px#", Some('"')) => Some("#rx"),
        ("", Some('"')) => Some("#bytes"),
        _ => None,
    }
}

/// Whatever is between bars, or after a backslash, is part of an atom.
fn atom_length(text: &str) -> usize {
    let (mut chars, mut is_between_bars) = (text.char_indices(), false);
    while let Some((at, c)) = chars.next() {
        match c {
            '|' => is_between_bars = !is_between_bars,
            _ if is_between_bars => {}
            '\\' => drop(chars.next()),
            _ if !scanner::is_in_atom(c) || "{},`".contains(c) => return at,
            _ => {}
        }
    }
    // Bars that never close must not swallow the rest of the file.
    if is_between_bars { 0 } else { text.len() }
}

/// What the token `text` stands for, if it is a here-string.
pub(super) fn here_string(text: &str) -> Option<&str> {
    here_string_parts(text).map(|(lines, _)| lines)
}

/// The lines between `#<<END` and a line that is just `END`, and the text after that.
fn here_string_parts(text: &str) -> Option<(&str, &str)> {
    let (end, body) = text.strip_prefix("#<<")?.split_once('\n')?;
    let mut length = 0;
    for line in body.split('\n') {
        if line == end {
            return Some((&body[..length.max(1) - 1], &body[length + end.len()..]));
        }
        length += line.len() + 1;
    }
    None
}

/// `number`, in decimal if it is an integer with a radix, as `#x1F` is.
pub(super) fn in_decimal(number: &str) -> String {
    let radix = match number.get(..2) {
        Some("#x" | "#X") => 16,
        Some("#o" | "#O") => 8,
        Some("#b" | "#B") => 2,
        Some("#d" | "#D" | "#e" | "#E") => 10,
        _ => return number.to_owned(),
    };
    i128::from_str_radix(&number[2..], radix).map_or(number.to_owned(), |n| n.to_string())
}
