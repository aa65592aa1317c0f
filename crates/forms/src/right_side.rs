//! What a form means.

use crate::notation::{self, Mark, Repeat, is_attached};
use crate::pattern::{Hole, Pattern, Place};
use front::lex::{self, Token};
use front::{Error, Grammar, Name, Result, Source, Span, abridged, counted, listed};

#[derive(Debug)]
pub(crate) enum Part {
    /// By its index among all the right sides' words.
    Word(u32),
    Hole(Place),
    /// It has a turn for each turn of the pattern's repetitions that it goes `over`.
    Repeat {
        parts: Vec<Part>,
        separator: Option<u32>,
        over: Vec<(Place, usize)>,
    },
}

/// A token of a right side.
#[derive(Debug)]
pub(crate) struct Word {
    pub(crate) token: Token,
    pub(crate) text: &'static str,
    pub(crate) is_attached: bool,
}

pub(crate) struct RightSide<'a> {
    pub(crate) source: &'a Source,
    pub(crate) pattern: &'a Pattern,
    pub(crate) words: &'a mut Vec<Word>,
}

impl<'a> RightSide<'a> {
    /// The parts of the text at `span`, whose tokens are those of `grammar`.
    pub(crate) fn read(&mut self, span: Span, grammar: &Grammar) -> Result<Vec<Part>> {
        let scan = |at| lex::token_at(self.source, grammar, at).valid(self.source);
        let marks = notation::read(self.source, span, false, &scan)?;
        self.parts(&marks, 0, &mut Vec::new())
    }

    /// `depth` repetitions are round `marks`. Their holes are added to `holes`.
    fn parts(
        &mut self,
        marks: &[Mark],
        depth: usize,
        holes: &mut Vec<&'a Hole>,
    ) -> Result<Vec<Part>> {
        let part = |mark: &Mark| match mark {
            Mark::Token(token) => Ok(Part::Word(self.word(*token))),
            Mark::Hole(span, _) => {
                let hole = self.hole(*span, depth)?;
                holes.push(hole);
                Ok(Part::Hole(hole.place))
            }
            Mark::Repeat(repeat) => self.repeat(repeat, depth, holes),
        };
        marks.iter().map(part).collect()
    }

    fn word(&mut self, token: Token) -> u32 {
        let text = Name::new(&lex::plain_text(self.source.slice(token.span))).as_str();
        self.words.push(Word { token, text, is_attached: is_attached(self.source, token.span) });
        self.words.len() as u32 - 1
    }

    fn hole(&self, span: Span, depth: usize) -> Result<&'a Hole> {
        let name = self.source.slice(span);
        let Some(hole) = self.pattern.holes.get(name) else {
            let mut all = Vec::from_iter(&self.pattern.holes);
            all.sort_by_key(|(_, hole)| hole.span);
            let names =
                listed(all.iter().take(20).map(|(it, _)| format!("`{}`", abridged(it))), "and");
            let help =
                if all.is_empty() { "it has no holes".into() } else { format!("it has {names}") };
            return Err(Error::syntax(span, format!("the pattern has no `{}`", abridged(name)))
                .with_help(help));
        };
        if hole.within.len() > depth {
            let needed = counted(hole.within.len(), "repetition");
            let message =
                format!("`{}` is in {needed} in the pattern, and in {depth} here", abridged(name));
            let help = format!("repeat it, as in `{{{}}}*`", abridged(name));
            return Err(Error::syntax(span, message)
                .with_related(hole.span, "in the pattern")
                .with_help(help));
        }
        Ok(hole)
    }

    /// The outermost repetition round a hole goes over its outermost in the pattern, and so on.
    fn repeat(&mut self, repeat: &Repeat, depth: usize, holes: &mut Vec<&'a Hole>) -> Result<Part> {
        let first = holes.len();
        let parts = self.parts(&repeat.marks, depth + 1, holes)?;
        let mut over =
            Vec::from_iter(holes[first..].iter().filter_map(|it| it.within.get(depth).copied()));
        over.sort_by_key(|(_, number)| *number);
        over.dedup();
        if over.is_empty() {
            let message = "this repetition has no hole that the pattern repeats so deeply";
            return Err(Error::syntax(repeat.span, message));
        }
        Ok(Part::Repeat { parts, separator: repeat.separator.map(|it| self.word(it)), over })
    }
}
