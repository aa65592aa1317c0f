//! Renames variables, so that a right side and its holes capture nothing of each other's.
//!
//! First each use of a form gets names of its own for all its identifiers. The scopes of that program
//! then show which of them are no variables, or are the initial environment's. Those get their names
//! back, and a variable of the program's that would hide one of them is renamed in its turn.

use crate::expansion::Item;
use crate::flat::Flat;
use front::lex::{self, Class};
use front::parse::script::{Script, Start, Tree};
use front::scopes::Scopes;
use front::{Grammar, Name, Result, Span};
use resources::memory;
use rustc_hash::{FxHashMap, FxHashSet};

/// The names that nothing has yet.
struct Supply<'a> {
    taken: FxHashSet<Name>,
    grammars: [&'a Grammar; 2],
    counts: FxHashMap<Name, usize>,
}

impl Supply<'_> {
    /// `name` itself if it is free, and else the next of `name-2`, `name-3` and so on.
    fn fresh(&mut self, name: Name) -> Name {
        let stem =
            if name.as_str().starts_with(char::is_alphabetic) { name.as_str() } else { "op" };
        let (count, mut new) = (self.counts.entry(name).or_insert(1), name);
        while self.grammars.iter().any(|it| it.keyword(new.as_str()).is_some())
            || !self.taken.insert(new)
        {
            *count += 1;
            new = Name::new(&format!("{stem}-{count}"));
        }
        new
    }
}

impl Flat {
    /// Each identifier: its index, its name as it is written, and the use that has put it in.
    fn identifiers(&self) -> impl Iterator<Item = (usize, Name, Option<u32>)> {
        self.pieces.iter().enumerate().filter_map(|(index, piece)| {
            let item =
                piece.item.filter(|item| self.expansion.class(*item) == Class::Identifier)?;
            let of_use = if let Item::Word { of_use, .. } = item { Some(of_use) } else { None };
            Some((index, Name::new(&lex::plain_text(self.expansion.text(item))), of_use))
        })
    }

    /// Renames what has to be, and gives the tree. If that `is_for_text`, it has no variable whose
    /// name the right sides' exercises reserve.
    pub(crate) fn parse_hygienically(&mut self, start: Start, is_for_text: bool) -> Result<Tree> {
        let forms = self.expansion.forms.clone();
        let identifiers = Vec::from_iter(self.identifiers());
        let users = identifiers.iter().filter(|(_, _, of_use)| of_use.is_none());
        let taken = users.map(|(_, name, _)| *name).chain(forms.initial.iter().copied()).collect();
        let grammars = [&forms.narrow.grammar, &forms.wide.grammar];
        let (mut supply, mut given) =
            (Supply { taken, grammars, counts: FxHashMap::default() }, FxHashMap::default());
        self.names.clear();
        for &(index, name, of_use) in &identifiers {
            if of_use.is_some() || is_for_text && forms.wide.own.keyword(name.as_str()).is_some() {
                self.names.insert(
                    index,
                    *given.entry((name, of_use)).or_insert_with(|| supply.fresh(name)),
                );
                memory::check()?;
            }
        }
        let tree = self.parse(start)?;
        if identifiers.iter().all(|(_, _, of_use)| of_use.is_none()) {
            return Ok(tree);
        }

        let (scopes, index_of) = (Scopes::of(&*tree, [])?, |span: Span| span.mark() - 1);
        let variables = scopes.uses.iter().filter(|used| !used.is_module);
        let mut is_bound =
            FxHashMap::from_iter(variables.map(|it| (index_of(it.span), it.declaration.is_some())));
        is_bound
            .extend(scopes.declarations.iter().filter_map(|it| Some((index_of(it.span?), true))));
        let (mut is_changed, mut hidden) = (false, FxHashSet::default());
        for (index, name, _) in identifiers.iter().filter(|(_, _, of_use)| of_use.is_some()) {
            let is_initial = is_bound.get(index) == Some(&false) && forms.initial.contains(name);
            hidden.extend(is_initial.then_some(*name));
            if is_initial || !is_bound.contains_key(index) {
                is_changed |= self.names.remove(index) != Some(*name);
            }
        }
        for &(index, name, of_use) in &identifiers {
            if of_use.is_none() && hidden.contains(&name) && is_bound.get(&index) == Some(&true) {
                self.names.insert(
                    index,
                    *given.entry((name, None)).or_insert_with(|| supply.fresh(name)),
                );
            }
        }
        if is_changed { self.parse(start) } else { Ok(tree) }
    }

    /// The name at `span` as its right side writes it, if that is where it is from.
    pub(crate) fn own_name(&self, span: Span) -> Option<&str> {
        let (index, piece) = self.nest(span.mark().checked_sub(1)?).last()?;
        let word = piece.item.filter(|item| matches!(item, Item::Word { .. }))?;
        (self.token(index).class == Class::Identifier).then(|| self.expansion.text(word))
    }
}
