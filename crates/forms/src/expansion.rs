//! A program's tokens, while it is rewritten. What fills a hole is shared, however often it is used.

use crate::definitions::{Definition, Forms};
use crate::notation::is_attached;
use front::lex::{self, Class, Token};
use front::{Error, Result, Source, Span};
use resources::memory;
use std::sync::Arc;

/// A token, or a whole expression or type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Item {
    /// The program's token with this index.
    User(u32),
    /// A word of a right side, which was put in for a use of its form.
    Word { word: u32, of_use: u32 },
    /// The list with this index.
    List(u32),
    /// The use with this index.
    Use(u32),
}

/// Some items that are one expression, or one type.
pub(crate) struct List {
    pub(crate) items: Vec<Item>,
    /// The use whose right side they are from; none, if the program has them so.
    pub(crate) of_use: Option<u32>,
    pub(crate) is_type: bool,
    pub(crate) span: Span,
}

/// One use of a form, in the program or in a right side.
pub(crate) struct Use {
    pub(crate) form: usize,
    /// The use in the program that it comes of. That may be itself.
    pub(crate) top: u32,
    /// The place of that one.
    pub(crate) span: Span,
    /// The start of its text.
    pub(crate) written: Vec<Item>,
    pub(crate) is_cut: bool,
    /// None, until it has been rewritten.
    pub(crate) meaning: Option<Item>,
}

/// What a hole or a repetition of a pattern has matched.
#[derive(Clone)]
pub(crate) enum Filler<T> {
    One(T),
    /// The fillers of each turn, one turn after another.
    Turns {
        count: usize,
        all: Vec<Filler<T>>,
    },
}

impl<T> Filler<T> {
    pub(crate) fn turns(&self) -> impl ExactSizeIterator<Item = &[Filler<T>]> {
        let (count, all) = match self {
            Filler::Turns { count, all } => (*count, &all[..]),
            Filler::One(_) => (0, &[][..]),
        };
        let width = all.len() / count.max(1);
        (0..count).map(move |turn| &all[turn * width..][..width])
    }
}

pub(crate) struct Expansion {
    pub(crate) forms: Arc<Forms>,
    pub(crate) source: Source,
    /// The program's, less its comments.
    pub(crate) tokens: Vec<Token>,
    pub(crate) lists: Vec<List>,
    pub(crate) uses: Vec<Use>,
    /// Whether it is no program, and only tries the right sides out.
    pub(crate) is_sample: bool,
}

impl Expansion {
    pub(crate) fn new(forms: &Arc<Forms>, source: &Source) -> Result<Expansion> {
        let mut tokens = Vec::new();
        for token in
            lex::tokens(source, &forms.narrow.grammar).filter(|it| it.class != Class::Comment)
        {
            memory::reserve(&mut tokens, 1)?;
            tokens.push(token);
        }
        let (lists, uses) = Default::default();
        Ok(Expansion {
            forms: forms.clone(),
            source: source.clone(),
            tokens,
            lists,
            uses,
            is_sample: false,
        })
    }

    /// A whole expression or type looks like the simplest of its sort.
    pub(crate) fn class(&self, item: Item) -> Class {
        match item {
            Item::User(index) => self.tokens[index as usize].class,
            Item::Word { word, .. } => self.forms.words[word as usize].token.class,
            Item::List(index) if self.lists[index as usize].is_type => Class::Keyword("int"),
            Item::List(_) | Item::Use(_) => Class::Number,
        }
    }

    pub(crate) fn text(&self, item: Item) -> &str {
        match item {
            Item::User(_) => {
                self.forms.narrow.grammar.unaliased(self.source.slice(self.span(item)))
            }
            Item::Word { word, .. } => self.forms.words[word as usize].text,
            _ if self.class(item) == Class::Number => "0",
            _ => "int",
        }
    }

    /// Its place in the program.
    pub(crate) fn span(&self, item: Item) -> Span {
        match item {
            Item::User(index) => self.tokens[index as usize].span,
            Item::List(index) => self.lists[index as usize].span,
            Item::Word { of_use: index, .. } | Item::Use(index) => self.uses[index as usize].span,
        }
    }

    /// Whether it is written with no space before it.
    pub(crate) fn is_attached(&self, item: Item) -> bool {
        match item {
            Item::Word { word, .. } => self.forms.words[word as usize].is_attached,
            _ => is_attached(&self.source, self.span(item)),
        }
    }

    pub(crate) fn form_of(&self, of_use: u32) -> &Definition {
        &self.forms.all[self.uses[of_use as usize].form]
    }

    /// `error`, with a note that names the form in the program that `of_use` comes of.
    pub(crate) fn naming(&self, of_use: u32, error: Error) -> Error {
        let form = self.form_of(self.uses[of_use as usize].top);
        let error = error.at(self.uses[of_use as usize].span);
        match &form.file {
            Some(file) => error.with_related(form.spans.0, "in the form").in_source(file),
            None => error,
        }
    }
}
