//! Which declaration each use of a variable means (section 3.5), for any tree.

mod resolver;

use crate::tree::{NodeId, ScopeKind};
use crate::{Name, Phrase, Result, Span};
use resources::memory;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// The scopes, declarations and uses of one program. They refer to each other by index.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Scopes {
    /// Every scope, outer before inner. The first is the initial environment.
    pub scopes: Vec<Scope>,
    /// Every declaration. Those of one scope lie together, in the order of the text.
    pub declarations: Vec<Declaration>,
    /// Every use of a variable, in the order of the text.
    pub uses: Vec<Use>,
}

/// A region of the program in which some variables are declared.
#[derive(Debug)]
#[non_exhaustive]
pub struct Scope {
    /// The scope around it.
    pub outer: Option<usize>,
    /// What it is for.
    pub kind: ScopeKind,
    /// The form that opens it.
    pub form: NodeId,
    /// The first expression that is directly in it: for a procedure, the body.
    pub body: Option<NodeId>,
    /// The text that sees it.
    pub extent: Span,
    /// What it declares.
    pub declarations: Range<usize>,
    /// How many scopes lie around it.
    pub depth: usize,
    /// How many bindings an environment holds here, this scope's included.
    pub level: usize,
    /// The innermost procedure scope: this one, or one around it.
    pub procedure: Option<usize>,
}

/// A variable, where it is declared.
#[derive(Debug)]
#[non_exhaustive]
pub struct Declaration {
    /// Its name, unless the program is nameless.
    pub name: Option<Name>,
    /// Its place, unless it is nameless or of the initial environment.
    pub span: Option<Span>,
    /// The scope that declares it.
    pub scope: usize,
    /// The declaration of the same name that it hides.
    pub shadows: Option<usize>,
}

/// A variable, where it is used.
#[derive(Debug)]
#[non_exhaustive]
pub struct Use {
    /// Its name, unless it is an address.
    pub name: Option<Name>,
    /// Its place.
    pub span: Span,
    /// The expression that it is.
    pub node: NodeId,
    /// The innermost scope around it.
    pub scope: usize,
    /// What it means, unless it is unbound.
    pub declaration: Option<usize>,
}

impl Scopes {
    /// Resolves `program`, where the initial environment has `globals`, in order of search.
    pub fn of(program: &dyn Phrase, globals: impl IntoIterator<Item = Name>) -> Result<Scopes> {
        resolver::resolve(program, globals.into_iter().collect())
    }

    /// The uses that have no declaration.
    pub fn unbound(&self) -> impl Iterator<Item = &Use> {
        self.uses.iter().filter(|variable| variable.declaration.is_none())
    }

    /// The use that stands at `span`.
    pub fn use_at(&self, span: Span) -> Option<&Use> {
        self.uses.binary_search_by_key(&span, |used| used.span).ok().map(|index| &self.uses[index])
    }

    /// How many bindings lie between `scope` and `declaration`: the address of section 3.6.
    pub fn distance(&self, scope: usize, declaration: usize) -> usize {
        let home = &self.scopes[self.declarations[declaration].scope];
        self.scopes[scope].level - home.level + (home.declarations.end - 1 - declaration)
    }

    /// How many scopes lie between `scope` and `declaration`, and its position in its own.
    pub fn depth_and_position(&self, scope: usize, declaration: usize) -> (usize, usize) {
        let home = &self.scopes[self.declarations[declaration].scope];
        (self.scopes[scope].depth - home.depth, declaration - home.declarations.start)
    }

    /// The declarations of `scope` and of those around it, the nearest scope first.
    pub fn visible(&self, scope: usize) -> impl Iterator<Item = &Declaration> {
        std::iter::successors(Some(scope), |&scope| self.scopes[scope].outer)
            .flat_map(|scope| &self.declarations[self.scopes[scope].declarations.clone()])
    }

    /// For each scope that is a procedure's, the declarations outside it that are used inside it,
    /// in order of first use. Other scopes have an empty list.
    pub fn free_variables(&self) -> Result<Vec<Vec<usize>>> {
        let mut free = vec![Vec::new(); self.scopes.len()];
        let mut seen = FxHashSet::default();
        for variable in &self.uses {
            let Some(declaration) = variable.declaration else { continue };
            let home = self.scopes[self.declarations[declaration].scope].depth;
            let mut within = self.scopes[variable.scope].procedure;
            // Once a procedure has it, so have those around that one.
            while let Some(procedure) = within.filter(|&scope| self.scopes[scope].depth > home)
                && seen.insert((procedure, declaration))
            {
                free[procedure].push(declaration);
                within =
                    self.scopes[procedure].outer.and_then(|outer| self.scopes[outer].procedure);
                memory::check()?;
            }
        }
        Ok(free)
    }

    /// Each place where closures are made, by its first procedure's body.
    pub fn closure_sites(&self) -> Result<FxHashMap<NodeId, ClosureSite>> {
        let mut sites = FxHashMap::<NodeId, ClosureSite>::default();
        let mut first_bodies = FxHashMap::default();
        let mut seen = FxHashSet::default();
        for (index, free) in self.free_variables()?.into_iter().enumerate() {
            let scope = &self.scopes[index];
            let (ScopeKind::Procedure, Some(body), Some(mut outer)) =
                (scope.kind, scope.body, scope.outer)
            else {
                continue;
            };
            if self.scopes[outer].kind == ScopeKind::Recursive
                && self.scopes[outer].form == scope.form
            {
                outer = self.scopes[outer].outer.unwrap_or_default();
            }
            let first = *first_bodies.entry(scope.form).or_insert(body);
            let site = sites.entry(first).or_insert(ClosureSite { outer, ..Default::default() });
            let depth =
                |declaration: usize| self.scopes[self.declarations[declaration].scope].depth;
            let is_kept = |&free: &usize| {
                depth(free) <= self.scopes[outer].depth && seen.insert((first, free))
            };
            site.captured.extend(free.into_iter().filter(is_kept));
            site.procedures.push(index);
        }
        Ok(sites)
    }
}

/// A form that makes closures: one procedure, or the several of one `letrec`.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct ClosureSite {
    /// The scope that the form stands in.
    pub outer: usize,
    /// The scopes of its procedures.
    pub procedures: Vec<usize>,
    /// The declarations outside the form that its procedures use.
    pub captured: Vec<usize>,
}
