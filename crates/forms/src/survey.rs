//! Finds the forms in some tokens. The language's parser reads them, and asks here at each node.
//!
//! A form that is found stands in that parser's tree as the constant `0`. Forms that start alike are
//! tried in turn, but what has been read for a hole is kept, so nothing is read again and again.

use crate::definitions::Level;
use crate::expansion::{Expansion, Filler, Item};
use crate::pattern::{Kind, Piece};
use front::lex::{Class, Token};
use front::parse::script::{Script, Sort, Tree};
use front::parse::{Input, Parsed, fail, identifier, keyword, nested};
use front::tree::NodeId;
use front::{Error, ErrorKind, Name, Phrase, Result, Span, Wanted};
use nom::Finish;
use rustc_hash::FxHashMap;
use std::any::TypeId;
use std::cell::{Cell, RefCell};
use std::ops::Range;

/// The index of that constant. The end comes after it.
const ZERO: usize = u32::MAX as usize - 2;

/// What stands in one hole. It has a tree if it may hold forms.
#[derive(Clone)]
pub(crate) struct Found {
    pub(crate) items: Range<usize>,
    pub(crate) tree: Option<Tree>,
    pub(crate) kind: Kind,
}

/// A form, and where it stands.
pub(crate) struct Match {
    pub(crate) form: usize,
    pub(crate) items: Range<usize>,
    pub(crate) fillers: Vec<Filler<Found>>,
    /// The constant. While it is kept, no other node can come to have its identity.
    _stand_in: Tree,
}

pub(crate) type Matches = FxHashMap<NodeId, Match>;

/// The end of the node of a type that starts at an index, and the node.
type Known = FxHashMap<(usize, TypeId), Result<(usize, Tree)>>;

pub(crate) struct Survey<'a> {
    expansion: &'a Expansion,
    items: &'a [Item],
    /// Whether they are a right side's, and not the program's.
    is_of_right_side: bool,
    known: RefCell<Known>,
    pub(crate) matches: RefCell<Matches>,
    /// That of the language's expressions, once one has been met.
    pub(crate) expressions: Cell<Option<Sort>>,
}

/// The mismatch that came latest in the text, and its index.
type Furthest = Option<(usize, Error)>;

impl<'a> Survey<'a> {
    pub(crate) fn new(expansion: &'a Expansion, items: &'a [Item], is_of_right_side: bool) -> Self {
        let (known, matches, expressions) = Default::default();
        Survey { expansion, items, is_of_right_side, known, matches, expressions }
    }

