//! The Rust that one language adds to another.

use super::Side;
use super::files::{files_of, in_checkout, paths};
use crate::source::clauses::running;
use crate::source::markers::{Clause, HELPER, JOBS};
use front::Result;
use language::{Session, SourceFile};
use std::fmt::Write;

/// How many lines of Rust fit a slide, in two columns.
const SLIDE: usize = 60;

/// The clauses that `new` adds (`+`), and those that it has in the place of `old`'s (`~`).
///
/// The helpers that it adds are quoted too if all of that fits a slide, and are otherwise named.
pub fn diff_code(old: &Side, new: &Side) -> Result<String> {
    let whole = changes(old, new, true)?;
    let quoted = whole.lines().filter(|line| line.starts_with("  +") || line.starts_with("  -"));
    if quoted.count() <= SLIDE { Ok(whole) } else { changes(old, new, false) }
}

fn changes(old: &Side, new: &Side, quotes_helpers: bool) -> Result<String> {
    let (a, b) = (&old.session, &new.session);
    let (before, after) = (running(a)?, running(b)?);
    let mut text = String::new();
    let (mut shown, mut named): (Vec<&Clause>, Vec<&str>) = (Vec::new(), Vec::new());
    let jobs = JOBS.into_iter().chain([HELPER]);
    for first in jobs.flat_map(|job| after.iter().filter(move |clause| clause.job == job)) {
        let is_alike = |other: &&Clause| (other.job, other.form) == (first.job, first.form);
        let [was, is] =
            [&before, &after].map(|all| all.iter().filter(is_alike).collect::<Vec<_>>());
        let is_same = was.len() == is.len() && was.iter().zip(&is).all(|(was, is)| was.is_at(is));
        let is_quoted = |other: &&Clause| first.job == HELPER && other.is_at(first);
        if is_same || shown.iter().any(|other| is_alike(other) || is_quoted(other)) {
            continue;
        }
        if first.job == HELPER && was.is_empty() && !quotes_helpers {
            named.push(first.form);
            shown.extend(is);
            continue;
        }
        let job = match first.job {
            "clause" => String::new(),
            HELPER => ", a helper".to_owned(),
            job => format!(", its {job}"),
        };
        let _ = writeln!(text, "\n{} {}{job}", if was.is_empty() { '+' } else { '~' }, first.form);
        was.iter().for_each(|clause| quote_clause('-', clause, &mut text));
        for clause in is {
            match shown.iter().find(|other| other.is_at(clause)) {
                Some(other) => text += &format!("  as for {}\n", other.form),
                None => quote_clause('+', clause, &mut text),
            }
            shown.push(clause);
        }
    }
    if !named.is_empty() {
        text += "\nNew helpers, which `source` shows\n";
        text.extend(named.chunks(4).map(|names| format!("  {}\n", names.join(", "))));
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
    for language in [a.language(), b.language()] {
        let folder = format!("crates/{}/", language.name);
        if language.sources.iter().flat_map(|it| it.files).all(|it| !it.path.starts_with(&folder)) {
            text += &format!("\n{} has not listed its own files by `add_sources`\n", language.name);
        }
    }
    Ok(match text.is_empty() {
        true => format!("{} and {} run the same code\n", old.label, new.label),
        false => format!("From {} to {}\n{text}", old.label, new.label),
    })
}

fn quote_clause(sign: char, clause: &Clause, text: &mut String) {
    quote(sign, &format!("{}:{}", clause.path, clause.line), &clause.text, text);
}

fn quote(sign: char, place: &str, code: &str, text: &mut String) {
    let _ = writeln!(text, "  {place}");
    text.extend(code.lines().map(|line| format!("  {sign} {line}").trim_end().to_owned() + "\n"));
}

/// The file that holds the variant of `b` and nothing else, if `a` has another variant.
fn representation(a: &Session, b: &Session) -> Option<&'static SourceFile> {
    let path = in_checkout(b.variant().file);
    let is_its_own = a.variant().name != b.variant().name
        && path.contains("/variants/")
        && !path.ends_with("mod.rs");
    files_of(b).find(|file| is_its_own && file.path == path)
}
