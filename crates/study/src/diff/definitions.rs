//! What one language adds to, removes from and changes in another.

use super::Side;
use crate::tables::{syntax, with_translated};
use front::{Production, Result};
use language::Session;

/// What `new` has that `old` has not (`+`), the reverse (`-`), what they define differently
/// (`~`), and the source files that hold the change.
pub fn diff(old: &Side, new: &Side) -> Result<String> {
    let (a, b) = (&old.session, &new.session);
    let mut files = Vec::new();
    let forms = forms(&with_translated(a).0, &with_translated(b).0, &mut files);
    let of = |facts: fn(&Session) -> Vec<String>| changes(&facts(a), &facts(b));
    let sections = [
        ("Values", of(values)),
        ("Initial environment", of(|s| s.globals().names().map(|name| name.to_string()).collect())),
        ("Productions and rules", forms),
        ("Evaluation", of(evaluation)),
        ("Source files", super::files::paths(a, b, files)),
    ];
    let mut text = String::new();
    for (title, lines) in sections.iter().filter(|(_, lines)| !lines.is_empty()) {
        text += &format!("\n{title}\n");
        text.extend(lines.iter().map(|line| format!("  {line}\n")));
    }
    Ok(match text.is_empty() {
        true => format!("{} and {} are defined alike\n", old.label, new.label),
        false => format!("From {} to {}\n{text}", old.label, new.label),
    })
}

fn changes(old: &[String], new: &[String]) -> Vec<String> {
    let removed = old.iter().filter(|fact| !new.contains(fact)).map(|fact| format!("- {fact}"));
    let added = new.iter().filter(|fact| !old.contains(fact)).map(|fact| format!("+ {fact}"));
    removed.chain(added).collect()
}

fn values(session: &Session) -> Vec<String> {
    let mut kinds = session.language().values.clone();
    for exercise in session.exercises() {
        kinds.retain(|kind| {
            !exercise.removed_values.contains(kind) && !exercise.values.contains(kind)
        });
        kinds.extend(exercise.values);
    }
    kinds.into_iter().map(str::to_owned).collect()
}

fn evaluation(session: &Session) -> Vec<String> {
    let variant = session.variant();
    let mut facts = vec![format!("variant {}: {}", variant.name, variant.about)];
    if session.language().resolves_names {
        facts.push("an unbound variable is an error before the program runs".to_owned());
    }
    if session.language().types.is_some() && !session.options().is_unchecked {
        facts.push("the program's types are checked before it runs".to_owned());
    }
    let settings = session.options().settings.iter();
    facts.extend(settings.map(|(name, value)| format!("{name} is {value}")));
    facts
}

/// The lines for each production that is not common. Their files are added to `files`.
fn forms(old: &[Production], new: &[Production], files: &mut Vec<&'static str>) -> Vec<String> {
    let named = |all: &[Production], name| all.iter().find(|form| form.name == name).copied();
    let parts = |form: &Production| {
        let parts = [syntax(form), form.rule.to_owned(), form.typing.to_owned()];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>()
    };
    let mut lines = Vec::new();
    let mut report = |sign: char, form: &Production, details: &[String]| {
        lines.push(format!("{sign} {} ({})", form.name, form.origin));
        lines.extend(details.iter().map(|line| format!("    {line}")));
        files.push(form.file);
    };
    for form in old.iter().filter(|form| named(new, form.name).is_none()) {
        report('-', form, &parts(form));
    }
    for form in new {
        match named(old, form.name).map(|was| changes(&parts(&was), &parts(form))) {
            None => report('+', form, &parts(form)),
            Some(changes) if changes.is_empty() => {}
            Some(changes) => report('~', form, &changes),
        }
    }
    lines
}
