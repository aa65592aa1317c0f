//! Hints for an unbound variable.

use crate::common::{NO_BOOLEAN_LITERALS, has, misplaced};
use language::Mistake;

pub(super) fn hint(at: &Mistake<'_>) -> Option<String> {
    hyphen(at).or_else(|| own_right_side(at)).or_else(|| not_a_variable(at))
}

fn hyphen(at: &Mistake<'_>) -> Option<String> {
    let (scopes, used) = at.variable?;
    let name = at.text(at.token.as_ref());
    let is_operand = |part: &str| {
        let is_bound =
            scopes.visible(used.scope).any(|d| d.name.is_some_and(|n| n.as_str() == part));
        is_bound || !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit())
    };
    let (left, right) = name.rsplit_once('-').filter(|(_, right)| is_operand(right))?;
    Some(format!("`{name}` is one identifier; to subtract, write `-({left},{right})`"))
}

fn own_right_side(at: &Mistake<'_>) -> Option<String> {
    let (scopes, used) = at.variable?;
    let name = at.text(at.token.as_ref());
    let declared = scopes.declarations.iter().find_map(|declared| {
        let span = declared.span.filter(|_| declared.name == used.name)?;
        (span < used.span && used.span < scopes.scopes[declared.scope].extent).then_some(span)
    })?;
    let procedure = scopes.scopes[used.scope].procedure;
    Some(match procedure.filter(|&scope| scopes.scopes[scope].extent > declared) {
        Some(_) => format!(
            "a procedure bound by `let` cannot call itself; write `letrec {name}(...) = ...`{}",
            if has(at, "letrec-exp") { "" } else { ", in letrec-lang" }
        ),
        None => format!("`{name}` is seen by the body of its `let`, not by the right sides"),
    })
}

fn not_a_variable(at: &Mistake<'_>) -> Option<String> {
    match at.text(at.token.as_ref()).as_str() {
        "true" | "false" => Some(NO_BOOLEAN_LITERALS.into()),
        word => misplaced(at, word),
    }
}
