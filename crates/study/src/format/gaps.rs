//! What lies between two tokens: white space, which is ours to choose, and comments, which stay.

use front::lex::{self, Class};
use front::{Grammar, Source};
use pretty::{Arena, Doc, DocAllocator, DocBuilder};
use std::ops::Range;

/// Text whose line breaks have yet to be chosen.
pub(super) type Draft<'a> = DocBuilder<'a, Arena<'a>>;

pub(super) struct Gaps<'a> {
    pub(super) source: &'a Source,
    pub(super) grammar: &'a Grammar,
}

impl<'a> Gaps<'a> {
    /// The comments in `gap`, each after its code or on its own line as it was; or if there are
    /// none, `otherwise`. Blank lines count only between top-level forms.
    pub(super) fn fill(&self, gap: Range<usize>, otherwise: Draft<'a>, is_top: bool) -> Draft<'a> {
        let arena = otherwise.0;
        let (is_first, is_last) = (gap.start == 0, gap.end == self.source.text().len());
        let spacing = |space: &str| match space.matches('\n').count() {
            0 => arena.space(),
            2.. if is_top => arena.hardline() + arena.hardline(),
            _ => arena.hardline(),
        };
        let mut rest = &self.source.text()[gap];
        let mut filled = None;
        loop {
            let text = rest.trim_start_matches(lex::is_space);
            let space = &rest[..rest.len() - text.len()];
            let Ok((after, Class::Comment)) = (self.grammar.scanner)(text, self.grammar) else {
                return match filled {
                    Some(comments) if is_last => comments,
                    Some(comments) => comments + spacing(space),
                    None if is_top && !is_first && !is_last && space.matches('\n').count() > 1 => {
                        spacing(space)
                    }
                    None => otherwise,
                };
            };
            let comment =
                arena.alloc(Doc::BorrowedText(text[..text.len() - after.len()].trim_end()));
            // It is given no width, so that code is not broken up to make room for it.
            let comment = DocBuilder(arena, Doc::RenderLen(0, comment).into());
            filled = Some(match filled {
                None if is_first => comment,
                before => before.unwrap_or(arena.nil()) + spacing(space) + comment,
            });
            rest = after;
        }
    }
}
