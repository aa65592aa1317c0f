//! A program's tree with the forms in it, for the tools.
//!
//! A form does not say which of its names its holes see. That is read off the tree of its meaning.

use crate::expander::Expanded;
use crate::expansion::{Expansion, Filler, Item};
use crate::flat::Flat;
use crate::pattern::Kind;
use crate::survey::{Found, Match};
use front::sketch::{Part, Sketch};
use front::tree::{Declared, Field, node};
use front::{Identifier, Name, Node, Phrase, Result, lex};
use resources::{memory, stack};
use rustc_hash::{FxHashMap, FxHashSet};

/// Some names of the program's, and the scope round them.
type Scope = (Vec<Identifier>, Option<usize>);

/// What the right sides do with the parts of the program. Each part is known by its first byte.
#[derive(Default)]
struct Roles {
    declared: FxHashSet<usize>,
    used: FxHashSet<usize>,
    /// Those that the right sides open for names from their holes.
    scopes: Vec<Scope>,
    /// The innermost of those round each hole, where it first stands.
    of_holes: FxHashMap<usize, Option<usize>>,
}

/// The tree of `expanded`, whose meaning is `meaning`.
pub(crate) fn tree(flat: &Flat, expanded: &Expanded, meaning: &dyn Phrase) -> Result<Node<Sketch>> {
    let mut roles = Roles::default();
    roles.gather(flat, meaning, None)?;
    Writer { expansion: &flat.expansion, expanded, roles }.sketch(&*expanded.tree)
}

fn identifier(expansion: &Expansion, item: Item) -> Identifier {
    Identifier {
        name: Name::new(&lex::plain_text(expansion.text(item))),
        span: expansion.span(item),
    }
}

impl Roles {
    fn gather(&mut self, flat: &Flat, phrase: &dyn Phrase, mut scope: Option<usize>) -> Result<()> {
        let (expansion, mut is_of_right_side) = (&flat.expansion, false);
        for (_, piece) in flat.nest(phrase.span().mark().saturating_sub(1)) {
            let Some(item) = piece.item else { break };
            is_of_right_side = match item {
                Item::User(_) => false,
                Item::Word { .. } => true,
                Item::List(list) => expansion.lists[list as usize].of_use.is_some(),
                Item::Use(own) => expansion.uses[own as usize].top != own,
            };
            if !is_of_right_side && piece.of_use.is_some() {
                self.of_holes.entry(expansion.span(item).start()).or_insert(scope.take());
            }
        }
        let (form, mut opened) = (phrase.form(), FxHashMap::default());
        let users =
            |name: &Identifier| flat.at(name.span)?.item.filter(|it| matches!(it, Item::User(_)));
        for field in form.leaves() {
            match field {
                Field::Name(name) => self.declared.extend(users(name).map(|_| name.span.start())),
                Field::Variable(name) => self.used.extend(users(name).map(|_| name.span.start())),
                Field::Child(child) => {
                    let mut inner = scope;
                    for (_, declared) in
                        is_of_right_side.then(|| form.scopes_round(child)).into_iter().flatten()
                    {
                        let Declared::Named(names) = declared else { continue };
                        inner = *opened.entry(std::ptr::from_ref(declared)).or_insert_with(|| {
                            let own = Vec::from_iter(
                                names.iter().filter_map(users).map(|it| identifier(expansion, it)),
                            );
                            let new = (!own.is_empty()).then_some(self.scopes.len());
                            self.scopes.extend(new.map(|_| (own, inner)));
                            new.or(inner)
                        });
                    }
                    stack::deeper(|| self.gather(flat, child.phrase, inner))?;
                }
                _ => {}
            }
        }
        Ok(memory::check()?)
    }
}

struct Writer<'a> {
    expansion: &'a Expansion,
    expanded: &'a Expanded,
    roles: Roles,
}

/// The scopes of one form, and the index here of each that it has from the roles.
type Scopes = (Vec<Scope>, FxHashMap<usize, usize>);

impl Writer<'_> {
    fn sketch(&self, phrase: &dyn Phrase) -> Result<Node<Sketch>> {
        memory::check()?;
        let sketch = stack::deeper(|| match self.expanded.matches.get(&phrase.id()) {
            Some(found) => self.form(found),
            None => Sketch::of(&phrase.form(), &mut |child| self.sketch(child)),
        })?;
        Ok(node(phrase.span().marked(0), sketch))
    }

    fn form(&self, found: &Match) -> Result<Sketch> {
        let mut scopes = Scopes::default();
        let parts = self.parts(&found.fillers, &mut scopes)?;
        Ok(Sketch::new(self.expansion.forms.all[found.form].production, parts, scopes.0))
    }

    fn parts(&self, fillers: &[Filler<Found>], scopes: &mut Scopes) -> Result<Vec<Part>> {
        let part = |filler: &Filler<Found>| match filler {
            Filler::One(found) => self.part(found, scopes),
            _ => filler
                .turns()
                .map(|it| self.parts(it, scopes))
                .collect::<Result<_>>()
                .map(Part::Repeat),
        };
        fillers.iter().map(part).collect()
    }

    fn part(&self, found: &Found, scopes: &mut Scopes) -> Result<Part> {
        let first = identifier(self.expansion, Item::User(found.items.start as u32));
        let start = first.span.start();
        Ok(match (&found.tree, found.kind) {
            (Some(tree), _) => {
                let scope = self.roles.of_holes.get(&start).copied().flatten();
                Part::Child(self.sketch(&**tree)?, self.own_index(scope, scopes))
            }
            (_, Kind::Name) if self.roles.declared.contains(&start) => {
                Part::Leaf(Field::Name(first))
            }
            (_, Kind::Name) if self.roles.used.contains(&start) => {
                Part::Leaf(Field::Variable(first))
            }
            _ => Part::Leaf(Field::Atom(first.name.to_string())),
        })
    }

    /// The index of `scope` among a form's own, to which it is added after those round it.
    fn own_index(&self, scope: Option<usize>, (own, indices): &mut Scopes) -> Option<usize> {
        let outwards = std::iter::successors(scope, |scope| self.roles.scopes[*scope].1);
        let new = Vec::from_iter(outwards.take_while(|scope| !indices.contains_key(scope)));
        for scope in new.into_iter().rev() {
            let (names, outer) = &self.roles.scopes[scope];
            own.push((names.clone(), outer.map(|outer| indices[&outer])));
            indices.insert(scope, own.len() - 1);
        }
        scope.map(|scope| indices[&scope])
    }
}
