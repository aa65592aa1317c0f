//! The clauses of a source file, found by the comment over each.
//!
//! The comment is `// clause: diff-exp`, with `typing` or `translation` for the other jobs. It may
//! name several forms, and end with the exercises or variants under which it holds: `(3.21, 3.22)`.
//! `// clause: each row` stands over a table, whose rows have their forms' names as first strings.
//!
//! `// helper` stands over an item that clauses use, which they know by its own name, and
//! `// helper: procedure` over one that they know by another. `// glossary` is the same,
//! but only the item's documentation is shown, with the words of the shared crates.

use front::Production;
use language::SourceFile;

/// What a clause does for its form, in the order in which a program meets them.
pub(crate) const JOBS: [&str; 3] = ["typing", "translation", "clause"];
pub(crate) const HELPER: &str = "helper";
pub(super) const GLOSSARY: &str = "glossary";

/// An arm of a `match`, an item, or a row of a table.
#[derive(Clone, PartialEq)]
pub(crate) struct Clause {
    pub(crate) job: &'static str,
    /// Its form, or a name by which a helper is known.
    pub(crate) form: &'static str,
    pub(crate) path: &'static str,
    /// The number of its first line, from 1.
    pub(crate) line: usize,
    /// The function that it is an arm of, with the names of its parameters.
    pub(crate) inside: Option<String>,
    /// Without its margin, or the attributes that are there only for speed.
    pub(crate) text: String,
    /// The exercises or variants under which it holds, or nothing.
    pub(super) condition: &'static str,
    is_row: bool,
}

impl Clause {
    /// Whether the two are the same lines of the same file.
    pub(crate) fn is_at(&self, other: &Clause) -> bool {
        (self.path, self.line) == (other.path, other.line)
    }

    /// Whether it is the row of a table for the operator that is written as `form` is.
    pub(super) fn is_row_for(&self, form: &Production) -> bool {
        self.is_row && self.text.contains(&format!("\"{}\"", form.text))
    }

    /// Its file and line, and any function that it is an arm of.
    pub(crate) fn place(&self) -> String {
        let inside = self.inside.as_ref().map(|function| format!(", in {function}"));
        format!("{}:{}{}", self.path, self.line, inside.unwrap_or_default())
    }
}

pub(super) fn in_file(file: &SourceFile) -> Vec<Clause> {
    let lines: Vec<&'static str> = file.text.lines().collect();
    let mut clauses = Vec::new();
    for (at, line) in lines.iter().enumerate() {
        let Some((job, forms, condition)) = marker(line) else { continue };
        let mut add = |form, first: usize| {
            let (text, inside) = (without_margin(item(&lines[first..])), function(&lines, first));
            let (path, line) = (file.path, first + 1);
            clauses.push(Clause {
                job,
                form,
                path,
                line,
                inside,
                text,
                condition,
                is_row: forms == "each row",
            });
        };
        match forms {
            "" => own_name(&lines[at + 1..]).into_iter().for_each(|name| add(name, at + 1)),
            "each row" => {
                let table =
                    (at + 1..lines.len()).take_while(|&row| margin(lines[row]) >= margin(line));
                for row in table.filter(|&row| margin(lines[row]) == margin(line)) {
                    lines[row].split('"').nth(1).into_iter().for_each(|form| add(form, row));
                }
            }
            _ => forms.split(", ").for_each(|form| add(form, at + 1)),
        }
    }
    clauses
}

/// The job, the forms and the condition, if `line` is the comment over a clause.
fn marker(line: &'static str) -> Option<(&'static str, &'static str, &'static str)> {
    let text = line.trim().strip_prefix("// ")?;
    let (text, condition) = text.trim_end_matches(')').split_once(" (").unwrap_or((text, ""));
    let (job, forms) = text.split_once(": ").unwrap_or((text, ""));
    ([HELPER, GLOSSARY].contains(&job) || JOBS.contains(&job) && !forms.is_empty())
        .then_some((job, forms, condition))
}

/// The names in `code`.
pub(super) fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn is_comment_or_attribute(line: &str) -> bool {
    line.trim().starts_with(['/', '#'])
}

/// The name that the item at the start of `lines` declares.
fn own_name(lines: &[&'static str]) -> Option<&'static str> {
    let head = lines.iter().find(|line| !is_comment_or_attribute(line))?;
    let declares = |word: &&str| ["fn", "struct", "enum", "const", "type", "trait"].contains(word);
    words(head).skip_while(|word| !declares(word)).find(|word| !declares(word))
}

/// `value_of(exp, env, m)`, for the function round the line `at`.
fn function(lines: &[&'static str], mut at: usize) -> Option<String> {
    let is_outer = |line: &str, inner: usize| {
        let goes_on = line.trim().starts_with([')', '{']) || ["", "where"].contains(&line.trim());
        margin(line) < inner && !goes_on
    };
    loop {
        let inner = margin(lines[at]);
        at = lines[..at].iter().rposition(|line| is_outer(line, inner))?;
        if words(lines[at]).any(|word| word == "fn") {
            break;
        }
    }
    let end = at + lines[at..].iter().position(|line| line.ends_with('{'))?;
    let head = lines[at..=end].concat();
    let list = head.split_once('(')?.1.split("where").next()?;
    let named = list.split(": ").filter_map(|before| words(before).last());
    let names = words(list).take(3).find(|word| *word == "self").into_iter();
    let names = Vec::from_iter(names.chain(named.take(list.matches(": ").count())));
    Some(format!("{}({})", own_name(&lines[at..])?, names.join(", ")))
}

/// The lines of what starts `lines`. The source is formatted, so its margins say where that ends.
fn item<'a>(lines: &'a [&'static str]) -> &'a [&'static str] {
    let head = lines.iter().take_while(|line| is_comment_or_attribute(line)).count();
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
