//! Holes and repetitions, which both sides of a form write alike.

use front::lex::{self, Token};
use front::{Error, Result, Source, Span};

/// The most braces, one inside another.
const DEEPEST: usize = 16;

pub(crate) enum Mark {
    Token(Token),
    /// `$name` or `$name:kind`. The first span has the `$`.
    Hole(Span, Option<Span>),
    Repeat(Repeat),
}

pub(crate) struct Repeat {
    pub(crate) span: Span,
    pub(crate) marks: Vec<Mark>,
    pub(crate) separator: Option<Token>,
    pub(crate) may_be_empty: bool,
}

/// Reads the text at `span`. `scan` gives the token at a byte. Only a pattern's holes have kinds.
pub(crate) fn read(
    source: &Source,
    span: Span,
    is_pattern: bool,
    scan: &dyn Fn(usize) -> Result<Token>,
) -> Result<Vec<Mark>> {
    let text = &source.text()[..span.end()];
    // Each brace that is open: its byte, and the index of the first mark after it.
    let (mut marks, mut open, mut at) = (Vec::new(), Vec::<(usize, usize)>::new(), span.start());
    loop {
        at = past_space(text, at);
        let rest = &text[at..];
        match rest.as_bytes() {
            [] => break,
            [b'$', ..] => {
                let end = at + 1 + name(&rest[1..]).len();
                if end == at + 1 {
                    return Err(Error::syntax(
                        source.span(at..end),
                        "this `$` has no name after it",
                    ));
                }
                let kind = text[end..]
                    .strip_prefix(':')
                    .map(name)
                    .filter(|kind| is_pattern && kind.starts_with(char::is_alphabetic));
                let kind = kind.map(|kind| source.span(end + 1..end + 1 + kind.len()));
                marks.push(Mark::Hole(source.span(at..end), kind));
                at = kind.map_or(end, Span::end);
            }
            [b'{', ..] if open.len() == DEEPEST => {
                let message = format!("braces may nest only {DEEPEST} deep");
                return Err(Error::syntax(source.span(at..at + 1), message));
            }
            [b'{', ..] => {
                open.push((at, marks.len()));
                at += 1;
            }
            [b'}', sign @ (b'*' | b'+'), ..] if let Some((start, first)) = open.pop() => {
                let separator = separator(&rest[2..]).then(|| scan(at + 3)).transpose()?;
                at = separator.map_or(at + 2, |token| token.span.end() + 1);
                let (span, inside) = (source.span(start..at), marks.split_off(first));
                let may_be_empty = *sign == b'*';
                marks.push(Mark::Repeat(Repeat { span, marks: inside, separator, may_be_empty }));
            }
            [first, ..] => {
                // A brace that is not part of a repetition stands for itself.
                if let Some((start, index)) = open.pop_if(|_| *first == b'}') {
                    marks.insert(index, Mark::Token(scan(start)?));
                }
                let token = scan(at)?;
                marks.push(Mark::Token(token));
                at = token.span.end();
            }
        }
    }
    for (start, index) in open.into_iter().rev() {
        marks.insert(index, Mark::Token(scan(start)?));
    }
    Ok(marks)
}

fn past_space(text: &str, at: usize) -> usize {
    let mut rest = text.get(at..).unwrap_or_default().trim_start_matches(lex::is_space);
    while let Ok((after, _)) = lex::line_comment(rest, "%") {
        rest = after.trim_start_matches(lex::is_space);
    }
    text.len() - rest.len()
}

/// The name of a hole or of a kind, at the start of `text`. A `-` at its end is a symbol's.
fn name(text: &str) -> &str {
    let goes_on = |c: char| c.is_alphanumeric() || "_-?".contains(c);
    text[..text.find(|c| !goes_on(c)).unwrap_or(text.len())].trim_end_matches('-')
}

/// The symbol at the start of `text`, as a pattern has one. A bracket or a separator stands alone.
pub(crate) fn symbol(text: &str) -> &str {
    const ALONE: &str = "()[]{},;";
    let ends =
        |c: char| c.is_alphanumeric() || lex::is_space(c) || ALONE.contains(c) || "$%".contains(c);
    let length = text.find(ends).unwrap_or(text.len());
    &text[..if text.starts_with(|c| ALONE.contains(c)) { 1 } else { length }]
}

/// Whether `text` starts as `(,)` does.
fn separator(text: &str) -> bool {
    text.strip_prefix('(').is_some_and(|inside| {
        let symbol = symbol(inside);
        !["", "(", ")", "[", "]", "{", "}"].contains(&symbol)
            && inside[symbol.len()..].starts_with(')')
    })
}

/// The text at `span` on one line, without its comments.
pub(crate) fn on_one_line(source: &Source, span: Span) -> String {
    let code = source.slice(span).lines().filter_map(|line| line.split('%').next());
    let words = code.flat_map(|line| line.split(lex::is_space)).filter(|word| !word.is_empty());
    lex::plain_text(&Vec::from_iter(words).join(" ")).into_owned()
}

/// Whether nothing but a token stands before the text at `span`.
pub(crate) fn is_attached(source: &Source, span: Span) -> bool {
    !source.text()[..span.start()].ends_with(lex::is_space)
}
