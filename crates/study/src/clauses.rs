//! The Rust clause for each form, found in a language's own source by the comment over it.
//!
//! The comment is `// clause: diff-exp`, with `typing` or `translation` for the other jobs. It may
//! name several forms, and end with the exercises or variants under which it holds: `(3.21, 3.22)`.
//! `// clause: each row` stands over a table, whose rows have their forms' names as first strings.

use crate::tables::productions;
use front::Result;
use language::{Session, SourceFile};

/// What a clause does for its form, in the order in which a program meets them.
pub(crate) const JOBS: [&str; 3] = ["typing", "translation", "clause"];

/// An arm of a `match`, a function, or a row of a table.
#[derive(Clone, PartialEq)]
pub(crate) struct Clause {
    pub(crate) job: &'static str,
    pub(crate) form: &'static str,
    pub(crate) path: &'static str,
    /// The number of its first line, from 1.
    pub(crate) line: usize,
    /// Without its margin, or the attributes that are there only for speed.
    pub(crate) text: String,
    /// Which crate it is from, and what it holds under. A later crate's takes an earlier one's
    /// place, and within a crate the last that has a condition takes the others'.
    rank: (usize, &'static str),
}

/// The clauses in force in `session`. A form may have several for one job.
pub(crate) fn in_force(session: &Session) -> Vec<Clause> {
    let crates = session.language().sources.iter().map(|sources| sources.files);
    let holds = |condition: &str| {
        let is_met = |word| session.grammar().has(word) || session.variant().name == word;
        condition.is_empty() || condition.split(", ").any(is_met)
    };
    let mut all: Vec<Clause> = Vec::new();
    for (index, files) in crates.chain([session.variant().sources]).enumerate() {
        for clause in
            files.iter().flat_map(|file| in_file(file, index)).filter(|it| holds(it.rank.1))
        {
            let is_rival = |other: &Clause| {
                (other.job, other.form) == (clause.job, clause.form) && other.rank != clause.rank
            };
            if clause.rank.1.is_empty()
                && all.iter().any(|other| is_rival(other) && other.rank.0 == index)
            {
                continue;
            }
            all.retain(|other| !is_rival(other));
            all.push(clause);
        }
    }
    all
}

/// The clauses in force, less those for the forms of exercises that are off.
pub(crate) fn running(session: &Session) -> Result<Vec<Clause>> {
    let (forms, variant) = (productions(session)?, session.variant().sources);
    let mut clauses = in_force(session);
    clauses.retain(|clause| {
        forms.iter().any(|form| form.name == clause.form)
            || variant.iter().any(|file| file.path == clause.path)
    });
    Ok(clauses)
}

impl Clause {
    /// Whether the two are the same lines of the same file.
    pub(crate) fn is_at(&self, other: &Clause) -> bool {
        (self.path, self.line) == (other.path, other.line)
    }
}

fn in_file(file: &SourceFile, index: usize) -> Vec<Clause> {
    let lines: Vec<&'static str> = file.text.lines().collect();
    let mut clauses = Vec::new();
    for (at, line) in lines.iter().enumerate() {
        let Some((job, rest)) = marker(line) else { continue };
        let (forms, condition) = rest.trim_end_matches(')').split_once(" (").unwrap_or((rest, ""));
        let mut add = |form, first: usize| {
            let text = without_margin(item(&lines[first..]));
            clauses.push(Clause {
                job,
                form,
                path: file.path,
                line: first + 1,
                text,
                rank: (index, condition),
            });
        };
        if forms != "each row" {
            forms.split(", ").for_each(|form| add(form, at + 1));
            continue;
        }
        let table = (at + 1..lines.len()).take_while(|&row| margin(lines[row]) >= margin(line));
        for row in table.filter(|&row| margin(lines[row]) == margin(line)) {
            lines[row].split('"').nth(1).into_iter().for_each(|form| add(form, row));
        }
    }
    clauses
}

/// The job that `line` names, and the rest of it, if it is the comment over a clause.
fn marker(line: &'static str) -> Option<(&'static str, &'static str)> {
    line.trim().strip_prefix("// ")?.split_once(": ").filter(|(job, _)| JOBS.contains(job))
}

/// The lines of what starts `lines`. The source is formatted, so its margins say where that ends.
fn item<'a>(lines: &'a [&'static str]) -> &'a [&'static str] {
    let head = lines.iter().take_while(|line| line.trim().starts_with(['/', '#'])).count();
    let goes_on = |line: &&&str| {
        let text = line.trim();
        let closes = text.starts_with([')', ']', '}', '{']) || text == "where";
        text.is_empty()
            || margin(line) > margin(lines[0])
            || closes && margin(line) == margin(lines[0])
    };
    &lines[..(head + 1 + lines.iter().skip(head + 1).take_while(goes_on).count()).min(lines.len())]
}

fn without_margin(lines: &[&'static str]) -> String {
    let shown =
        lines.iter().filter(|line| !line.trim().starts_with("#[") && marker(line).is_none());
    let shown: Vec<_> =
        shown.map(|line| line.get(margin(lines[0])..).unwrap_or_default()).collect();
    shown.join("\n").trim_end().to_owned()
}

fn margin(line: &str) -> usize {
    line.len() - line.trim_start().len()
}
