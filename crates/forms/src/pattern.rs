//! How a form is written.

use crate::notation::{self, Mark, is_attached};
use front::lex::{self, Class, LONGEST_SYMBOL, Token};
use front::{Error, Name, Result, Source, Span, abridged};
use rustc_hash::FxHashMap;

#[derive(Debug)]
pub(crate) struct Pattern {
    /// Its first word or symbol.
    pub(crate) start: &'static str,
    pub(crate) pieces: Vec<Piece>,
    /// By their names, with the `$`.
    pub(crate) holes: FxHashMap<String, Hole>,
    /// How many repetitions it has. The whole counts as the first.
    pub(crate) repeats: usize,
    /// As a production's.
    pub(crate) text: String,
}

#[derive(Debug)]
pub(crate) enum Piece {
    Literal(&'static str),
    Hole(Kind),
    Repeat { pieces: Vec<Piece>, separator: Option<&'static str>, may_be_empty: bool },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    /// With the kind of value that `generate` writes there.
    Expression(&'static str),
    Name,
    Number,
    Type,
}

#[derive(Debug)]
pub(crate) struct Hole {
    pub(crate) span: Span,
    pub(crate) kind: (Kind, Span),
    pub(crate) place: Place,
    /// The repetitions that it is in, the outermost first, each with its number.
    pub(crate) within: Vec<(Place, usize)>,
}

/// Where a hole or a repetition is: in which repetition, and which field of a turn of that.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Place {
    pub(crate) repeat: usize,
    pub(crate) field: usize,
}

impl Kind {
    pub(crate) fn named(word: &str) -> Kind {
        match word {
            "name" => Kind::Name,
            "number" => Kind::Number,
            "type" => Kind::Type,
            _ => Kind::Expression(Name::new(word).as_str()),
        }
    }
}

impl Pattern {
    pub(crate) fn read(source: &Source, span: Span) -> Result<Pattern> {
        let marks = notation::read(source, span, true, &|at| literal(source, at))?;
        let Some(Mark::Token(first)) = marks.first() else {
            return Err(Error::syntax(span, "a pattern must start with a word or a symbol"));
        };
        let (pieces, holes, text) = Default::default();
        let mut pattern = Pattern { start: word_of(*first), pieces, holes, repeats: 1, text };
        pattern.pieces = pattern.pieces_of(&marks, &[], source)?;
        Ok(pattern)
    }

    fn pieces_of(
        &mut self,
        marks: &[Mark],
        within: &[(Place, usize)],
        source: &Source,
    ) -> Result<Vec<Piece>> {
        let mut place = Place { repeat: within.last().map_or(0, |it| it.1), field: 0 };
        let mut pieces = Vec::new();
        for mark in marks {
            pieces.push(match mark {
                Mark::Token(token) => {
                    let word = word_of(*token);
                    // A production's own notation would take these for something else.
                    let is_brace =
                        ["{", "}"].contains(&word) && !(within.is_empty() && self.text.len() < 80);
                    let is_odd = word.starts_with(|c: char| c.is_ascii_uppercase())
                        || word.contains(['\\', '"', '\'']);
                    let text =
                        if is_brace || is_odd { format!("\\{word} ") } else { word.to_owned() };
                    self.write(&text, is_attached(source, token.span));
                    Piece::Literal(word)
                }
                Mark::Hole(span, kind) => {
                    let (name, at) = (source.slice(*span), kind.unwrap_or(*span));
                    let kind = Kind::named(kind.map_or("int", |kind| source.slice(kind)));
                    let hole =
                        Hole { span: *span, kind: (kind, at), place, within: within.to_vec() };
                    if let Some(first) = self.holes.insert(name.to_owned(), hole) {
                        let message = format!("the pattern has `{}` twice", abridged(name));
                        return Err(
                            Error::syntax(*span, message).with_related(first.span, "first here")
                        );
                    }
                    let text = match kind {
                        Kind::Expression(_) => "Expression",
                        Kind::Name => "Identifier",
                        Kind::Number => "Number",
                        Kind::Type => "Type",
                    };
                    self.write(text, is_attached(source, *span));
                    Piece::Hole(kind)
                }
                Mark::Repeat(repeat) if repeat.marks.is_empty() => {
                    return Err(Error::syntax(repeat.span, "this repeats nothing"));
                }
                Mark::Repeat(repeat) => {
                    let inner = [within, &[(place, self.repeats)]].concat();
                    self.repeats += 1;
                    self.write("{", is_attached(source, repeat.span));
                    let pieces = self.pieces_of(&repeat.marks, &inner, source)?;
                    let (separator, may_be_empty) =
                        (repeat.separator.map(word_of), repeat.may_be_empty);
                    self.text += if may_be_empty { "}*" } else { "}+" };
                    self.text.extend(separator.map(|symbol| format!("({symbol})")));
                    Piece::Repeat { pieces, separator, may_be_empty }
                }
            });
            place.field += usize::from(!matches!(mark, Mark::Token(_)));
        }
        Ok(pieces)
    }

    /// Adds `word` to the text. Only at a bracket or a separator can it do without a space.
    fn write(&mut self, word: &str, is_attached: bool) {
        let can_touch = self.text.ends_with(['(', '[', '{', ')', ']'])
            || word.starts_with(['(', '[', '{', ')', ']', ',', ';']);
        if !(self.text.is_empty() || self.text.ends_with(' ') || is_attached && can_touch) {
            self.text += " ";
        }
        self.text += word;
    }
}

fn word_of(token: Token) -> &'static str {
    if let Class::Keyword(word) = token.class { word } else { "" }
}

/// The word or symbol at the byte `at`. No grammar has it yet.
fn literal(source: &Source, at: usize) -> Result<Token> {
    let rest = &source.text()[at..];
    let text = match lex::word(rest, &['-', '?']) {
        // A word may end in a star, as `let*` does.
        Ok((after, word)) => &rest[..word.len() + usize::from(after.starts_with('*'))],
        Err(_) => notation::symbol(rest),
    };
    let span = source.span(at..at + text.len().max(rest.ceil_char_boundary(1)));
    if text.is_empty() || text.contains(char::is_control) {
        return Err(Error::syntax(span, "a pattern has only words, symbols and holes"));
    } else if text.len() > LONGEST_SYMBOL && !text.starts_with(char::is_alphabetic) {
        return Err(Error::syntax(span, "this symbol is too long"));
    }
    Ok(Token { class: Class::Keyword(Name::new(&lex::plain_text(text)).as_str()), span })
}
