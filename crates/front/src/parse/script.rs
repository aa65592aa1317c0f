//! The one hook by which forms of one's own are read. A [`Rewriter`] takes a source, and has the
//! language's own parser read tokens of its choosing: a [`Script`].

use super::input::Reader;
use super::{Input, Parse, ParseProgram, Parsed, nested};
use crate::lex::Token;
use crate::tree::node;
use crate::{Grammar, Node, Phrase, Result, Source, Span};
use std::any::{Any, TypeId};
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::rc::Rc;

/// A tree of any language.
pub type Tree = Rc<dyn Phrase>;

/// A language's parser of whole programs.
pub type Start = for<'a> fn(Input<'a>) -> Parsed<'a, Tree>;

/// Reads programs in the place of the language's parser.
pub trait Rewriter: Debug + Send + Sync + RefUnwindSafe {
    /// What `source` means, as a tree that `start` has made.
    fn meaning(&self, source: &Source, start: Start) -> Result<Tree>;
    /// The tree that the tools are to see, which may be of any type.
    fn tree(&self, source: &Source, start: Start) -> Result<Tree>;
}

/// Tokens that are not scanned from a source. Each has an index.
pub trait Script {
    /// The token with this index. Past the last it is the end.
    fn token(&self, index: usize) -> Token;
    /// Its text.
    fn text(&self, index: usize) -> &str;
    /// The place of a node that starts and ends with these tokens.
    fn span(&self, first: usize, last: usize) -> Span;
    /// Reads a node of this `sort`, by its own means or by those of the sort.
    fn node<'a>(&self, input: Input<'a>, sort: Sort) -> Parsed<'a, Tree>;
}

/// A kind of node, such as a language's expressions or its types, and the language's way to read one.
#[derive(Clone, Copy)]
pub struct Sort {
    /// Tells it from the others.
    pub id: TypeId,
    /// Reads one. If there is a span, that is to be its place.
    pub parse: for<'a> fn(Input<'a>, Option<Span>) -> Parsed<'a, Tree>,
    /// See [`Parse::annotation`].
    pub annotation: for<'a> fn(Input<'a>) -> Option<Parsed<'a, Tree>>,
}

/// Runs `parser` on the tokens of `script`, and insists that none is left.
pub fn whole<T>(
    script: &dyn Script,
    source: &Source,
    grammar: &Grammar,
    parser: impl FnOnce(Input<'_>) -> Parsed<'_, T>,
) -> Result<T> {
    let reader = Reader { script: Some(script), ..Reader::new(source, grammar) };
    super::to_the_end(Input::first(&reader), parser)
}

/// Any type `A`, for [`Parse::annotation`].
pub fn annotation<A: Parse>(input: Input<'_>) -> Option<Parsed<'_, Tree>> {
    Some(super::expression::<A>(input).map(|(rest, ty)| (rest, ty as Tree)))
}

pub(super) fn start<E: ParseProgram>(input: Input<'_>) -> Parsed<'_, Tree> {
    E::parse_program(input).map(|(rest, tree)| (rest, tree as Tree))
}

#[cold]
pub(super) fn expression<'a, E: Parse>(
    script: &dyn Script,
    input: Input<'a>,
) -> Parsed<'a, Node<E>> {
    let sort = Sort { id: TypeId::of::<E>(), parse: own::<E>, annotation: E::annotation };
    script.node(input, sort).map(|(rest, tree)| (rest, typed(tree)))
}

fn own<E: Parse>(input: Input<'_>, span: Option<Span>) -> Parsed<'_, Tree> {
    let (rest, exp) = nested(input, E::parse)?;
    Ok((rest, node(span.unwrap_or_else(|| rest.span_from(input)), exp)))
}

pub(super) fn typed<E: 'static>(tree: Tree) -> Node<E> {
    (tree as Rc<dyn Any>).downcast().expect("a rewriter gives what the language's parser has made")
}
