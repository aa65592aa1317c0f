//! What Tab completes on a terminal.

use super::request;
use language::{Language, Session};
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

/// The words that may be typed now.
#[derive(Default)]
pub(super) struct Words {
    of_programs: Vec<&'static str>,
    switches: Vec<&'static str>,
    variants: Vec<&'static str>,
    languages: Vec<&'static str>,
}

impl Words {
    pub(super) fn of(session: &Session, languages: &[Language]) -> Words {
        let keywords = session.grammar().productions().iter().flat_map(|form| form.keywords());
        let keywords = keywords.filter(|word| word.contains(char::is_alphabetic));
        let language = session.language();
        Words {
            of_programs: keywords
                .chain(session.globals().names().map(|name| name.as_str()))
                .collect(),
            switches: language
                .exercises
                .iter()
                .flat_map(|e| [e.number, e.name])
                .chain(["all", "none"])
                .collect(),
            variants: language.variants.iter().map(|variant| variant.name).collect(),
            languages: languages.iter().map(|language| language.name).collect(),
        }
    }
}

impl Completer for Words {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        end: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let start = line[..end]
            .trim_end_matches(|c: char| !c.is_whitespace() && !"()[],;='\"".contains(c))
            .len();
        let commands: Vec<&str> = request::names().collect();
        let words = match line[..start].split_whitespace().next() {
            None if line[start..].starts_with(':') => &commands,
            Some(":load") => return FilenameCompleter::new().complete_path(line, end),
            Some(":with") => &self.switches,
            Some(":variant") => &self.variants,
            Some(":lang") => &self.languages,
            _ => &self.of_programs,
        };
        let mut fitting: Vec<&str> = words
            .iter()
            .copied()
            .filter(|word| !word.is_empty() && word.starts_with(&line[start..end]))
            .collect();
        fitting.sort_unstable();
        fitting.dedup();
        Ok((
            start,
            fitting
                .into_iter()
                .map(|word| Pair { display: word.into(), replacement: word.into() })
                .collect(),
        ))
    }
}

impl Hinter for Words {
    type Hint = String;
}

impl Highlighter for Words {}

impl Validator for Words {}

impl Helper for Words {}
