//! Each rule of a language, with the Rust that carries it out.

use super::clauses::{helpers_of, in_force, running};
use super::glossary;
use super::markers::{Clause, JOBS};
use crate::tables::{syntax, with_translated};
use front::{Production, Result};
use language::Session;

/// What `source` prints.
pub struct Listing {
    /// The language, with its switches and its variant.
    pub title: String,
    /// The words that the clauses use and do not define, each with its meaning.
    pub glossary: Vec<(&'static str, String)>,
    /// Any checker and translator, the interpreter, and the rest of the grammar.
    pub chapters: Vec<Chapter>,
}

/// The clauses that do one job.
pub struct Chapter {
    /// Its heading.
    pub title: &'static str,
    /// Whether these are the clauses that a run goes through.
    pub is_interpreter: bool,
    /// Its forms, in the order of the grammar.
    pub entries: Vec<Entry>,
}

/// One form.
pub struct Entry {
    /// The form's name.
    pub form: &'static str,
    /// The section or exercise that brings it.
    pub origin: &'static str,
    /// Its production and its rule.
    pub rules: Vec<String>,
    /// The forms further up whose clauses serve it too.
    pub as_for: Vec<&'static str>,
    /// Its clauses, and then the helpers that it is the first to use.
    pub quotations: Vec<Quotation>,
}

/// Some lines of Rust.
pub struct Quotation {
    /// The file, the line, and any function that they are an arm of.
    pub place: String,
    /// Whether they are a helper, and no clause.
    pub is_helper: bool,
    /// The lines.
    pub text: String,
}

impl Listing {
    /// That of the language, the switches and the variant of `session`.
    pub fn of(session: &Session) -> Result<Listing> {
        let (all, forms) = (running(session), with_translated(session).0);
        let mut shown = Vec::new();
        let interpreter = match session.language().types {
            Some(_) => "The interpreter, which runs the program with its types erased",
            None => "The interpreter",
        };
        let titles = ["The type checker", "The translator", interpreter];
        let mut chapters = Vec::new();
        for (job, title) in JOBS.into_iter().zip(titles) {
            let own = Vec::from_iter(all.iter().filter(|clause| clause.job == job));
            // A variant may have forms of its own, which no production lists.
            let mut names = Vec::from_iter(forms.iter().map(|form| form.name));
            names.extend(own.iter().map(|clause| clause.form));
            let mut entries: Vec<Entry> = Vec::new();
            for name in names {
                let clauses = Vec::from_iter(own.iter().copied().filter(|it| it.form == name));
                if !clauses.is_empty() && entries.iter().all(|entry| entry.form != name) {
                    let own_form = forms.iter().find(|it| it.name == name);
                    let form =
                        own_form.or_else(|| forms.iter().find(|it| clauses[0].is_row_for(it)));
                    let mut entry = Entry::of(name, form, job);
                    // Only where a program means its translation are the rules the translator's.
                    if job == "translation" && session.language().target.is_none() {
                        entry.rules.truncate(1);
                    }
                    entry.quote(&clauses, &all, &mut shown);
                    entries.push(entry);
                }
            }
            chapters.push(Chapter { title, is_interpreter: job == "clause", entries });
        }
        let rest = forms.iter().filter(|form| all.iter().all(|clause| clause.form != form.name));
        let entries = rest.map(|form| Entry::of(form.name, Some(form), "clause")).collect();
        chapters.push(Chapter { title: "The rest of the grammar", is_interpreter: false, entries });
        chapters.retain(|chapter| !chapter.entries.is_empty());
        Ok(Listing {
            title: title(session),
            glossary: glossary::of(&shown, &in_force(session)),
            chapters,
        })
    }
}

impl Entry {
    fn of(form: &'static str, production: Option<&Production>, job: &str) -> Entry {
        let rule = |it: &Production| {
            if job == "typing" && !it.typing.is_empty() { it.typing } else { it.rule }
        };
        let rules = production.into_iter().flat_map(|it| [syntax(it), rule(it).to_owned()]);
        Entry {
            form,
            origin: production.map_or("this variant", |it| it.origin),
            rules: rules.filter(|rule| !rule.is_empty()).collect(),
            as_for: Vec::new(),
            quotations: Vec::new(),
        }
    }

    /// Adds `clauses` and their helpers, less what has been `shown`.
    fn quote<'a>(
        &mut self,
        clauses: &[&'a Clause],
        all: &'a [Clause],
        shown: &mut Vec<&'a Clause>,
    ) {
        let helpers = helpers_of(clauses.iter().copied(), all);
        for (index, &clause) in clauses.iter().chain(&helpers).enumerate() {
            let is_helper = index >= clauses.len();
            match shown.iter().find(|other| other.is_at(clause)) {
                Some(other) if is_helper || self.as_for.contains(&other.form) => {}
                Some(other) => self.as_for.push(other.form),
                None => {
                    let (place, text) = (clause.place(), clause.text.clone());
                    self.quotations.push(Quotation { place, is_helper, text });
                    shown.push(clause);
                }
            }
        }
    }
}

fn title(session: &Session) -> String {
    let mut title = session.language().about.to_owned();
    let numbers = Vec::from_iter(session.exercises().iter().map(|exercise| exercise.number));
    if !numbers.is_empty() {
        title += &format!("; with {}", numbers.join(", "));
    }
    if session.variant().name != session.language().variants[0].name {
        title += &format!("; the variant {}", session.variant().name);
    }
    title
}