    pub(crate) fn level(&self) -> &'a Level {
        let forms = &self.expansion.forms;
        if self.is_of_right_side { &forms.wide } else { &forms.narrow }
    }

    /// The forms in `tree`, but not those in their holes, in the order of the text.
    pub(crate) fn in_tree<'m>(matches: &'m Matches, tree: &dyn Phrase) -> Vec<&'m Match> {
        tree.descendants().filter_map(|part| matches.get(&part.id())).collect()
    }

    fn is_expression(&self, input: Input<'_>, sort: Sort) -> bool {
        if self.expressions.get().is_none() && (sort.parse)(input.at(ZERO), None).is_ok() {
            self.expressions.set(Some(sort));
        }
        self.expressions.get().is_some_and(|it| it.id == sort.id)
    }

    /// The first form that fits, or else the language's own.
    fn form_or_own<'i>(&self, input: Input<'i>, sort: Sort, forms: &[usize]) -> Parsed<'i, Tree> {
        let (all, mut furthest) = (&self.expansion.forms.all, None);
        let is_in_force = |form: &&usize| {
            all[**form].file.is_some()
                || self.level().grammar.production(all[**form].production.name).is_some()
        };
        for &form in forms.iter().filter(is_in_force) {
            let mut fillers = Vec::new();
            let Some(rest) =
                self.pieces(&all[form].pattern.pieces, input, sort, &mut fillers, &mut furthest)?
            else {
                continue;
            };
            let (_, tree) = (sort.parse)(input.at(ZERO), Some(rest.span_from(input)))?;
            let found = Match {
                form,
                items: input.index()..rest.index(),
                fillers,
                _stand_in: tree.clone(),
            };
            self.matches.borrow_mut().insert(tree.id(), found);
            return Ok((rest, tree));
        }
        match (self.own(input, sort).finish(), furthest) {
            (Ok(read), _) => Ok(read),
            (Err(own), Some((index, other)))
                if own.kind() == ErrorKind::Syntax && self.index_of(&own, input) <= index =>
            {
                fail(other)
            }
            (Err(own), _) => fail(own),
        }
    }

    /// A word that only a form has reserved may be an exercise's too, and must not start that one's form.
    fn own<'i>(&self, input: Input<'i>, sort: Sort) -> Parsed<'i, Tree> {
        match input.keyword() {
            word if word.is_empty() || self.level().own.keyword(word).is_some() => {
                (sort.parse)(input, None)
            }
            _ if self.is_expression(input, sort) => input.wanted(&[Wanted::Expression]),
            word => fail(Error::syntax(input.token().span, format!("unexpected `{word}`"))),
        }
    }

    /// The input after `pieces`, if they come next. Only a limit is a failure.
    fn pieces<'i>(
        &self,
        pieces: &[Piece],
        mut input: Input<'i>,
        sort: Sort,
        fillers: &mut Vec<Filler<Found>>,
        furthest: &mut Furthest,
    ) -> Result<Option<Input<'i>>, nom::Err<Error>> {
        for piece in pieces {
            let rest = match piece {
                Piece::Literal(word) => {
                    self.noting(keyword(word)(input), input, furthest)?.map(|it| it.0)
                }
                Piece::Hole(kind) => {
                    let read = self.noting(self.hole(*kind, input, sort), input, furthest)?;
                    read.map(|(rest, tree)| {
                        fillers.push(Filler::One(Found {
                            items: input.index()..rest.index(),
                            tree,
                            kind: *kind,
                        }));
                        rest
                    })
                }
                Piece::Repeat { pieces, separator, may_be_empty } => {
                    let (mut count, mut all, mut end) = (0, Vec::new(), input);
                    loop {
                        let (kept, mut start) = (all.len(), Some(end));
                        if let Some(separator) = separator.filter(|_| count > 0) {
                            start =
                                self.noting(keyword(separator)(end), end, furthest)?.map(|it| it.0);
                        }
                        let turn =
                            start.map(|it| self.pieces(pieces, it, sort, &mut all, furthest));
                        match turn.transpose()?.flatten().filter(|rest| rest.index() > end.index())
                        {
                            Some(rest) => (count, end) = (count + 1, rest),
                            None => break all.truncate(kept),
                        }
                    }
                    fillers.push(Filler::Turns { count, all });
                    (count > 0 || *may_be_empty).then_some(end)
                }
            };
            let Some(rest) = rest else { return Ok(None) };
            input = rest;
        }
        Ok(Some(input))
    }

    fn hole<'i>(&self, kind: Kind, input: Input<'i>, sort: Sort) -> Parsed<'i, Option<Tree>> {
        let item = self.items.get(input.index());
        let is_token = matches!(item, Some(Item::User(_) | Item::Word { .. }));
        let tree = |(rest, tree)| (rest, Some(tree));
        match kind {
            Kind::Name => identifier(input).map(|(rest, _)| (rest, None)),
            Kind::Number if is_token && input.token().class == Class::Number => {
                Ok((input.advance(), None))
            }
            Kind::Number => input.wanted(&[Wanted::Number]),
            Kind::Type => {
                (sort.annotation)(input).unwrap_or_else(|| input.wanted(&[Wanted::Type])).map(tree)
            }
            // What has filled another hole is whole already.
            Kind::Expression(_)
                if self.is_of_right_side
                    && item.is_some_and(|it| !matches!(it, Item::Word { .. })) =>
            {
                Ok((input.advance(), None))
            }
            Kind::Expression(_) => {
                self.remembered(input, sort, || self.node(input, sort)).map(tree)
            }
        }
    }

    fn remembered<'i>(
        &self,
        input: Input<'i>,
        sort: Sort,
        read: impl FnOnce() -> Parsed<'i, Tree>,
    ) -> Parsed<'i, Tree> {
        let result = read().finish();
        let kept = result.clone().map(|(rest, tree)| (rest.index(), tree));
        self.known.borrow_mut().insert((input.index(), sort.id), kept);
        result.or_else(fail)
    }

    /// What was `read` from `input`; or none, and then the mismatch is kept if it is the furthest.
    fn noting<'i, T>(
        &self,
        read: Parsed<'i, T>,
        input: Input<'i>,
        furthest: &mut Furthest,
    ) -> Result<Option<(Input<'i>, T)>, nom::Err<Error>> {
        let error = match read.finish() {
            Ok(read) => return Ok(Some(read)),
            Err(error) if error.kind() == ErrorKind::Syntax => error,
            Err(limit) => return Err(nom::Err::Failure(limit)),
        };
        let index = self.index_of(&error, input);
        match furthest {
            Some((old, _)) if *old > index => {}
            Some((old, other)) if *old == index && index == input.index() => {
                let mut wanted = other.wanted().to_vec();
                wanted.extend(error.wanted().iter().filter(|it| !other.wanted().contains(it)));
                *other = input
                    .wanted::<()>(&wanted)
                    .finish()
                    .err()
                    .filter(|_| !wanted.is_empty())
                    .unwrap_or(error);
            }
            _ => *furthest = Some((index, error)),
        }
        Ok(None)
    }

    /// Where `error` is. It was met in reading from `input`.
    fn index_of(&self, error: &Error, input: Input<'_>) -> usize {
        let own = error.span().and_then(|span| span.mark().checked_sub(1));
        if error.is_unfinished() { self.items.len() } else { own.unwrap_or(input.index()) }
    }
}

