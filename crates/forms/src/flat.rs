//! A program whose forms have all been rewritten, as one row of tokens for the language's parser.
//!
//! What has filled a hole is between an opening and a closing, and so is one node whatever stands
//! round it. Every place is in the program, and its mark is one more than the index of its token.

use crate::expansion::{Expansion, Item};
use front::lex::{Class, Token};
use front::parse::script::{self, Script, Sort, Start, Tree};
use front::parse::{Input, Parsed};
use front::{Error, Name, Result, Span, Wanted};
use resources::memory;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub(crate) struct Piece {
    /// A token; or else the list or use that it opens. A closing has none.
    pub(crate) item: Option<Item>,
    /// The use whose right side has put it here, if one has.
    pub(crate) of_use: Option<u32>,
    /// The index of the last piece that goes with it: its closing, or its opening.
    partner: u32,
}

pub(crate) struct Flat {
    pub(crate) expansion: Expansion,
    pub(crate) pieces: Vec<Piece>,
    /// The identifiers that are renamed, by their indices.
    pub(crate) names: FxHashMap<usize, Name>,
}

impl Flat {
    pub(crate) fn new(expansion: Expansion, items: &[Item]) -> Result<Flat> {
        let mut pieces = Vec::<Piece>::new();
        // For each that is open: what is left of it, whose that is, and the index of its opening.
        let mut open = vec![(items.iter(), None, None::<usize>)];
        while let Some((rest, of_use, opening)) = open.last_mut() {
            let (item, of_use, index) = (rest.next().copied(), *of_use, pieces.len());
            let mut piece = Piece { item, of_use, partner: index as u32 };
            match (item, *opening) {
                (None, None) => break,
                (None, Some(opening)) => {
                    (pieces[opening].partner, piece.partner) = (index as u32, opening as u32);
                    open.pop();
                }
                (Some(Item::List(list)), _) => {
                    let list = &expansion.lists[list as usize];
                    open.push((list.items.iter(), list.of_use, Some(index)));
                }
                (Some(Item::Use(own)), _) => open.push((
                    expansion.uses[own as usize].meaning.as_slice().iter(),
                    Some(own),
                    Some(index),
                )),
                _ => {}
            }
            if let Some(of_use) = of_use.filter(|_| index > expansion.most_tokens()) {
                return Err(expansion.limit(of_use, "grows too large"));
            }
            memory::reserve(&mut pieces, 1)?;
            pieces.push(piece);
        }
        Ok(Flat { expansion, pieces, names: FxHashMap::default() })
    }

    /// The tree that the language's parser makes of it.
    pub(crate) fn parse(&self, start: Start) -> Result<Tree> {
        let grammar = &self.expansion.forms.wide.own;
        let tree = script::whole(self, &self.expansion.source, grammar, start);
        tree.and_then(|tree| grammar.check(&*tree).map(|()| tree))
            .map_err(|error| self.explained(error))
    }

    /// `error`, with no marks, and with a note if it is in a form's right side or one of its holes.
    pub(crate) fn explained(&self, error: Error) -> Error {
        let of_use = error.span().and_then(|span| match self.at(span)? {
            Piece { item: Some(Item::Use(own)), .. } => Some(own),
            piece => piece.of_use,
        });
        of_use.into_iter().fold(error.unmarked(), |error, it| self.expansion.naming(it, error))
    }

    /// The first piece of the node or the name at `span`.
    pub(crate) fn at(&self, span: Span) -> Option<Piece> {
        let index = span.mark().checked_sub(1).filter(|_| self.expansion.source.holds(span))?;
        self.pieces.get(index).copied()
    }

    /// The piece with this index, and while that opens something with only one piece in it, the next.
    pub(crate) fn nest(&self, index: usize) -> impl Iterator<Item = (usize, Piece)> {
        let next = |&(index, outer): &(usize, Piece)| {
            let inner = self.pieces.get(index + 1).filter(|_| outer.partner as usize > index)?;
            (inner.partner + 1 == outer.partner).then_some((index + 1, *inner))
        };
        std::iter::successors(self.pieces.get(index).map(|piece| (index, *piece)), next)
    }

    fn is_opening(&self, index: usize) -> bool {
        self.pieces.get(index).is_some_and(|piece| piece.partner as usize > index)
    }
}

impl Script for Flat {
    fn token(&self, index: usize) -> Token {
        let expansion = &self.expansion;
        let Some(piece) = self.pieces.get(index) else {
            let end = expansion.source.text().len();
            return Token { class: Class::End, span: expansion.source.span(end..end) };
        };
        let (class, item) = match piece.item {
            None => (Class::End, self.pieces[piece.partner as usize].item),
            Some(Item::List(_) | Item::Use(_)) => (Class::Keyword("(...)"), piece.item),
            Some(item) => (expansion.class(item), piece.item),
        };
        let span = item.map_or(expansion.source.span(0..0), |item| expansion.span(item));
        Token { class, span: span.marked(index + 1) }
    }

    fn text(&self, index: usize) -> &str {
        match (self.names.get(&index), self.pieces.get(index).and_then(|piece| piece.item)) {
            (Some(name), _) => name.as_str(),
            (_, item) => item.map_or("", |item| self.expansion.text(item)),
        }
    }

    fn span(&self, first: usize, last: usize) -> Span {
        match self.pieces.get(first).and_then(|piece| piece.of_use) {
            Some(of_use) if first != last => {
                self.expansion.span(Item::Use(of_use)).marked(first + 1)
            }
            _ => self.token(first).span.to(self.token(last).span),
        }
    }

    fn node<'i>(&self, input: Input<'i>, sort: Sort) -> Parsed<'i, Tree> {
        let index = input.index();
        let Some((innermost, piece)) =
            self.nest(index).take_while(|it| self.is_opening(it.0)).last()
        else {
            return (sort.parse)(input, None);
        };
        let (rest, tree) = (sort.parse)(input.at(innermost + 1), Some(input.token().span))?;
        if rest.index() != piece.partner as usize {
            return rest.wanted(&[Wanted::End]);
        }
        Ok((input.at(self.pieces[index].partner as usize + 1), tree))
    }
}
