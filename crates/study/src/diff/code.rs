//! The Rust that one language adds to another, and the files that hold it.

use super::Side;
use crate::clauses::{self, Clause, JOBS};
use crate::tables::productions;
use front::Result;
use language::{Session, SourceFile};
use std::fmt::Write;

/// The clauses that `new` adds (`+`), and those that it has in the place of `old`'s (`~`).
pub fn diff_code(old: &Side, new: &Side) -> Result<String> {
    let (a, b) = (&old.session, &new.session);
    let (before, after) = (running(a)?, running(b)?);
    let mut text = String::new();
    let mut shown: Vec<&Clause> = Vec::new();
    for first in JOBS.iter().flat_map(|job| after.iter().filter(move |clause| clause.job == *job)) {
        let is_alike = |other: &&Clause| (other.job, other.form) == (first.job, first.form);
        let [was, is] =
            [&before, &after].map(|all| all.iter().filter(is_alike).collect::<Vec<_>>());
        let is_same = was.len() == is.len() && was.iter().zip(&is).all(|(was, is)| was.is_at(is));
        if is_same || shown.iter().any(is_alike) {
            continue;
        }
        let job =
            if first.job == "clause" { String::new() } else { format!(", its {}", first.job) };
        let _ = writeln!(text, "\n{} {}{job}", if was.is_empty() { '+' } else { '~' }, first.form);
        was.iter().for_each(|clause| {
            quote('-', &format!("{}:{}", clause.path, clause.line), &clause.text, &mut text)
        });
        for clause in is {
            match shown.iter().find(|other| other.is_at(clause)) {
                Some(other) => text += &format!("  as for {}\n", other.form),
                None => {
                    quote('+', &format!("{}:{}", clause.path, clause.line), &clause.text, &mut text)
                }
            }
            shown.push(clause);
        }
    }
    let mut quoted: Vec<_> = shown.iter().map(|clause| clause.path).collect();
    if let Some(file) = representation(a, b).filter(|file| !quoted.contains(&file.path)) {
        let _ = writeln!(text, "\n+ the variant {}", b.variant().name);
        let code = file.text.split("\n\n").filter(|part| !part.starts_with("use "));
        quote('+', file.path, &code.collect::<Vec<_>>().join("\n\n"), &mut text);
        quoted.push(file.path);
    }
    let mut others = paths(a, b, Vec::new());
    others.retain(|path| !quoted.contains(&path.as_str()));
    if !others.is_empty() {
        text += "\nOther source files\n";
        text.extend(others.iter().map(|path| format!("  {path}\n")));
    }
    Ok(match text.is_empty() {
        true => format!("{} and {} run the same code\n", old.label, new.label),
        false => format!("From {} to {}\n{text}", old.label, new.label),
    })
}

fn quote(sign: char, place: &str, code: &str, text: &mut String) {
    let _ = writeln!(text, "  {place}");
    text.extend(code.lines().map(|line| format!("  {sign} {line}").trim_end().to_owned() + "\n"));
}

/// The clauses in force, less those for the forms of exercises that are off.
fn running(session: &Session) -> Result<Vec<Clause>> {
    let (forms, variant) = (productions(session)?, session.variant().sources);
    let mut clauses = clauses::in_force(session);
    clauses.retain(|clause| {
        forms.iter().any(|form| form.name == clause.form)
            || variant.iter().any(|file| file.path == clause.path)
    });
    Ok(clauses)
}

/// The file that holds the variant of `b` and nothing else, if `a` has another variant.
fn representation(a: &Session, b: &Session) -> Option<&'static SourceFile> {
    let path = in_checkout(b.variant().file);
    let is_its_own = a.variant().name != b.variant().name
        && path.contains("/variants/")
        && !path.ends_with("mod.rs");
    files_of(b).find(|file| is_its_own && file.path == path)
}

fn files_of(session: &Session) -> impl Iterator<Item = &'static SourceFile> {
    session
        .language()
        .sources
        .iter()
        .flat_map(|sources| sources.files)
        .chain(session.variant().sources)
}

/// The files that only one of the two runs on, and any `others`, in order.
pub(super) fn paths(a: &Session, b: &Session, others: Vec<&'static str>) -> Vec<String> {
    let mut paths: Vec<String> = others.into_iter().map(in_checkout).collect();
    for (one, other) in [(a, b), (b, a)] {
        let [own, shared] = [one, other].map(of_stages);
        paths.extend(own.into_iter().filter(|path| !shared.contains(path)).map(str::to_owned));
        let is_own = |number| other.exercises().iter().all(|exercise| exercise.number != number);
        for path in
            one.exercises().iter().filter(|it| is_own(it.number)).map(|it| in_checkout(it.file))
        {
            // An exercise may have a folder to itself.
            let folder =
                path.strip_suffix("mod.rs").filter(|folder| !folder.ends_with("/exercises/"));
            let inside = files_of(one)
                .filter(|file| folder.is_some_and(|folder| file.path.starts_with(folder)));
            paths.extend(inside.map(|file| file.path.to_owned()));
            paths.push(path);
        }
    }
    let [before, after] = [a, b].map(|session| running(session).unwrap_or_default());
    let new = after.iter().filter(|clause| !before.iter().any(|old| old.is_at(clause)));
    paths.extend(new.map(|clause| clause.path.to_owned()));
    paths.extend((a.variant().name != b.variant().name).then(|| in_checkout(b.variant().file)));
    paths.sort();
    paths.dedup();
    paths
}

/// The files of the stages that it is built on, without their exercises and variants.
fn of_stages(session: &Session) -> Vec<&'static str> {
    let stages = session.language().sources.iter().filter(|sources| !sources.is_borrowed);
    let files = stages.flat_map(|sources| sources.files).chain(session.variant().sources);
    files
        .map(|file| file.path)
        .filter(|path| !path.contains("exercises") && !path.contains("/variants/"))
        .collect()
}

/// A path that the compiler gave, from the top of the repository.
fn in_checkout(file: &str) -> String {
    let file = file.replace('\\', "/");
    file[file.rfind("crates/").unwrap_or(0)..].to_owned()
}