impl Script for Survey<'_> {
    /// Its mark is one more than its index. A right side's own word is at its place in the file.
    fn token(&self, index: usize) -> Token {
        let expansion = self.expansion;
        let (class, span) = match self.items.get(index) {
            Some(Item::Word { word, .. }) => {
                let Token { class, span } = expansion.forms.words[*word as usize].token;
                (class, span)
            }
            Some(item) => (expansion.class(*item), expansion.span(*item)),
            None => {
                let end = expansion.source.text().len();
                (
                    if index == ZERO { Class::Number } else { Class::End },
                    expansion.source.span(end..end),
                )
            }
        };
        Token { class, span: span.marked(index + 1) }
    }

    /// Names that will be renamed apart must not be taken for one name that is declared twice.
    fn text(&self, index: usize) -> &str {
        let (expansion, Some(&item)) = (self.expansion, self.items.get(index)) else { return "0" };
        let own = match (item, expansion.class(item), expansion.is_sample) {
            (Item::User(number), Class::Identifier, true) => format!("${number}"),
            (Item::User(_), _, true) => return "0",
            (Item::Word { of_use, .. }, Class::Identifier, false) => {
                format!("{}'{of_use}", expansion.text(item))
            }
            _ => return expansion.text(item),
        };
        Name::new(&own).as_str()
    }

    fn span(&self, first: usize, last: usize) -> Span {
        self.token(first).span.to(self.token(last).span)
    }

    fn node<'i>(&self, input: Input<'i>, sort: Sort) -> Parsed<'i, Tree> {
        let known = self.known.borrow().get(&(input.index(), sort.id)).cloned();
        if let Some(known) = known {
            return known.map_or_else(fail, |(end, tree)| Ok((input.at(end), tree)));
        }
        match self.expansion.forms.starts.get(input.keyword()) {
            Some(forms) if self.is_expression(input, sort) => self.remembered(input, sort, || {
                nested(input, |input| self.form_or_own(input, sort, forms))
            }),
            _ => {
                // The first expression of all says which sort those are.
                if self.expressions.get().is_none() && input.token().class == Class::Number {
                    self.is_expression(input, sort);
                }
                self.own(input, sort)
            }
        }
    }
}
