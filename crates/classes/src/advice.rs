//! Hints for a variable that a class keeps in, or keeps out.

use front::Error;
use front::tree::ScopeKind;
use language::Mistake;

pub(crate) fn on(error: Error, at: &Mistake<'_>) -> Error {
    let Some((scopes, used)) = at.variable else { return error };
    let mut outwards = std::iter::successors(Some(used.scope), |&scope| scopes.scopes[scope].outer);
    let is_in_method = outwards.any(|scope| scopes.scopes[scope].kind == ScopeKind::Fields);
    let mut namesakes = scopes.declarations.iter().filter(|it| it.name == used.name);
    let is_field = namesakes.clone().any(|it| scopes.scopes[it.scope].kind == ScopeKind::Fields);
    if is_field {
        error.with_help(
            "a field is seen only by the methods of its class, and of those that extend it",
        )
    } else if is_in_method && namesakes.any(|it| it.scope == 0) {
        error.with_help(
            "a method sees only its parameters and its fields, and not the initial environment",
        )
    } else {
        error
    }
}
