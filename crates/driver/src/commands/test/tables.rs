//! Tells lists of entries from a file's other lists.

use super::code::Code;
use super::forms;
use super::judge::Judge;
use super::programs::Reader;
use super::racket;
use super::rows::Row;
use super::setting::{Among, Setting};
use super::words;

/// Whether a file of these `forms` is a bare list of entries, and no Racket program.
pub(super) fn is_bare<'a>(reader: &Reader<'a>, forms: &[Code<'a>]) -> bool {
    let (calls, others): (Vec<Code<'a>>, Vec<_>) =
        forms.iter().partition(|it| is_racket(reader, **it));
    let is_entry = |form: &Code<'a>| {
        !words::is_judge(form.word()) && reader.row(*form).is_some_and(|it| reader.is_sure(&it))
    };
    !reader.source.text().contains("#lang")
        && calls.iter().all(|call| words::is_check(call.word()) || call.word() == "run")
        && (calls.is_empty() || others.iter().any(is_entry))
}

/// Whether `form`, which stands among entries with no quote, is meant to be evaluated.
pub(super) fn is_racket<'a>(reader: &Reader<'a>, form: Code<'a>) -> bool {
    let (word, arguments) = (form.word(), form.arguments());
    let is_entry = |row: Row<'a>| {
        // An entry may well be called `if` or `print`.
        !racket::is_inert(word)
            && !racket::is_definition(word)
            && row.expected.is_some_and(|it| reader.is_value(it) || !it.is_list())
            && reader.may_be_program(&row.run.program.text)
    };
    let runs = |code: &Code<'a>| {
        !reader.is_value(*code) && reader.run(*code).is_some_and(|run| run.is_sure)
    };
    match arguments[..] {
        _ if word.is_empty() => !form.is_list() && form.sexp.symbol().is_some(),
        _ if racket::is_racket(word) => !reader.row(form).is_some_and(is_entry),
        _ if arguments.iter().any(runs) || word.starts_with("report-") => true,
        _ if words::is_check(word) => reader
            .row(form)
            .is_none_or(|row| row.expected.is_some_and(|it| words::is_check(it.word()))),
        _ => word == "run" && reader.run(form).is_some() || reader.is_term(form),
    }
}

/// The time slice and the entries of a call such as `(check-run 5 (name "1" 1) ...)`.
pub(super) fn in_call<'a>(
    judge: &Judge<'a>,
    call: Code<'a>,
    at: Setting<'a>,
) -> Option<(Option<u64>, Vec<Code<'a>>)> {
    let (reader, word, mut entries) = (&judge.reader, call.word(), call.arguments());
    let is_macro = || reader.names.callee(call).is_some_and(|it| it.word().contains("syntax"));
    let may_hold = (words::is_check(word) || is_macro()) && !words::is_equality(word);
    let time_slice = entries.first().filter(|_| may_hold).and_then(|it| reader.time_slice(*it));
    entries.drain(..usize::from(time_slice.is_some()));
    let is_entry = |entry: &Code<'a>| {
        let is_call = entry.elements().is_some() || reader.names.callee(*entry).is_some();
        word == "check-run"
            || !is_call
                && judge.is_entry(*entry, at.among(Among::Entries))
                && !words::is_runner(entry.word())
                && entry.arguments().len() > 1
    };
    let are_lists =
        word == "check-run" || entries.iter().all(|it| it.is_list() && !reader.is_value(*it));
    (may_hold && are_lists && entries.iter().any(is_entry)).then_some((time_slice, entries))
}

/// Whether `list` is quoted, has rows, and is in a definition whose name speaks of tests.
pub(super) fn is_named_for_tests<'a>(judge: &Judge<'a>, list: Code<'a>, at: Setting<'a>) -> bool {
    list.is_quoted
        && !at.is_beside_entry
        && at.list.is_some_and(|name| name.as_str().contains("test"))
        && list.parts().into_iter().any(|it| judge.row(it, at).is_some())
}

/// Whether `form` is a loop over entries, which are counted where they are written.
pub(super) fn is_loop_over_entries<'a>(judge: &Judge<'a>, form: Code<'a>, at: Setting<'a>) -> bool {
    let rows = |list| judge.reader.names.meaning(list).elements().unwrap_or_default();
    let at = at.among(Among::Elements);
    forms::lists(form).into_iter().flat_map(rows).any(|row| judge.is_entry(row, at))
}

/// Whether `elements` are nothing but texts, and so programs with no names and no values.
pub(super) fn are_programs<'a>(reader: &Reader<'a>, elements: &[Code<'a>]) -> bool {
    let Some(texts) = elements.iter().map(|it| reader.names.text(*it)).collect::<Option<Vec<_>>>()
    else {
        return false;
    };
    let is_output = |text: &str| text.ends_with('\n') && !text.contains('(');
    texts.iter().filter(|it| reader.is_program(&it.text) && !is_output(&it.text)).count() > 1
}

/// Whether `code` is a rule for SLLGEN: `(expression ("-" ...) diff-exp)`, `(space (" ") skip)`.
pub(super) fn is_grammar_rule(code: Code<'_>) -> bool {
    let Some([name, items, outcome]) = code.sexp.list().filter(|_| code.is_quoted) else {
        return false;
    };
    name.symbol().is_some()
        && items.list().is_some_and(|_| racket::head(items) != Some("unquote"))
        && outcome.symbol().is_some_and(|word| !matches!(word.as_str(), "error" | "int" | "bool"))
}
