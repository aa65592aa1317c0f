//! Which declaration each use of a variable means (section 3.5), for any tree.

mod resolver;

use crate::tree::{NodeId, ScopeKind};
use crate::{Name, Phrase, Result, Span};
use resources::memory;
use rustc_hash::FxHashMap;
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
    /// Whether it is a module's name, and no variable.
    #[doc(hidden)]
    pub is_module: bool,
}

impl Scopes {
    /// Resolves `program`, where the initial environment has `globals`, in order of search.
    pub fn of(program: &dyn Phrase, globals: impl IntoIterator<Item = Name>) -> Result<Scopes> {
        resolver::resolve(program, globals.into_iter().collect())
    }

    /// The uses of variables that have no declaration. An unknown module is the type checker's to report.
    pub fn unbound(&self) -> impl Iterator<Item = &Use> {
        self.uses.iter().filter(|variable| variable.declaration.is_none() && !variable.is_module)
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
        // All the lists together may be as long as the square of the program, so nothing else is
        // kept for each entry. A procedure's uses lie together, and so it has a declaration
        // already if that was last used since the procedure's first use of anything.
        let mut free = vec![Vec::new(); self.scopes.len()];
        let mut first_use = vec![usize::MAX; self.scopes.len()];
        let mut last_use = vec![None; self.declarations.len()];
        for (index, variable) in self.uses.iter().enumerate() {
            let Some(declaration) = variable.declaration else { continue };
            for procedure in self.procedures_round(variable.scope) {
                if first_use[procedure] < index {
                    break;
                }
                first_use[procedure] = index;
            }
            let home = self.scopes[self.declarations[declaration].scope].depth;
            let last = last_use[declaration].replace(index);
            for procedure in self.procedures_round(variable.scope) {
                if self.scopes[procedure].depth <= home || last >= Some(first_use[procedure]) {
                    break;
                }
                memory::reserve(&mut free[procedure], 1)?;
                free[procedure].push(declaration);
            }
        }
        Ok(free)
    }

    /// The procedure scopes that `scope` is or lies in, the innermost first.
    fn procedures_round(&self, scope: usize) -> impl Iterator<Item = usize> {
        let outer = |&procedure: &usize| self.scopes[self.scopes[procedure].outer?].procedure;
        std::iter::successors(self.scopes[scope].procedure, outer)
    }

    /// Each place where closures are made, by its first procedure's body.
    pub fn closure_sites(&self) -> Result<FxHashMap<NodeId, ClosureSite>> {
        let mut sites = FxHashMap::<NodeId, ClosureSite>::default();
        let mut first_bodies = FxHashMap::default();
        // For each declaration, the last site to have captured it.
        let mut captors = vec![None; self.declarations.len()];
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
                depth(free) <= self.scopes[outer].depth
                    && captors[free].replace(first) != Some(first)
            };
            site.captured.extend(free.into_iter().filter(is_kept));
            site.procedures.push(index);
            memory::check()?;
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
