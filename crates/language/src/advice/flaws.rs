//! What is wrong with a program that parses, as far as can be seen without running it.

use crate::Session;
use front::grammar::Role;
use front::scopes::Scopes;
use front::tree::{Field, NodeId, ScopeKind};
use front::{Name, Phrase, Result, Source, Span};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Flaw {
    /// A name that the program declares nowhere.
    Unknown(Option<Name>),
    /// A name that it declares, but out of sight.
    OutOfScope(Option<Name>),
    /// A call with another number of operands than its procedure visibly has parameters.
    Count,
}

/// The scopes and the flaws of `source`, or its syntax error.
pub(super) fn of(session: &Session, source: &Source) -> Result<(Scopes, Vec<(Span, Flaw)>)> {
    let tree = (session.language().parser)(source, session.grammar())?;
    let scopes = Scopes::of(&*tree, session.globals().names())?;
    let declared: FxHashSet<_> = scopes.declarations.iter().map(|declared| declared.name).collect();
    let unbound = scopes.unbound().map(|used| match declared.contains(&used.name) {
        true => (used.span, Flaw::OutOfScope(used.name)),
        false => (used.span, Flaw::Unknown(used.name)),
    });
    let mut flaws: Vec<_> = unbound.collect();
    if session.binds_dynamically() {
        flaws.retain(|(_, flaw)| matches!(flaw, Flaw::Unknown(_)));
    } else {
        flaws.extend(wrong_counts(&*tree, &scopes).into_iter().map(|call| (call, Flaw::Count)));
    }
    Ok((scopes, flaws))
}

fn wrong_counts(tree: &dyn Phrase, scopes: &Scopes) -> Vec<Span> {
    let procedures = scopes.scopes.iter().filter(|scope| scope.kind == ScopeKind::Procedure);
    let by_body: FxHashMap<NodeId, usize> =
        procedures.filter_map(|scope| Some((scope.body?, scope.declarations.len()))).collect();
    let of_text = |exp: &dyn Phrase| {
        let form = exp.form();
        let is_proc = form.production().role == Some(Role::Procedure);
        by_body.get(&form.children().last().filter(|_| is_proc)?.id()).copied()
    };
    // By the place of its declaration: how many parameters a name's procedure has.
    let (mut counts, mut wrong) = (FxHashMap::default(), Vec::new());
    for phrase in tree.descendants() {
        let form = phrase.form();
        let mut names = Vec::new();
        for field in form.leaves() {
            match field {
                Field::Name(name) => names.push(name.span),
                Field::Child(child) => {
                    let count = match by_body.get(&child.phrase.id()) {
                        // Then the names end with the parameters, and one before those is its own.
                        Some(&count) => Some(count).filter(|count| names.len() == count + 1),
                        None => of_text(child.phrase).filter(|_| names.len() == 1),
                    };
                    counts.extend(names.drain(..).next().zip(count));
                }
                _ => {}
            }
        }
        if let (Some(Role::Call), [rator, rands @ ..]) =
            (form.production().role, &form.children()[..])
        {
            let named = || {
                counts
                    .get(&scopes.declarations[scopes.use_at(rator.span())?.declaration?].span?)
                    .copied()
            };
            if of_text(*rator).or_else(named).is_some_and(|count| count != rands.len()) {
                wrong.push(phrase.span());
            }
        }
    }
    wrong
}
