//! A program that has forms: its tree as it is written, and which form each part of its meaning is from.

use crate::expansion::Item;
use crate::flat::Flat;
use front::parse::script::Tree;
use front::print::Origins;
use front::sketch::Sketch;
use front::tree::NodeId;
use front::{Error, ErrorKind, Form, Name, Node, Phrase, Production, Span, Text, abridged};
use rustc_hash::FxHashMap;
use std::any::Any;
use std::fmt::{self, Write};
use std::rc::Rc;

/// The root of such a tree.
pub struct Written {
    root: Node<Sketch>,
    flat: Flat,
    /// The name that an identifier of a right side has been given, if that is another.
    given: FxHashMap<Item, Name>,
}

impl Written {
    pub(crate) fn new(root: Node<Sketch>, flat: Flat) -> Written {
        let words =
            flat.names.iter().filter_map(|(index, name)| Some((flat.pieces[*index].item?, *name)));
        let given = words.filter(|(item, _)| matches!(item, Item::Word { .. })).collect();
        Written { root, flat, given }
    }

    /// `tree`, if it is one.
    pub fn of(tree: Tree) -> Option<Rc<Written>> {
        (tree as Rc<dyn Any>).downcast().ok()
    }

    /// `error`, which was met in the program's meaning, as one of the program. With it comes whether it
    /// is a right side's own, so that no change to the program would mend it.
    pub fn explained(&self, error: Error) -> (Error, bool) {
        let is_unbound = error.kind() == ErrorKind::Unbound;
        match error.span().filter(|_| is_unbound).and_then(|span| self.flat.own_name(span)) {
            Some(name) => {
                let error = error.with_message(format!("unbound variable `{}`", abridged(name)));
                (
                    self.flat.explained(error).with_label("its right side has no binding for that"),
                    true,
                )
            }
            None => (self.flat.explained(error), false),
        }
    }

    /// Writes `item` as it is before it is rewritten. `last` is the token before it.
    fn write<'w>(&'w self, item: Item, last: &mut &'w str, out: &mut Text) -> fmt::Result {
        let expansion = &self.flat.expansion;
        let (items, is_cut) = match item {
            Item::List(list) => (&expansion.lists[list as usize].items, false),
            Item::Use(own) => {
                (&expansion.uses[own as usize].written, expansion.uses[own as usize].is_cut)
            }
            Item::User(_) | Item::Word { .. } => {
                let word = self.given.get(&item).map_or(expansion.text(item), |name| name.as_str());
                let is_operands =
                    ["(", "["].contains(&word) && expansion.is_attached(item) && *last != ",";
                let hugs = is_operands
                    || [")", "]", ",", ";"].contains(&word)
                    || ["", "(", "["].contains(last);
                *last = word;
                return write!(out, "{}{word}", if hugs { "" } else { " " });
            }
        };
        out.deeper(|out| items.iter().try_for_each(|item| self.write(*item, last, out)))?;
        out.write_str(if is_cut { " ..." } else { "" })
    }
}

impl Origins for Written {
    fn forms_at(&self, span: Span, longest: usize) -> Vec<(&'static Production, String)> {
        let first = self.flat.at(span).map(|_| span.mark() - 1);
        let form = |item| match item {
            Some(item @ Item::Use(own)) => {
                let text = Text::brief(longest, |out| self.write(item, &mut "", out));
                Some((self.flat.expansion.form_of(own).production, text))
            }
            _ => None,
        };
        first
            .into_iter()
            .flat_map(|it| self.flat.nest(it))
            .filter_map(|(_, it)| form(it.item))
            .collect()
    }
}

impl Phrase for Written {
    fn span(&self) -> Span {
        self.root.span
    }

    fn form(&self) -> Form<'_> {
        self.root.form()
    }

    fn id(&self) -> NodeId {
        self.root.id()
    }
}
