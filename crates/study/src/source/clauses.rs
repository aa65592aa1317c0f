//! Which of a language's clauses are in force, and which helpers they use.

use super::markers::{Clause, HELPER, in_file, words};
use crate::tables::with_translated;
use front::Production;
use language::Session;

/// The clauses and helpers in force in `session`. A form may have several clauses for one job.
///
/// A later crate's take the place of an earlier one's. Within a crate, the last that have a
/// condition take the others'.
pub(crate) fn in_force(session: &Session) -> Vec<Clause> {
    let crates = session.language().sources.iter().map(|sources| sources.files);
    let holds = |clause: &Clause| {
        let is_met = |word| session.grammar().has(word) || session.variant().name == word;
        clause.condition.is_empty() || clause.condition.split(", ").any(is_met)
    };
    let mut all: Vec<(usize, Clause)> = Vec::new();
    for (index, files) in crates.chain([session.variant().sources]).enumerate() {
        for clause in files.iter().flat_map(in_file).filter(holds) {
            let is_rival = |(its_index, other): &(usize, Clause)| {
                (other.job, other.form) == (clause.job, clause.form)
                    && (*its_index, other.condition) != (index, clause.condition)
            };
            if clause.condition.is_empty()
                && all.iter().any(|other| is_rival(other) && other.0 == index)
            {
                continue;
            }
            all.retain(|other| !is_rival(other));
            all.push((index, clause));
        }
    }
    all.into_iter().map(|(_, clause)| clause).collect()
}

/// Those that can run: none for a form that is off or is translated away, and no idle helper.
pub(crate) fn running(session: &Session) -> Vec<Clause> {
    let (read, run) = (session.grammar().productions(), with_translated(session).1);
    let variant = session.variant();
    let (helpers, mut clauses): (Vec<_>, Vec<_>) =
        in_force(session).into_iter().partition(|clause| clause.job == HELPER);
    let rows = rows_under_other_names(&run, &clauses);
    clauses.retain(|clause| {
        let forms = if clause.job == "clause" { &run } else { read };
        forms.iter().any(|form| form.name == clause.form) || clause.condition == variant.name
    });
    clauses.extend(rows);
    let used = helpers_of(clauses.iter(), &helpers);
    let used = helpers.iter().filter(|helper| used.iter().any(|it| it.is_at(helper))).cloned();
    clauses.extend(Vec::from_iter(used));
    clauses
}

/// A later stage may have its own name for an operator, and still run its row: for a `unop-exp`, or
/// for a form that is erased to the operator.
fn rows_under_other_names(forms: &[Production], all: &[Clause]) -> Vec<Clause> {
    let row_for = |form: &Production| {
        let mut row = all.iter().find(|clause| clause.is_row_for(form))?.clone();
        if all.iter().any(|clause| (clause.job, clause.form) == ("clause", form.name)) {
            row.form = Some(form.name).filter(|name| name.ends_with("-unop"))?;
        }
        Some(row)
    };
    forms.iter().filter_map(row_for).collect()
}

/// The helpers among `all` that `clauses` name, then those that these name, and so on.
pub(crate) fn helpers_of<'a>(
    clauses: impl Iterator<Item = &'a Clause>,
    all: &'a [Clause],
) -> Vec<&'a Clause> {
    let mut found = Vec::from_iter(clauses);
    let (own, mut next) = (found.len(), 0);
    while let Some(&clause) = found.get(next) {
        let is_local = |name: &&str| {
            [format!("let {name} "), format!(" {name}: ")].iter().any(|it| clause.text.contains(it))
        };
        for name in names(&clause.text).filter(|name| !is_local(name)) {
            for helper in all.iter().filter(|it| (it.job, it.form) == (HELPER, name)) {
                if !found.iter().any(|other| other.is_at(helper)) {
                    found.push(helper);
                }
            }
        }
        next += 1;
    }
    found.split_off(own)
}

/// The names in `code`. In a comment only a quoted one counts, and in a string none.
pub(super) fn names(code: &str) -> impl Iterator<Item = &str> {
    code.lines().flat_map(|line| {
        let is_comment = line.trim().starts_with("//");
        let parts = line.split(if is_comment { '`' } else { '"' }).skip(is_comment.into());
        // A name with a hyphen is the book's.
        parts.step_by(2).filter(move |part| !is_comment || !part.contains('-')).flat_map(words)
    })
}
