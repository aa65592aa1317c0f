//! Which declaration each variable means (section 3.5), in a picture and in words.

mod contours;

use crate::lines::spelling;
use front::scopes::{Scopes, Use};
use front::tree::ScopeKind;
use front::{Position, Result, Source, Span, Text};
use language::Session;
use resources::memory;
use rustc_hash::FxHashSet;
use std::fmt::{self, Write};

/// The most scopes, one inside another, that get a box and a list of free variables. Both would
/// make the output quadratic.
const DEEPEST: usize = 24;

/// The contour diagram of `source`, each use's declaration and lexical address, the free
/// variables, and what is shadowed.
pub fn scopes(session: &Session, source: &Source) -> Result<String> {
    let (_tree, scopes) = session.scopes(source)?;
    session.guarded(source, || {
        let report = Report { source, scopes: &scopes };
        let is_too_deep = scopes.scopes.iter().any(|scope| scope.depth > DEEPEST);
        let free = if is_too_deep { Vec::new() } else { report.first_free_uses()? };
        let diagram = contours::diagram(session.grammar(), &report)?;
        Text::whole(|out| {
            out.write_str(&diagram)?;
            if is_too_deep {
                writeln!(out, "Scopes more than {DEEPEST} deep have no box,")?;
                writeln!(out, "and the free variables of procedures are not listed.")?;
            }
            section(out, "Uses", scopes.uses.iter().map(|used| report.meaning(used)))?;
            section(out, "Free variables", report.free_in_program().chain(report.free_in(&free)))?;
            section(out, "Shadowed", report.shadowed())
        })
    })
}

fn section(out: &mut Text, title: &str, lines: impl Iterator<Item = String>) -> fmt::Result {
    let mut lines = lines.peekable();
    writeln!(out, "\n{title}:{}", if lines.peek().is_none() { " none" } else { "" })?;
    lines.try_for_each(|line| writeln!(out, "  {line}"))
}

struct Report<'a> {
    source: &'a Source,
    scopes: &'a Scopes,
}

impl Report<'_> {
    fn at(&self, span: Span) -> Position {
        self.source.position(span.start())
    }

    fn name(&self, declaration: usize) -> String {
        let name = self.scopes.declarations[declaration].name;
        spelling(name.map_or("(nameless)", |name| name.as_str()))
    }

    /// A module is called as an environment has it, so that it is told from a variable.
    fn word(&self, used: &Use) -> &str {
        let module = used.name.filter(|_| used.is_module);
        module.map_or(self.source.slice(used.span), |name| name.as_str())
    }

    fn spelling(&self, used: &Use) -> String {
        spelling(self.word(used))
    }

    /// Where a variable is declared.
    fn place(&self, declaration: usize) -> String {
        let declaration = &self.scopes.declarations[declaration];
        let scope = &self.scopes.scopes[declaration.scope];
        match (declaration.span, scope.outer) {
            (Some(span), _) => format!("at {}", self.at(span)),
            (None, Some(_)) => {
                format!("for the scope at {}", self.at(scope.extent))
            }
            (None, None) => "in the initial environment".to_owned(),
        }
    }

    fn meaning(&self, used: &Use) -> String {
        let variable = format!("{} at {}", self.spelling(used), self.at(used.span));
        let Some(declaration) = used.declaration else { return format!("{variable} is unbound") };
        let address = self.scopes.distance(used.scope, declaration);
        let (depth, position) = self.scopes.depth_and_position(used.scope, declaration);
        let meaning =
            format!("{variable} is declared {}; address {address}", self.place(declaration));
        if self.is_initial(declaration) {
            return meaning;
        }
        format!("{meaning} (depth {depth}, position {position})")
    }

    fn is_initial(&self, declaration: usize) -> bool {
        self.scopes.declarations[declaration].scope == 0
    }

    fn free_name(&self, used: &Use) -> String {
        match used.declaration {
            Some(declaration) => self.name(declaration),
            None => format!("{} (unbound)", self.spelling(used)),
        }
    }

    fn free_in_program(&self) -> impl Iterator<Item = String> {
        let mut seen = FxHashSet::default();
        let is_free = |used: &&Use| used.declaration.is_none_or(|index| self.is_initial(index));
        let free = self.scopes.uses.iter().filter(is_free);
        let first = free.filter(|used| seen.insert(self.word(used)));
        let names: Vec<String> = first.map(|used| self.free_name(used)).collect();
        (!names.is_empty()).then(|| format!("of the program: {}", names.join(", "))).into_iter()
    }

    /// For each scope that is a procedure's: the first use of each variable that is free in it.
    fn first_free_uses(&self) -> Result<Vec<Vec<&Use>>> {
        let Scopes { scopes, declarations, uses, .. } = self.scopes;
        let (mut free, mut seen) = (vec![Vec::new(); scopes.len()], FxHashSet::default());
        for used in uses {
            let variable = used.declaration.ok_or_else(|| self.word(used));
            let home = used.declaration.map(|index| declarations[index].scope);
            let outwards = std::iter::successors(Some(used.scope), |&scope| scopes[scope].outer);
            for scope in outwards.take_while(|&scope| Some(scope) != home) {
                if scopes[scope].kind == ScopeKind::Procedure && seen.insert((scope, variable)) {
                    free[scope].push(used);
                }
            }
            memory::check()?;
        }
        Ok(free)
    }

    fn free_in(&self, free: &[Vec<&Use>]) -> impl Iterator<Item = String> {
        let procedures = self.scopes.scopes.iter().zip(free).filter(|(_, free)| !free.is_empty());
        procedures.map(|(scope, free)| {
            let names: Vec<String> = free.iter().map(|used| self.free_name(used)).collect();
            let body = self.at(scope.extent);
            format!("of the procedure whose body is at {body}: {}", names.join(", "))
        })
    }

    fn shadowed(&self) -> impl Iterator<Item = String> {
        self.scopes.declarations.iter().enumerate().filter_map(|(index, declaration)| {
            let (name, hidden) = (self.name(index), self.place(declaration.shadows?));
            Some(format!("{name} {} hides {name} {hidden}", self.place(index)))
        })
    }
}
