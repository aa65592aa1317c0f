//! The Rust that one language adds to another.

use super::Side;
use super::files::{files_of, in_checkout, paths};
use crate::source::clauses::running;
use crate::source::markers::{Clause, HELPER, JOBS};
use front::Result;
use language::{Session, SourceFile};
use rustc_hash::FxHashMap;
use std::fmt::Write;

/// How many lines of Rust fit a slide, in two columns.
const SLIDE: usize = 60;

/// What two languages have for one form and one job, where they differ.
struct Change<'a> {
    was: Vec<&'a Clause>,
    /// At least one.
    is: Vec<&'a Clause>,
}

/// The clauses that `new` adds (`+`), and those that it has in the place of `old`'s (`~`).
///
/// It quotes as much as fits a slide, and names the rest.
pub fn diff_code(old: &Side, new: &Side) -> Result<String> {
    let (a, b) = (&old.session, &new.session);
    let (before, after) = (running(a), running(b));
    let all = changes(&before, &after);
    let (chosen, quotes_old) = for_a_slide(&all, a, b);
    let mut text = String::new();
    let (mut shown, mut named): (Vec<&Clause>, Vec<String>) = (Vec::new(), Vec::new());
    for (Change { was, is }, is_chosen) in all.iter().zip(chosen) {
        let sign = if was.is_empty() { '+' } else { '~' };
        let heading = match is[0].job {
            "clause" => format!("{sign} {}", is[0].form),
            HELPER => format!("{sign} {}, a helper", is[0].form),
            job => format!("{sign} {}, its {job}", is[0].form),
        };
        if !is_chosen {
            named.push(heading);
            continue;
        }
        let _ = writeln!(text, "\n{heading}");
        for (sign, clause) in was.iter().map(|it| ('-', it)).chain(is.iter().map(|it| ('+', it))) {
            let place = format!("{}:{}", clause.path, clause.line);
            match shown.iter().find(|other| other.is_at(clause)) {
                Some(_) if sign == '-' => {}
                Some(other) => {
                    let line = format!("  as for {}\n", other.form);
                    text += if text.ends_with(&line) { "" } else { &line };
                }
                None if sign == '-' && !quotes_old => text += &format!("  in place of {place}\n"),
                None => quote(sign, &place, &clause.text, &mut text),
            }
            shown.push(clause);
        }
    }
    if !named.is_empty() {
        text += "\nThe rest, which `source` shows\n";
        text.extend(named.chunks(3).map(|names| format!("  {}\n", names.join("; "))));
    }
    let mut quoted = Vec::from_iter(all.iter().flat_map(|it| &it.is).map(|clause| clause.path));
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

/// In the order of the jobs, and then of the source.
fn changes<'a>(before: &'a [Clause], after: &'a [Clause]) -> Vec<Change<'a>> {
    let mut changes: Vec<Change<'a>> = Vec::new();
    let jobs = JOBS.into_iter().chain([HELPER]);
    for first in jobs.flat_map(|job| after.iter().filter(move |clause| clause.job == job)) {
        let is_alike = |other: &&Clause| (other.job, other.form) == (first.job, first.form);
        let [was, is] = [before, after].map(|all| Vec::from_iter(all.iter().filter(is_alike)));
        let is_same = was.len() == is.len() && was.iter().zip(&is).all(|(was, is)| was.is_at(is));
        let is_met = |other: &&Clause| is_alike(other) || first.job == HELPER && other.is_at(first);
        if !is_same && !changes.iter().flat_map(|change| &change.is).any(is_met) {
            changes.push(Change { was, is });
        }
    }
    changes
}

/// Which of `changes` to quote, and whether with the clauses that they replace. The new helpers are
/// the first to go, then the old clauses, and then whatever `b` has from an earlier stage.
fn for_a_slide(changes: &[Change<'_>], a: &Session, b: &Session) -> (Vec<bool>, bool) {
    let fits = |chosen: &[bool], quotes_old: bool| {
        let chosen = changes.iter().zip(chosen).filter(|(_, is_chosen)| **is_chosen);
        let clauses = chosen.flat_map(|(it, _)| it.was.iter().filter(|_| quotes_old).chain(&it.is));
        let lines = clauses.map(|it| ((it.path, it.line), it.text.lines().count()));
        FxHashMap::from_iter(lines).into_values().sum::<usize>() <= SLIDE
    };
    let is_helper = |change: &Change<'_>| change.is[0].job == HELPER;
    let without_new_helpers = changes.iter().map(|it| !is_helper(it) || !it.was.is_empty());
    let mut whole = [vec![true; changes.len()], without_new_helpers.collect()].into_iter();
    if let Some(chosen) = whole.find(|chosen| fits(chosen, true)) {
        return (chosen, true);
    }
    let own = format!("crates/{}/", b.language().name);
    let mut order = Vec::from_iter(0..changes.len());
    order.sort_by_key(|&index| {
        let first = changes[index].is[0];
        let is_old_form = a.grammar().production(first.form).is_some();
        (first.job == HELPER, !first.path.starts_with(&own), is_old_form)
    });
    let mut chosen = vec![false; changes.len()];
    for index in order {
        chosen[index] = true;
        chosen[index] = fits(&chosen, false);
    }
    (chosen, false)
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
