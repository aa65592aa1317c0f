//! The walk that builds [`Scopes`], in time linear in the program.

use super::{Declaration, Scope, Scopes, Use};
use crate::tree::{Declared, Field, Rib, ScopeKind};
use crate::{Name, Phrase, Result, Span};
use resources::{memory, stack};
use rustc_hash::FxHashMap;

#[derive(Default)]
struct Resolver {
    found: Scopes,
    /// The scopes that the walk is in, outermost first.
    open: Vec<usize>,
    /// The declaration that each name means here.
    meanings: FxHashMap<Name, usize>,
}

pub(super) fn resolve(program: &dyn Phrase, globals: Vec<Name>) -> Result<Scopes> {
    let mut resolver = Resolver::default();
    // The first to be searched is the last to have been bound.
    let globals = globals.iter().rev().map(|name| (Some(*name), None));
    let initial = resolver.add_scope(program, None, ScopeKind::Plain, globals)?;
    resolver.found.scopes[initial].body = Some(program.id());
    resolver.move_to(initial);
    resolver.walk(program, initial)?;
    Ok(resolver.found)
}

impl Resolver {
    fn walk(&mut self, phrase: &dyn Phrase, scope: usize) -> Result<()> {
        let form = phrase.form();
        let first = self.found.scopes.len();
        let scope_of = |rib: Option<usize>| rib.map_or(scope, |rib| first + rib);
        for Rib { declared, kind, outer } in &form.ribs {
            // A class with no parent lies in no scope at all.
            let outer = (outer.is_some() || *kind != ScopeKind::Fields).then(|| scope_of(*outer));
            match declared {
                Declared::Named(names) => {
                    let names = names.iter().map(|var| (Some(var.name), Some(var.span)));
                    self.add_scope(phrase, outer, *kind, names)?
                }
                Declared::Nameless(count) => {
                    self.add_scope(phrase, outer, *kind, (0..*count).map(|_| (None, None)))?
                }
            };
        }
        for module in &form.modules {
            let declaration = self.meanings.get(&module.name).copied();
            let (name, span, node) = (Some(module.name), module.span, phrase.id());
            self.add_use(Use { name, span, node, scope, declaration, is_module: true })?;
        }
        for field in form.leaves() {
            let (name, span, declaration) = match field {
                Field::Variable(var) => {
                    (Some(var.name), var.span, self.meanings.get(&var.name).copied())
                }
                Field::Address(address) => (None, phrase.span(), self.at_address(*address)),
                Field::Child(child) => {
                    let inner = scope_of(child.rib);
                    self.move_to(inner);
                    if inner != scope {
                        self.widen(inner, child.phrase);
                    }
                    stack::deeper(|| self.walk(child.phrase, inner))?;
                    continue;
                }
                _ => continue,
            };
            let scope = self.open.last().copied().unwrap_or(scope);
            self.add_use(Use {
                name,
                span,
                node: phrase.id(),
                scope,
                declaration,
                is_module: false,
            })?;
        }
        self.move_to(scope);
        self.settle_extents(first..first + form.ribs.len());
        Ok(())
    }

    fn add_use(&mut self, used: Use) -> Result<()> {
        memory::reserve(&mut self.found.uses, 1)?;
        self.found.uses.push(used);
        Ok(())
    }

    fn add_scope(
        &mut self,
        form: &dyn Phrase,
        outer: Option<usize>,
        kind: ScopeKind,
        declared: impl ExactSizeIterator<Item = (Option<Name>, Option<Span>)>,
    ) -> Result<usize> {
        let Scopes { scopes, declarations, .. } = &mut self.found;
        let (scope, start, count) = (scopes.len(), declarations.len(), declared.len());
        memory::reserve(declarations, count)?;
        memory::reserve(scopes, 1)?;
        declarations.extend(declared.map(|(name, span)| Declaration {
            name,
            span,
            scope,
            shadows: None,
        }));
        let around = outer.map(|outer| &scopes[outer]);
        let own = (kind == ScopeKind::Procedure).then_some(scope);
        scopes.push(Scope {
            outer,
            kind,
            form: form.id(),
            body: None,
            extent: form.span(),
            declarations: start..start + count,
            depth: around.map_or(0, |around| around.depth + 1),
            level: around.map_or(0, |around| around.level) + count,
            procedure: own.or(around.and_then(|around| around.procedure)),
        });
        Ok(scope)
    }

    /// Makes the extent of `scope` reach to the end of `child`.
    fn widen(&mut self, scope: usize, child: &dyn Phrase) {
        let scope = &mut self.found.scopes[scope];
        let start = if scope.body.is_some() { scope.extent } else { child.span() };
        scope.extent = start.to(child.span());
        scope.body.get_or_insert(child.id());
    }

    /// Makes each of one form's scopes cover the ones inside it. A class's text is not in its parent's.
    fn settle_extents(&mut self, own: std::ops::Range<usize>) {
        for inner in own.clone().rev() {
            let Scope { outer, extent, kind, .. } = self.found.scopes[inner];
            if let Some(outer) = outer.filter(|it| own.contains(it) && kind != ScopeKind::Fields) {
                let other = &mut self.found.scopes[outer].extent;
                let last = if extent.end() > other.end() { extent } else { *other };
                *other = extent.min(*other).to(last);
            }
        }
    }

    /// Leaves and enters scopes until `target` is the innermost.
    fn move_to(&mut self, target: usize) {
        let Scopes { scopes, declarations, .. } = &mut self.found;
        let is_open = |scope: usize| self.open.get(scopes[scope].depth) == Some(&scope);
        let outwards = std::iter::successors(Some(target), |&scope| scopes[scope].outer);
        let to_enter: Vec<usize> = outwards.take_while(|&scope| !is_open(scope)).collect();
        let kept = scopes[target].depth + 1 - to_enter.len();
        for left in self.open.drain(kept..).rev() {
            for declaration in &declarations[scopes[left].declarations.clone()] {
                match (declaration.name, declaration.shadows) {
                    (Some(name), Some(hidden)) => self.meanings.insert(name, hidden),
                    (Some(name), None) => self.meanings.remove(&name),
                    (None, _) => None,
                };
            }
        }
        for entered in to_enter.into_iter().rev() {
            self.open.push(entered);
            // Backwards, so that of two equal names the first wins.
            for index in scopes[entered].declarations.clone().rev() {
                if let Some(name) = declarations[index].name {
                    declarations[index].shadows = self.meanings.insert(name, index);
                }
            }
        }
    }

    /// The declaration that lies `address` bindings out from here.
    fn at_address(&self, address: usize) -> Option<usize> {
        let scopes = &self.found.scopes;
        let level = scopes[*self.open.last()?].level.checked_sub(address).filter(|&l| l > 0)?;
        let home =
            &scopes[self.open[self.open.partition_point(|&open| scopes[open].level < level)]];
        Some(home.declarations.end - 1 - (home.level - level))
    }
}
