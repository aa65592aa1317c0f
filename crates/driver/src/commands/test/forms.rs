//! Racket's own forms: what each binds, and what its parts are.

use super::code::Code;
use super::names::{Binding, Names};
use super::programs::Reader;
use super::racket;
use super::setting::{Among, Setting};

fn is_mapping(word: &str) -> bool {
    matches!(word, "for-each" | "map" | "andmap")
}

/// The lists that `form` goes over, if it is a loop.
pub(super) fn lists(form: Code<'_>) -> Vec<Code<'_>> {
    match form.arguments().split_first() {
        Some((_, lists)) if is_mapping(form.word()) => lists.to_vec(),
        Some((clauses, _)) if racket::is_for(form.word()) => {
            let clauses = clauses.parts().into_iter().filter(|it| it.parts().len() == 2);
            let lists = clauses.map(|clause| clause.parts()[1]);
            lists
                .map(|list| match list.arguments()[..] {
                    [inner] if list.word() == "in-list" => inner,
                    _ => list,
                })
                .collect()
        }
        _ => Vec::new(),
    }
}

/// Each turn of `form`, if it is a loop over a list of texts: that turn's text, and its body.
pub(super) fn turns<'a>(
    reader: &Reader<'a>,
    form: Code<'a>,
) -> Option<Vec<(Code<'a>, Vec<Code<'a>>)>> {
    let names = &reader.names;
    let known = |list| Some(names.meaning(list)).filter(|it| it.word() != "cons")?.elements();
    let lists = lists(form).into_iter().map(known).collect::<Option<Vec<_>>>()?;
    let are_texts = |list: &&Vec<Code<'a>>| list.iter().all(|it| names.text(*it).is_some());
    let texts = lists.iter().find(are_texts).filter(|texts| !texts.is_empty())?;
    let arguments = form.arguments();
    let (first, body) = arguments.split_first()?;
    let turn = |(index, text): (usize, &Code<'a>)| {
        let elements = lists.iter().map(|list| list[index]).collect::<Vec<_>>();
        if is_mapping(form.word()) {
            return Some((*text, names.called(names.meaning(*first), &elements)?));
        }
        let scope = names.affords(form).then(|| names.open(form.scope))?;
        for (clause, argument) in first.parts().into_iter().zip(elements) {
            let name = clause.parts().first()?.sexp.symbol()?;
            names.bind(scope, name, Binding::Passed { argument, to_macro: false });
        }
        Some((*text, body.iter().map(|form| form.within(scope)).collect()))
    };
    // `for*` tries every combination.
    let is_in_step = lists.iter().all(|list| list.len() == texts.len())
        && (lists.len() == 1 || !form.word().starts_with("for*"));
    is_in_step.then(|| texts.iter().enumerate().map(turn).collect())?
}

/// The values that `form` binds and its body in their scope, if it is a `let` or a `for`.
pub(super) fn bound<'a>(
    names: &Names<'a>,
    form: Code<'a>,
) -> Option<(Vec<Code<'a>>, Vec<Code<'a>>)> {
    let word = Some(form.word()).filter(|word| racket::is_let(word) || racket::is_for(word))?;
    let parts = form.parts();
    let is_named = parts.get(1)?.sexp.symbol().is_some();
    let (clauses, body) = parts[1 + usize::from(is_named)..].split_first()?;
    let (mut scope, mut values) = (names.open(form.scope), Vec::new());
    for clause in clauses.parts() {
        let inner = if word == "let*" { names.open(scope) } else { scope };
        let parts = clause.within(if word == "let" { form.scope } else { scope }).parts();
        let Some((target, rest)) = parts.split_first() else { continue };
        let binding = match rest {
            [value] if !is_named && racket::is_let(word) && !target.is_list() => {
                Binding::Defined(*value)
            }
            _ => Binding::Unknown,
        };
        let targets = target.parts().into_iter().chain([*target]);
        targets.filter_map(|it| it.sexp.symbol()).for_each(|name| names.bind(inner, name, binding));
        // A text that has a name counts where the name is used.
        let is_named_text = matches!(binding, Binding::Defined(it) if names.text(it).is_some());
        values.extend(rest.iter().filter(|_| !is_named_text));
        scope = inner;
    }
    Some((values, body.iter().map(|form| form.within(scope)).collect()))
}

/// The body that `call` runs, if it gives `callee` a program or nothing but constants.
pub(super) fn called<'a>(
    reader: &Reader<'a>,
    callee: Code<'a>,
    call: Code<'a>,
) -> Option<Vec<Code<'a>>> {
    let arguments = call.arguments();
    let is_program =
        |it: &Code<'a>| reader.names.text(*it).is_some() || reader.delayed_run(*it).is_some();
    let is_constant = |it: &Code<'a>| !it.is_list() && it.sexp.symbol().is_none();
    let tells = arguments.iter().any(is_program)
        || !arguments.is_empty() && arguments.iter().all(is_constant);
    tells.then(|| reader.names.called(callee, &arguments))?
}

/// The first operand of any other `form`, and the rest, each with its setting.
pub(super) fn parts<'a>(
    reader: &Reader<'a>,
    form: Code<'a>,
    at: Setting<'a>,
) -> [(Vec<Code<'a>>, Setting<'a>); 2] {
    let word = form.word();
    let has_scope = racket::is_container(word) && word != "begin";
    let scope = if has_scope { reader.names.open(form.scope) } else { form.scope };
    let mut rest = form.within(scope).parts().split_off(1);
    let first = rest.first().copied();
    let (among_first, at_rest) = if racket::is_container(word) {
        let suite = first.filter(|_| racket::is_suite(word)).or(at.suite);
        let has_title = first.is_some_and(|first| reader.is_remark(first));
        (has_title.then_some(Among::Messages), Setting { suite, ..at.among(Among::Statements) })
    } else if racket::is_conditional(word) {
        let is_in_branch = at.calls > 0;
        (Some(Among::Operands), Setting { is_in_branch, ..at.among(Among::Statements) })
    } else if racket::shows_text(word) || racket::builds_text(word) && at.among == Among::Messages {
        (None, at.among(Among::Messages))
    } else {
        (None, at.among(Among::Operands))
    };
    let first = rest.drain(..usize::from(among_first.and(first).is_some())).collect();
    [(first, at.among(among_first.unwrap_or_default())), (rest, at_rest)]
}
