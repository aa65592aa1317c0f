//! The tokens of all the book's languages (appendix B). The longest token wins.

use front::Grammar;
use front::lex::{self, Class, Scanned};
use nom::Parser;
use nom::branch::alt;

/// Takes one token or comment from the front of `text`.
pub fn scan<'a>(text: &'a str, grammar: &Grammar) -> Scanned<'a, Class> {
    match text.as_bytes() {
        [b'%', ..] => lex::line_comment(text, "%"),
        // This case is only for speed: it spares the commonest tokens the search below.
        [b'(' | b')' | b',' | b'=', ..] | [b'-', b'(', ..] => lex::symbol(text, grammar),
        _ => alt((
            |text| word(text, 0, grammar),
            lex::integer.map(|_| Class::Number),
            |text| lex::symbol(text, grammar),
        ))
        .parse(text),
    }
}

/// An identifier or a reserved word, whose first letter is at the byte `start`.
#[inline]
pub fn word<'a>(text: &'a str, start: usize, grammar: &Grammar) -> Scanned<'a, Class> {
    let (rest, _) = lex::word(&text[start..], &['-', '?'])?;
    let end = text.len() - rest.len();
    // A reserved word may end in a star, as `let*` does.
    if rest.starts_with('*')
        && let Some(starred) = grammar.keyword(&text[..=end])
    {
        return Ok((&rest[1..], Class::Keyword(starred)));
    }
    Ok((rest, grammar.keyword(&text[..end]).map_or(Class::Identifier, Class::Keyword)))
}
