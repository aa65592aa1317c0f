//! A program laid out in the book's style.
//!
//! The program is not printed from its tree. Its own tokens and comments are written again in
//! their order, and the tree only says which belong together. So only white space can change.

mod gaps;
mod layout;

use front::lex::{self, Class};
use front::{Grammar, Phrase, Result, Source, Span, Text, print};
use gaps::Gaps;
use language::Session;
use layout::{Item, Kind, Layout, Style};
use pretty::Arena;
use resources::memory;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;

/// About the bytes that it takes to lay one comment out.
const PER_COMMENT: usize = 128;

/// `source`, laid out for lines of `width` columns, with its comments.
pub fn format(session: &Session, source: &Source, width: usize) -> Result<String> {
    let tree = session.parse(source)?;
    let forms = tree.descendants().map(|phrase| (phrase.span(), phrase));
    session.guarded(source, || laid_out(source, session.grammar(), forms, width))
}

/// A tree that has no text of its own, laid out likewise. `grammar` need only have its tokens.
pub(crate) fn unparsed(tree: &dyn Phrase, grammar: &Grammar, width: usize) -> Result<String> {
    // It is cut short in silence where there is no room for it, and this says so.
    print::unparse(tree)?;
    let (line, places) = print::unparse_with_places(tree, usize::MAX);
    let source = Source::new("", line);
    let phrases: FxHashMap<_, _> = tree.descendants().map(|phrase| (phrase.id(), phrase)).collect();
    let forms = places.into_iter().rev().map(|(id, bytes)| {
        let spaces = source.text()[bytes.clone()].bytes().take_while(|byte| *byte == b' ').count();
        (source.span(bytes.start + spaces..bytes.end), phrases[&id])
    });
    laid_out(&source, grammar, forms, width)
}

fn laid_out<'t>(
    source: &Source,
    grammar: &Grammar,
    phrases: impl Iterator<Item = (Span, &'t dyn Phrase)>,
    width: usize,
) -> Result<String> {
    let arena = Arena::new();
    let layout = Layout { arena: &arena, gaps: Gaps { source, grammar }, width };
    let mut nest = Nest { layout: &layout, open: Vec::new(), top: Vec::new() };
    let mut forms = forms(phrases)?.into_iter().peekable();
    let (mut previous_end, mut for_comments) = (0, 0);
    for token in lex::tokens(source, grammar) {
        memory::check_room(for_comments)?;
        if token.class == Class::Comment {
            // It is laid out later, with its gap, where the limit cannot be checked.
            for_comments += PER_COMMENT;
            continue;
        }
        while let Some((span, style)) =
            forms.next_if(|(span, _)| span.start() <= token.span.start())
        {
            nest.open.push(Open { end: Some(span.end()), style, items: Vec::new() });
        }
        nest.add(layout.token(token, previous_end));
        previous_end = token.span.end();
        while nest.open.last().and_then(|open| open.end).is_some_and(|end| end <= previous_end) {
            nest.close();
        }
    }
    while !nest.open.is_empty() {
        nest.close();
    }
    let program = layout.program(&nest.top, previous_end);
    Text::whole(|out| program.render_fmt(width, out))
}

/// The place and style of every form, each before those inside it.
fn forms<'t>(phrases: impl Iterator<Item = (Span, &'t dyn Phrase)>) -> Result<Vec<(Span, Style)>> {
    let mut forms = Vec::new();
    for (span, phrase) in phrases {
        let form = phrase.form();
        // A bare sequence, such as a body of several expressions, is laid out by what holds it.
        let text = form.production().text;
        if !text.starts_with('{') || text.ends_with('}') {
            memory::reserve(&mut forms, 1)?;
            forms.push((span, Style::of(&form)));
        }
    }
    forms.sort_by_key(|(span, _)| (span.start(), Reverse(span.end())));
    Ok(forms)
}

/// The forms and brackets that the next token lies inside.
struct Nest<'l, 'a> {
    layout: &'l Layout<'a>,
    open: Vec<Open<'a>>,
    /// What lies inside none.
    top: Vec<Item<'a>>,
}

struct Open<'a> {
    /// Where a form ends. A bracket ends at the one that matches it.
    end: Option<usize>,
    style: Style,
    items: Vec<Item<'a>>,
}

impl<'a> Nest<'_, 'a> {
    fn add(&mut self, token: Item<'a>) {
        match token.kind {
            Kind::Opening => {
                // Only a form's outermost brackets are laid out as a declaration.
                let style = self.open.last().map_or(Style::default(), |open| Style {
                    binds: open.style.binds && open.end.is_some() && open.items.is_empty(),
                    ..open.style
                });
                self.open.push(Open { end: None, style, items: vec![token] });
            }
            Kind::Closing => {
                while self.open.last().is_some_and(|open| open.end.is_some()) {
                    self.close();
                }
                self.push(token);
                self.close();
            }
            _ => self.push(token),
        }
    }

    fn close(&mut self) {
        let Some(Open { end, style, items }) = self.open.pop() else { return };
        match (end, self.open.last_mut()) {
            _ if items.is_empty() => {}
            (None, _) => self.push(self.layout.brackets(&items, style)),
            // `a + b + c` is one row, though its tree leans to the left.
            (_, Some(outer))
                if style.is_infix && outer.style.is_infix && outer.items.is_empty() =>
            {
                outer.items = items;
            }
            _ => self.push(self.layout.form(&items, style)),
        }
    }

    fn push(&mut self, mut item: Item<'a>) {
        let items = self.open.last_mut().map_or(&mut self.top, |open| &mut open.items);
        while let Some(prefix) =
            items.pop_if(|last| last.kind == Kind::Prefix && item.kind != Kind::Prefix)
        {
            item = self.layout.prefixed(&prefix, &item);
        }
        items.push(item);
    }
}
