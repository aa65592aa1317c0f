//! What the comments at the top of a program say of it: `% lang: proc-lang`, `% with: dynamic`.

use crate::{Language, Options};
use front::lex::{self, Class};
use front::{Grammar, Source};

/// The lines of a program's first comments that start with `lang:` or `with:`, as words in lower
/// case. Such a line may be prose, so it counts only if all its words are known.
#[derive(Clone, Debug, Default)]
pub struct Header {
    languages: Vec<String>,
    lists: Vec<Vec<String>>,
}

impl Header {
    /// The header of `source`, whose comments are those of `grammar`.
    pub fn of(source: &Source, grammar: &Grammar) -> Header {
        let mut header = Header::default();
        let comments =
            lex::tokens(source, grammar).take_while(|token| token.class == Class::Comment);
        for line in comments.flat_map(|comment| source.slice(comment.span).lines()) {
            let line = line.trim_matches(|c| lex::is_space(c) || "%;#|(*).".contains(c));
            let Some((label, rest)) = line.split_once(':') else { continue };
            let words = || {
                let words =
                    rest.split(|c| c == ',' || lex::is_space(c)).filter(|word| !word.is_empty());
                words.map(|word| lex::plain_text(word).to_lowercase()).collect::<Vec<_>>()
            };
            if label.trim_end().eq_ignore_ascii_case("with") {
                header.lists.push(words());
            } else if label.trim_end().eq_ignore_ascii_case("lang") {
                header.languages.push(words().join(" "));
            }
        }
        header
    }

    /// What its `lang:` lines say.
    pub fn languages(&self) -> impl Iterator<Item = &str> {
        self.languages.iter().map(String::as_str)
    }

    /// The switches on the lines that count in `language`.
    pub fn switches<'a>(&'a self, language: &'a Language) -> impl Iterator<Item = &'a String> {
        self.lists.iter().filter(|list| list.iter().all(|word| language.has_switch(word))).flatten()
    }

    /// The word that spoils each line which has a switch of `language`, or a slip for one.
    pub(crate) fn unknown<'a>(
        &'a self,
        language: &'a Language,
    ) -> impl Iterator<Item = &'a String> {
        let is_meant = |word: &String| {
            let is_number = |part: &str| part.parse::<u8>().is_ok();
            language.has_switch(word)
                || word.split_once('.').is_some_and(|(a, b)| is_number(a) && is_number(b))
                || crate::nearest(word, language.exercises.iter().map(|it| it.name)).is_some()
        };
        let meant = self.lists.iter().filter(move |list| list.iter().any(is_meant));
        meant.filter_map(|list| list.iter().find(|word| !language.has_switch(word)))
    }

    /// A note on each `with:` line of `file` that seems meant for `language`, but does not count.
    pub fn notes(&self, file: &str, language: &Language) -> Vec<String> {
        let name = language.name;
        let note = |word| {
            format!("a `with:` line of {file} does not count, as {name} has no switch `{word}`")
        };
        self.unknown(language).map(note).collect()
    }

    /// `options`, with those of its switches that the options' own do not contradict.
    pub fn added_to(&self, options: &Options, language: &Language) -> Options {
        let fits = |switch: &&String| language.allows(&options.clone().with(switch).switches);
        self.switches(language).filter(fits).fold(options.clone(), |all, switch| all.with(switch))
    }
}
